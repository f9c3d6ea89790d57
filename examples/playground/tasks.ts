// What the page asks of its worker, and what comes back.
import type { Options } from "xmltape";
import type { Outline } from "xmltape/infer";

export interface Results {
  inspect: Outline;
  preview: unknown[];
  csv: Blob;
  ndjson: Blob;
}

export interface Task {
  kind: keyof Results;
  source: Blob | string;
  options: Options;
}

/** A failure is an error's message, which has its place. */
export type Ending<T> = { warnings: string[] } & ({ result: T } | { failure: string });

/** Progress runs from 0 to 1. */
export type Report = { progress: number } | Ending<unknown>;
