// Reading by a schema, on the generated documents: products, and the prefixed lines of an invoice.
import { readFileSync } from "node:fs";
import type * as FastXmlParser from "fast-xml-parser";
import { decode as textOf } from "../../contenders/adapter.js";
import { feedChunks } from "../../inputs/feed.js";
import { RECORD_NAME, ROOT_NAME } from "../../inputs/generate.js";
import type { Tree } from "../../verify/tree.js";
import type { Trial } from "../trial.js";

/** Declared here, so that the harness compiles when the package is not built. */
export interface SchemaLibrary {
  compileSchema(xsd: string, options: { load(location: string): string | undefined }): object;
  decode(schema: object, xml: Uint8Array): unknown;
  decodeRecords(schema: object, source: Iterable<Uint8Array>, path: string): AsyncIterable<unknown>;
}

const AGGREGATE = "urn:example:aggregate";
const BASIC = "urn:example:basic";

const schemaOf = (attributes: string, ...parts: string[]): string =>
  `<s:schema xmlns:s="http://www.w3.org/2001/XMLSchema" xmlns:cac="${AGGREGATE}" xmlns:cbc="${BASIC}" ${attributes}>${parts.join("")}</s:schema>`;
const imported = (uri: string): string => `<s:import namespace="${uri}" schemaLocation="${uri}"/>`;
const simple = (name: string, type: string, more = ""): string =>
  `<s:element name="${name}" type="s:${type}" ${more}/>`;
const reference = (name: string, more = ""): string => `<s:element ref="${name}" ${more}/>`;
const attribute = (name: string, type: string): string => `<s:attribute name="${name}" type="s:${type}"/>`;
const withAttribute = (name: string, type: string, declaration: string): string =>
  `<s:element name="${name}"><s:complexType><s:simpleContent><s:extension base="s:${type}">${declaration}</s:extension></s:simpleContent></s:complexType></s:element>`;
const parent = (name: string, children: string[], attributes = ""): string =>
  `<s:element name="${name}"><s:complexType><s:sequence>${children.join("")}</s:sequence>${attributes}</s:complexType></s:element>`;
const MANY = 'minOccurs="0" maxOccurs="unbounded"';

const IMPORTS: Record<string, string> = {
  [BASIC]: schemaOf(
    `targetNamespace="${BASIC}"`,
    simple("ID", "int"),
    withAttribute("Quantity", "decimal", attribute("unitCode", "token")),
    withAttribute("Name", "string", '<s:attribute ref="xml:lang"/>'),
    withAttribute("Amount", "decimal", attribute("currencyID", "token")),
  ),
  [AGGREGATE]: schemaOf(
    `targetNamespace="${AGGREGATE}" elementFormDefault="qualified"`,
    imported(BASIC),
    parent("Line", [
      reference("cbc:ID"),
      reference("cbc:Quantity"),
      parent("Item", [reference("cbc:Name")]),
      parent("Price", [reference("cbc:Amount")]),
    ]),
  ),
};

const FEED = schemaOf(
  "",
  imported(AGGREGATE),
  parent(ROOT_NAME, [reference(RECORD_NAME, MANY), reference("cac:Line", MANY)]),
  parent(
    RECORD_NAME,
    [
      simple("name", "string"),
      withAttribute("price", "decimal", attribute("currency", "token")),
      simple("description", "string"),
      parent("tags", [simple("tag", "token", MANY)]),
    ],
    attribute("id", "int") + attribute("available", "token"),
  ),
);

const compileFeed = (library: SchemaLibrary): object =>
  library.compileSchema(FEED, { load: (uri) => IMPORTS[uri] });

const scalarsOf = (value: unknown): string[] =>
  typeof value === "object" && value !== null ? Object.values(value).flatMap(scalarsOf) : [`${value}`];

const textsOf = ({ attributes, children }: Tree): string[] => [
  ...Object.entries(attributes).flatMap(([name, value]) => (name.startsWith("xmlns") ? [] : value)),
  ...children.flatMap((child) => (typeof child === "string" ? child : textsOf(child))),
];

/** A result must hold each text and each attribute's value that the reference reads. Numbers count by their value. */
async function verifyValues(value: unknown, xml: Uint8Array): Promise<string | undefined> {
  const { referenceTree } = await import("../../verify/reference.js");
  const [found, wanted] = [scalarsOf(value), textsOf(referenceTree(xml))].map((texts) =>
    texts
      .filter((text) => text.trim() !== "" && !text.startsWith("urn:"))
      .map((text) => `${Number(text) || text}`)
      .sort()
      .join("\n"),
  );
  return found === wanted ? undefined : "the values differ from the document's";
}

export const SCHEMA_TRIALS = {
  "schema-decode"(library: SchemaLibrary, xml: Uint8Array): Trial {
    const schema = compileFeed(library);
    return { run: () => library.decode(schema, xml), verify: (value) => verifyValues(value, xml) };
  },

  "schema-peer"({ XMLParser }: typeof FastXmlParser, xml: Uint8Array): Trial {
    const parser = new XMLParser({ ignoreAttributes: false, ignoreDeclaration: true });
    return { run: () => parser.parse(textOf(xml)), verify: (value) => verifyValues(value, xml) };
  },
};

export async function decodeFeed(
  library: SchemaLibrary,
  { blockPath, blocks }: { blockPath: string; blocks: number },
): Promise<() => Promise<string | undefined>> {
  const block = readFileSync(blockPath);
  const schema = compileFeed(library);
  let count = 0;
  for await (const _ of library.decodeRecords(schema, feedChunks({ block, blocks }), RECORD_NAME)) count++;
  return async () => {
    const chunks = [...feedChunks({ block, blocks: 1 })];
    const records: unknown[] = [];
    for await (const record of library.decodeRecords(schema, chunks, RECORD_NAME)) records.push(record);
    const wanted = records.length * blocks;
    return count === wanted
      ? verifyValues(records, Buffer.concat(chunks))
      : `${count} records instead of ${wanted}`;
  };
}
