import { describe, expect, test } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { parse, toXml } from "../../src/index.js";
import { compact, edited, element, set, thrownBy } from "./edited.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

test("inherited options count, as they do for parse", () => {
  const options = Object.create({ shape: "compact", attributePrefix: "_" });
  expect(edited("<a k='1'/>", set("a/_k", "2"), options)).toBe("<a k='2'/>");
});

test.each([
  ["<a>\n<b/>12</a>", { "#text": 12 }, "<a>12</a>"],
  ["<a>\n<b/>12</a>", 13, "<a>13</a>"],
  ["<a>\n<c/>\n<b/>true</a>", { c: "", "#text": true }, "<a>\n<c/>true</a>"],
])("a removed child's indentation does not make a string of the typed text in %j", (xml, a, expected) => {
  expect(updateXml(xml, { a }, { shape: "compact", types: "auto" })).toBe(expected);
});

test("nor does indentation that new text around the element would keep", () => {
  const result = compact("<r> <a>\n<b/>12</a></r>", set("r/#text", "new"), { types: "auto" });
  expect(parse(result, { shape: "compact", types: "auto" }).r.a["#text"]).toBe(12);
});

test("trim keeps the blanks around a text", () => {
  const xml = "<r>\n <a>\n  x\n </a>\n</r>";
  expect(compact(xml, set("r/a", "y"), { whitespace: "trim" })).toBe(xml.replace("x", "y"));
  expect(edited(xml, set("children/0/children", ["y"]), { whitespace: "trim" })).toBe(xml.replace("x", "y"));
});

test("keepOrder, arrays and objects", () => {
  const options = { keepOrder: "r", arrays: "b", objects: true };
  const change = ({ r }) => r["#children"].splice(1, 0, { a: { b: [{ "#text": "x" }] } });
  expect(compact("<r>\n <a/>\n <c/>\n</r>", change, options)).toBe(
    "<r>\n <a/>\n <a>\n  <b>x</b>\n </a>\n <c/>\n</r>",
  );
});

describe("types", () => {
  const xml = `<r ${XSI} on="1"><p> 7.50 </p><q>2.50</q><n xsi:nil="true"/></r>`;
  const options = { types: { p: "number", q: "number", "r/@on": "boolean" } };

  test("leave the spelling of what has not changed", () => {
    expect(compact(xml, set("r/p", 8), options)).toBe(xml.replace("7.50", "8"));
    expect(compact(xml, set("r/@on", false), options)).toBe(xml.replace('"1"', '"0"'));
    expect(compact(xml, set("r/q", { "@k": "v", "#text": 2.5 }), options)).toBe(
      xml.replace("<q", '<q k="v"'),
    );
    expect(compact(xml, set("r/q", "3.00"), options)).toBe(xml.replace("2.50", "3.00"));
  });

  test("set and clear null", () => {
    expect(compact(xml, set("r/n", "x"), options)).toBe(xml.replace('<n xsi:nil="true"/>', "<n>x</n>"));
    expect(compact(xml, set("r/q", null), options)).toBe(xml.replace("<q>2.50", '<q xsi:nil="true">'));
  });

  test("refuse what would not read", () => {
    expect(thrownBy(() => compact(xml, set("r/p", "many"), options))).toMatchObject({
      code: "type-mismatch",
      line: 0,
    });
  });
});

test("raw content is XML", () => {
  const xml = "<r>\r\n <a>x\r\n<b/></a>\r\n <c/>\r\n</r>";
  expect(compact(xml, set("r/a", "x\r\n<i>&amp;</i>"), { raw: "a" })).toBe(
    xml.replace("<b/>", "<i>&amp;</i>"),
  );
  expect(compact(xml, set("r/d", "<b/>"), { raw: "a | d" })).toBe(
    xml.replace("</r>", " <d><b/></d>\r\n</r>"),
  );
  expect(edited(xml, set("children/0/attributes/k", "v"), { raw: "a" })).toBe(xml.replace("<a", '<a k="v"'));
  expect(thrownBy(() => compact(xml, set("r/a", "</a><a>"), { raw: "a" }))).toMatchObject({
    code: "invalid-raw",
    path: "r.a",
  });
  expect(thrownBy(() => compact(xml, set("r/a", "&nbsp;</a><a>"), { raw: "a" })).code).toBe(
    "unwritable-change",
  );
});

