import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, select, toXml } from "../../src/index.js";
import { errorOf } from "../support/reading.js";
import { convert, convertAll } from "./support.js";

const digits = (most) => fc.string({ unit: fc.constantFrom(..."0001599"), maxLength: most, size: "max" });
const numberLike = fc
  .tuple(
    fc.constantFrom("", "", "-", "+"),
    digits(18),
    fc.constantFrom("", ".", ".", ".000000", ",", " "),
    digits(18),
    fc.constantFrom("", "", "", "", "e2", "E-7", "x", "/", ":"),
  )
  .map((parts) => parts.join("").trim());
const TEXTS = fc.sample(numberLike, { numRuns: 6000, seed: 1 }).filter(Boolean);

function expectLike(type, reference) {
  const expected = TEXTS.map(reference);
  expect(expected.filter((each) => each !== undefined).length).toBeGreaterThan(30);
  expect(convertAll(TEXTS, type)).toEqual(expected);
}

describe("integer", () => {
  test("takes what JavaScript prints for a safe integer", () => {
    expectLike({ type: "integer" }, (text) =>
      Number.isSafeInteger(+text) && `${+text}` === text ? +text : undefined,
    );
  });

  test.each([
    [" 0\n", 0],
    ["-9007199254740991", Number.MIN_SAFE_INTEGER],
    ["9007199254740991", Number.MAX_SAFE_INTEGER],
    ["8999999999999999", 8999999999999999],
    ["9007199254740992", undefined],
    ["9007199300000000", undefined],
    ["-0", undefined],
    ["-", undefined],
    [" ", null],
  ])("%j is %j", (text, value) => {
    expect(convert(text, { type: "integer" })).toBe(value);
  });
});

describe("decimal", () => {
  const DECIMAL = /^[+-]?(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/;
  const within = (fits) => (text) => {
    const [found, whole, places = ""] = DECIMAL.exec(text) ?? [];
    return found && fits(whole.length, places.length) ? text : undefined;
  };

  test.each([
    [{}, () => true],
    [{ precision: 12, scale: 4 }, (whole, places) => whole <= 8 && places <= 4],
    [{ precision: 5, scale: 5 }, (whole, places) => whole === 0 && places <= 5],
    [{ scale: 0 }, (_, places) => places === 0],
    [{ scale: 30 }, (whole) => whole <= 8],
    [{ precision: 9 }, (whole, places) => whole + places <= 9],
  ])("with %j keeps the text of what fits", (parameters, fits) => {
    expectLike({ type: "decimal", ...parameters }, within(fits));
  });

  test("may be of any length", () => {
    const long = `${"9".repeat(500)}.${"1".repeat(500)}`;
    expect(convert(long, { type: "decimal" })).toBe(long);
  });
});

describe("number", () => {
  test("has the value that JavaScript reads", () => {
    const texts = TEXTS.filter((text) => /[.e]/i.test(text) || Math.abs(+text) < 1e21);
    const expected = texts.map((text) => {
      const fits = /[.e]/i.test(text) ? Number.isFinite(+text) : Number.isSafeInteger(+text);
      return fits ? +text + 0 : undefined;
    });
    expect(convertAll(texts, { type: "number" })).toEqual(expected);
  });

  const READERS = {
    "a field": (text, more) =>
      select(`<v>${text}</v>`, "v", { fields: { v: { path: ".", type: "number" } }, ...more })[0].v,
    "an element": (text, more) =>
      parse(`<v>${text}</v>`, { shape: "compact", types: { v: "number" }, ...more }).v,
    "an attribute": (text, more) =>
      parse(`<v k="${text}"/>`, { shape: "compact", types: { "@k": "number" }, ...more }).v["@k"],
  };

  describe.each(Object.entries(READERS))("in %s", (_, read) => {
    test.each([
      ["9007199254740993.00", true],
      ["99999999999999.99", true],
      ["-99999999999999.99", true],
      ["9.007199254740993e15", true],
      ["9007199254740993.", true],
      ["12345678901234567890123.5", true],
      ["9007199254740992.00", false],
      ["9999999999999.99", false],
      ["12345678901234.5600000001", false],
      ["0.1234567890123456789012", false],
      ["0.99999999999999999999", false],
      ["6.02e23", false],
      ["1.7976931348623157e308", false],
    ])("%s warns: %s", (text, warns) => {
      const codes = [];
      expect(read(text, { mode: "strict", onWarning: ({ code }) => codes.push(code) })).toBe(+text);
      expect(codes).toEqual(warns ? ["rounded-number"] : []);
    });

    test("a long integer fits only where it is a double written out", () => {
      const written = /\d{20,}/.exec(toXml({ v: 6.02e23 }, { shape: "compact" }))[0];
      expect(read(written)).toBe(6.02e23);
      for (const text of ["602000000000000000000001", "9007199254740993", "9007199254740992"])
        expect(errorOf(() => read(text)).code).toBe("type-mismatch");
    });
  });
});

describe("a type's options", () => {
  test.each([
    [{ type: "int" }, '"fields.v.type" must be one of "string", "number"'],
    [{ type: "number", scale: 2 }, '"fields.v.scale" needs the type "decimal"'],
    [{ format: "rfc822" }, '"fields.v.format" needs the type "date" or "datetime" or "timestamp"'],
    [{ type: "decimal", precision: 39 }, "from 1 to 38, not 39"],
    [{ type: "decimal", precision: "9" }, 'from 1 to 38, not "9"'],
    [{ type: "decimal", precision: 4, scale: 5 }, "from 0 to 4, not 5"],
    [{ type: "decimal", scale: null }, "from 0 to 38, not null"],
  ])("%j is refused", (type, message) => {
    expect(() => convert("1", type)).toThrow(TypeError);
    expect(() => convert("1", type)).toThrow(message);
  });

  test.each([
    [{ type: "integer" }, "a safe integer"],
    [
      { type: "decimal", precision: 5, scale: 2 },
      "a decimal with at most 3 digits before the point and 2 after",
    ],
    [{ type: "date", format: "dd.MM.yyyy" }, 'a date in the format "dd.MM.yyyy"'],
    [{ type: "timestamp" }, "a date and time with an offset"],
  ])("a mismatch of %j says what was expected", (type, expected) => {
    const error = errorOf(() =>
      select('<r>\n<v k="x"/></r>', "v", { fields: { n: { path: "@k", ...type } } }),
    );
    expect([error.code, error.line, error.column]).toEqual(["type-mismatch", 2, 4]);
    expect(error.message).toContain(`"x" in the field "n" is not ${expected}`);
  });

  test.each([
    [{ type: "integer" }, "007", "Without a type"],
    [{ type: "decimal", scale: 1 }, "1.25", "`precision` and `scale`"],
    [{ type: "date" }, "31/01/2024", "`format`"],
    [{ type: "datetime" }, "2024-01-31T09:30:00Z", 'the type "timestamp"'],
    [{ type: "timestamp" }, "2024-01-31T09:30:00", 'the type "datetime"'],
  ])("a mismatch of %j names what would read %s", (type, value, advice) => {
    const fields = { n: { path: ".", ...type } };
    expect(() => select(`<v>${value}</v>`, "v", { fields })).toThrow(advice);
  });
});
