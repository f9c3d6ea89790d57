import { expect, test } from "vitest";
import { Builder, parseStringPromise } from "../../src/compat/xml2js/index.js";

const build = (value, options = {}) =>
  new Builder({ headless: true, renderOpts: {}, ...options }).buildObject(value);

test("by default there is a declaration, indentation and a root", () => {
  expect(new Builder().buildObject({ tool: "saw", teeth: 24 })).toBe(
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<root>\n  <tool>saw</tool>\n  <teeth>24</teeth>\n</root>',
  );
});

test.each([
  [{ tool: { _: "saw", $: { id: "t 1", no: null } } }, '<tool id="t 1">saw</tool>'],
  [{ Shed: { $: { xmlns: "urn:s" } } }, '<Shed xmlns="urn:s"/>'],
  [
    { "s:A": { $: { "xmlns:s": "urn:s" }, "t:B": { $: { "xmlns:t": "urn:t" } } } },
    '<s:A xmlns:s="urn:s"><t:B xmlns:t="urn:t"/></s:A>',
  ],
  [{}, "<root/>"],
  [{ $: { k: 1 } }, '<root k="1"/>'],
  [
    { a: null, b: undefined, c: "", d: [], e: [0, false, undefined] },
    "<root><a/><b/><c/><e>0</e><e>false</e><e/></root>",
  ],
  [{ a: [{ b: 1 }, { c: 2 }, { b: 3 }] }, "<a><b>1</b><c>2</c><b>3</b></a>"],
  [[{ b: [1, 2] }], "<root><b>1</b><b>2</b></root>"],
  [{ a: { $: { k: '<"\t\n' }, _: "&amp;>\r🌲" } }, '<a k="&lt;&quot;&#x9;&#xA;">&amp;amp;&gt;&#xD;🌲</a>'],
  [{ a: { _: null, b: new Date(0) } }, "<a><b>1970-01-01T00:00:00.000Z</b></a>"],
])("%j", (value, xml) => {
  expect(build(value)).toBe(xml);
});

test.each([
  [{ rootName: "top" }, "<top><a><b/></a></top>"],
  [{ renderOpts: { pretty: true, indent: "\t", newline: "\r\n" } }, "<a>\r\n\t<b/>\r\n</a>"],
  [{ renderOpts: { allowEmpty: true } }, "<a><b></b></a>"],
  [{ renderOpts: { spaceBeforeSlash: true } }, "<a><b /></a>"],
  [
    { headless: false, xmldec: { version: "1.1", standalone: false } },
    '<?xml version="1.1" standalone="no"?><a><b/></a>',
  ],
  [
    { headless: false, xmldec: null, doctype: { sysID: "a.dtd" } },
    '<?xml version="1.0"?><!DOCTYPE a SYSTEM "a.dtd"><a><b/></a>',
  ],
])("%j", (options, xml) => {
  expect(build({ a: { b: "" } }, options)).toBe(xml);
});

test("cdata is used only where text needs escaping, and every ]]> is split", () => {
  expect(build({ a: ["x", 1, "<]]>]]>"], b: { _: "&" } }, { cdata: true })).toBe(
    "<root><a>x</a><a>1</a><a><![CDATA[<]]]]><![CDATA[>]]]]><![CDATA[>]]></a><b><![CDATA[&]]></b></root>",
  );
});

test("mixed content is not indented", () => {
  expect(build({ p: { _: "x", b: "y" } }, { renderOpts: { pretty: true } })).toBe("<p>x<b>y</b></p>");
});

test.each([{}, { attrkey: "@", charkey: "#", explicitArray: false }])(
  "what was parsed builds back, %j",
  async (options) => {
    const xml = '<a k="1">\n  <b>x</b>\n  <b n="2">y</b>\n  <_>z</_>\n</a>';
    expect(
      new Builder({ ...options, headless: true }).buildObject(await parseStringPromise(xml, options)),
    ).toBe(xml);
  },
);

test("what cannot be written throws", () => {
  const cycle = { a: {} };
  cycle.a.b = [cycle];
  expect(() => build(cycle)).toThrow("contains itself");
  expect(() => build({ "no name": 1 })).toThrow("cannot be the name");
  expect(() => build({ a: "\0" })).toThrow("U+0000");
  expect(() => build({ a: [1, 2] })).toThrow("2 root elements <a>");
  expect(() => build(null)).toThrow(TypeError);
});
