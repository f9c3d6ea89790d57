import { expect, test, vi } from "vitest";
import parser from "../../src/compat/libxml-to-js/index.js";

function run(...input) {
  const callback = vi.fn();
  parser(...input, callback);
  expect(callback).toHaveBeenCalledOnce();
  const [error, result] = callback.mock.calls[0];
  return error ?? result;
}

const YARD = `<yard xmlns="urn:y" xmlns:k="urn:k" xmlns:idle="urn:i" size="2.0">
  <bin n="1">007</bin> <bin n="2"> x &lt; y </bin> <k:lot>1e3</k:lot>
  <tag>a</tag> <tag>b</tag> <raw><![CDATA[<i>]]></raw> <nil/> <gap> </gap>
</yard>`;

test.each([YARD, Buffer.from(YARD)])(
  "converts the root's content, and lists the namespaces in use",
  (xml) => {
    expect(run(xml)).toStrictEqual({
      "@": { size: "2.0", xmlns: { xmlns: "urn:y", k: "urn:k" } },
      bin: [
        { "@": { n: "1" }, "#": "007" },
        { "@": { n: "2" }, "#": "x < y" },
      ],
      "k:lot": "1e3",
      tag: [{ "#": "a" }, { "#": "b" }],
      raw: "<i>",
      nil: {},
      gap: "",
    });
  },
);

test.each([
  ["//xmlns:bin[@n > 1]", [{ "@": { n: "2" }, "#": "x < y" }]],
  ["k:lot", [{ "#": "1e3" }]],
  ["//bin", []],
  ["//idle:any", []],
  ["//@n | //k:lot/text()", [{ "#": "1" }, { "#": "2" }, { "#": "1e3" }]],
  ["count(*)", [8]],
])("the query %s", (query, expected) => {
  expect(run(YARD, query)).toStrictEqual(expected);
});

test.each([
  ["<r>one <b/>two\n<b/>\n</r>", { "#": "one two", b: [{}, {}] }],
  ["<r><a>\n<![CDATA[x]]>\n</a></r>", { a: { "#": "x" } }],
  ['<r xmlns:p="urn:p" p:k="1" k="2"/>', { "@": { "p:k": "1", k: "2" } }],
  ["<r><!-- c --><?mark?><comment>x</comment></r>", { comment: "x" }],
  ["<r><constructor>x</constructor><u:a/></r>", { constructor: "x", "u:a": {} }],
])("loses and invents nothing in %j", (xml, expected) => {
  expect(run(xml)).toEqual(expected);
});

test.each([
  ["plain words", 4],
  ["", 4],
  ["<a/><b/>", 5],
  ["<a>&nbsp;</a>", 26],
  ["<a></b>", 76],
  ["<a>", 77],
])("%j is an error with the code %d", (xml, code) => {
  const error = run(xml);
  expect(error).toBeInstanceOf(Error);
  expect(error).toMatchObject({ code, cause: { name: "XmlError" } });
});

test("a faulty query goes to the callback", () => {
  expect(run(YARD, "//[").message).toContain("XPST0003");
  expect(run(YARD, "//unheard:a").message).toContain("XPST0081");
});

test("what the callback throws goes to the caller", () => {
  const callback = vi.fn(() => {
    throw new Error("mine");
  });
  expect(() => parser("<a/>", callback)).toThrow("mine");
  expect(callback).toHaveBeenCalledOnce();
  expect(() => parser("<a/>")).toThrow("must be a callback");
});
