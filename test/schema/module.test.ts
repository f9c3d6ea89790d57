// Generated modules, before the TypeScript compiler.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { loadSchema } from "../../src/node/schema/index.js";
import { decode, encode, schemaModule } from "../../src/schema/index.js";
import { hasSharedData } from "../support/shared-data.js";
import { CASES, documentOf } from "./cases.js";
import { particle, xmlOfWord } from "./random-models.js";
import { compile, element, REAL_SAMPLES, root, schemaPath, seededRandom, UBL, W3C_CASES } from "./support.js";
import { programWith } from "./typescript.js";

const STRICTEST = { types: [], exactOptionalPropertyTypes: true, noEmit: true };

/** A module that also assigns these values to its type, and what is read to the type that is written. */
const withValues = (schema, values) =>
  `${schemaModule(schema)}\nexport const values: Root[] = ${JSON.stringify(values)};\nexport const inputs: RootInput[] = values;`;

test("the value of each structure fits its type", () => {
  const files = CASES.map(([, body, attributes, ...documents], index) => [
    `case-${index}.ts`,
    withValues(compile(body, attributes), documents.map(documentOf)),
  ]);
  expect(programWith(Object.fromEntries(files)).compile(STRICTEST)).toBe("");
});

test("what is read under a random content model fits its type", () => {
  const random = seededRandom(2);
  const models = Array.from({ length: Number(process.env.RUNS) / 4 }, () => particle(random, 2));
  const schema = compile(
    models
      .map(
        ({ xsd }, at) =>
          `<xs:complexType name="T${at}">${xsd}</xs:complexType>${element(`r${at}`, "", `T${at}`)}`,
      )
      .join(""),
  );
  const lines = models.map(({ example }, at) => {
    const values = [1, 2, 3, 4].map(
      () => decode(schema, xmlOfWord(example()).replace(/(<\/?r)/g, `$1${at}`))[`r${at}`],
    );
    return `export const v${at}: types.T${at}[] = ${JSON.stringify(values)};`;
  });
  const use = `import type * as types from "./types.js";\n${lines.join("\n")}`;
  expect(programWith({ "types.ts": schemaModule(schema), "use.ts": use }).compile({ types: [] })).toBe("");
});

test.skipIf(!hasSharedData)("each decoded sample fits its type", async () => {
  const files = {};
  const isQuick = import.meta.env.MODE === "quick";
  // The quick run leaves out UBL, whose types take the compiler seconds.
  const samples = [
    ...REAL_SAMPLES.filter(([xsd]) => !isQuick || xsd !== UBL),
    ...W3C_CASES.filter((_, index) => !isQuick || index % 20 === 0),
  ];
  for (const xsd of new Set(samples.map(([each]) => each))) {
    const schema = await loadSchema(schemaPath(xsd));
    const values = samples
      .filter(([each]) => each === xsd)
      .map(([, path]) => decode(schema, readFileSync(schemaPath(path))));
    files[`${xsd.replaceAll("/", "-")}.ts`] = withValues(schema, values);
  }
  expect(programWith(files).compile(STRICTEST)).toBe("");
});

const HOSTILE = "*/ throw 1; /*/ \\ ' \" `  \u2028 </script> @ts-ignore";
const asXml = (text) => text.replace(/[<"]/g, (each) => `&#${each.charCodeAt(0)};`);
const documented = (text) =>
  `<xs:annotation><xs:documentation>${asXml(text)}</xs:documentation></xs:annotation>`;
const order = compile(
  `<xs:simpleType name="Date">${documented("How it is paid.")}<xs:restriction base="xs:string">
    <xs:enumeration value="cash">${documented("In coins.")}</xs:enumeration><xs:enumeration value="${asXml(HOSTILE)}"/>
  </xs:restriction></xs:simpleType>
  <xs:complexType name="class">${documented(HOSTILE)}<xs:choice>${element("sku") + element("free-text")}</xs:choice></xs:complexType>` +
    root(`<xs:sequence>${element("paid", "", "Date") + element("due", 'minOccurs="0"', "xs:date")}
    ${element("line", 'maxOccurs="9"', "class") + element("total", "", "xs:decimal")}</xs:sequence>`),
);

const USE = `
import { decode, decodeRecords, encode } from "xmltape/schema";
import { schema } from "./order.js";

export async function use() {
  const { r } = decode(schema, "");
  const total: string = r.total;
  const skus: (string | undefined)[] = r.line.map((line) => line.sku);
  for await (const line of decodeRecords(schema, "", '/r/p:line[@k="a/b"]')) skus.push(line["free-text"]);
  encode(schema, { r: { ...r, total: 1.5, due: new Date() } });
  // @ts-expect-error: the key is misspelt.
  encode(schema, { r: { ...r, dew: "2024-01-31" } });
  // @ts-expect-error: the key is misspelt inside a choice.
  encode(schema, { r: { ...r, line: [{ sku: "a", skew: "a" }] } });
  // @ts-expect-error: a required element is missing.
  encode(schema, { r: { paid: "cash", total, due: "2024-01-31" } });
  // @ts-expect-error: the enumeration has no such value.
  encode(schema, { r: { ...r, paid: "card" } });
  // @ts-expect-error: a choice takes one of its elements.
  encode(schema, { r: { ...r, line: [{ sku: "a", "free-text": "b" }] } });
  // @ts-expect-error: a choice needs one of its elements.
  encode(schema, { r: { ...r, line: [{}] } });
  // @ts-expect-error: the root is another one.
  encode(schema, { credit: r });
  // @ts-expect-error: nothing of that name is read.
  return r.totl;
}`;

test("slips do not compile, and the schema's text stays text", async () => {
  const source = schemaModule(order);
  expect(source).toContain("/**\n * How it is paid.\n * - cash: In coins.\n */\nexport type DateType =");
  expect(source).not.toMatch(/\u2028|^\s*\/?\*.*@ts-ignore/m);
  const { folder, compile: compileAll } = programWith({ "order.ts": source, "use.ts": USE });
  expect(compileAll({ types: [] })).toBe("");
  const { schema } = await import(pathToFileURL(join(folder, "order.js")).href);
  const value = { r: { paid: HOSTILE, line: [{ sku: "" }], total: "1" } };
  expect(decode(schema, encode(schema, value))).toEqual(value);
});
