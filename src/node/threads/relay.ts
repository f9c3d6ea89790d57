// One thread's share of a split file. Each thread writes its own drafts, from where its scanner left them:
// passing them to another would cost a copy and a trip through main memory.
import { type PackedError, packError } from "../errors.js";
import { type Outlet, reaches } from "../io/outlet.js";
import { discard, type Sink, sinkInto } from "../io/sink.js";
import type { Monitor } from "../monitor.js";
import { type HeldDraft, HeldDrafts } from "../ranges/held-drafts.js";
import { Joiner, NeedsOnePass } from "../ranges/joiner.js";
import type { RangePlan } from "../ranges/plan.js";
import { Seam } from "../ranges/seam.js";
import { Baton } from "./baton.js";

/** How far a thread may get ahead of a slower one. */
const MOST_HELD = 3;
/** Rather than gather more for the calling thread, it leaves the file to one pass. */
const MOST_WARNINGS_HELD = 200_000;

export interface Relay {
  plan: RangePlan;
  outlet: Outlet;
  batonMemory: SharedArrayBuffer;
  seamMemory: SharedArrayBuffer;
}

export interface Leg {
  /** By their number in the file, from 0. */
  warnings: Map<number, PackedError>;
  writeError?: NodeJS.ErrnoException;
}

class WriteFailed extends Error {}

function sinkTo({ descriptor }: Outlet, leg: Leg): Sink {
  if (descriptor === undefined) return discard;
  return sinkInto(descriptor, (error) => {
    // An error's own properties do not cross between threads.
    const { name, message, code, errno, syscall } = error as NodeJS.ErrnoException;
    leg.writeError = { name, message, code, errno, syscall };
    throw new WriteFailed();
  });
}

/**
 * Takes ranges until there are none left, or it has warnings to report. It drops the baton when only one pass
 * can go on. Null when this thread cannot write to the outlet.
 */
export async function runLeg(relay: Relay, monitor: Monitor): Promise<Leg | null> {
  const { plan, outlet } = relay;
  if (!reaches(outlet)) return null;
  const leg: Leg = { warnings: new Map() };
  const baton = new Baton(plan.count, relay.batonMemory);
  const seam = new Seam(relay.seamMemory);
  const warn = (warning: Error): void => {
    if (leg.warnings.size >= MOST_WARNINGS_HELD) throw new NeedsOnePass();
    leg.warnings.set(seam.warned, packError(warning));
  };
  const joiner = new Joiner(plan, { sink: sinkTo(outlet, leg), monitor, warn }, seam);
  const held = new HeldDrafts(plan, monitor);

  async function finish({ index, drafted }: HeldDraft): Promise<void> {
    await baton.waitFor(index, monitor);
    if (baton.isDropped) return;
    if (await joiner.join(index, drafted)) baton.passOn(index);
    else baton.drop();
    held.removeOldest();
  }

  try {
    while (!baton.isDropped) {
      const { oldest } = held;
      const canDraft = held.count < MOST_HELD && leg.warnings.size === 0;
      const index = canDraft && !(oldest && baton.isAt(oldest.index)) ? baton.claim() : undefined;
      if (index === undefined) {
        if (!oldest) break;
        await finish(oldest);
      } else if (joiner.covers(index)) held.skip(index);
      else await held.draft(index, plan.conversion.maxWarnings - seam.warned);
    }
  } catch (error) {
    baton.drop();
    if (!(error instanceof WriteFailed)) throw error;
  } finally {
    held.close();
  }
  return leg;
}
