import { bundleJob } from "./bundle.js";
import { coldStartJob } from "./cold-start.js";
import { commandFileJob, commandFolderJob } from "./command.js";
import { documentJob, scalingJob, smallDocuments } from "./documents.js";
import type { Job } from "./job.js";
import { streamJob } from "./streams.js";

export const JOBS: Job[] = [
  documentJob({
    name: "json",
    title: "XML bytes to JSON bytes, ordered",
    work: { action: "json", model: "ordered" },
    contenders: ["xmltape", "txml", "fast-xml-parser", "bun", "copy-bytes"],
  }),
  documentJob({
    name: "json-compact",
    title: "XML bytes to JSON bytes, compact",
    work: { action: "json", model: "compact" },
    contenders: ["xmltape", "fast-xml-parser", "xml2js", "bun"],
  }),
  documentJob({
    name: "parse",
    title: "XML bytes to an ordered tree",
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
    title: "XML bytes to compact objects",
    work: { action: "parse", model: "compact" },
    contenders: ["xmltape", "fast-xml-parser", "xml2js", "bun"],
  }),
  documentJob({
    name: "parse-string",
    title: "An XML string to an ordered tree",
    work: { action: "parse-string", model: "ordered" },
    contenders: ["xmltape", "txml", "bun"],
  }),
  documentJob({
    name: "parse-small",
    title: "Documents under 6 KB to an ordered tree",
    work: { action: "parse", model: "ordered" },
    inputs: smallDocuments,
    contenders: ["xmltape", "txml", "bun", "clone-tree"],
  }),
  documentJob({
    name: "events",
    title: "XML bytes to events",
    work: { action: "events" },
    contenders: ["xmltape", "saxen", "saxes", "htmlparser2", "sax-wasm"],
  }),
  documentJob({
    name: "check",
    title: "Checking well-formedness",
    work: { action: "check" },
    contenders: ["xmltape", "libxml2-wasm", "saxes", "copy-bytes"],
  }),
  documentJob({
    name: "write",
    title: "An ordered tree to XML",
    work: { action: "write", model: "ordered" },
    contenders: ["xmltape", "txml", "fast-xml-parser"],
  }),
  documentJob({
    name: "write-compact",
    title: "Compact objects to XML",
    work: { action: "write", model: "compact" },
    contenders: ["xmltape", "fast-xml-parser"],
  }),
  documentJob({
    name: "xml2js",
    title: "xml2js's parseString and its replacement",
    work: { action: "parse", model: "xml2js" },
    contenders: ["xmltape-xml2js", "xml2js"],
  }),
  scalingJob,
  coldStartJob,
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
  commandFolderJob,
  commandFileJob,
];
