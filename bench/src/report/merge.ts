// Several runs as one report: each figure is the median of the runs' figures, and keeps their range.
import { UsageError } from "../errors.js";
import type { Comparison, JobResult, Range, Report, Summary } from "../results.js";
import { median, medianRun } from "../statistics.js";

const rangeOf = (values: number[]): Range => [Math.min(...values), Math.max(...values)];

function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** A ratio is taken within each run, where both sides met the same machine. */
function mergeComparisons(all: (Comparison | undefined)[]): Comparison | undefined {
  const comparisons = all.filter((each) => each !== undefined);
  const middle = comparisons.toSorted((a, b) => a.worst.ratio - b.worst.ratio)[comparisons.length >> 1];
  const ratios = comparisons.map(({ ratio }) => ratio);
  return middle && { ...middle, ratio: median(ratios), range: rangeOf(ratios) };
}

function mergeSummaries(runs: [Summary, ...Summary[]]): Summary {
  const medianOf = (values: (number | undefined)[]): number | undefined =>
    median(values.filter((value) => value !== undefined)) || undefined;
  const means = runs.flatMap(({ mean }) => mean ?? []);
  const speeds = means.map((mean) => mean.megabytesPerSecond);
  const times = means.map((mean) => mean.milliseconds);
  return {
    contender: runs[0].contender,
    mean: means[0] && {
      covers: means[0].covers,
      megabytesPerSecond: median(speeds),
      milliseconds: median(times),
      ranges: { megabytesPerSecond: rangeOf(speeds), milliseconds: rangeOf(times) },
    },
    peakMemoryBytes: medianOf(runs.map((run) => run.peakMemoryBytes)),
    pageFaults: medianOf(runs.map((run) => run.pageFaults)),
    comparison: mergeComparisons(runs.map((run) => run.comparison)),
    overBaseline: mergeComparisons(runs.map((run) => run.overBaseline)),
    wrongOn: [...new Set(runs.flatMap((run) => run.wrongOn))],
    failedOn: [...new Set(runs.flatMap((run) => run.failedOn))],
  };
}

function mergeJobs(runs: [JobResult, ...JobResult[]]): JobResult {
  const [first] = runs;
  if (first.kind === "size") return first;
  const timed = runs.filter((run) => run.kind !== "size");
  const inputSets = timed.map(({ measurements }) =>
    [...new Set(measurements.map((run) => run.input))].join(),
  );
  if (new Set(inputSets).size > 1) throw new UsageError(`the runs of "${first.job}" had different inputs`);
  const measurements = timed.flatMap((run) => run.measurements);
  return {
    ...first,
    runs: timed.length,
    growth: groupsOf(
      timed.flatMap((run) => run.growth ?? []),
      (each) => each.contender + each.input,
    ).map((group) => ({
      ...group[0],
      factor: median(group.map(({ factor }) => factor)),
    })),
    measurements: groupsOf(measurements, (run) => run.contender + run.input).map(medianRun),
    summaries: groupsOf(
      timed.flatMap((run) => run.summaries),
      (summary) => summary.contender,
    ).map(mergeSummaries),
  };
}

export function mergeReports(reports: Report[]): Report {
  const [first] = reports;
  if (!first) throw new UsageError("--merge takes the reports of earlier runs");
  if (new Set(reports.map(({ machine }) => JSON.stringify(machine))).size > 1)
    throw new UsageError("the reports are from different machines");
  const baselines = new Set(reports.flatMap((report) => report.baseline ?? []));
  if (baselines.size > 1) throw new UsageError("the reports have different baselines");
  return {
    ...first,
    baseline: [...baselines][0],
    versions: Object.assign({}, ...reports.map((report) => report.versions)),
    notes: [...new Set(reports.flatMap((report) => report.notes))],
    jobs: groupsOf(
      reports.flatMap((report) => report.jobs),
      (result) => result.job,
    ).map(mergeJobs),
  };
}
