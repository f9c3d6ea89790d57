import type { Timing } from "./statistics.js";

export interface Failure {
  status: "failed";
  problem: string;
  /** The library that a drop-in replaces refuses the input in the same words, so the drop-in is right to. */
  isFaithful?: boolean;
}

/** A wrong result is measured like a right one, and carries what was wrong with it. */
export type Verdict = { status: "ok" } | { status: "wrong"; problem: string };

export type Verified = Verdict & { peakMemoryBytes: number };

export type Timed = Verified & Timing & { pageFaults?: number };

export type Outcome = Timed | Failure;

export type Measurement = Outcome & { contender: string; input: string; inputBytes: number };

/** The lowest and the highest of merged runs. */
export type Range = [number, number];

export interface Comparison {
  /** The geometric mean of the contender's time over the subject's. */
  ratio: number;
  range?: Range;
  worst: { input: string; ratio: number };
  /** The inputs on which both were timed. */
  covers: string[];
}

export interface Summary {
  contender: string;
  /** Absent when it failed on every input. */
  mean?: {
    megabytesPerSecond: number;
    milliseconds: number;
    covers: string[];
    ranges?: { megabytesPerSecond: Range; milliseconds: Range };
  };
  peakMemoryBytes?: number;
  /** The geometric mean, in the jobs that time a new process. */
  pageFaults?: number;
  comparison?: Comparison;
  /** Its lead over its twin that ran the baseline. */
  overBaseline?: Comparison;
  wrongOn: string[];
  failedOn: string[];
}

export interface TimedResult {
  kind: "throughput" | "latency";
  /** The contender that the others are compared with. */
  subject: string;
  /** The comparisons are inverted: each is a contender's speed as a share of the subject's. */
  asShares?: boolean;
  /** How many runs were merged. */
  runs?: number;
  measurements: Measurement[];
  summaries: Summary[];
  /** How many times longer ten times the input took. */
  growth?: { contender: string; input: string; factor: number }[];
}

export type Bundle = { contender: string; exports: string } & (
  | (Verdict & { minifiedBytes: number; gzippedBytes: number })
  | Failure
);

export interface SizeResult {
  kind: "size";
  bundles: Bundle[];
}

export type JobResult = { job: string; title: string } & (TimedResult | SizeResult);

export interface Report {
  date: string;
  machine: { cpu: string; cores: number; platform: string; node: string };
  versions: Record<string, string>;
  baseline?: string;
  millisecondsPerMeasurement: number;
  /** What was left out, and why. */
  notes: string[];
  jobs: JobResult[];
}

export function verdictOf(problem: string | undefined): Verdict {
  return problem === undefined ? { status: "ok" } : { status: "wrong", problem };
}
