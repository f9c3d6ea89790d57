// What the page asks of a worker, and what comes back.
import type { Options } from "xmltape";
import type { Outline } from "xmltape/infer";
import type { Problem } from "../../src/surface/errors.js";

export type Format = "csv" | "parquet" | "json";

export const FORMATS: Record<Format, { title: string; extension: string; mediaType: string }> = {
  csv: { title: "CSV", extension: "csv", mediaType: "text/csv" },
  parquet: { title: "Parquet", extension: "parquet", mediaType: "application/vnd.apache.parquet" },
  json: { title: "NDJSON", extension: "ndjson", mediaType: "application/x-ndjson" },
};

/** A table's name is the user's text, so what would make a folder of it, or what Windows refuses, is escaped. */
export function fileNameOf(table: string, to: Format): string {
  const escaped = table.replace(/[%/\\:*?"<>|]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `${escaped}.${FORMATS[to].extension}`;
}

export interface Results {
  inspect: Outline;
  preview: unknown[];
  download: Blob;
}

export interface Task {
  kind: keyof Results;
  source: Blob | string;
  options: Options;
  /** Which of `options.tables` is wanted. A download without it is a zip of them all. */
  table?: string;
  to?: Format;
}

/** The first of the warnings that have one code and subject, and how many there were. */
export interface Warning {
  first: Problem;
  count: number;
}

export type Ending<T> = { warnings: Warning[] } & ({ result: T } | { failure: Problem });

/** Progress runs from 0 to 1. */
export type Report = { progress: number } | Ending<unknown>;
