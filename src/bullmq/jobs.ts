// The jobs as they lie in the queue. The types are written out so that nothing here needs BullMQ itself.
import type { RangePlan } from "../node/parallel/ranges/plan.js";

export interface RangeJobData {
  plan: RangePlan;
  /** A folder beside the output for everything unfinished. It is removed when the file is done. */
  scratch: string;
  index: number;
}

export interface FileJobData {
  plan: RangePlan;
  scratch: string;
  /** For an archive it is a folder. */
  output: string;
  /** With tables, `output` lies in the folder `{table}` inside this one. */
  outDir?: string;
  isArchive?: boolean;
}

/** A job for BullMQ's `FlowProducer`. One whose file is split has the ranges as its children. */
export interface ConversionFlow {
  name: string;
  queueName: string;
  data: unknown;
  opts: {
    attempts: number;
    backoff: { type: string; delay: number };
    ignoreDependencyOnFailure?: boolean;
    removeDependencyOnFailure?: boolean;
    removeOnComplete?: boolean;
  };
  children?: Omit<ConversionFlow, "children">[];
}

/** The return value of a file's job. */
export interface ConversionResult {
  input: string;
  /** For an archive, the folder that holds the outputs of its members. With tables it has `{table}` for their names. */
  output: string;
  /** The first thousand at most. Those of an archive name their `member` by its path. */
  warnings: { code: string; message: string; line: number; column: number; member?: string }[];
}

export const FILE_JOB = "xmltape-file";
export const RANGE_JOB = "xmltape-range";
