// With internal-files.ts, all that the command uses of this folder. It is no package export; index.ts is.
export { type Call, isWorthThreads, type Observer, type Outcome } from "./convert/call.js";
export {
  type Conversion,
  formatOf,
  forOneStream,
  hasTables,
  lacksFields,
  type PlainOptions,
  refuseSharedName,
  usesReader,
  withSomeFields,
  writesRecords,
} from "./convert/conversion.js";
export { validate } from "./convert/readers.js";
export { withStableInputs } from "./convert/stable-inputs.js";
export { convertToStream } from "./convert/to-stream.js";
export { withWriter } from "./convert/writing.js";
export type { Inference } from "./inference/index.js";
export { findInputs } from "./inputs/find.js";
export { describeFile, type InputFile } from "./inputs/input-file.js";
export { STANDARD_INPUT } from "./inputs/read.js";
export type { ProblemWithRemedy } from "./json-to-xml/working-options.js";
export type { FileJob } from "./outputs/plan.js";
export { rethrow, type SharedSink, type Sink, sinkInto, statsOf } from "./outputs/sink.js";
export { TABLE } from "./outputs/table-paths.js";
export { Findings, type Summary } from "./reports/findings.js";
export { type WarningGroup, WarningGroups } from "./reports/warning-groups.js";
export { loadSchema } from "./schema/index.js";
export { shellWord } from "./shell-word.js";
export { usableCores } from "./system/cores.js";
export { codeOf, fileError } from "./system/errors.js";
export { Monitor } from "./system/monitor.js";

// The command loads this file at every start, so what few runs need is loaded on demand.
export const loadEntities = (): Promise<typeof import("./entities/index.js")> =>
  import("./entities/index.js");
export const loadInference = (): Promise<typeof import("./inference/index.js")> =>
  import("./inference/index.js");