describe("namespaces", () => {
  const xml = '<s:r xmlns:s="urn:s" xmlns:t="urn:t"><s:a t:k="1">x</s:a><u:b xmlns:u="urn:u"/></s:r>';

  test("strip: names keep their prefixes, and new ones take those of their kind", () => {
    const strip = (change) => compact(xml, change, { namespaces: "strip" });
    expect(strip(set("r/a/@k", 2))).toBe(xml.replace('"1"', '"2"'));
    expect(strip(set("r/a/@n", 2))).toBe(xml.replace('"1"', '"1" t:n="2"'));
    expect(strip(set("r/c", 1))).toBe(xml.replace("</s:r>", "<s:c>1</s:c></s:r>"));
    expect(strip(set("r/b", ["", 1]))).toBe(xml.replace("</s:r>", '<u:b xmlns:u="urn:u">1</u:b></s:r>'));
    expect(strip(({ r }) => set("a", [r.a, { "@k": 2 }])(r))).toBe(xml.replace("<u:b", '<s:a t:k="2"/><u:b'));
  });

  test("a map: your prefixes become the document's", () => {
    const namespaces = { "urn:s": "", "urn:t": "mine" };
    expect(compact(xml, set("r/mine:c", { "@mine:k": 1, d: "" }), { namespaces })).toBe(
      xml.replace("</s:r>", '<t:c t:k="1"><s:d/></t:c></s:r>'),
    );
  });

  test("resolve refuses a prefix that nothing declares", () => {
    const options = { namespaces: "resolve", positions: true };
    expect(edited(xml, (root) => root.children.push(element("t:c")), options)).toContain("<t:c/>");
    expect(thrownBy(() => edited(xml, (root) => root.children.push(element("v:c")), options)).code).toBe(
      "unbound-prefix",
    );
  });
});

describe("a DTD", () => {
  const dtd = `<!DOCTYPE r [<!ENTITY co "Leaf Ltd"><!ENTITY m "<b>1</b><b>2</b>"><!ENTITY far SYSTEM "x"><!ATTLIST a d CDATA "no">]>`;
  const xml = `${dtd}<r><a k="&co; 1">&co; &far; 1</a><c>&m;</c><e>&m;</e></r>`;

  test("entities stay references, and defaults stay unwritten", () => {
    expect(compact(xml, set("r/a/#text", "Leaf Ltd &far; 2"))).toBe(xml.replace("1</a>", "2</a>"));
    expect(compact(xml, set("r/a/@k", "Leaf Ltd 2"))).toBe(xml.replace('1">', '2">'));
    expect(compact(xml, set("r/c/b/2", "3"))).toBe(xml.replace("</c>", "<b>3</b></c>"));
    expect(edited(xml, set("children/1/children/0/children/2", " 2"), { shape: "lossless" })).toBe(
      xml.replace("1</a>", "2</a>"),
    );
  });

  test("a change inside an entity replaces that one reference", () => {
    expect(compact(xml, set("r/a/#text", "Leaf Inc &far; 1"))).toBe(xml.replace(">&co;", ">Leaf Inc"));
    expect(compact(xml, set("r/c/b/1", "3"))).toBe(xml.replace("<c>&m;", "<c><b>1</b><b>3</b>"));
  });

  test("a default can be overridden, but not removed", () => {
    expect(compact(xml, set("r/a/@d", "yes"))).toBe(xml.replace('1">', '1" d="yes">'));
    expect(thrownBy(() => compact(xml, set("r/a/@d", undefined)))).toMatchObject({
      code: "unwritable-change",
      path: "r.a",
    });
  });

  test("supplied and HTML entities stay too", () => {
    expect(compact("<r>&y;&nbsp;a</r>", set("r", "2026\u00a0b"), { entities: { y: "2026" } })).toBe(
      "<r>&y;&nbsp;b</r>",
    );
  });
});

