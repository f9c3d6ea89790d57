// Documents, objects and options for comparing xml2js and its fork. None meets a bug listed in
// docs/reference/migration.md.
import fc from "fast-check";
import { keyed, name, scalar, some } from "./writer-values.js";

const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
const BLANKS = [" ", "  ", "\n", "\r\n", "\t", "\u00a0", "&#32;", "&nbsp;"];
const WORDS = [
  "a",
  "12",
  "true",
  "é",
  "🌲",
  ">",
  "]]>",
  "\u0001",
  "&amp;",
  "&LT;",
  "&copy;",
  "&#X41;",
  "&#x1F332;",
];
const characters = joined(fc.constantFrom(...BLANKS, ...WORDS), 3);
const misc = fc.constantFrom("<!-- c -->", "<!---->", "<?go?>", "<?go on?>");
const cdata = fc.constantFrom("", " ", "<&>", " é\r\n").map((text) => `<![CDATA[${text}]]>`);

const attribute = fc
  .tuple(fc.constantFrom("a", "k", "K", "p:k", "xml:lang", "é"), characters, fc.constantFrom("", "", "<"))
  .map(([key, value, tail]) => ` ${key}="${value}${tail}"`);
const declaration = fc.constantFrom("", "", "", ' xmlns="urn:d"', " xmlns=''", ' xmlns:p = "urn:inner"');
const tagName = fc.constantFrom("a", "b", "B", "p:a", "Item", "é-1");

const { content } = fc.letrec((tie) => ({
  element: fc
    .tuple(tagName, joined(attribute, 3), declaration, fc.option(tie("content"), { freq: 4 }))
    .map(([tag, attributes, xmlns, inside]) => {
      const start = `<${tag}${attributes}${xmlns}`;
      return inside === null ? `${start}/>` : `${start}>${inside}</${tag}>`;
    }),
  content: joined(
    fc.oneof({ maxDepth: 3 }, characters, fc.constant("\n  "), cdata, misc, {
      arbitrary: tie("element"),
      weight: 4,
    }),
    5,
  ),
}));

const prolog = fc.constantFrom(
  "",
  "\ufeff",
  '<?xml version="1.0"?>\n',
  ' <?xml version="1.0" encoding="latin1"?>',
  '<!DOCTYPE r [<!ATTLIST r d CDATA "1">]>\r\n',
);

export const document = fc
  .tuple(prolog, content, fc.constantFrom("", "\n", "<!-- end -->", "junk", "<second/>"))
  .map(([before, inside, after]) => `${before}<r xmlns:p="urn:p">${inside}</r>${after}`);

const flags = (...names) => Object.fromEntries(names.map((each) => [each, fc.boolean()]));
const processors = (...choices) => fc.array(fc.constantFrom(...choices), { maxLength: 2 });
const shout = (text) => text.toUpperCase();
const local = (text) => text.replace(/.*:/, "");
const labelled = (value, key) => `${key}=${JSON.stringify(value)}`;

const layoutOptions = {
  ...flags(
    "explicitArray",
    "explicitCharkey",
    "explicitRoot",
    "trim",
    "normalize",
    "ignoreAttrs",
    "mergeAttrs",
  ),
  attrkey: fc.constantFrom("@", "a"),
  charkey: fc.constantFrom("#", "text"),
  emptyTag: fc.constantFrom("", "none"),
};

const otherOptions = {
  ...flags("normalizeTags", "xmlns", "strict", "includeWhiteChars"),
  attrkey: fc.constant("@"),
  childkey: fc.constant("children"),
  tagNameProcessors: processors(shout, local),
  attrNameProcessors: processors(shout, local),
  valueProcessors: processors(labelled, (value) => String(value).length),
  attrValueProcessors: processors(labelled),
};

const childOptions = fc.constantFrom(
  {},
  { explicitChildren: true },
  { explicitChildren: true, charsAsChildren: true },
  { explicitChildren: true, preserveChildrenOrder: true },
  { explicitChildren: true, preserveChildrenOrder: true, charsAsChildren: true },
  { preserveChildrenOrder: true, charsAsChildren: true },
);

export const parserOptions = fc.oneof(
  some(layoutOptions),
  fc
    .tuple(some({ ...layoutOptions, ...otherOptions }), childOptions)
    .map(([first, second]) => ({ ...first, ...second })),
);

/** The original adds to the `tagNameProcessors` that it is given. */
export const copyOf = (options) =>
  options.tagNameProcessors ? { ...options, tagNameProcessors: [...options.tagNameProcessors] } : options;

/** What the callback gets first, as text, so that the order of keys counts. */
export function outcomeOf(library, xml, options = {}) {
  let outcome: string | undefined;
  try {
    library.parseString(xml, copyOf(options), (error, result) => {
      outcome ??= error ? `error: ${error.message}` : JSON.stringify(result);
    });
  } catch (error) {
    // The original reads on after it has called back, and may throw then.
    if (outcome === undefined) throw error;
  }
  return outcome;
}

/** Objects without mixed content, where the original's indentation would change the text. */
export function builderInput(leaf, { ordered }) {
  return fc.letrec((tie) => ({
    object: fc
      .tuple(some({ $: keyed(scalar) }), fc.oneof(keyed(tie("member")), some({ _: scalar })), fc.boolean())
      .map(([attributes, rest, first]) => (first ? { ...attributes, ...rest } : { ...rest, ...attributes })),
    item: fc.oneof({ maxDepth: 3 }, leaf, tie("object")),
    member: fc.oneof(tie("item"), fc.array(tie("item"), { maxLength: 3 })),
    root: fc.oneof(
      keyed(tie("item")),
      fc.tuple(name, tie("object")).map(([key, value]) => ({ [key]: value })),
      ...(ordered ? [fc.array(keyed(tie("item")), { minLength: 2, maxLength: 3 })] : []),
    ),
  })).root;
}

export const builderOptions = some({
  headless: fc.boolean(),
  rootName: fc.constant("top"),
  renderOpts: some({
    pretty: fc.boolean(),
    indent: fc.constantFrom("", "\t"),
    newline: fc.constantFrom("", "\r\n"),
    allowEmpty: fc.boolean(),
    offset: fc.constant(1),
  }),
  xmldec: some({ version: fc.constant("1.1"), encoding: fc.constant("latin1"), standalone: fc.boolean() }),
  doctype: fc.constantFrom(
    null,
    { ext: "e.dtd" },
    { sysID: "" },
    { sysID: "s.dtd" },
    { pubID: "-//P", sysID: "s.dtd" },
  ),
});
