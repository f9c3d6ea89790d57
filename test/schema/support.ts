import { compileSchema } from "../../src/schema/index.js";
import { hasSharedData, readShared, sharedData } from "../support/shared-data.js";

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const xsd = (body, attributes = "") => `<xs:schema ${XS} ${attributes}>${body}</xs:schema>`;
export const compile = (body, attributes = "") => compileSchema(xsd(body, attributes));
/** The declaration of an element `r` whose type has this content. */
export const root = (content, attributes = "") =>
  `<xs:element name="r"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;
export const element = (name, attributes = "", type = "xs:string") =>
  `<xs:element name="${name}" type="${type}" ${attributes}/>`;

export const schemaPath = (path) => `${sharedData}schemas/${path}`;

export const UBL = "ubl/maindoc/UBL-Invoice-2.2.xsd";
export const PAIN = "pain/pain.001.001.09.xsd";
export const REAL_SAMPLES = [
  ...["2.1-Example", "2.1-Example-Trivial", "2.0-Example-NS2", "2.0-Example-NS4", "2.0-Enveloped"].map(
    (name) => [UBL, `ubl/samples/UBL-Invoice-${name}.xml`],
  ),
  [PAIN, "pain/pain.001.001.09.xml"],
];
export const W3C_CASES = hasSharedData
  ? `${readShared("schemas/w3c/cases.tsv")}`
      .trim()
      .split("\n")
      .map((line) => line.split("\t").map((path) => `w3c/${path}`))
  : [];

export function seededRandom(seed: number) {
  return (below: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

/** A copy with the keys of every object in another order. */
export function shuffled(value, random) {
  if (Array.isArray(value)) return value.map((item) => shuffled(item, random));
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, shuffled(item, random), random(1000)]);
  return Object.fromEntries(entries.sort((a, b) => a[2] - b[2]));
}
