import type { Format } from "./format.js";

export const parquet: Format = {
  title: "Parquet",
  reads: "XML",
  scannerOutput: "cells",
  needsFields: true,
  isBinary: true,
  extension: () => "parquet",
  openEncoder: async (setup) => (await import("./parquet/encoder.js")).openEncoder(setup),
};
