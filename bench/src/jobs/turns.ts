// For jobs whose every sample is a new process: the contenders take turns, so that a slow spell falls on all alike.
import type { Failure, Measurement, Verified } from "../results.js";
import { median, timingOf } from "../statistics.js";
import { type Context, failureOf } from "./job.js";

export interface Trials<Name extends string> {
  input: { name: string; bytes: number };
  rounds: number;
  /** An untimed first run, which also brings the files into the page cache. */
  verify(contender: Name): Promise<Verified>;
  /** One sample, in milliseconds, or with its page faults. */
  time(contender: Name): Promise<number | { milliseconds: number; pageFaults: number }>;
}

export async function measureInTurns<Name extends string>(
  contenders: Name[],
  { progress }: Pick<Context, "progress">,
  { input, rounds, verify, time }: Trials<Name>,
): Promise<Measurement[]> {
  const entrants: { contender: Name; outcome: Verified | Failure; samples: number[]; faults: number[] }[] =
    [];
  for (const contender of contenders) {
    progress(`verifying ${contender}, ${input.name}`);
    entrants.push({ contender, outcome: await verify(contender).catch(failureOf), samples: [], faults: [] });
  }
  progress(`${rounds} rounds, ${input.name}`);
  for (let round = 0; round < rounds; round++) {
    for (const entrant of round % 2 ? entrants.toReversed() : entrants) {
      try {
        if (entrant.outcome.status === "failed") continue;
        const sample = await time(entrant.contender);
        entrant.samples.push(typeof sample === "number" ? sample : sample.milliseconds);
        if (typeof sample !== "number") entrant.faults.push(sample.pageFaults);
      } catch (error) {
        entrant.outcome = failureOf(error);
      }
    }
  }
  return entrants.map(({ contender, outcome, samples, faults }) => ({
    contender,
    input: input.name,
    inputBytes: input.bytes,
    ...(outcome.status === "failed" ? outcome : { ...outcome, ...timingOf(samples) }),
    ...(faults.length > 0 && { pageFaults: median(faults) }),
  }));
}
