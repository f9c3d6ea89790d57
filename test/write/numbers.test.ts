import fc from "fast-check";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { expect, test } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { document, toXml } from "../../src/index.js";

const written = (value) => toXml({ n: value }, { shape: "compact" }).slice(3, -4);

test.each([
  [1e-7, "0.0000001"],
  [-1.25e-9, "-0.00000000125"],
  [0.000001, "0.000001"],
  [1e21, "1000000000000000000000"],
  [-6.02e23, "-602000000000000000000000"],
  [1e38, `1${"0".repeat(38)}`],
  [1e-38, `0.${"0".repeat(37)}1`],
  [Object(1e-7), "0.0000001"],
  [Object.create({ toJSON: () => 1e-7 }), "0.0000001"],
  [0, "0"],
  [1.5e39, "1.5e+39"],
  [5e-324, "5e-324"],
  [Number.NaN, "NaN"],
])("%s is written as %s", (value, text) => {
  expect(written(value)).toBe(text);
});

test("a number of ordinary size has no exponent, and reads back as itself", () => {
  const numbers = fc.tuple(fc.double({ min: 1, max: 9.99, noNaN: true }), fc.integer({ min: -37, max: 37 }));
  const property = fc.property(numbers, fc.constantFrom(1, -1), ([mantissa, exponent], sign) => {
    const value = sign * mantissa * 10 ** exponent;
    expect(written(value)).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
    expect(Number(written(value))).toBe(value);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("libxml2 takes it for an xs:decimal", () => {
  using schema = XmlDocument.fromString(
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="decimal"/></schema>',
  );
  using validator = XsdValidator.fromDoc(schema);
  const validate = (text) => {
    using instance = XmlDocument.fromString(`<n>${text}</n>`);
    validator.validate(instance);
  };
  expect(() => validate("1e-7")).toThrow();
  for (const value of [1e-7, -3.5e-12, 1e21]) expect(() => validate(written(value))).not.toThrow();
});

test("every way of writing spells a number alike", () => {
  const expected = '<a k="0.0000001">0.0000002</a>';
  const ordered = { name: "a", attributes: { k: 1e-7 }, children: [2e-7] };
  const compact = { a: { "@k": 1e-7, "#text": 2e-7 } };
  expect(toXml(ordered)).toBe(expected);
  expect(toXml(["a", { k: 1e-7 }, [2e-7]], { shape: "microxml" })).toBe(expected);
  expect(toXml(compact, { shape: "compact" })).toBe(expected);
  expect(document("a", { k: 1e-7 }).text(2e-7).end()).toBe(expected);
  expect(updateXml('<a k="1">2</a>', ordered)).toBe(expected);
  expect(updateXml('<a k="1">2</a>', compact, { shape: "compact" })).toBe(expected);
});

test("updateXml keeps the exponent of a number that did not change", () => {
  const options = { shape: "compact", types: { n: "number", m: "number" } };
  expect(updateXml("<r><n>1E-7</n><m>1</m></r>", { r: { n: 1e-7, m: 2e-7 } }, options)).toBe(
    "<r><n>1E-7</n><m>0.0000002</m></r>",
  );
});
