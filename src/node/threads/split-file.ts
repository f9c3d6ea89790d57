import type { XmlError } from "../../surface/errors.js";
import type { Channel } from "../conversion.js";
import { type PackedError, unpackError } from "../errors.js";
import { outletOf } from "../io/outlet.js";
import type { SharedSink } from "../io/sink.js";
import { Joiner } from "../ranges/joiner.js";
import type { RangePlan } from "../ranges/plan.js";
import { Seam } from "../ranges/seam.js";
import { Baton } from "./baton.js";
import type { Threads } from "./pool.js";
import type { Leg } from "./relay.js";
import type { Runner } from "./tasks.js";

/** Legs end in any order, so a warning waits for those before it. */
function inFileOrder(warn: Channel["warn"]): (warnings: Leg["warnings"]) => void {
  const waiting = new Map<number, PackedError>();
  let next = 0;
  return (warnings) => {
    for (const [number, warning] of warnings) waiting.set(number, warning);
    for (let warning = waiting.get(next); warning; warning = waiting.get(next)) {
      warn(unpackError(warning) as XmlError);
      waiting.delete(next++);
    }
  };
}

/** Converts the ranges of one file on all threads. */
export async function convertRanges(
  plan: RangePlan,
  channel: Channel & { sink: SharedSink },
  { workers, started, here, there }: Threads,
): Promise<void> {
  const outlet = outletOf(channel.sink);
  const baton = new Baton(plan.count);
  const seam = new Seam();
  const report = inFileOrder(channel.warn);
  let failure: { error: unknown } | undefined;

  async function work(run: Runner, ready?: Promise<unknown>): Promise<void> {
    try {
      await ready;
      while (baton.hasUnclaimed) {
        const leg = await run("leg", { plan, outlet, batonMemory: baton.memory, seamMemory: seam.memory });
        if (!leg || failure) return;
        report(leg.warnings);
        if (leg.writeError) channel.sink.fail(leg.writeError);
      }
    } catch (error) {
      failure ??= { error };
      baton.drop();
    }
  }

  const own = work(here);
  const ready = Promise.race([started, own]);
  // Every thread is waited for, even after a failure, as the output must not be closed while one may write.
  await Promise.all([own, ...Array.from({ length: workers }, () => work(there, ready))]);
  if (failure) throw failure.error;
  if (!baton.isAt(plan.count)) await new Joiner(plan, channel, seam).finishInOnePass();
}
