import { csvHeaders } from "../surface/reading.js";
import type { Format } from "./format.js";

export const csv: Format = {
  title: "CSV",
  reads: "XML",
  scannerOutput: "csv",
  needsFields: true,
  isBinary: false,
  extension: () => "csv",
  headers: csvHeaders,
};
