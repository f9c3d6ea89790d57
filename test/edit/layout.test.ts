import { describe, expect, test } from "vitest";
import { compact, edited, element, set } from "./edited.js";

const lines = (...all) => all.join("\n");

describe.each(["\n", "\r\n", "\r"])("with the line end %j", (lineEnd) => {
  // biome-ignore format: a table
  const cases = [
    ["a new last child", "<r>\n\t<a/>\n</r>", set("r/b", { c: [1, 2] }), "<r>\n\t<a/>\n\t<b>\n\t\t<c>1</c>\n\t\t<c>2</c>\n\t</b>\n</r>"],
    ["one more of a name", "<r>\n <a>1</a> <!--x-->\n <!--y-->\n <b/>\n</r>", set("r/a", [1, 2]), "<r>\n <a>1</a> <!--x-->\n <a>2</a>\n <!--y-->\n <b/>\n</r>"],
    ["a new first of a name", "<r>\n <b/>\n\n <!--y-->\n <a>1</a>\n</r>", set("r/a", [0, 1]), "<r>\n <b/>\n\n <a>0</a>\n <!--y-->\n <a>1</a>\n</r>"],
    ["a key between others", "<r>\n <a/>\n <c/>\n</r>", set("r", { a: "", b: "", c: "" }), "<r>\n <a/>\n <b/>\n <c/>\n</r>"],
    ["a key before the others", "<r>\n <b />\n</r>", set("r", { a: "", b: "" }), "<r>\n <a />\n <b />\n</r>"],
    ["keys in another order", "<r>\n <a/>\n <b/>\n</r>", set("r", { b: "", a: "" }), "<r>\n <a/>\n <b/>\n</r>"],
    ["a first child", "<r>\n    <a />\n</r>", set("r/a", { b: "" }), "<r>\n    <a>\n        <b />\n    </a>\n</r>"],
    ["a first child below a comment", "<r>\n\t<a> <!--x-->\n\t</a>\n</r>", set("r/a", { b: 1 }), "<r>\n\t<a> <!--x-->\n\t\t<b>1</b>\n\t</a>\n</r>"],
    ["a first child of the root", "<r/>\n", set("r", { a: 1 }), "<r>\n  <a>1</a>\n</r>\n"],
    ["no lines where there are none", "<!---->\n<r><a/></r>", set("r/b", { c: 1 }), "<!---->\n<r><a/><b><c>1</c></b></r>"],
    ["a record on one line", "<r>\n <p><x>1</x></p>\n</r>", set("r/p", [{ x: 1 }, { x: 2 }]), "<r>\n <p><x>1</x></p>\n <p><x>2</x></p>\n</r>"],
    ["blank lines between records", "<r>\n <a>1</a>\n\n <a>2</a>\n</r>", set("r/a", [1, 2, 3]), "<r>\n <a>1</a>\n\n <a>2</a>\n\n <a>3</a>\n</r>"],
    ["a removed line", "<r>\n <a/>\n <!--x-->\n <b>\n </b> \n <c/>\n</r>", set("r/b", undefined), "<r>\n <a/>\n <!--x-->\n <c/>\n</r>"],
    ["a removal beside a comment", "<r>\n <a/> <!--x-->\n <b/>\n</r>", set("r/a", []), "<r>\n <!--x-->\n <b/>\n</r>"],
    ["a removal from a shared line", "<r>\n <a/> <b/> <c/>\n</r>", set("r", { b: "" }), "<r>\n <b/>\n</r>"],
    ["the only child removed", "<r>\n <a>\n  <b/>\n </a>\n</r>", set("r/a", {}), "<r>\n <a></a>\n</r>"],
    ["a move, with comments", "<r>\n <!--1-->\n <a>1</a>\n <b/>\n <a>2</a> <!--2-->\n</r>", set("r/a", [2, 1].map(String)), "<r>\n <a>2</a> <!--2-->\n <b/>\n <!--1-->\n <a>1</a>\n</r>"],
    ["a renamed key", "<r>\n <a k='1'><!--x--></a>\n <c/>\n</r>", set("r", { b: { "@k": "1" }, c: "" }), "<r>\n <b k='1'><!--x--></b>\n <c/>\n</r>"],
    ["a renamed root", "<!--x-->\n<r>\n <a/><!--y-->\n</r>", (value) => { value.s = value.r; delete value.r; }, "<!--x-->\n<s>\n <a/><!--y-->\n</s>"],
    ["keys and values in turn", "<d>\n <k>a</k>\n <s>1</s>\n <k>b</k>\n <s>2</s>\n</d>", ({ d }) => d.k.push("c") && d.s.push("3"), "<d>\n <k>a</k>\n <s>1</s>\n <k>b</k>\n <s>2</s>\n <k>c</k>\n <s>3</s>\n</d>"],
    ["an attribute on its own line", "<r\n   a='1'\n   b='2' />", set("r/@c", "'\""), "<r\n   a='1'\n   b='2'\n   c='&apos;\"' />"],
    ["a removed attribute's line", "<r\n a='1'\n b='2'\n c='3'>x</r>", set("r/@b", null), "<r\n a='1'\n c='3'>x</r>"],
    ["a removal at the start of a line", "<r a='1'\n b='2' c='3'/>", set("r/@b", undefined), "<r a='1'\n c='3'/>"],
    ["attributes in another order", "<r a = '1'\n b=\"2\"/>", set("r", { "@b": "2", "@a": "1" }), "<r b=\"2\"\n a = '1'/>"],
    ["a new first attribute", "<r a='1'\n b='2'/>", set("r", { "@n": 0, "@a": "1", "@b": "2" }), "<r n='0'\n a='1'\n b='2'/>"],
    ["attributes laid out like a sibling's", "<r>\n <a\n   x='1'\n   y='2' />\n</r>", (v) => { v.r.a = [v.r.a, { "@x": 3, "@y": 4 }]; }, "<r>\n <a\n   x='1'\n   y='2' />\n <a\n   x='3'\n   y='4' />\n</r>"],
    ["one word of a wrapped value", "<r k='a\n b c'/>", set("r/@k", "a  b d"), "<r k='a\n b d'/>"],
    ["new lines of text", "<r>a\nb</r>", set("r", "a\nb\nc"), "<r>a\nb\nc</r>"],
    ["empty elements as pairs", "<r>\n <a></a>\n</r>", set("r/b", null), "<r>\n <a></a>\n <b></b>\n</r>"],
  ];
  test.each(cases)("%s", (_, xml, change, expected) => {
    expect(compact(xml.replaceAll("\n", lineEnd), change)).toBe(expected.replaceAll("\n", lineEnd));
  });
});

