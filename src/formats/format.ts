// What an output format is. Each one has a file in this folder and a line in index.ts.
import type { XmlError } from "../surface/errors.js";
import type { Options } from "../surface/utilities.js";

/** Takes the next bytes of an output. They are valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

export interface EncoderSetup {
  options: Options;
  /** One for each table, in the order of `options.tables`. Without that option there is one in all. */
  sinks: readonly Sink[];
  onWarning(warning: XmlError): void;
}

/** Turns the scanner's blocks of rows into the files of all the tables of one output. */
export interface Encoder {
  write(block: { table: number; rows: number; bytes: Uint8Array }): void;
  /** Writes the rows that it still holds, and the end of each file. */
  end(): void;
  /** Always called last, also after an error. */
  release(): void;
}

export interface Format {
  /** Its name in a sentence. */
  title: string;
  /** What the inputs are. */
  reads: "XML" | "JSON";
  /** What the scanner writes for it. A format that reads JSON has no use for the scanner. */
  scannerOutput?: "json" | "csv" | "cells";
  /** What the scanner writes where the rows of several tables share one stream. Most formats cannot do that. */
  mixedOutput?: "rows";
  /** It holds only rows, so fields that are not given have to be inferred. */
  needsFields: boolean;
  /** A terminal cannot show it. */
  isBinary: boolean;
  /** Without the dot. `hasRecords` is false where the output is one whole document. */
  extension(hasRecords: boolean): string;
  /** What the file of each table begins with, however many inputs follow. */
  headers?(options: Options): string[];
  /**
   * For a format that keeps state or ends with a footer. The parts from all threads and inputs then pass through
   * one encoder, in order. Without it they are simply written one after the other.
   */
  openEncoder?(setup: EncoderSetup): Promise<Encoder>;
}
