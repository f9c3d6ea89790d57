import { expect, test } from "vitest";
import { document, toXml } from "../../src/index.js";
import { readBack, refusal } from "./support.js";

test("builds every kind of node", () => {
  const note = document("note").declaration({ standalone: true });
  note.before().instruction("style", 'href="a.css"').up().after().comment("end");
  note
    .doctype()
    .element("note", "ANY")
    .attributes("note", "id CDATA #IMPLIED")
    .entity("co", "Acme")
    .comment("c");
  note
    .attribute("id", 7)
    .element("to", { k: true }, "a<")
    .text("b")
    .up()
    .element("p")
    .cdata("<x>")
    .reference("co");
  expect(note.toString({ indent: 1 }).split("\n")).toEqual([
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
    '<?style href="a.css"?>',
    '<!DOCTYPE note [<!ELEMENT note ANY><!ATTLIST note id CDATA #IMPLIED><!ENTITY co "Acme"><!--c-->]>',
    '<note id="7">',
    ' <to k="true">a&lt;b</to>',
    " <p><![CDATA[<x>]]>&co;</p>",
    "</note>",
    "<!--end-->",
  ]);
});

test("toString is the node's own XML, and end the document's", () => {
  const root = document("r");
  const doctype = root.doctype({ systemId: "r.dtd" });
  const child = root.element("a").reference("e");
  expect([`${child}`, `${doctype}`, `${root.after().comment("c")}`]).toEqual([
    "<a>&e;</a>",
    '<!DOCTYPE r SYSTEM "r.dtd">',
    "<!--c-->",
  ]);
  expect(child.end()).toBe('<!DOCTYPE r SYSTEM "r.dtd"><r><a>&e;</a></r><!--c-->');
  expect(child.up().up()).toBe(root);
});

test("its JSON is a lossless document", () => {
  const root = document("r").attribute("__proto__", "x").attribute("none", undefined).text("a").text(1);
  const value = JSON.parse(JSON.stringify(root));
  expect(value).toMatchObject({ type: "document", children: [{ type: "element", children: ["a1"] }] });
  expect(toXml(value, { shape: "lossless" })).toBe('<r __proto__="x">a1</r>');
});

test("an entity stands for its text exactly", () => {
  const text = `<a> & "%b;" ]]> &amp; \r`;
  expect(readBack(document("r").doctype().entity("e", text).up().reference("e").end()).children).toEqual([
    text,
  ]);
});

test.each([
  ["invalid-name", "/r", (root) => root.element("a b")],
  ["invalid-name", "/r/a/@1", (root) => root.element("a", { 1: "x" })],
  ["invalid-value", "/r/a", (root) => root.element("a", "text")],
  ["duplicate-attribute", "/r/@k", (root) => root.attribute("k", 2)],
  ["illegal-character", "/r", (root) => root.text("\0")],
  ["invalid-comment", "/r", (root) => root.comment("--")],
  ["invalid-instruction", "/r", (root) => root.instruction("t", "?>")],
  ["undeclared-entity", "/r", (root) => root.reference("e")],
  ["misplaced-node", "", (root) => root.declaration()],
  ["misplaced-node", "", (root) => root.doctype()],
  ["invalid-doctype", "", (_, doctype) => doctype.element("r", "(a,")],
])("%s is thrown at once, and changes nothing", (code, path, step) => {
  const root = document("r").declaration().attribute("k", 1);
  const doctype = root.doctype();
  const before = root.toString();
  expect(refusal(() => step(root, doctype))).toMatchObject({ code, path });
  expect(root.toString()).toBe(before);
});

test("the second argument is the root's attributes", () => {
  expect(document("s:Envelope", { "xmlns:s": "urn:s" }).end()).toBe('<s:Envelope xmlns:s="urn:s"/>');
  expect(refusal(() => document("r", "text"))).toMatchObject({ code: "invalid-value", path: "/r" });
});

test("declarations are checked against those before them", () => {
  const doctype = document("r").doctype().entity("e", "x").markup('<!ENTITY bad "&#60;">');
  doctype.attributes("r", 'a CDATA "&e;"').markup("<!ENTITY % p \"<!ENTITY f '&e;'>\">").markup("%p;");
  expect(refusal(() => doctype.attributes("r", 'b CDATA "&bad;"')).code).toBe("invalid-doctype");
  expect(refusal(() => doctype.up().reference("bad")).code).toBe("undeclared-entity");
  expect(readBack(doctype.up().reference("f").end()).children).toEqual(["x"]);
});
