// To add a library, pin it in bench/package.json, write its adapter in ../contenders/, and name it in the catalog there
// and in the jobs below. A job for one feature is a trial in ../worker/features/ and an entry in feature-list.ts.
// `npm --prefix bench run typecheck` checks the types, and `npx vitest run test/bench` tests the logic.
import { bundleJob } from "./bundle.js";
import { COLD_JOBS } from "./cold-start.js";
import { commandFileJob, commandFolderJob } from "./command.js";
import { COMMAND_CASE_JOBS } from "./command-cases.js";
import { documentJob, scalingJob, smallDocuments } from "./documents.js";
import { FEATURE_JOBS, PASS_JOBS } from "./feature-list.js";
import type { Job } from "./job.js";
import { PARQUET_JOBS } from "./parquet.js";
import { streamJob } from "./streams.js";

export const JOBS: Job[] = [
  documentJob({
    name: "json",
    title: "Convert XML to JSON, in document order",
    work: { action: "json", model: "ordered" },
    contenders: ["xmltape", "txml", "fast-xml-parser", "bun", "copy-bytes"],
  }),
  documentJob({
    name: "json-compact",
    title: "Convert XML to JSON, keyed by name",
    work: { action: "json", model: "compact" },
    contenders: ["xmltape", "fast-xml-parser", "xml2js", "bun"],
  }),
  documentJob({
    name: "parse",
    title: "Parse XML to a tree, in document order",
    work: { action: "parse", model: "ordered" },
    contenders: [
      "xmltape",
      "txml",
      "fast-xml-parser",
      "@rgrove/parse-xml",
      "htmlparser2",
      "bun",
      "clone-tree",
    ],
  }),
  documentJob({
    name: "parse-compact",
    title: "Parse XML to objects, keyed by name",
    work: { action: "parse", model: "compact" },
    contenders: ["xmltape", "fast-xml-parser", "xml2js", "camaro", "bun"],
  }),
  documentJob({
    name: "parse-string",
    title: "Parse a string of XML to a tree",
    work: { action: "parse-string", model: "ordered" },
    contenders: ["xmltape", "txml", "bun"],
  }),
  documentJob({
    name: "parse-small",
    title: "Parse documents under 6 KB",
    work: { action: "parse", model: "ordered" },
    inputs: smallDocuments,
    contenders: ["xmltape", "txml", "bun", "clone-tree"],
  }),
  documentJob({
    name: "events",
    title: "Read XML as events",
    work: { action: "events" },
    contenders: ["xmltape", "saxen", "saxes", "htmlparser2", "sax-wasm"],
  }),
  documentJob({
    name: "check",
    title: "Check that XML is well-formed",
    work: { action: "check" },
    contenders: ["xmltape", "libxml2-wasm", "saxes", "copy-bytes"],
  }),
  documentJob({
    name: "write",
    title: "Write a tree as XML",
    work: { action: "write", model: "ordered" },
    contenders: ["xmltape", "txml", "fast-xml-parser"],
  }),
  documentJob({
    name: "write-compact",
    title: "Write objects as XML",
    work: { action: "write", model: "compact" },
    contenders: ["xmltape", "fast-xml-parser"],
  }),
  documentJob({
    name: "xml2js",
    title: "xml2js's parseString and its replacement",
    work: { action: "parse", model: "xml2js" },
    contenders: ["xmltape-xml2js", "xml2js"],
    original: "xml2js",
  }),
  ...FEATURE_JOBS,
  scalingJob,
  ...COLD_JOBS,
  bundleJob,
  streamJob({ name: "stream", title: "A feed to NDJSON", work: "ndjson", contenders: ["xmltape", "saxes"] }),
  streamJob({
    name: "records",
    title: "A feed to objects",
    work: "records",
    contenders: ["xmltape", "saxes"],
  }),
  streamJob({
    name: "stream-huge",
    title: "A feed to NDJSON, at ten times the size",
    work: "ndjson",
    contenders: ["xmltape"],
    passes: [
      { scale: 1, faulty: false },
      { scale: 10, faulty: true },
    ],
  }),
  ...PASS_JOBS,
  commandFolderJob,
  commandFileJob,
  ...COMMAND_CASE_JOBS,
  ...PARQUET_JOBS,
];
