import { baselineOf } from "../contenders/catalog.js";
import type { Comparison, Measurement, Summary, Timed, TimedResult } from "../results.js";
import { geometricMean } from "../statistics.js";

type TimedMeasurement = Measurement & Timed;

export function megabytesPerSecond({ inputBytes, milliseconds }: TimedMeasurement): number {
  return inputBytes / 1000 / milliseconds;
}

function timedRuns(measurements: Measurement[], contender: string): TimedMeasurement[] {
  return measurements.filter((run) => run.status !== "failed").filter((run) => run.contender === contender);
}

function compare(subject: TimedMeasurement[], peer: TimedMeasurement[]): Comparison | undefined {
  const pairs = peer.flatMap(({ input, milliseconds }) => {
    const ours = subject.find((run) => run.input === input);
    return ours ? [{ input, ratio: milliseconds / ours.milliseconds }] : [];
  });
  if (pairs.length === 0) return undefined;
  return {
    ratio: geometricMean(pairs.map((pair) => pair.ratio)),
    worst: pairs.reduce((worst, pair) => (pair.ratio < worst.ratio ? pair : worst)),
    covers: pairs.map((pair) => pair.input),
  };
}

function summarizeContender(
  measurements: Measurement[],
  contender: string,
  subject: string,
  asShares: boolean,
): Summary {
  const inputsWith = (status: Measurement["status"]): string[] =>
    measurements
      .filter((run) => run.contender === contender && run.status === status)
      .map((run) => run.input);
  const summary: Summary = { contender, wrongOn: inputsWith("wrong"), failedOn: inputsWith("failed") };
  const runs = timedRuns(measurements, contender);
  if (runs.length === 0) return summary;
  const subjectRuns = contender === subject ? [] : timedRuns(measurements, subject);
  const faults = runs.flatMap((run) => run.pageFaults ?? []);
  return {
    ...summary,
    mean: {
      megabytesPerSecond: geometricMean(runs.map(megabytesPerSecond)),
      milliseconds: geometricMean(runs.map((run) => run.milliseconds)),
      covers: runs.map((run) => run.input),
    },
    peakMemoryBytes: Math.max(...runs.map((run) => run.peakMemoryBytes)),
    pageFaults: faults.length > 0 ? geometricMean(faults) : undefined,
    comparison: asShares ? compare(runs, subjectRuns) : compare(subjectRuns, runs),
    overBaseline: compare(runs, timedRuns(measurements, baselineOf(contender))),
  };
}

export function summarize(
  measurements: Measurement[],
  subject = "xmltape",
  kind: TimedResult["kind"] = "throughput",
  asShares = false,
): TimedResult {
  const contenders = [...new Set(measurements.map((run) => run.contender))];
  const summaries = contenders.map((contender) =>
    summarizeContender(measurements, contender, subject, asShares),
  );
  return { kind, subject, asShares, measurements, summaries };
}

/** Generated documents only come close to their sizes, so the factor is scaled to exactly ten times the bytes. */
export function tenfoldGrowth(
  measurements: Measurement[],
  contender: string,
  small: string,
  large: string,
): number | undefined {
  const runs = timedRuns(measurements, contender);
  const [before, after] = [small, large].map((input) => runs.find((run) => run.input === input));
  return before && after && (10 * megabytesPerSecond(before)) / megabytesPerSecond(after);
}
