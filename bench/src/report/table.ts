import Table from "cli-table3";
import type { JobResult, Measurement, Report, SizeResult, Summary, TimedResult } from "../results.js";
import { geometricMean } from "../statistics.js";
import { formatBytes, formatMean, formatNumber, formatRatio, printable } from "./format.js";
import { megabytesPerSecond } from "./summarize.js";

function table(head: string[], rows: string[][]): string {
  const drawn = new Table({
    head,
    colAligns: head.map((_, column) => (column === 0 ? "left" : "right")),
    style: { head: [], border: [], compact: true },
  });
  for (const row of rows) drawn.push(row.map(printable));
  return drawn.toString();
}

function cell(run: Measurement, { kind, summaries }: TimedResult): string {
  if (run.status === "failed") return "failed";
  const value = kind === "latency" ? run.milliseconds : megabytesPerSecond(run);
  const mark = run.status === "wrong" ? "wrong " : "";
  const hasRoomForMemory = summaries.length <= 2;
  const memory = hasRoomForMemory && run.peakMemoryBytes ? `, peak ${formatBytes(run.peakMemoryBytes)}` : "";
  return `${mark}${formatNumber(value)} ±${Math.round(run.spread * 100)}%${memory}`;
}

function coverage({ mean, comparison }: Summary, inputs: string[]): string {
  const except = (covers: string[]): string => {
    const missing = inputs.filter((input) => !covers.includes(input));
    return missing.length === 0 ? `all ${inputs.length}` : `all but ${missing.join(", ")}`;
  };
  if (!mean) return "none";
  if (!comparison || comparison.covers.length === mean.covers.length) return except(mean.covers);
  return `${except(mean.covers)}; ratio: ${except(comparison.covers)}`;
}

function timedTables(result: TimedResult): string[] {
  const { kind, subject, asShares, measurements, summaries, growth } = result;
  const ratioTitle = asShares ? `Of ${subject}'s speed` : `${subject}'s lead`;
  const faultsTitle = summaries.some((summary) => summary.pageFaults) ? ["Page faults"] : [];
  const unit = kind === "latency" ? "ms" : "MB/s";
  const inputs = [...new Set(measurements.map((run) => run.input))];
  const byInput = inputs.map((input) => [
    input,
    ...measurements.filter((run) => run.input === input).map((run) => cell(run, result)),
  ]);
  const byContender = summaries.map((summary) => {
    const { contender, mean, comparison, peakMemoryBytes, pageFaults, wrongOn } = summary;
    return [
      wrongOn.length > 0 ? `${contender} (wrong on ${wrongOn.length})` : contender,
      mean ? formatMean(mean, kind) : "failed",
      comparison ? formatRatio(comparison) : "",
      comparison ? `${formatNumber(comparison.worst.ratio)}× ${comparison.worst.input}` : "",
      peakMemoryBytes ? formatBytes(peakMemoryBytes) : "",
      ...faultsTitle.map(() => (pageFaults ? formatNumber(pageFaults) : "")),
      coverage(summary, inputs),
    ];
  });
  const tables = [
    table([unit, ...summaries.map((summary) => summary.contender)], byInput),
    table(
      ["Geometric mean", unit, ratioTitle, "Worst input", "Peak memory", ...faultsTitle, "Covers"],
      byContender,
    ),
  ];
  if (growth?.length) {
    const rows = growth.map(({ input, contender, factor }) => [input, contender, `${formatNumber(factor)}×`]);
    tables.push(table(["10× the input", "Contender", "Time"], rows));
  }
  return tables;
}

function sizeTable({ bundles }: SizeResult): string {
  const rows = bundles.map((bundle) => [
    bundle.status === "wrong" ? `${bundle.contender} (wrong)` : bundle.contender,
    bundle.exports,
    ...(bundle.status === "failed"
      ? ["failed", "failed"]
      : [formatBytes(bundle.minifiedBytes), formatBytes(bundle.gzippedBytes)]),
  ]);
  return table(["Contender", "Exports", "Minified", "Gzipped"], rows);
}

/** One line for each distinct problem, with the inputs that it occurred on. */
function problems(result: JobResult): string[] {
  const runs =
    result.kind === "size" ? result.bundles.map((bundle) => ({ ...bundle, input: "" })) : result.measurements;
  const inputCount = new Set(runs.map((run) => run.input)).size;
  const inputsByProblem = new Map<string, string[]>();
  for (const run of runs) {
    if (run.status === "ok") continue;
    const problem = `${run.contender} ${run.status}: ${run.problem}`;
    inputsByProblem.set(problem, [...(inputsByProblem.get(problem) ?? []), run.input]);
  }
  return [...inputsByProblem].map(([problem, inputs]) => {
    const where = inputs.length === inputCount ? "every input" : inputs.join(", ");
    return printable(inputCount === 1 ? `  ${problem}` : `  ${problem} (${where})`);
  });
}

export function renderTables(result: JobResult): string {
  const tables = result.kind === "size" ? [sizeTable(result)] : timedTables(result);
  return [`${result.job}: ${result.title}`, ...tables, ...problems(result)].join("\n");
}

/** Each job's lead over the baseline, and the geometric mean of those. A job that the baseline cannot do has none. */
export function renderBaseline({ baseline, jobs }: Report): string {
  const leads = jobs.flatMap((result) =>
    (result.kind === "size" ? [] : result.summaries).flatMap(({ contender, overBaseline }) =>
      overBaseline ? [{ job: result.job, contender, ...overBaseline }] : [],
    ),
  );
  const names = [...new Set(leads.map(({ job }) => job))];
  const meanOf = (name: string): number =>
    geometricMean(leads.filter(({ job }) => job === name).map(({ ratio }) => ratio));
  const rows = leads.map(({ job, contender, worst, ...lead }) => [
    job,
    contender,
    formatRatio(lead),
    `${formatRatio(worst)} ${worst.input}`,
  ]);
  if (names.length > 0)
    rows.push([
      "Geometric mean",
      `${names.length} jobs`,
      formatRatio({ ratio: geometricMean(names.map(meanOf)) }),
      "",
    ]);
  const title = printable(`Against ${baseline}: above 1× the working tree is faster`);
  return `${title}\n${table(["Job", "Contender", "Lead", "Worst input"], rows)}`;
}
