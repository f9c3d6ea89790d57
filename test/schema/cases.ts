// A schema for each structure of XSD, with documents and their values. `r` is always the root.
import { element, root, XS, XSI } from "./support.js";

const IN_T = 'targetNamespace="urn:t" xmlns="urn:t" xmlns:t="urn:t"';
const QUALIFIED = `${IN_T} elementFormDefault="qualified"`;
const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const sequence = (...parts) => `<xs:sequence>${parts.join("")}</xs:sequence>`;
const attribute = (name, more = "") => `<xs:attribute name="${name}" type="xs:int" ${more}/>`;
const complex = (name, content, more = "") =>
  `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
const derived = (kind, how, base, content) =>
  `<xs:${kind}Content><xs:${how} base="${base}">${content}</xs:${how}></xs:${kind}Content>`;
const kept = (name, attributes = {}, ...children) => ({ name, attributes, children });

const SHAPES =
  complex("Shape", sequence(element("id")), 'abstract="true"') +
  complex("Circle", derived("complex", "extension", "Shape", sequence(element("radius", "", "xs:int")))) +
  complex("Box", derived("complex", "extension", "Shape", attribute("side")));

type Document = [xml: string, value: unknown, besideRoot?: object];

export const documentOf = ([, r, beside]: Document) => (beside ? { r, "#attributes": beside } : { r });

export const CASES: [title: string, body: string, attributes: string, ...documents: Document[]][] = [
  [
    "what may repeat is an array, and what is absent has no key",
    root(sequence(element("a", MANY), element("b", 'minOccurs="0"')) + attribute("k", 'default="1"')),
    "",
    ["<r><a>1</a></r>", { a: ["1"] }],
    ["<r>\n  </r>", {}],
    ['<r k="2"><b> </b></r>', { "@k": 2, b: " " }],
  ],
  [
    "a type with attributes is always an object",
    root(derived("simple", "extension", "xs:decimal", attribute("k"))),
    "",
    ["<r>1.0</r>", { "#text": "1.0" }],
    ['<r k="1">2<!-- -->5<![CDATA[.0]]></r>', { "@k": 1, "#text": "25.0" }],
  ],
  [
    "keys are local names",
    root(sequence(element("a")) + attribute("k", 'form="qualified"')),
    QUALIFIED,
    ['<x:r xmlns:x="urn:t" x:k="1"><a xmlns="urn:t"/></x:r>', { "@k": 1, a: "" }],
  ],
  [
    "names that collide get prefixes",
    root(
      sequence(element("a"), element("a", 'form="qualified"', "xs:int")) +
        attribute("k") +
        attribute("k", 'form="qualified"'),
    ),
    IN_T,
    [
      '<x:r xmlns:x="urn:t" k="1" x:k="2"><a>3</a><x:a>4</x:a></x:r>',
      { "@k": 1, "@t:k": 2, a: "3", "t:a": 4 },
    ],
  ],
  [
    "names of Object.prototype are plain keys",
    root(sequence(element("__proto__"), element("constructor", MANY))),
    "",
    [
      "<r><__proto__>a</__proto__><constructor>b</constructor></r>",
      JSON.parse('{"__proto__":"a","constructor":["b"]}'),
    ],
  ],
  [
    "one or both of two elements keep their keys",
    root(`<xs:choice>${sequence(element("a"), element("b", 'minOccurs="0"'))}${element("b")}</xs:choice>`),
    "",
    ["<r><a/><b/></r>", { a: "", b: "" }],
    ["<r><b/></r>", { b: "" }],
  ],
  [
    "a repeated group is in #children, between the keys around it",
    root(
      sequence(element("a"), `<xs:choice ${MANY}>${element("b") + element("c")}</xs:choice>`, element("d")),
    ),
    "",
    ["<r><a/><c/><b/><c/><d/></r>", { a: "", "#children": [{ c: "" }, { b: "" }, { c: "" }], d: "" }],
    ["<r><a/><d/></r>", { a: "", d: "" }],
  ],
  [
    "mixed content keeps its blanks",
    root(sequence(element("b", MANY, "xs:int")), 'mixed="true"'),
    "",
    ["<r>a &amp; <b>1</b>\n <b>2</b>.</r>", { "#children": ["a & ", { b: 1 }, "\n ", { b: 2 }, "."] }],
    ["<r>text</r>", { "#children": ["text"] }],
  ],
  [
    "mixed content without elements is text",
    root(attribute("k"), 'mixed="true"'),
    "",
    ["<r>a</r>", { "#text": "a" }],
  ],
  [
    "a restriction keeps the attributes that it does not prohibit",
    complex("Base", sequence(element("a", MANY)) + attribute("k") + attribute("gone")) +
      root(
        derived(
          "complex",
          "restriction",
          "Base",
          sequence(element("a")) + attribute("gone", 'use="prohibited"'),
        ),
      ),
    "",
    ['<r k="1"><a/></r>', { "@k": 1, a: "" }],
  ],
  [
    "named groups are opened",
    `<xs:group name="g">${sequence(element("a"))}</xs:group><xs:attributeGroup name="g">${attribute("k")}</xs:attributeGroup>` +
      root('<xs:group ref="g" maxOccurs="2"/><xs:attributeGroup ref="g"/>'),
    "",
    ['<r k="1"><a/></r>', { "@k": 1, a: [""] }],
  ],
  [
    "xsi:type picks a derived type",
    SHAPES + root(sequence(element("s", `${MANY} nillable="true"`, "Shape"))),
    QUALIFIED,
    [
      `<r xmlns="urn:t" xmlns:p="urn:t" ${XSI}><s xsi:type="p:Circle"><id/><radius>1</radius></s><s xsi:type="Box" side="2"><id/></s><s xsi:type="Box" xsi:nil="true"/></r>`,
      {
        s: [
          { "@xsi:type": "Circle", id: "", radius: 1 },
          { "@xsi:type": "Box", "@side": 2, id: "" },
          { "@xsi:type": "Box", "#text": null },
        ],
      },
    ],
  ],
  [
    "xsi:type leaves a simple value plain, and stands beside it with the attributes that it adds",
    '<xs:simpleType name="Size"><xs:restriction base="xs:int"/></xs:simpleType>' +
      complex("Scaled", derived("simple", "extension", "Size", attribute("k"))) +
      element("r", "", "Size"),
    "",
    [`<r ${XSI} xsi:type="Scaled" k="1">2</r>`, 2, { r: { "@xsi:type": "Scaled", "@k": 1 } }],
    [`<r ${XSI} xsi:type="Size">2</r>`, 2, { r: { "@xsi:type": "Size" } }],
  ],
  [
    "a parent has the xsi:type of its simple children, wherever they stand",
    '<xs:simpleType name="Code"><xs:union memberTypes="xs:int xs:string"/></xs:simpleType>' +
      complex("Text", derived("simple", "extension", "xs:string", attribute("k"))) +
      root(
        sequence(
          element("a", `${MANY} nillable="true"`),
          element("code", 'minOccurs="0"', "Code"),
          `<xs:choice ${MANY}>${element("b", "", "xs:decimal") + element("c")}</xs:choice>`,
        ),
      ),
    "",
    [
      `<r ${XSI} ${XS}><a>x</a><a xsi:type="Text" k="1">y</a><a xsi:type="xs:token" xsi:nil="true"/><code xsi:type="xs:string">007</code><b xsi:type="xs:int">5</b></r>`,
      {
        a: ["x", "y", null],
        "#attributes": {
          "a[1]": { "@xsi:type": "Text", "@k": 1 },
          "a[2]": { "@xsi:type": "xs:token" },
          code: { "@xsi:type": "xs:string" },
        },
        code: "007",
        "#children": [{ b: "5", "#attributes": { b: { "@xsi:type": "xs:int" } } }],
      },
    ],
  ],
  [
    "the members of a substitution group are keys",
    '<xs:element name="head" type="xs:decimal" abstract="true"/><xs:element name="a" substitutionGroup="head"/>' +
      element("b", 'substitutionGroup="a"', "xs:int") +
      root(sequence('<xs:element ref="head"/>')),
    "",
    ["<r><a>1</a></r>", { a: "1" }],
    ["<r><b>1</b></r>", { b: 1 }],
  ],
  [
    "nil is null",
    complex("T", sequence(element("x")) + attribute("k")) +
      root(sequence(element("a", 'nillable="true"', "xs:int"), element("b", `${MANY} nillable="true"`, "T"))),
    "",
    [
      `<r ${XSI}><a xsi:nil="1"/><b xsi:nil="true"/><b xsi:nil="true" k="1"/><b xsi:nil="false"><x/></b></r>`,
      { a: null, b: [null, { "@k": 1, "#text": null }, { x: "" }] },
    ],
  ],
  [
    "an empty element that has a default stays empty",
    complex("T", derived("simple", "extension", "xs:boolean", attribute("k"))) +
      root(
        sequence(
          element("a", 'default="5"', "xs:int"),
          element("b", 'fixed="x"'),
          element("c", 'default="1"', "T"),
        ),
      ),
    "",
    ["<r><a/><b/><c/></r>", { a: "", b: "", c: { "#text": "" } }],
    ["<r><a>5</a><b>x</b><c>true</c></r>", { a: 5, b: "x", c: { "#text": true } }],
  ],
  [
    "hints leave a value as it would be without them",
    root(sequence(element("a", 'nillable="true"'))),
    "",
    [
      `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"><a xsi:nil="false" xsi:schemaLocation="urn:a a.xsd">x</a></r>`,
      { a: "x" },
    ],
  ],
  [
    "what a wildcard admits is kept with its namespaces",
    root(
      `${sequence(element("a"), `<xs:any namespace="##other" processContents="lax" ${MANY}/>`)}<xs:anyAttribute processContents="skip"/>`,
    ),
    QUALIFIED,
    [
      '<t:r xmlns:t="urn:t" xmlns:p="urn:p" xmlns:q="urn:q" xmlns:unused="urn:u" p:k="1" k="2" xml:lang="en"><t:a/><p:x k="q:v">\n <y/></p:x></t:r>',
      {
        "@{urn:p}k": "1",
        "@k": "2",
        "@xml:lang": "en",
        a: "",
        "#any": [kept("p:x", { "xmlns:p": "urn:p", "xmlns:q": "urn:q", k: "q:v" }, "\n ", kept("y"))],
      },
    ],
  ],
  [
    "an element without a type holds anything",
    `${SHAPES}<xs:element name="r"/>`,
    "",
    ["<r>1</r>", "1"],
    ['<r k="1">a<b/></r>', { "@k": "1", "#children": ["a", { "#any": kept("b") }] }],
    [
      `<r ${XSI} xmlns:s="http://www.w3.org/2001/XMLSchema" xsi:type="s:int">1</r>`,
      { "@xsi:type": "xs:int", "#text": 1 },
    ],
    [`<r ${XSI} xsi:type="Box"><id/></r>`, { "@xsi:type": "Box", id: "" }],
  ],
  [
    "a name in no namespace is written where there is no default one",
    element("r", "", "xs:QName"),
    QUALIFIED,
    ['<t:r xmlns:t="urn:t">a</t:r>', "a"],
  ],
];
