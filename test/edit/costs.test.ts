// Ten times the document must cost about ten times the work: the items that are visited, and the text that is parsed.
import { expect, test, vi } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { parse } from "../../src/index.js";
import { itemsVisitedBy } from "../support/work.js";
import { element } from "./edited.js";

const parsed = vi.hoisted(() => ({ characters: 0 }));

vi.mock("../../src/surface/reading.js", async (original) => {
  const reading = await original();
  const counted = (input, options) => {
    parsed.characters += input.length + Object.keys(options.entities ?? {}).length;
    return reading.parse(input, options);
  };
  return { ...reading, parse: counted };
});

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const repeat = (count, make) => times(count, make).join("");
const doctype = (count, text) => `<!DOCTYPE r [${repeat(count, (n) => `<!ENTITY e${n} "${text}${n}">`)}]>`;
const declarations = (count) => repeat(count, (n) => ` xmlns:p${n}="urn:${n}"`);

const markChildren = (root) => {
  for (const child of root.children) child.attributes.k = "new";
};
const addChildren = (name, attributes) => (root, count) => {
  root.children.push(...times(count, () => element(name, attributes)));
};
const renameAttributes = (root) => {
  const renamed = Object.entries(root.attributes).map(([name, value]) => [name.replace("old", "new"), value]);
  root.attributes = Object.fromEntries(renamed);
};
const oldAttributes = (count) => `<r xmlns:p="urn:p"${repeat(count, (n) => ` p:old${n}="${n}"`)}/>`;
const addText = (root) => {
  root.children[0] += "!";
};

/** For a size: the document, the change, what the result must hold, and the options. */
const CASES = {
  "entities in text": (n) => [`${doctype(n, "t")}<r>${repeat(n, (i) => `&e${i}; `)}</r>`, addText, "&e9; "],
  "entities in attributes": (n) => [
    `${doctype(n, "t")}<r>${repeat(n, (i) => `<a k="&e${i}; old"/>`)}</r>`,
    (root) => {
      for (const { attributes } of root.children) attributes.k = attributes.k.replace("old", "new");
    },
    'k="&e9; new"',
  ],
  "entities with markup": (n) => [
    `${doctype(n, "<b/>")}<r>a${repeat(n, (i) => `&e${i};`)}</r>`,
    addText,
    "a!&e0;&e1;",
  ],
  "entities from the options": (n) => [
    `<r>${repeat(n, (i) => `&e${i}; `)}</r>`,
    addText,
    "&e9; ",
    { entities: Object.fromEntries(times(n, (i) => [`e${i}`, `t${i}`])) },
  ],
  "declarations above children that have their own": (n) => [
    `<r${declarations(n)}>${repeat(n, (i) => `<a xmlns:q="urn:q${i}" k=""/>`)}</r>`,
    markChildren,
    '<a xmlns:q="urn:q9" k="new"/>',
  ],
  "declarations above new mapped names": (n) => [
    `<r${declarations(n)} xmlns:z="urn:z"/>`,
    addChildren("m:a", { "m:k": "1" }),
    '<z:a z:k="1"/>',
    { namespaces: { "urn:z": "m" } },
  ],
  "declarations above new nulls": (n) => [
    `<r${declarations(n)}/>`,
    ({ r }) => Object.assign(r, { a: times(n, () => null) }),
    'xsi:nil="true"',
    { shape: "compact", nulls: "nil" },
  ],
  "renamed attributes": (n) => [oldAttributes(n), renameAttributes, 'p:new9="9"'],
  "renamed stripped attributes": (n) => [
    oldAttributes(n),
    renameAttributes,
    'p:new9="9"',
    { namespaces: "strip" },
  ],
  "renamed mapped attributes": (n) => [
    oldAttributes(n),
    renameAttributes,
    'p:new9="9"',
    { namespaces: { "urn:p": "m" } },
  ],
  "attributes that another element has": (n) => [
    `<r xmlns:p="urn:p"><a${repeat(n, (i) => ` p:k${i}="1"`)}/><a/></r>`,
    ({ children }) => Object.assign(children[1].attributes, children[0].attributes),
    '/><a p:k0="1"',
    { namespaces: "strip" },
  ],
  "new elements whose model has many attributes": (n) => [
    `<r><a${repeat(n, (i) => ` k${i}="1"`)}/></r>`,
    ({ r }) => Object.assign(r, { a: [r.a, ...times(n, () => ({ "@new": "1" }))] }),
    '<a new="1"/>',
    { shape: "compact", namespaces: "strip" },
  ],
};

test.each(Object.keys(CASES))("%s cost linear work", (name) => {
  const [small, large] = [100, 1000].map((size) => {
    const [xml, change, expected, options = {}] = CASES[name](size);
    const value = parse(xml, options);
    change(value, size);
    let result = "";
    parsed.characters = 0;
    const items = itemsVisitedBy(() => {
      result = updateXml(xml, value, options);
    });
    expect(result).toContain(expected);
    return { items, characters: parsed.characters };
  });
  expect(large.items / small.items).toBeLessThan(13);
  expect(large.characters / small.characters).toBeLessThan(13);
});
