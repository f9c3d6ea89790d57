export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function median(values: readonly number[]): number {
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
