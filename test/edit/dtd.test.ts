// Edits in documents whose DTD supplies entities and attributes.
import { expect, test } from "vitest";
import { compact, edited, element, set } from "./edited.js";

const EMPTY = '<!DOCTYPE r [<!ENTITY z ""><!ENTITY y "&z;">]>\n';

test.each([
  ["&z;", "&z;<n/>\n  "],
  ["&y;", "&y;<n/>\n  "],
  ["\n    <b/>&z;\n  ", "\n    <b/>&z;\n  <n/>"],
  ["\n    &z;<b/>\n  ", "\n    &z;<b/><n/>\n  "],
])("a child is added to %j, where the entity is empty", (before, after) => {
  const around = (content) => `${EMPTY}<r>\n  <c>${content}</c>\n</r>`;
  expect(edited(around(before), (root) => root.children[0].children.push(element("n")))).toBe(around(after));
});

test("a child beside an empty entity is removed", () => {
  const xml = `${EMPTY}<r>\n  <a/>\n  <b/>&z;<c/>\n</r>`;
  expect(edited(xml, (root) => root.children.splice(1, 1))).toBe(`${EMPTY}<r>\n  <a/>&z;<c/>\n</r>`);
});

test("among many entities, one that is only mentioned is not expanded", () => {
  const levels = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
  const words = Array.from({ length: 9 }, (_, n) => `<!ENTITY w${n} "word${n}">`);
  const text = words.map((_, n) => `&w${n};`).join(" ");
  const xml = `<!DOCTYPE r [<!ENTITY e0 "x">${levels.join("")}${words.join("")}]><r>${text} end<!--&e9;--></r>`;
  const result = edited(xml, (root) => root.children.splice(0, 1, root.children[0].replace("end", "new")));
  expect(result).toBe(xml.replace(" end", " new"));
});

const DEFAULTS = '<!DOCTYPE r [<!ATTLIST a k CDATA "1">]>';

test("an attribute that the DTD supplies is written only to override it", () => {
  const xml = `${DEFAULTS}<r><a>x</a></r>`;
  expect(compact(xml, set("r/a/#text", "y"))).toBe(`${DEFAULTS}<r><a>y</a></r>`);
  expect(compact(xml, set("r/a/@k", "2"))).toBe(`${DEFAULTS}<r><a k="2">x</a></r>`);
});

test("a renamed element has the attribute that the DTD gave its old name written out", () => {
  const result = edited(`${DEFAULTS}<r><a>x<!--kept--></a></r>`, set("children/0/name", "b"));
  expect(result).toBe(`${DEFAULTS}<r><b k="1">x<!--kept--></b></r>`);
});
