import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, parse, toJson } from "../../src/index.js";
import { cuts } from "../support/documents.js";
import { element, errorOf, jsonOf, splitAt, valuesOf } from "../support/reading.js";

const keep = { illegal: "keep" };
const VERSION_11 = '<?xml version="1.1"?>';

describe('illegal: "keep"', () => {
  test("keeps every control character, written or referred to, in every shape", () => {
    const control = fc.integer({ min: 1, max: 31 }).filter((code) => ![9, 10, 13].includes(code));
    const pieces = fc.array(fc.tuple(control, fc.boolean(), fc.constantFrom("", "é", "x", "😀")), {
      minLength: 1,
    });
    const options = fc.record({
      shape: fc.constantFrom("ordered", "compact", "microxml", "lossless"),
      whitespace: fc.constantFrom("content", "trim"),
      indent: fc.constantFrom(0, 1),
    });
    fc.assert(
      fc.property(pieces, options, cuts, (all, given, places) => {
        const text = all.map(([code, , after]) => String.fromCharCode(code) + after).join("");
        const spelled = all
          .map(([code, refers, after]) => (refers ? `&#${code};` : String.fromCharCode(code)) + after)
          .join("");
        const xml = `<r k="${spelled}"><a/>${spelled}<a/></r>`;
        const strict = { ...given, ...keep, mode: "strict" };
        expect(parse(xml, { ...strict, shape: "ordered" })).toEqual(
          element("r", { k: text }, element("a"), text, element("a")),
        );
        const json = JSON.stringify(parse(xml, strict), null, given.indent);
        expect(jsonOf(splitAt(Buffer.from(xml), places), strict)).toEqual({
          json,
          warnings: [],
          error: undefined,
        });
      }),
      { seed: 13, numRuns: 200 },
    );
  });

  test.each(["<r\x04k='v'/>", "<r\x04/>", "\x04<r/>", "<r>\0</r>", "<r>&#0;</r>", "<r>\uffff</r>"])(
    "still refuses %j",
    (xml) => {
      expect(errorOf(() => check(xml, keep)).line).toBe(1);
    },
  );

  test("places after one are those of the input", () => {
    expect(errorOf(() => check(Buffer.from("<r>\x04\x04é&</r>"), keep))).toMatchObject({
      offset: 7,
      column: 7,
    });
  });

  test.each(["<r>\x04</r>", "<r>&#4;</r>", "<r>&#x1b;</r>"])("is the advice for %j", (xml) => {
    expect(errorOf(() => check(xml)).message).toContain('`illegal: "keep"`');
  });
});

describe("outside strict mode", () => {
  test("XML 1.1 may refer to control characters", () => {
    const xml = `${VERSION_11}<r k="&#1;">&#x1b;[0m</r>`;
    expect(valuesOf([xml])).toMatchObject({ values: [element("r", { k: "\x01" }, "\x1b[0m")], warnings: [] });
    expect(toJson(xml)).toBe(JSON.stringify(parse(xml)));
    expect(errorOf(() => check(xml, { mode: "strict" })).code).toBe("illegal-character");
    expect(errorOf(() => check(`${VERSION_11}<r>\x1b</r>`)).code).toBe("illegal-character");
    expect(errorOf(() => check(`${xml}<r>&#1;</r>`, { multipleRoots: true })).code).toBe("illegal-character");
  });

  test("a surrogate pair as two references is one character, with a warning", () => {
    const xml = "<r>&#55357;&#56832;</r>";
    expect(valuesOf([...xml])).toMatchObject({
      values: [element("r", {}, "😀")],
      warnings: [{ code: "illegal-character", offset: 3 }],
    });
    expect(errorOf(() => check(xml, { mode: "strict" })).message).toContain('`mode: "standard"`');
    expect(errorOf(() => check("<r>&#55357;x</r>")).code).toBe("illegal-character");
  });
});
