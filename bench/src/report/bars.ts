import { isFloor, isOurs } from "../contenders/catalog.js";
import type { Bundle, JobResult, Summary, TimedResult } from "../results.js";
import { formatBytes, formatNumber } from "./format.js";

export interface Bar {
  name: string;
  /** Zero for a contender that failed throughout. */
  value: number;
  label: string;
  remark: string;
  ours: boolean;
}

export interface Panel {
  title: string;
  caption: string;
  bars: Bar[];
}

function timedBar(summary: Summary, kind: TimedResult["kind"]): Bar {
  const { contender, mean, comparison, wrongOn, failedOn } = summary;
  const bar = { name: contender, ours: isOurs(contender) };
  if (!mean) return { ...bar, value: 0, label: "failed", remark: "" };
  const value = kind === "latency" ? mean.milliseconds : mean.megabytesPerSecond;
  const remark = [
    comparison && `${formatNumber(comparison.ratio)}× the time`,
    wrongOn.length > 0 && `wrong on ${wrongOn.length}`,
    failedOn.length > 0 && `failed on ${failedOn.length}`,
  ];
  const label = `${formatNumber(value)} ${kind === "latency" ? "ms" : "MB/s"}`;
  return { ...bar, value, label, remark: remark.filter(Boolean).join(", ") };
}

function sizeBar(bundle: Bundle): Bar {
  const value = bundle.status === "failed" ? 0 : bundle.gzippedBytes;
  return {
    name: bundle.contender,
    value,
    label: bundle.status === "failed" ? "failed" : formatBytes(value),
    remark: bundle.status === "wrong" ? "wrong" : "",
    ours: isOurs(bundle.contender),
  };
}

/** Floors are left out: a memory copy would flatten every other bar. */
export function panelOf(result: JobResult): Panel {
  const { title } = result;
  if (result.kind === "size") {
    return { title, caption: "Minified and gzipped; shorter is better", bars: result.bundles.map(sizeBar) };
  }
  const inputs = new Set(result.measurements.map((run) => run.input)).size;
  const basis = inputs === 1 ? "One input" : `Geometric mean of ${inputs} inputs`;
  const bars = result.summaries
    .filter((summary) => !isFloor(summary.contender))
    .map((summary) => timedBar(summary, result.kind));
  return result.kind === "latency"
    ? { title, caption: `${basis}; shorter is better`, bars }
    : { title, caption: `${basis}; longer is better`, bars: bars.toSorted((a, b) => b.value - a.value) };
}
