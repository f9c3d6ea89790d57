import type { Call, Conversion, FileJob, InputFile } from "../node/internal.js";
import type { Diagnostics } from "./diagnostics.js";
import type { StandardError } from "./standard-error.js";

export type Flags = {
  to?: Conversion["to"];
  output?: string;
  outDir?: string;
  check?: boolean;
  inspect?: boolean;
  infer?: boolean;
  tables?: string;
  sql?: boolean;
  rejects?: string;
  report?: string;
  skipExisting?: boolean;
  member?: string;
  jobs?: number;
  options?: string;
  profile?: string;
  xsd?: string;
  maxWarnings?: number;
  select?: string[];
  dtd?: string[];
  csv?: string[];
};

export interface Request {
  conversion: Conversion;
  /** A first pass has to find the fields or the tables. */
  wantsInference: boolean;
  files: FileJob[];
  /** The files that flags name, which no output may replace. */
  otherInputs: InputFile[];
  /** The files beside the conversion's own outputs, by their flags. */
  otherOutputs: { "--rejects"?: string; "--report"?: string };
  /** The output is a text about the inputs or the options, and nothing is converted. */
  describes: boolean;
  printsSql: boolean;
  jobs: number;
  /** The one file that takes all the output, or one for each table. */
  output?: string;
  toStandardOutput: boolean;
}

/** What the steps of carrying out a request share. */
export interface Run {
  request: Request;
  call: Call;
  /** Stops the call. */
  controller: AbortController;
  diagnostics: Diagnostics;
  stderr: StandardError;
  /** Given with --report. `error` is what ended the run early. */
  report?: { write(error?: Error): Promise<void> };
}
