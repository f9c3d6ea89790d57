import { expect, test } from "vitest";
import kit, {
  ORDERED_PROPERTY,
  OrderedXMLToJsonVistor,
  orderedxml2json,
  parseXML,
  visitXMLResult,
  XMLToJsonVistor,
  xml2json,
} from "../../src/compat/xmljsonkit/index.js";

test.each([
  ["<kind>Hand tool</kind>", { kind: "Hand tool" }],
  ["<kg>  2.75  </kg>", { kg: 2.75 }],
  [
    '<a n="007" e="" b=" "><h>0x1F</h><t>true</t><z/><g> </g></a>',
    { a: { _n: 7, _e: "", _b: 0, h: 31, t: "true", z: {}, g: {} } },
  ],
  ['<a n="1"> 007 </a>', { a: { _n: 1, "#text": "007 " } }],
  ['<?xml version="1.0" encoding="UTF-8"?><a/>', { prolog: { _version: 1, _encoding: "UTF-8" }, a: {} }],
])("%s", (xml, expected) => {
  expect(kit.xml2json(xml)).toStrictEqual(expected);
});

test.each([
  ["<a>x &amp; y<![CDATA[ <z>]]></a>", { a: "x & y <z>" }],
  ["<a>one <b/> two<b/> three<b/>s</a>", { a: { "#text": "one two threes", b: [{}, {}, {}] } }],
  ["<a>one<b/> <b/>two</a>", { a: { "#text": "one two", b: [{}, {}] } }],
  [`<a k='1' j="&lt;">&unheard;</a>`, { a: { _k: 1, _j: "<", "#text": "&unheard;" } }],
  ["<a><n>0</n><n>1</n></a>", { a: { n: [0, 1] } }],
  ['<a id="1"><_id>2</_id></a>', { a: { _id: [1, 2] } }],
  ['\ufeff<!DOCTYPE p:é [<!ENTITY e "x">]><?i?><p:é>&e;</p:é>', { "p:é": "x" }],
])("loses nothing of %s", (xml, expected) => {
  expect(xml2json(xml)).toStrictEqual(expected);
});

test("names from Object.prototype are ordinary keys", () => {
  const result = xml2json("<a><constructor>1</constructor><__proto__>2</__proto__><__proto__/></a>");
  expect(JSON.stringify(result)).toBe('{"a":{"constructor":1,"__proto__":[2,{}]}}');
});

test("the named elements keep their order", () => {
  const xml = `<parts><part name="hook"><cut>
    <to x="0" y="0"/><arc r="5"/><to x="9" y="0"/><stop/>
  </cut></part></parts>`;
  expect(orderedxml2json(xml, "cut").parts.part).toStrictEqual({
    _name: "hook",
    cut: {
      __elements: [{ to: { _x: 0, _y: 0 } }, { arc: { _r: 5 } }, { to: { _x: 9, _y: 0 } }, { stop: {} }],
    },
  });
});

test("text keeps its place among them", () => {
  const xml =
    '<l><lot id="l1">\nFirst<who>Ash</who>\n <kg> 4.5 </kg>then<on>2020-01-02</on>Last</lot><lot/></l>';
  expect(orderedxml2json(xml, "lot").l.lot).toStrictEqual([
    {
      _id: "l1",
      [ORDERED_PROPERTY]: [
        { "#text": "First" },
        { who: "Ash" },
        { kg: 4.5 },
        { "#text": "then" },
        { on: "2020-01-02" },
        { "#text": "Last" },
      ],
    },
    { __elements: [] },
  ]);
});

test("a visitor sets the conversion, the prefix and the text key", () => {
  const parsed = parseXML('<a n="007">x<b>1</b></a>');
  expect(visitXMLResult(parsed, new XMLToJsonVistor(String, "@", "$"))).toStrictEqual({
    a: { "@n": "007", $: "x", b: "1" },
  });
  expect(visitXMLResult(parsed, new OrderedXMLToJsonVistor(new Set(["a"]), String, "", "$"))).toStrictEqual({
    a: { n: "007", __elements: [{ $: "x" }, { b: "1" }] },
  });
});

test.each([
  ["<a></b>", "mismatched-tag"],
  ["<a>", "unexpected-end"],
  ["", "no-root"],
])("%j gives null, and parseXML says why", (xml, code) => {
  expect(xml2json(xml)).toBeNull();
  expect(parseXML(xml).parseErrors).toMatchObject([{ code }]);
});
