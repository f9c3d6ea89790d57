// What the forgiving modes read is stored with its faults, and must still open.
import { expect, test } from "vitest";
import { parse, toXml } from "../../src/index.js";
import { canonical, element, lossless, node } from "./support.js";

function written(value, options) {
  const warnings = [];
  const xml = toXml(JSON.parse(JSON.stringify(value)), {
    ...options,
    onWarning: (each) => warnings.push(each),
  });
  canonical(xml);
  return { xml, warnings, codes: warnings.map(({ code }) => code) };
}

test.each([
  [
    "html",
    '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"><p>',
    '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" ""><p></p>',
    "invalid-doctype",
  ],
  ["html", "<p><!------ menu ------></p>", "<p><!--- - - - menu - - - - --></p>", "invalid-comment"],
  [
    "recover",
    '<!DOCTYPE a [<!ENTITY e "R & D">]><a>&e;</a>',
    '<!DOCTYPE a [<!ENTITY e "R &#38;#38; D">]><a>R &amp; D</a>',
    "invalid-doctype",
  ],
  [
    "standard",
    '<!DOCTYPE a [<!ATTLIST a k CDATA "&nbsp;">]><a/>',
    '<!DOCTYPE a [<!ATTLIST a k CDATA "&#160;">]><a k="\u00a0"/>',
    "invalid-doctype",
  ],
  [
    "recover",
    '<!DOCTYPE a [<!--a--b--><!ENTITY e "&#0;"> <!ELEMENT a ANY>]><a/>',
    '<!DOCTYPE a [<!--a- -b--><!--<!ENTITY e "&#0;">--> <!ELEMENT a ANY>]><a/>',
    "invalid-doctype",
  ],
  ["recover", '<!DOCTYPE a SYSTEM "s" broken><a>&e;</a>', "<a>&amp;e;</a>", "undeclared-entity"],
  [
    "strict",
    '<!DOCTYPE a [<!ENTITY e "<!--&#13;-->">]><a>&e;</a>',
    '<!DOCTYPE a [<!ENTITY e "<!--&#13;-->">]><a><!--\n--></a>',
    "illegal-character",
  ],
])("lossless JSON from %s mode opens: %s", (mode, input, xml, code) => {
  const shape = "lossless";
  expect(written(parse(input, { shape, mode }), { shape })).toMatchObject({ xml, codes: [code] });
});

test.each([
  ["a<br>b", "a<br/>b"],
  ["<P>one<P>two", "<p>one</p><p>two</p>"],
  ["<script>a<b</script>", "<script>a&lt;b</script>"],
  ["<link>x</link>&nbsp;&own;", "<link>x</link>\u00a0&amp;own;"],
  ["<pubDate>x", "<pubDate>x</pubDate>"],
  ["a & b ]]>", "a &amp; b ]]&gt;"],
  ["x</b></r><b>y", "x<b>y</b>"],
  ["<a k=1 k=2>x</a>", "&lt;a k=1 k=2&gt;x&lt;/a&gt;"],
  ["<![CDATA[open", "&lt;![CDATA[open"],
  ["<![CDATA[&#38;0;", "&lt;![CDATA[&amp;#38;0;"],
  ['<?xml version="1.0"?>', '&lt;?xml version="1.0"?&gt;'],
  ["</xmltape-raw>x", "&lt;/xmltape-raw&gt;x"],
])("raw %s is written as %s", (raw, repaired) => {
  const { xml, warnings } = written(element("r", {}, element("b", {}, raw), "end"), { raw: "b" });
  expect(xml).toBe(`<r><b>${repaired}</b>end</r>`);
  expect(warnings).toMatchObject([{ code: "invalid-raw", path: "children[0].children[0]" }]);
});

test("raw content is repaired as the options for reading say", () => {
  const options = { raw: "r", mode: "recover", entities: { own: "<mine>" } };
  expect(written(element("r", {}, "a<br>&own;"), options).xml).toBe("<r>a<br>&lt;mine&gt;</br></r>");
});

test("a warning about raw content gives no advice that is meant for reading", () => {
  const [{ message }] = written(element("r", {}, "&nbsp;"), { raw: "r" }).warnings;
  expect(message).toContain('"nbsp" is not declared');
  expect(message).not.toMatch(/entities|mode/);
});

test.each([
  ['<!ENTITY e "<open>">', false],
  ['<!ENTITY e "&f;"><!ENTITY f "&e;">', false],
  ['<!ENTITY e "&#38;f;"><!ENTITY f "<open>">', false],
  ['<!--<!ENTITY e "x">--><?p <!ENTITY e "x">?>', false],
  ['<!ENTITY e "x"><!ENTITY e "<open>">', true],
  ["<!ENTITY % p \"<!ENTITY &#101; '<open>'>\">%p;", false],
  ["<!ENTITY % p \"<!ENTITY e '>'>\">%p;", true],
  ["<!ENTITY % p \"<!ENTITY e 'x'>\">%p;", false, true],
  ['<!ENTITY % p SYSTEM "p">%p;<!ENTITY e "<open>">', true],
  ['<!NOTATION n SYSTEM "n"><!ENTITY e SYSTEM "e" NDATA n>', false],
])("under %s, a reference stays one: %s", (subset, stays, standalone = false) => {
  const prolog = [
    { type: "declaration", standalone },
    { type: "doctype", name: "r", subset },
  ];
  const xml = toXml(lossless(...prolog, node("r", {}, { type: "reference", name: "e" })), {
    shape: "lossless",
  });
  expect(xml.slice(xml.indexOf("<r>"))).toBe(stays ? "<r>&e;</r>" : "<r>&amp;e;</r>");
});

test("a document that goes inside a root keeps its DOCTYPE as a comment", () => {
  const value = parse("<!DOCTYPE a><a/>", { shape: "lossless" });
  expect(written([value], { shape: "lossless", root: "r" })).toMatchObject({
    xml: "<r><!--<!DOCTYPE a>--><a/></r>",
    codes: ["misplaced-node"],
  });
});