describe("broken documents", () => {
  const recover = (xml, change) => compact(xml, change, { mode: "recover" });

  test("keep their faults", () => {
    const xml = "junk<r a=1 b a=2><c>x & y</d></c><e>1</e></r>more";
    expect(recover(xml, set("r/e", 2))).toBe(xml.replace(">1<", ">2<"));
    expect(recover(xml, set("r/c", "x & z"))).toBe(xml.replace("y", "z"));
    expect(recover(xml, set("r/@b", "v w"))).toBe(xml.replace(" b", ' b="v w"'));
    expect(recover(xml, set("r/@a", undefined))).toBe(xml.replace(" a=1 b a=2", " b"));
  });

  test("never turn a bare & or < into markup", () => {
    expect(recover("<r></1> a</r>", set("r", "</1> b"))).toBe("<r></1> b</r>");
    expect(recover("<r>& amp; < b</r>", set("r", "&amp; <b"))).toBe("<r>&amp;amp; &lt;b</r>");
  });

  test("get the end tags that a new child needs", () => {
    expect(recover("<r><a><b>x", set("r/c", 1))).toBe("<r><a><b>x</a><c>1</c>");
    expect(recover("<r><a><b>x", set("r/a/b", "y"))).toBe("<r><a><b>y");
  });

  test("HTML", () => {
    const xml = "<BODY><P class=a>x<BR><ul><li>1<li>2</ul><script>a<b</script></BODY>";
    const html = (change) => compact(xml, change, { mode: "html" });
    expect(html(set("body/p/@class", "b"))).toBe(xml.replace("=a", "=b"));
    expect(html(set("body/ul/li/0", "0"))).toBe(xml.replace("1", "0"));
    expect(html(set("body/ul/li/2", "3"))).toBe(xml.replace("2", "2</li><li>3</li>"));
    expect(html(set("body/script", "a<b && c"))).toBe(xml.replace("a<b", "a<b && c"));
    expect(html(({ body }) => Object.assign(body, { hr: "", div: "" }))).toBe(
      xml.replace("</BODY>", "<hr><div></div></BODY>"),
    );
    expect(thrownBy(() => html(set("body/p/br", "x")))).toMatchObject({
      code: "unwritable-change",
      path: "body.p.br",
    });
    expect(thrownBy(() => html(set("body/script", "</script><b>"))).code).toBe("unwritable-change");
  });
});

