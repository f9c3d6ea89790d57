import type { Format } from "./format.js";

export const json: Format = {
  title: "JSON",
  reads: "XML",
  scannerOutput: "json",
  mixedOutput: "rows",
  needsFields: false,
  isBinary: false,
  extension: (hasRecords) => (hasRecords ? "ndjson" : "json"),
};
