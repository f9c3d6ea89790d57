import { describe, expect, test } from "vitest";
import js2xmlparser, { Absent, parse, parseToExistingElement } from "../../src/compat/js2xmlparser/index.js";
import { document } from "../../src/compat/xmlcreate/index.js";

const bare = (value, options = {}) => parse("r", value, { declaration: { include: false }, ...options });
const flat = (value, options = {}) => bare(value, { format: { pretty: false }, ...options });

test("the defaults", () => {
  expect(js2xmlparser.parse("r", { "@": { id: "007" }, b: [1, null] })).toBe(
    "<?xml version='1.0'?>\n<r id='007'>\n    <b>1</b>\n    <b>null</b>\n</r>",
  );
});

test.each([
  [{ "#": "a", b: 1, "#2": "c" }, {}, "<r>a<b>1</b>c</r>"],
  [{ a: { "=": "b", "#": 1 } }, {}, "<r><b>1</b></r>"],
  [new Map([["a", new Set([1, [2]])]]), {}, "<r><a>1</a><a>2</a></r>"],
  [[1], {}, "<r><r>1</r></r>"],
  [
    { a: [1], constructor: [2] },
    { wrapHandlers: { a: () => "i" } },
    "<r><a><i>1</i></a><constructor>2</constructor></r>",
  ],
  [{ a: "x]]>y", b: "<" }, { cdataKeys: ["a"] }, "<r><a><![CDATA[x]]>]]&gt;<![CDATA[y]]></a><b>&lt;</b></r>"],
  [{ a: "" }, { useSelfClosingTagIfEmpty: false }, "<r><a></a></r>"],
  [{ "a b": "\0" }, { replaceInvalidChars: true }, "<r><a\uFFFDb>\uFFFD</a\uFFFDb></r>"],
  [{}, { dtd: { include: true, name: "r", sysId: "s" } }, "<!DOCTYPE r SYSTEM 's'><r/>"],
])("case %#", (value, options, expected) => expect(flat(value, options)).toBe(expected));

test("parseToExistingElement", () => {
  const root = document().element({ name: "r" });
  parseToExistingElement(root, { "@": { k: 1 }, a: 2 });
  expect(root.toString({ pretty: false })).toBe("<r k='1'><a>2</a></r>");
});

describe("unlike the original", () => {
  test("a handler is called once for each value, and Absent leaves out an attribute too", () => {
    const seen = [];
    const typeHandlers = { "*": (value) => (seen.push(value) && value === null ? Absent.instance : value) };
    const value = { "@": { k: null }, a: null, b: 1 };
    expect(flat(value, { typeHandlers })).toBe("<r><b>1</b></r>");
    expect(seen).toEqual([value, null, null, 1]);
  });

  test("indentation stays out of text", () => {
    expect(bare({ p: { "#": "x", b: 1 }, c: "y" }, { cdataKeys: ["c"] })).toBe(
      "<r>\n    <p>x<b>1</b></p>\n    <c><![CDATA[y]]></c>\n</r>",
    );
  });

  test("validation cannot be turned off", () => {
    expect(() => flat({ "a b": 1 }, { validation: false })).toThrow('"a b"');
  });

  test("depth has no limit, and a cycle is an error", () => {
    let deep = 1;
    for (let level = 0; level < 20_000; level++) deep = { r: deep };
    expect(flat(deep)).toBe(`${"<r>".repeat(20_001)}1${"</r>".repeat(20_001)}`);
    const loop = {};
    loop.a = loop;
    expect(() => flat(loop)).toThrow("contains itself");
  });
});
