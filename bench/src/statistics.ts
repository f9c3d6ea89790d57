export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

export interface Timing {
  milliseconds: number;
  /** The samples' median absolute deviation, as a fraction of their median. */
  spread: number;
  samples: number;
}

export function timingOf(samples: readonly number[]): Timing {
  const milliseconds = median(samples);
  const deviation = median(samples.map((sample) => Math.abs(sample - milliseconds)));
  return { milliseconds, spread: deviation / milliseconds, samples: samples.length };
}

/** Of several tries at one measurement, one that went wrong, or else the one with the middle time. */
export function medianRun<Run extends { status: string; milliseconds?: number }>(runs: Run[]): Run {
  const sorted = runs.toSorted((a, b) => (a.milliseconds ?? 0) - (b.milliseconds ?? 0));
  const middle = sorted[(sorted.length - 1) >> 1] as Run;
  return (
    runs.find((run) => run.status === "failed") ??
    (middle.status === "ok" ? runs.find((run) => run.status !== "ok") : middle) ??
    middle
  );
}
