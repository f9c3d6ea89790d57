import type { Comparison, Range, Report, Summary, TimedResult } from "../results.js";

const threeDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export function formatNumber(value: number): string {
  return threeDigits.format(value);
}

const formatRange = (range?: Range): string =>
  range && range[0] !== range[1] ? ` (${range.map(formatNumber).join("–")})` : "";

export function formatRatio({ ratio, range }: Pick<Comparison, "ratio" | "range">): string {
  return `${formatNumber(ratio)}×${formatRange(range)}`;
}

export function formatMean(mean: NonNullable<Summary["mean"]>, kind: TimedResult["kind"], unit = ""): string {
  const figure = kind === "latency" ? "milliseconds" : "megabytesPerSecond";
  return formatNumber(mean[figure]) + unit + formatRange(mean.ranges?.[figure]);
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** power)} ${["B", "KB", "MB", "GB"][power]}`;
}

export function describeMachine({ machine, versions }: Report): string {
  const bun = versions.bun ? `, Bun ${versions.bun}` : "";
  return `${machine.cpu}, ${machine.cores} cores, ${machine.platform}, Node ${machine.node}${bun}`;
}

/** File names and error messages may hold characters that would steer a terminal or break the SVG. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}
