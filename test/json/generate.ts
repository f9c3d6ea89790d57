// Seeded JSON text, mostly sound and now and then faulty, with options to write it with.
import { pick } from "../fuzz/mutate.js";

const CHARACTERS = [
  ...[
    "a",
    "four",
    " ",
    "&",
    "<",
    ">",
    "'",
    "]]>",
    "é",
    "€",
    "🌲",
    "\x7f",
    "\ufffd",
    "sixteen bytes xx",
    "preserve",
  ],
  ...[
    '\\"',
    "\\\\",
    "\\/",
    "\\n",
    "\\r",
    "\\t",
    "\\u00E9",
    "\\u20ac",
    "\\u003c",
    "\\u0022",
    "\\ud83c\\udf32",
  ],
];
const ODD_CHARACTERS = [
  ...["\\b", "\\f", "\\u0000", "\\u0085", "\\ud83c", "\\udf32", "\\ufffe", "\uffff", "\ud83c"],
  ...["\\x", "\\u12", "\t", "\n", '"', "\\", "&".repeat(3000)],
];
// Numbers that JavaScript would spell otherwise have digits that nothing else has, so that a test can find them.
export const RESPELT = {
  "77.50": "77.5",
  "77e1": "770",
  "-7.7E-3": "-0.0077",
  "77777777777777777777": "77777777777777770000",
};
const SCALARS = [
  "0",
  "5",
  "-12",
  "0.5",
  "0.00000012",
  "true",
  "false",
  "null",
  '""',
  ...Object.keys(RESPELT),
];
const ODD_SCALARS = ["01", "1.", ".5", "-", "1e", "1e+", "+1", "tru", "nul", "nulll", "", "NaN"];
const NAMES = [
  "a",
  "b",
  "c",
  "d",
  "é",
  "\\u00e9t",
  "a-name-longer-than-one-vector",
  "__proto__",
  "p:a",
  "_x",
  "name",
];
const ODD_NAMES = [
  "a b",
  "a_b",
  "",
  "1",
  "\\u0061",
  ":a",
  "p:a:b",
  "q:a",
  "children",
  "n".repeat(1100),
  'q\\"',
  "_x0020_",
];
const ATTRIBUTES = [
  "k",
  "id",
  "a",
  "ü",
  "xmlns:p",
  "xmlns",
  "p:k",
  "xml:space",
  "xml:lang",
  "xsi:nil",
  "constructor",
];

