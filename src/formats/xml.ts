import type { Format } from "./format.js";

export const xml: Format = {
  title: "XML",
  reads: "JSON",
  needsFields: false,
  isBinary: false,
  extension: () => "xml",
};
