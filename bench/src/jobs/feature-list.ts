import { readFileSync } from "node:fs";
import type { Input } from "../inputs/files.js";
import { CITATION_NAME, type Kind } from "../inputs/generate.js";
import { asAscii, asWestern, inSingleBytes, inUtf16 } from "../inputs/recode.js";
import { URL_BYTES, URLS_IN_A_BLOCK } from "../worker/features/passes.js";
import { COLUMN_JOBS } from "./columns.js";
import { allDocuments } from "./documents.js";
import { featureJob, passJob, rewritten } from "./features.js";
import { type Context, generatedInput, type Job } from "./job.js";

/** The user's files whose text fits the job, or a generated document if none does. */
const filesOr =
  (kind: Kind, fits: (xml: string) => boolean, scale = 1) =>
  (context: Context): Input[] => {
    const files = context.files.filter(({ path }) => fits(readFileSync(path, "utf8")));
    return files.length > 0 ? files : [generatedInput(kind, scale * context.settings.documentBytes, context)];
  };

const citations = filesOr(
  "citations",
  (xml) => xml.includes(`</${CITATION_NAME}>`) && !xml.includes("</PubmedArticle>"),
);

export const FEATURE_JOBS: Job[] = [
  featureJob({
    name: "json-to-xml",
    title: "Convert JSON to XML, from a tree",
    inputs: allDocuments,
    entrants: {
      xmltape: { trial: "ordered-to-xml", imports: ["xmltape", "xmltape/json"] },
      txml: { trial: "txml-to-xml", imports: ["txml/txml"] },
    },
  }),
  featureJob({
    name: "json-to-xml-compact",
    title: "Convert JSON to XML, from objects",
    inputs: allDocuments,
    entrants: {
      xmltape: { trial: "compact-to-xml", imports: ["xmltape", "xmltape/json"] },
      "fast-xml-parser": { trial: "builder-to-xml", imports: ["fast-xml-parser"] },
    },
  }),
  featureJob({
    name: "fast-xml-parser",
    title: "fast-xml-parser and its replacement, with default options",
    inputs: allDocuments,
    entrants: {
      "xmltape-fast-xml-parser": { trial: "default-parser", imports: ["xmltape/compat/fast-xml-parser"] },
      "fast-xml-parser": { trial: "default-parser", imports: ["fast-xml-parser"] },
    },
  }),
  featureJob({
    name: "schema",
    title: "Typed values by a schema",
    inputs: (context) =>
      (["records", "prefixed"] as const).map((kind) =>
        generatedInput(kind, context.settings.documentBytes, context),
      ),
    entrants: {
      xmltape: { trial: "schema-decode", imports: ["xmltape/schema"] },
      "fast-xml-parser": { trial: "schema-peer", imports: ["fast-xml-parser"] },
    },
  }),
  featureJob({
    name: "fields",
    title: "Pick four fields from each record",
    inputs: citations,
    entrants: {
      xmltape: { trial: "fields-select" },
      camaro: { trial: "fields-template", imports: ["camaro"] },
      "fast-xml-parser": { trial: "fields-mapping", imports: ["fast-xml-parser"] },
    },
  }),
  featureJob({
    name: "fields-stream",
    title: "Four fields to NDJSON, beside checking alone",
    inputs: citations,
    asShares: true,
    entrants: { "xmltape-check": { trial: "check" }, "xmltape-fields": { trial: "fields-stream" } },
  }),
  ...COLUMN_JOBS,
  featureJob({
    name: "inspect",
    title: "An outline, beside checking alone",
    inputs: allDocuments,
    asShares: true,
    entrants: {
      "xmltape-check": { trial: "check" },
      "xmltape-inspect": { trial: "inspect", imports: ["xmltape/infer"] },
    },
  }),
  featureJob({
    name: "edit",
    title: "One edit in a large document, beside parsing it",
    inputs: filesOr("records", (xml) => xml.length > 2.5e6, 3),
    asShares: true,
    entrants: {
      "xmltape-parse": { trial: "parse" },
      "xmltape-edit": { trial: "edit", imports: ["xmltape", "xmltape/edit"] },
    },
  }),
  featureJob({
    name: "labels",
    title: "ASCII to JSON bytes, under each label",
    inputs: (context) => rewritten(allDocuments(context), asAscii, context),
    asShares: true,
    entrants: {
      "xmltape-utf-8": { trial: "json" },
      "xmltape-us-ascii": { trial: "json", encode: inSingleBytes("US-ASCII") },
      "xmltape-iso-8859-1": { trial: "json", encode: inSingleBytes("ISO-8859-1") },
    },
  }),
  featureJob({
    name: "utf-16",
    title: "The same characters in UTF-8 and UTF-16, to JSON bytes",
    inputs: allDocuments,
    asShares: true,
    entrants: { "xmltape-utf-8": { trial: "json" }, "xmltape-utf-16": { trial: "json", encode: inUtf16 } },
  }),
  featureJob({
    name: "windows-1252",
    title: "The same characters in UTF-8 and windows-1252, to JSON bytes",
    inputs: (context) => rewritten(allDocuments(context), asWestern, context),
    asShares: true,
    entrants: {
      "xmltape-utf-8": { trial: "json" },
      "xmltape-windows-1252": { trial: "json", encode: inSingleBytes("windows-1252") },
    },
  }),
  featureJob({
    name: "namespaces",
    title: "Prefixed names to JSON bytes: kept, stripped and mapped",
    inputs: filesOr("prefixed", (xml) => /<\/[\w.-]+:/.test(xml)),
    asShares: true,
    entrants: {
      "xmltape-keep": { trial: "json" },
      "xmltape-strip": { trial: "strip-prefixes" },
      "xmltape-map": { trial: "map-prefixes" },
    },
  }),
  featureJob({
    name: "attribute-html",
    title: "Escaped HTML in attributes to JSON bytes",
    inputs: filesOr("attribute-html", (xml) => xml.includes('Body="&lt;')),
    entrants: { xmltape: { trial: "json" } },
  }),
  featureJob({
    name: "json-string",
    title: "Text beyond ASCII to a JSON string",
    inputs: filesOr("unicode", (xml) => Buffer.byteLength(xml) > 1.001 * xml.length),
    entrants: { xmltape: { trial: "json-string" } },
  }),
];

export const PASS_JOBS: Job[] = [
  passJob({
    name: "fields-feed",
    title: "Four fields from a feed of citations",
    pass: "fields-feed",
    kind: "citations",
  }),
  passJob({
    name: "late-feed",
    title: "Records that pass a test on content, with a late field",
    pass: "late-feed",
    kind: "citations",
  }),
  passJob({
    name: "inspect-feed",
    title: "An outline of a feed",
    pass: "inspect-feed",
    imports: ["xmltape/infer"],
  }),
  passJob({
    name: "schema-feed",
    title: "Typed records from a feed, by a schema",
    pass: "schema-feed",
    imports: ["xmltape/schema"],
  }),
  passJob({
    name: "sitemap",
    title: "Records into an envelope",
    pass: "sitemap",
    describe: (blocks) => ({
      name: `${(blocks * URLS_IN_A_BLOCK).toLocaleString("en")} records`,
      bytes: blocks * URLS_IN_A_BLOCK * URL_BYTES,
    }),
  }),
];