export function generateCase(random): { json: string; options: Record<string, unknown> } {
  const fraction = () => random(1e6) / 1e6;
  const oddness = pick([0, 0, 0.003, 0.03], random);
  const spacing = pick([0, 0, 0.3], random);
  const one = (...choices) => pick(choices, random);
  const mostly = (usual, odd) => pick(fraction() < oddness ? odd : usual, random);
  const some = (most, make) => Array.from({ length: random(most + 1) }, make);
  const rarely = (chance, ...choices) => (fraction() < chance ? pick(choices, random) : undefined);

  const shape = one("compact", "compact", "compact", "ordered", "microxml", "lossless");
  const layout = one("document", "document", "array", "lines");
  const options: Record<string, unknown> = {
    shape,
    indent: rarely(0.4, 2, "\t"),
    emptyElements: rarely(0.3, "spaced", "pair"),
    namespaces: rarely(0.2, "resolve"),
    declaration: rarely(0.2, true, true, false, { version: "1.1" }),
    illegal: rarely(0.2, "replace"),
    raw: rarely(0.02, "b"),
    ...(fraction() < (layout === "document" ? 0.5 : 0.97) &&
      one(
        { root: "r" },
        { root: "r" },
        { envelope: '<e xmlns:p="urn:p"><r><h/></r><f/></e>', into: "r" },
        { envelope: one("<r>text</r>", '<r k="v"/>', '<r xml:space="preserve"/>') },
      )),
    ...(shape === "compact" && {
      record: rarely(0.6, "row", "row", "p:row"),
      names: rarely(0.3, "escape", "replace"),
      nulls: rarely(0.4, "omit", "nil"),
      attributePrefix: rarely(0.3, "", "_", "@_", "#"),
      textKey: rarely(0.2, "d", "_"),
      cdata: rarely(0.03, "b"),
      wrap: rarely(0.03, { "*": "item" }, { b: "item" }),
    }),
  };

  const blank = () =>
    fraction() < spacing ? one(" ", "\t", "\r", layout === "lines" ? " " : "\n", " ".repeat(20)) : "";
  // A missing comma leaves a space, or two numbers would fuse into one that a test cannot find.
  const list = (open, items, close) =>
    open +
    blank() +
    items.map((item) => item + blank()).join(mostly([","], [",,", " ", ":"]) + blank()) +
    mostly([close], [`,${close}`, "", "]", "}"]);
  const array = (items) => list("[", items, "]");
  function object(members) {
    const kept = fraction() < oddness ? members : [...new Map(members)];
    return list(
      "{",
      kept.map(([key, value]) => `"${key}"${blank()}${mostly([":"], ["", "::"])}${blank()}${value}`),
      "}",
    );
  }
  const string = () => `"${some(4, () => mostly(CHARACTERS, ODD_CHARACTERS)).join("")}"`;
  const scalar = () => (fraction() < 0.6 ? string() : mostly(SCALARS, [...ODD_SCALARS, "[]", "{}"]));
  const name = () => mostly(NAMES, ODD_NAMES);
  function attribute(prefix) {
    const key = mostly(ATTRIBUTES, ODD_NAMES);
    return [
      prefix + key,
      key === "xml:space" ? one('"preserve"', '"default"', '"pre\\u0073erve"') : scalar(),
    ];
  }

  const { attributePrefix = "@", textKey = "#text" } = options;
  const named = (depth) => object([[name(), repeated(depth)]]);
  const repeated = (depth) => (fraction() < 0.25 ? array(some(3, () => compact(depth))) : compact(depth));
  function member(depth) {
    const kind = fraction();
    if (kind < 0.25) return attribute(attributePrefix);
    if (kind < 0.35) return [textKey, scalar()];
    if (kind < 0.42) return ["#children", array(some(3, () => (fraction() < 0.4 ? scalar() : named(depth))))];
    return [name(), repeated(depth)];
  }
  function compact(depth) {
    if (fraction() < oddness) return array([scalar()]);
    return fraction() < depth / 4 ? scalar() : object(some(4, () => member(depth + 1)));
  }

  function element(depth) {
    const attributes = mostly([object(some(3, () => attribute("")))], ["null", "[]", '"a"', "77.50"]);
    const child = () => (fraction() < 0.1 + depth / 5 ? scalar() : element(depth + 1));
    const children = mostly([array(some(3, child))], ["null", '"a"', "{}"]);
    const parts = [mostly([`"${name()}"`], ["77.50", "null"]), attributes, children];
    if (shape === "microxml") return array(parts.slice(0, one(3, 3, 3, 3, 2, 1)));
    if (shape === "lossless" && fraction() < 0.05)
      return object([
        ["type", one('"comment"', '"cdata"')],
        ["value", scalar()],
      ]);
    const members = ["name", "attributes", "children"]
      .map((key, at) => [key, parts[at]])
      .filter((_, at) => !at || fraction() < 0.9);
    if (shape === "lossless") members.unshift(["type", '"element"']);
    if (shape === "lossless" && fraction() < 0.7)
      members.push(["selfClosing", mostly(["true", "false"], ["0"])]);
    if (fraction() < oddness) members.push([one("uri", "stray", "name"), '"u"']);
    return object(fraction() < oddness ? members.reverse() : members);
  }

  function record() {
    if (shape !== "compact") return fraction() < 0.03 ? scalar() : element(0);
    const isNamed = options.record || (layout === "document" && (options.root || options.envelope));
    return isNamed ? compact(fraction() < 0.1 ? 4 : 0) : named(0);
  }
  const lines = () => [record(), record(), ...some(3, record)].join(one("\n", "\n", "\r\n", "\n \n"));
  const body = layout === "document" ? record() : layout === "array" ? array(some(4, record)) : lines();
  return { json: blank() + body + mostly(["", "\n"], ["x", " 1", "\n]", "\n[]"]), options };
}