test("a new line ends as its neighbour's does", () => {
  expect(compact("<r>\n <a>\r\n  <b/>\r\n </a>\n</r>", set("r/a/c", ""))).toBe(
    "<r>\n <a>\r\n  <b/>\r\n  <c/>\r\n </a>\n</r>",
  );
});

test("among mixed line ends, every other line keeps its own", () => {
  const [without, added] = ["<r>\r\n <a/>\n</r>", "<r>\r\n <a/>\n <b/>\n</r>"];
  expect(compact(without, set("r/b", ""))).toBe(added);
  expect(compact(added, set("r/b", undefined))).toBe(without);
});

test("an item is recognised when it changes and its neighbour goes", () => {
  const xml = lines("<r>", " <d><n>a</n><v>1</v></d>", " <d><n>b</n><!--pinned--><v>1</v></d>", "</r>");
  expect(compact(xml, set("r/d", [{ n: "b", v: "2" }]))).toBe(
    lines("<r>", " <d><n>b</n><!--pinned--><v>2</v></d>", "</r>"),
  );
});

test("one of many equal items changes in its place", () => {
  const xml = "<r><a>0</a><!--1--><a>0</a><!--2--><a>0</a><!--3--><a>0</a></r>";
  expect(compact(xml, set("r/a", ["1", "0", "0", "1"]))).toBe(
    "<r><a>1</a><!--1--><a>0</a><!--2--><a>0</a><!--3--><a>1</a></r>",
  );
});