describe("values", () => {
  test("may be all that toXml takes", () => {
    const added = {
      d: new Date(0),
      m: new Map([["k", 1n]]),
      s: new Set([true]),
      n: null,
      u: undefined,
      j: new URL("a:b"),
    };
    const written = toXml({ r: added }, { shape: "compact" });
    expect(updateXml("<r/>", { r: added }, { shape: "compact" })).toBe(written);
    expect(updateXml(written, { r: added }, { shape: "compact" })).toBe(written);
  });

  const cycle = { k: [] };
  cycle.k.push(cycle);
  test.each([
    ["compact", { r: { "first name": 1 } }],
    ["compact", { r: { a: [1, { "@1": 1 }] } }],
    ["compact", { r: { a: "\0" } }],
    ["compact", { r: { "@k": "\ud800" } }],
    ["compact", { r: { "@k": {} } }],
    ["compact", { r: { a: [() => {}] } }],
    ["compact", { r: { a: [[1]] } }],
    ["compact", { r: cycle }],
    ["compact", { r: "", s: "" }],
    ["compact", {}],
    ["ordered", element("r", {}, { name: "a", age: 1 })],
    ["ordered", { r: "" }],
    ["lossless", { type: "document", children: [{ type: "element", name: "r" }, "text"] }],
  ])("are refused as toXml refuses them: %s %#", (shape, value) => {
    const { code } = thrownBy(() => toXml(value, { shape }));
    expect(thrownBy(() => updateXml("<r><a/></r>", value, { shape }))).toMatchObject({
      name: "XmlError",
      code,
    });
  });

  test.each([
    [{ type: "comment", value: "--" }, "invalid-comment"],
    [{ type: "instruction", target: "a", value: "?><b/>" }, "invalid-instruction"],
    [{ type: "reference", name: "e" }, "undeclared-entity"],
    [{ type: "doctype", name: "r" }, "misplaced-node"],
  ])("are refused where a repair would read as something else: %j", (node, code) => {
    const change = set("children/0/children", [node]);
    expect(thrownBy(() => edited("<r/>", change, { shape: "lossless" })).code).toBe(code);
  });

  test("are named by their path", () => {
    expect(thrownBy(() => compact("<r><a/></r>", set("r/a", ["", { "@k": "\0" }]))).path).toBe("r.a[1].@k");
  });

  test('illegal: "replace" warns, and reading does not warn again', () => {
    const codes = [];
    const options = { shape: "compact", illegal: "replace", onWarning: ({ code }) => codes.push(code) };
    expect(updateXml("<r>&nbsp;</r>", { r: "\u00a0 \0" }, options)).toBe("<r>&nbsp; \ufffd</r>");
    expect(codes).toEqual(["illegal-character"]);
  });

  test("are never changed", () => {
    const freeze = (_, member) => Object.freeze(member);
    const value = JSON.parse('{"r":{"a":["2","1","3"],"@k":"v"}}', freeze);
    expect(updateXml("<r><a>1</a><a>2</a></r>", value, Object.freeze({ shape: "compact" }))).toBe(
      '<r k="v"><a>2</a><a>1</a><a>3</a></r>',
    );
  });
});

test("bad arguments", () => {
  expect(() => updateXml("<r/>", {}, { fields: { a: "a" } })).toThrow(TypeError);
  expect(() => updateXml("<r/>", {}, { shap: "compact" })).toThrow(TypeError);
  expect(() => updateXml("<r/>", {}, null)).toThrow(TypeError);
  expect(thrownBy(() => updateXml(parse("<r/>"), "<r/>")).code).toBe("invalid-input");
  expect(thrownBy(() => updateXml("<r>", element("r")))).toMatchObject({ code: "unexpected-end", line: 1 });
});

describe("other keys", () => {
  test("attributePrefix and textKey", () => {
    const options = { attributePrefix: "_", textKey: "_" };
    const xml = '<r k="1">x<_c>2</_c></r>';
    expect(compact(xml, set("r", { _k: 3, _n: 4, _c: 5, _: "y" }), options)).toBe(
      '<r k="3" n="4">y<_c>5</_c></r>',
    );
  });

  test("without a prefix, a key is what it is in the document, or else an element", () => {
    const xml = '<r id="1"><a k="1"/><id>2</id></r>';
    const bare = (change) => compact(xml, change, { attributePrefix: "" });
    expect(bare(set("r/id", ["3", "4"]))).toBe(xml.replace("1", "3").replace("2", "4"));
    expect(bare(set("r/a", [{ k: "1" }, { k: 2, n: 3 }]))).toBe(
      xml.replace("<id>", '<a k="2"><n>3</n></a><id>'),
    );
  });

  test("a text key that is also a child's name", () => {
    const options = { textKey: "value" };
    expect(compact("<r><value>1</value></r>", set("r/value", 2), options)).toBe("<r><value>2</value></r>");
    expect(compact("<r>a<value>1</value></r>", set("r/value", [2, "b"]), options)).toBe(
      "<r>b<value>2</value></r>",
    );
  });
});

