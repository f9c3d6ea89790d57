import { isBaseline, isFloor, isOurs } from "../contenders/catalog.js";
import type { Bundle, JobResult, Summary, TimedResult } from "../results.js";
import { formatBytes, formatMean, formatNumber } from "./format.js";

export interface Bar {
  name: string;
  /** Zero for a contender that failed throughout. */
  value: number;
  label: string;
  remark: string;
  ours: boolean;
}

export interface Panel {
  /** Panels of one kind are drawn to one scale. */
  kind: JobResult["kind"];
  title: string;
  caption: string;
  bars: Bar[];
}

/** What a reader who has not seen the benchmark's manual would call them. */
const NAMES: Record<string, string> = {
  bun: "Bun.XML, on Bun",
  "xmltape-xml2js": "xmltape's replacement",
  "xmltape-fast-xml-parser": "xmltape's replacement",
  "xmltape-jobs-1": "xmltape, one thread",
  "xmltape-jobs-2": "xmltape, two threads",
};

const nameOf = (contender: string): string => NAMES[contender] ?? contender.replace(/^xmltape-/, "xmltape, ");

const files = (count: number): string => `${count} ${count === 1 ? "file" : "files"}`;

function describeLead(ratio: number): string {
  return ratio >= 1
    ? `xmltape is ${formatNumber(ratio)}× as fast`
    : `${formatNumber(1 / ratio)}× as fast as xmltape`;
}

function timedBar(summary: Summary, kind: TimedResult["kind"]): Bar {
  const { contender, mean, comparison, wrongOn, failedOn } = summary;
  const bar = { name: nameOf(contender), ours: isOurs(contender) };
  if (!mean) return { ...bar, value: 0, label: "failed", remark: "" };
  const value = kind === "latency" ? mean.milliseconds : mean.megabytesPerSecond;
  const remark = [
    comparison && !bar.ours && describeLead(comparison.ratio),
    wrongOn.length > 0 && `misreads ${files(wrongOn.length)}`,
    failedOn.length > 0 && `fails on ${files(failedOn.length)}`,
  ];
  const label = formatMean(mean, kind, kind === "latency" ? " ms" : " MB/s");
  return { ...bar, value, label, remark: remark.filter(Boolean).join("; ") };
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

/** Floors are left out, as a memory copy would flatten every other bar, and so is the baseline. */
const isDrawn = ({ contender }: { contender: string }): boolean =>
  !isFloor(contender) && !isBaseline(contender);

export function panelOf(result: JobResult): Panel {
  const { kind, title } = result;
  if (kind === "size") {
    const bars = result.bundles.filter(isDrawn).map(sizeBar);
    return { kind, title, caption: "Minified and gzipped; shorter is better", bars };
  }
  const inputs = new Set(result.measurements.map((run) => run.input)).size;
  const caption = [
    inputs > 1 && `mean of ${files(inputs)}`,
    result.runs && result.runs > 1 && `median and range of ${result.runs} runs`,
    kind === "latency" ? "shorter is better" : "longer is better",
  ]
    .filter(Boolean)
    .join("; ");
  const bars = result.summaries.filter(isDrawn).map((summary) => timedBar(summary, kind));
  return {
    kind,
    title,
    caption,
    bars: kind === "latency" ? bars : bars.toSorted((a, b) => b.value - a.value),
  };
}