describe("text", () => {
  // biome-ignore format: a table
  const cases = [
    ["keeps references", "<r>one &#233; two &quot; three</r>", '1 é two " 3', "<r>1 &#233; two &quot; 3</r>"],
    ["keeps comments", "<r>a<!--x-->b</r>", "c", "<r>c<!--x--></r>"],
    ["stays in CDATA", "<r><![CDATA[a]]></r>", "<b>]]>", "<r><![CDATA[<b>]]]]><![CDATA[>]]></r>"],
    ["goes into empty CDATA", "<r><![CDATA[]]></r>", "<", "<r><![CDATA[<]]></r>"],
    ["never completes ]]>", "<r>]] ></r>", "]]>", "<r>]]&gt;</r>"],
    ["never ends CDATA", "<r><![CDATA[]] >]]></r>", "]]>", "<r><![CDATA[]]]]><![CDATA[>]]></r>"],
    ["stays text", "<r/>", "<a>&amp;\r", "<r>&lt;a&gt;&amp;amp;&#13;</r>"],
    ["never joins CR and LF", "<r>\rx\n.</r>", "\n\n.", "<r>\r\n\n.</r>"],
  ];
  test.each(cases)("%s", (_, xml, text, expected) => expect(compact(xml, set("r", text))).toBe(expected));

  test("is CDATA in a new element if it is in its siblings", () => {
    expect(compact("<r><t><![CDATA[a]]></t></r>", set("r/t", ["a", "<b>"]))).toBe(
      "<r><t><![CDATA[a]]></t><t><![CDATA[<b>]]></t></r>",
    );
  });

  test("of prose stays around its elements in the compact shape", () => {
    const xml = "<p>Add <b>salt</b> and <i>stir</i> well, <b>now</b>.</p>";
    expect(compact(xml, set("p/b/0", "tea"))).toBe(xml.replace("salt", "tea"));
    expect(compact(xml, set("p/#text", "Pour  and  gently, ."))).toBe(
      xml.replace("Add", "Pour").replace("well", "gently"),
    );
    expect(compact(xml, set("p/i", undefined))).toBe(xml.replace("<i>stir</i>", ""));
  });

  test("is split for a new element", () => {
    const change = set("children", ["a & ", element("b", {}, "x"), " c é"]);
    expect(edited("<p>a &#38; x c &#233;</p>", change)).toBe("<p>a &#38; <b>x</b> c &#233;</p>");
  });

  test("makes the indentation after it text, which then has to go", () => {
    const xml = "<r>\n <a>\n  <b/>\n </a>\n</r>";
    expect(edited(xml, (root) => root.children.unshift("x"))).toBe("<r>x<a><b/></a></r>");
  });

  test("that looks like indentation is marked as meant", () => {
    expect(edited("<r>x<a/>\n <b/></r>", (root) => root.children.shift())).toBe("<r><a/>&#10; <b/></r>");
  });
});

describe("the other shapes", () => {
  const xml = lines("<?xml version='1.0'?>", "<r>", "\t<a k='1'/>", "\t<!-- b -->", "\t<b/>", "</r>", "");

  test("ordered", () => {
    expect(edited(xml, (root) => root.children.splice(1, 0, { name: "n", attributes: { k: 2 } }))).toBe(
      xml.replace("\t<!--", "\t<n k='2'/>\n\t<!--"),
    );
    expect(edited(xml, (root) => root.children.shift())).toBe(xml.replace("\t<a k='1'/>\n", ""));
    expect(edited(xml, set("children/0/name", "z"))).toBe(xml.replace("<a", "<z"));
  });

  test("microxml", () => {
    expect(edited(xml, (root) => root[2].push(["c"]), { shape: "microxml" })).toBe(
      xml.replace("</r>", "\t<c/>\n</r>"),
    );
  });

  test("lossless has its blanks in the value", () => {
    const lossless = (change) =>
      edited(xml, (document) => change(document.children[2].children, document), { shape: "lossless" });
    expect(
      lossless((nodes) => nodes.splice(-1, 0, "\n\t", { type: "element", name: "c", selfClosing: false })),
    ).toBe(xml.replace("</r>", "\t<c></c>\n</r>"));
    expect(lossless((nodes) => nodes.splice(2, 2))).toBe(xml.replace("\t<!-- b -->\n", ""));
    expect(lossless(set("3/value", "c"))).toBe(xml.replace(" b ", "c"));
    expect(lossless(set("5/selfClosing", false))).toBe(xml.replace("<b/>", "<b></b>"));
    expect(lossless((_, document) => set("children/0/standalone", true)(document))).toBe(
      xml.replace("?>", " standalone='yes'?>"),
    );
    expect(lossless((_, { children }) => children.splice(2, 0, { type: "doctype", name: "r" }, "\n"))).toBe(
      xml.replace("<r>", "<!DOCTYPE r>\n<r>"),
    );
    expect(lossless((_, { children }) => children.splice(0, 2))).toBe(xml.slice(xml.indexOf("<r>")));
  });
});

test("new lines in CDATA end as the document's do", () => {
  const xml = "<r>\r\n  <a><![CDATA[one]]></a>\r\n</r>";
  expect(compact(xml, set("r/a", ["one\ntwo", "three\nfour"]))).toBe(
    "<r>\r\n  <a><![CDATA[one\r\ntwo]]></a>\r\n  <a><![CDATA[three\r\nfour]]></a>\r\n</r>",
  );
  const addSection = ({ children: [root] }) => root.children.push({ type: "cdata", value: "x\ny" });
  expect(edited("<r>\r\n</r>", addSection, { shape: "lossless" })).toBe("<r>\r\n<![CDATA[x\r\ny]]></r>");
});
