// Documents, values and options for comparing with fast-xml-parser. Functions put what they are told into their
// results, so that the arguments are compared too.
import fc from "fast-check";
import { anyOf, joined, textOf } from "./reader-documents.js";

const NAMES = ["a", "b", "Item", "k:a", "k:c", "pre", "é"];
const NUMBERS = [
  "0",
  "7",
  "007",
  "-1",
  "+2",
  "1.50",
  "0.5",
  ".5",
  "1e3",
  "0x1F",
  "12345678901234567890",
  "1e999",
];
const WORDS = ["x", "y z", "true", "false", "é", "😀", " ", "\n  ", "\r\n", "\r", "\t", "\u00a0", ">", ";"];
const REFERENCES = [
  "&amp;",
  "&lt;",
  "&quot;",
  "&#65;",
  "&#x20;",
  "&amp;lt;",
  "&nbsp;",
  "&euro;",
  "&e;",
  "&n;",
];
const text = textOf([...NUMBERS, ...WORDS, ...WORDS, ...REFERENCES]);
const scalar = fc.oneof(text, fc.constantFrom(...NUMBERS, "true", ""));

const misc = fc.oneof(
  textOf(["c", " ", "\r\n", "<a>", "</pre>", "&amp;", "1"], 0).map((body) => `<!--${body}-->`),
  fc.constantFrom(
    "<?go?>",
    "<?go ?>",
    "<?go k:to=\"1\" x = 'a&amp;b'?>",
    "<?go far\r\naway?>",
    '<?go\tn=" 7"?>',
  ),
);
const cdata = textOf(["1", "x", " ", "\r\n", "<pre>", "&amp;", "true"], 0).map(
  (body) => `<![CDATA[${body}]]>`,
);
const blanks = fc.constantFrom("", "", "\n", " \r\n");

function elementOf(depth) {
  const attributes = fc
    .uniqueArray(fc.tuple(fc.constantFrom("id", "n", "k:n", "xmlns", "xmlns:k", "b"), scalar, blanks), {
      selector: ([name]) => name,
      maxLength: 3,
    })
    .map((all) => all.map(([name, value, gap]) => ` ${name}${gap}="${value}"`).join(""));
  const inner = depth === 0 ? [] : Array(4).fill(elementOf(depth - 1));
  const content = fc.oneof(scalar, anyOf(text, blanks, misc, cdata, ...inner), anyOf(blanks, ...inner));
  return fc
    .tuple(fc.constantFrom(...NAMES), attributes, content, fc.boolean(), fc.constantFrom("", "", " "))
    .map(([name, written, body, short, gap]) =>
      body === "" && short
        ? `<${name}${written}${gap}/>`
        : `<${name}${written}${gap}>${body}</${name}${gap}>`,
    );
}

const DOCTYPE = `<!DOCTYPE a [\r\n<!-- <!ENTITY e "no"> --><!ENTITY e "<i>i\r\nt</i>"><!ENTITY n '12'>
<!ENTITY nbsp "&#160;"><!ENTITY euro "<script>"><!ELEMENT a ANY><!ATTLIST a z CDATA "1">]>`;

const anyDocument = joined(
  fc.constantFrom("", "", "\ufeff"),
  fc.constantFrom("", '<?xml version="1.0"?>', "<?xml version='1.1' encoding='UTF-8'?>"),
  anyOf(blanks, misc),
  fc.constantFrom(DOCTYPE, '<!DOCTYPE a SYSTEM "a.dtd">'),
  blanks,
  elementOf(3),
  anyOf(blanks, misc),
);

/** Half of them have no references but XML's five, which are decoded in another way. */
export const document = fc
  .tuple(anyDocument, fc.boolean())
  .map(([xml, isPlain]) =>
    isPlain ? xml.replace(DOCTYPE, "").replace(/&(?!amp|lt|quot)[^;]*;/g, "&gt;") : xml,
  );

const where = (path) =>
  typeof path === "string"
    ? path
    : [path, path.toArray(), path.getDepth(), path.getCurrentNamespace(), path.getAttrValue("id")].join("|");
const sibling = (path) => (typeof path === "string" ? "" : `${path.getPosition()}/${path.getCounter()}`);

const optional = (choices) =>
  fc.record(
    Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)])),
    { requiredKeys: [] },
  );
/** Leaves out about half of what was chosen, so that options are also seen on their own. */
const some = (choices) =>
  fc
    .tuple(optional(choices), fc.subarray(Object.keys(choices)))
    .map(([all, kept]) => Object.fromEntries(Object.entries(all).filter(([name]) => kept.includes(name))));

