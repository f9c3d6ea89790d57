// Generators of well-formed documents that use every construct, and of options to read them with.
import fc from "fast-check";

const NAMES = [
  "a",
  "a",
  "b",
  "b",
  "c",
  "p:a",
  "q:b",
  "item",
  "é",
  "名前",
  "__proto__",
  "constructor",
  "a-name-longer-than-one-vector",
  "sixteen-bytes-xx",
];
const ATTRIBUTES = [
  "k",
  "k",
  "id",
  "p:k",
  "q:k",
  "ü",
  "__proto__",
  "xml:lang",
  "an-attribute-with-a-long-name",
];
const PLAIN = [
  "x",
  "word ",
  " ",
  "\n",
  "\r\n",
  "\r",
  "\n  ",
  "\t",
  "12",
  "-0.5",
  "007",
  "true",
  "é",
  "€",
  "日本語",
  "🌲",
  "\u00a0",
  "\ufffd",
  "\\",
  "]",
  "]]",
  "twenty bytes of text",
];
const REFERENCES = [
  "&amp;",
  "&lt;",
  "&gt;",
  "&quot;",
  "&apos;",
  "&#10;",
  "&#13;",
  "&#x20;",
  "&#x1F332;",
  "&#0065;",
];
const DOCTYPE = `<!DOCTYPE root [
<!-- it's a > comment --><?in the "subset"?>
<!ELEMENT a (#PCDATA | b)*><!ELEMENT b ((a, c?)+ | item)>
<!ENTITY plain "some\r\ntext"><!ENTITY empty ""><!ENTITY nested "[&plain;&#38;#60;]">
<!ENTITY markup "<b k='&plain;'>in<c/></b> <!--c-->">
<!ATTLIST b id NMTOKENS #IMPLIED kind CDATA "de&#9;fault"><!NOTATION n PUBLIC "-//n//">
]>`;

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(""));

function documentsWith(hasDoctype: boolean): fc.Arbitrary<string> {
  const entities = hasDoctype ? ["&plain;", "&empty;", "&nested;"] : [];
  const value = joined([...PLAIN, ...REFERENCES, ...entities, ">"], 3);
  const attribute = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...ATTRIBUTES), value) },
    {
      weight: 1,
      arbitrary: fc.constantFrom(
        ["xml:space", "preserve"],
        ["xml:space", "default"],
        ["xsi:nil", "true"],
        ["xmlns", "urn:d"],
        ["xmlns:p", "urn:other"],
      ),
    },
  );
  const attributes = fc
    .uniqueArray(
      fc.tuple(attribute, fc.constantFrom(" ", " ", "\r\n "), fc.constantFrom('="#"', "='#'", ' = "#"')),
      {
        maxLength: 3,
        selector: ([[name]]) => name,
      },
    )
    .map((all) =>
      all.map(([[name, text], space, form]) => space + name + form.replace("#", () => text)).join(""),
    );
  const leaf = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom("\n", "\n  ", "\r\n\t", " ", "12", "x") },
    { weight: 3, arbitrary: joined([...PLAIN, ...REFERENCES, ...entities, '"', "x>"], 4) },
    { weight: 1, arbitrary: joined([...PLAIN, "<b>", "&"], 3).map((text) => `<![CDATA[${text}]]>`) },
    {
      weight: 1,
      arbitrary: fc.constantFrom(
        "<!---->",
        "<!-- <a> - \r\n-->",
        "<?go?>",
        "<?go to ?\r>??>",
        ...(hasDoctype ? ["&markup;"] : []),
      ),
    },
  );
  const { content } = fc.letrec((tie) => ({
    content: fc
      .array(fc.oneof({ maxDepth: 4, depthSize: "large" }, leaf, tie("element")), { maxLength: 5 })
      .map((all) => all.join("")),
    element: fc
      .tuple(
        fc.constantFrom(...NAMES),
        attributes,
        tie("content"),
        fc.constantFrom(">", ">", ">", " >"),
        fc.boolean(),
      )
      .map(([name, written, inner, close, collapses]) =>
        inner === "" && collapses
          ? `<${name}${written}/>`
          : `<${name}${written}${close}${inner}</${name}${close}`,
      ),
  }));
  const declaration = fc.constantFrom(
    "",
    '<?xml version="1.0"?>',
    "<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>\r\n",
  );
  const misc = joined(["\n", "<!--around-->", "<?around?>"], 2);
  const bindings = 'xmlns:p="urn:p" xmlns:q="urn:q" xmlns:xsi="urn:xsi"';
  return fc
    .tuple(declaration, misc, content, content, misc)
    .map(
      ([first, before, one, two, after]) =>
        `${first}${before}${hasDoctype ? DOCTYPE : ""}<root ${bindings}>${one}${two}</root>${after}`,
    );
}

export const documents = fc.oneof(documentsWith(false), documentsWith(true));

export const paths = fc.constantFrom(
  "a",
  "b",
  "/root/*",
  "/root/a",
  "a/b",
  "a//b",
  "*[@k]",
  "b[2]",
  "*[1]",
  "p:*",
  "a | c",
  "/root",
  "//*/c",
);

const common = {
  whitespace: fc.constantFrom("content", "keep", "trim"),
  namespaces: fc.constantFrom("keep", "strip", "resolve", { "urn:p": "q", "urn:d": "d", "urn:q": "" }),
  positions: fc.boolean(),
  raw: fc.constantFrom([], [], ["c"], ["a/b", "item"]),
  indent: fc.constantFrom(0, 2, "\t"),
};
const somePaths = fc.array(paths, { maxLength: 2 });

export const readingOptions = fc.oneof(
  fc.record(
    { shape: fc.constantFrom("ordered", "microxml", "lossless"), ...common },
    { requiredKeys: ["shape"] },
  ),
  fc.record(
    {
      shape: fc.constant("compact"),
      ...common,
      arrays: fc.oneof(fc.constant(true), somePaths),
      objects: fc.oneof(fc.constant(true), somePaths, somePaths),
      keepOrder: somePaths,
      types: fc.constantFrom("auto", "auto", { a: "string" }, { "b/c": "number", "item/@id": "boolean" }),
    },
    { requiredKeys: ["shape"] },
  ),
);

export const cuts = fc.array(fc.nat(5000), { maxLength: 12 });