describe("nulls", () => {
  const nil = (xml, change, options) => compact(xml, change, { nulls: "nil", ...options });

  test('"nil" uses the prefix that there is, or declares one', () => {
    const declared = XSI.replace("xsi", "i");
    expect(nil(`<r ${declared}><a>1</a></r>`, set("r/b", null))).toBe(
      `<r ${declared}><a>1</a><b i:nil="true"/></r>`,
    );
    for (const options of [{}, { namespaces: "strip" }, { objects: true }])
      expect(nil("<r><a>1</a></r>", set("r/a", null), options)).toBe(`<r><a ${XSI} xsi:nil="true"></a></r>`);
  });

  test("the marks of a null stay as long as it does", () => {
    const xml = `<r><a ${XSI} xsi:nil='1'/><b k="1" i:nil="true"/></r>`;
    expect(nil(xml, set("r/a", "x"))).toBe(xml.replace(/<a.*?>/, "<a>x</a>"));
    expect(nil(xml, set("r/b/@k", 2))).toBe(xml.replace('"1"', '"2"'));
  });

  test('"omit" removes the element', () => {
    expect(compact("<r><a>1</a><b/></r>", set("r/a", null), { nulls: "omit" })).toBe("<r><b/></r>");
  });

  test("an optional type reads an empty value as null", () => {
    const types = { "r/@k": "number?", "r/@j": "number?", a: "number?" };
    expect(
      compact('<r k=" " j="1"><a>1</a></r>', set("r", { "@k": null, "@j": null, a: null }), { types }),
    ).toBe('<r k=" " j=""><a></a></r>');
  });
});

describe("multipleRoots", () => {
  const first = '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY e "1">]>\n<a>&e; x</a>\n';
  const second = '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY e "2">]>\n<a>&e; x</a>\n';
  const several = (xml, change, shape) => edited(xml, change, { multipleRoots: true, shape });

  test("each root has its own entities", () => {
    expect(several(first + second, set("1/a", "2 y"), "compact")).toBe(first + second.replace(" x", " y"));
  });

  test.each(["compact", "ordered", "microxml", "lossless"])("a root takes its prolog along: %s", (shape) => {
    expect(several(first + second, (roots) => roots.shift(), shape)).toBe(second);
    expect(several(first + second, (roots) => roots.pop(), shape)).toBe(first);
    expect(several(first + second, (roots) => roots.reverse(), shape)).toBe(second + first);
  });

  test("a new root gets a line", () => {
    expect(several("<e n='1'/>\n", (roots) => roots.push({ e: { "@n": 2 } }), "compact")).toBe(
      "<e n='1'/>\n<e n='2'/>\n",
    );
    expect(several("<e/>\n<f/>", (roots) => roots.unshift({ d: "" }), "compact")).toBe("<d/>\n<e/>\n<f/>");
    expect(several("", (roots) => roots.push({ d: "" }), "compact")).toBe("<d/>");
  });
});

describe("control characters", () => {
  test('illegal: "keep" leaves them, and warns of new ones in XML 1.0', () => {
    const codes = [];
    const options = { illegal: "keep", onWarning: ({ code }) => codes.push(code) };
    expect(compact("<r>\x01&#2; a</r>", set("r", "\x01\x02 b"), options)).toBe("<r>\x01&#2; b</r>");
    expect(codes).toEqual([]);
    expect(compact("<r><![CDATA[a]]></r>", set("r", "a\x03b"), options)).toBe(
      "<r><![CDATA[a]]>&#3;<![CDATA[b]]></r>",
    );
    expect(codes).toEqual(["illegal-character"]);
  });

  test("XML 1.1 holds them as references", () => {
    const declaration = '<?xml version="1.1"?>';
    expect(compact(`${declaration}<r>&#x1; a</r>`, set("r", "\x01 \x02\x85"))).toBe(
      `${declaration}<r>&#x1; &#2;&#133;</r>`,
    );
  });
});

test("a Map whose key is no string is refused, as toXml refuses it", () => {
  const error = thrownBy(() => compact("<r><a>x</a></r>", set("r/a", new Map([[true, 1]]))));
  expect(error).toMatchObject({ code: "invalid-name", path: "r.a" });
});