const STOP_NODES = [
  ["*.pre"],
  ["a", "Item.b"],
  ["..k:a", "..c"],
  ["a.*.*", "b..pre"],
  ["..b[id]", "..a[n=7]", "..k::*"],
  ["..a:first", "..b:odd", "..Item:nth(1)"],
];

const LAYOUT = {
  preserveOrder: [true, false],
  attributeNamePrefix: ["", "@", "at_"],
  attributesGroupName: ["$", false],
  textNodeName: ["_", "text"],
  cdataPropName: ["#cdata", "cdata"],
  commentPropName: ["#comment"],
  jPath: [false],
  maxNestedTags: [2, 50],
};

const withAttributes = (options) =>
  fc.tuple(fc.boolean(), options).map(([on, rest]) => (on ? { ignoreAttributes: false, ...rest } : rest));

export const layoutOptions = withAttributes(some(LAYOUT));

export const parserOptions = withAttributes(
  some({
    ...LAYOUT,
    ignoreAttributes: [false, ["id", /^xmlns/], (name, path) => (name + where(path)).length % 3 === 0],
    removeNSPrefix: [true],
    allowBooleanAttributes: [true],
    parseTagValue: [false],
    parseAttributeValue: [true],
    trimValues: [false],
    numberParseOptions: [
      { hex: false, leadingZeros: false },
      { eNotation: false, skipLike: /^\+/ },
      { infinity: "null" },
    ],
    tagValueProcessor: [
      (name, value, path, ...flags) => [name, value, where(path), sibling(path), ...flags].join(),
      (_name, value) => [value, undefined, null, "", value.length][value.length % 5],
    ],
    attributeValueProcessor: [
      (name, value, path) => [name, value, where(path), sibling(path)].join(),
      (_name, value) => [value, undefined, value.length][value.length % 3],
    ],
    stopNodes: STOP_NODES,
    alwaysCreateTextNode: [true],
    isArray: [
      (name) => name === "a",
      (name, path, ...flags) => [name, where(path), ...flags].join().length % 2 === 0,
    ],
    processEntities: [
      false,
      { allowedTags: ["a", "?go"] },
      { tagFilter: (name, path) => (name + where(path)).length % 2 === 0 },
      { maxTotalExpansions: 3 },
      { maxEntitySize: 8 },
      { maxEntityCount: 2 },
      { maxExpandedLength: 6 },
    ],
    htmlEntities: [true],
    ignoreDeclaration: [true],
    ignorePiTags: [true],
    transformTagName: [(name) => name.toLowerCase(), (name) => `x${name}`],
    transformAttributeName: [(name) => name.toUpperCase()],
    updateTag: [
      (name) => (name === "b" ? false : name === "a" ? "b" : true),
      (name, path, attributes) => {
        if (name !== "a" && name[0] !== "?") attributes.seen = where(path);
        return name;
      },
    ],
    captureMetaData: [true],
  }),
);

export const builderOptions = some({
  ignoreAttributes: [false, ["id", /^xmlns/], (name, path) => `${name}${path}`.length % 3 === 0],
  format: [true],
  indentBy: ["\t", ""],
  arrayNodeName: ["row"],
  suppressEmptyNode: [true],
  suppressUnpairedNode: [false],
  suppressBooleanAttributes: [false],
  unpairedTags: [["b"]],
  stopNodes: STOP_NODES,
  tagValueProcessor: [(name, value) => `${name}<${typeof value}>${value}`, (_name, value) => value],
  attributeValueProcessor: [(name, value) => `${name}"${typeof value}"${value}`],
  processEntities: [false],
  oneListGroup: [true],
  sanitizeName: [(name, { isAttribute, matcher }) => `_${name.length}${isAttribute}${matcher.getDepth()}`],
});

const primitive = fc.constantFrom("", "x", "<&>\"'", "true", "a--b-", "]]>", "\r\n", 0, -0, 1.5, true, false);
const key = fc.constantFrom("a", "b", "pre", "Item", "k:a");

/** Values as programs write them by hand, for the default keys. */
export const { object: value } = fc.letrec((tie) => ({
  object: fc
    .array(
      fc.oneof(
        { maxDepth: 3, depthIdentifier: "value" },
        fc.tuple(fc.constantFrom("@_id", "@_n", "#text", "#cdata", "#comment", "a"), primitive),
        fc.tuple(key, fc.constant(null)),
        fc.tuple(fc.constantFrom("@_b", "a b"), fc.constant(null)),
        fc.tuple(fc.constant("?go"), fc.constantFrom({ "@_n": 1 }, null)),
        fc.tuple(key, tie("object")),
        fc.tuple(
          key,
          fc.array(fc.oneof(fc.constantFrom("", "<", 1, null, undefined), tie("object")), { maxLength: 3 }),
        ),
      ),
      { maxLength: 4 },
    )
    .map(Object.fromEntries),
}));
