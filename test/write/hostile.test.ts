import fc from "fast-check";
import { expect, test } from "vitest";
import { XmlError } from "../../src/errors/xml-error.js";
import { toXml } from "../../src/index.js";
import { joinText, lossless, node, readBack } from "./support.js";

const MARKUP = [
  "<",
  ">",
  "&",
  '"',
  "'",
  "]",
  "]]>",
  "-",
  "?",
  " ",
  "\t",
  "\n",
  "&amp;",
  "&#0;",
  "<a>",
  "=",
  "é",
  "🌲",
];
const POISON = [
  "\0",
  "\x1B",
  "\uD800",
  "\uDFFF",
  "\uFFFE",
  "\r",
  "--",
  "?>",
  "\x85",
  "\u2028",
  "x".repeat(100),
];
const pieces = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom("a", ...MARKUP) },
  { weight: 1, arbitrary: fc.constantFrom(...POISON) },
);
const text = fc.string({ unit: pieces, maxLength: 4 });
const name = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom("a", "b-1", "é", "__proto__", "constructor", "𐀀") },
  { weight: 1, arbitrary: text },
);
const attributes = fc.array(fc.tuple(name, text), { maxLength: 2 }).map(Object.fromEntries);
const markup = fc.oneof(
  fc.record({ type: fc.constantFrom("cdata", "comment"), value: text }),
  fc.record({ type: fc.constant("instruction"), target: name, value: text }),
);

const trees = (leaf) =>
  fc.letrec((tie) => ({
    element: fc
      .tuple(name, attributes, fc.array(fc.oneof({ maxDepth: 3 }, leaf, tie("element")), { maxLength: 3 }))
      .map(([name, attributes, children]) => node(name, attributes, ...children)),
  })).element;

function expected(value) {
  if (typeof value === "string" || value.type === "cdata") return value.value ?? value;
  return value.type === "element"
    ? { ...value, children: joinText(value.children.map(expected)) }
    : { ...value };
}

// Attributes as entries, because `toEqual` would take a key called `constructor` for the object's class.
const comparable = (value) =>
  JSON.stringify(value, (key, each) => (key === "attributes" ? Object.entries(each) : each));

/** Checks that `write` refuses a value or that `verify` accepts its output, and that both happen often. */
function refusedOrVerified(values, write, verify, numRuns = 1500) {
  let written = 0;
  const property = fc.property(values, (value) => {
    let xml: string;
    try {
      xml = write(value);
    } catch (error) {
      if (error instanceof XmlError) return;
      throw error;
    }
    written++;
    expect(xml.isWellFormed()).toBe(true);
    verify(xml, value);
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(written).toBeGreaterThan(numRuns / 20);
  expect(written).toBeLessThan(numRuns);
}

/** Makes a refusal of every repair. */
function onWarning(warning) {
  throw warning;
}

const sameTree = (xml, tree) => expect(comparable(readBack(xml))).toBe(comparable(expected(tree)));

const toMicroXml = (each) => (each.type ? [each.name, each.attributes, each.children.map(toMicroXml)] : each);
const toCompact = (each) =>
  each.type
    ? {
        [each.name]: Object.fromEntries([
          ...Object.entries(each.attributes).map(([key, value]) => [`@${key}`, value]),
          ["#children", each.children.map(toCompact)],
        ]),
      }
    : each;

test.each([
  [
    "lossless",
    trees(fc.oneof(text, markup)),
    (tree) => toXml(lossless(tree), { shape: "lossless", onWarning }),
  ],
  ["ordered", trees(text), (tree) => toXml(tree)],
  ["microxml", trees(text), (tree) => toXml(toMicroXml(tree), { shape: "microxml" })],
  ["compact", trees(text), (tree) => toXml(toCompact(tree), { shape: "compact" })],
  ["compact as CDATA", trees(text), (tree) => toXml(toCompact(tree), { shape: "compact", cdata: "*" })],
])("%s reads back the same under libxml2, or is refused", (_, values, write) => {
  refusedOrVerified(values, write, sameTree);
});

test("indentation adds blanks only between the children of elements that have no text", () => {
  function unindent(read, original) {
    if (original.type !== "element" || original.children.some((child) => typeof child === "string"))
      return read;
    const children = read.children.filter((child) => typeof child !== "string" || !/^\n *$/.test(child));
    expect(children).toHaveLength(original.children.length);
    return { ...read, children: children.map((child, index) => unindent(child, original.children[index])) };
  }
  refusedOrVerified(
    trees(fc.oneof(text, markup)),
    (tree) => toXml(tree, { shape: "lossless", indent: 2, onWarning }),
    (xml, tree) =>
      expect(comparable(unindent(readBack(xml), expected(tree)))).toBe(comparable(expected(tree))),
  );
});

test("a prolog is refused, or leaves the root as it was", () => {
  const declarations = [
    '<!ENTITY e "v">',
    "<!ELEMENT r ANY>",
    "<!--",
    "-->",
    "<?p ",
    "?>",
    "]>",
    "<r/>",
    " ",
    "\0",
  ];
  const subset = fc.string({ unit: fc.constantFrom(...declarations), maxLength: 3 });
  const identifier = fc.string({ unit: fc.constantFrom("a", '"', "'", ">", "[", "\0"), maxLength: 3 });
  const doctype = fc.record(
    { name, publicId: identifier, systemId: identifier, subset },
    { requiredKeys: ["name"] },
  );
  const root = node("r", {}, "x");
  refusedOrVerified(
    fc.tuple(doctype, fc.option(fc.oneof(text, markup), { nil: "" })),
    ([doctype, other]) =>
      toXml(lossless({ type: "doctype", ...doctype }, other, root), { shape: "lossless" }),
    (xml) => sameTree(xml, root),
  );
});

test("raw content is refused, or stays inside its element", () => {
  const unit = fc.oneof(
    pieces,
    fc.constantFrom("</a>", "<a/>", "</b>", "<b>", "<!--", "-->", "<![CDATA[", "</content>"),
  );
  refusedOrVerified(
    fc.string({ unit, maxLength: 4 }),
    (raw) => toXml({ r: { b: raw, c: "x" } }, { shape: "compact", raw: "b" }),
    (xml) => expect(readBack(xml).children).toMatchObject([{ name: "b" }, { name: "c", children: ["x"] }]),
  );
});
