// The ranges of one file as pieces. A range's output waits in the memory of the reader that made it: passing it to
// another thread would cost a copy and a trip through main memory.

import type { Sink } from "../../outputs/sink.js";
import type { RangeFindings } from "../../reports/findings.js";
import { OutputFailure } from "../../system/errors.js";
import { convertOnGuess } from "../ranges/guess.js";
import { JoinState } from "../ranges/join-state.js";
import { Joiner } from "../ranges/joiner.js";
import type { RangePlan } from "../ranges/plan.js";
import { RangeReader } from "../ranges/range-reader.js";
import type { Pieces, ThreadOutput } from "./pieces.js";

/** Output that outgrows its XML by more than this is not held, but made again and written as it comes. */
const MOST_GROWTH = 12;
const SMALLEST_ROOM = 2 ** 16;
const LARGEST_ROOM = 2 ** 28;

export interface RangeWork {
  kind: "ranges";
  plan: RangePlan;
  joinMemory: SharedArrayBuffer;
}

const refuseOverflow: Sink = (bytes) => {
  if (bytes.length > 0) throw new OutputFailure();
};

export function rangePieces(
  { plan, joinMemory }: RangeWork,
  { sink, report, monitor }: ThreadOutput<RangeFindings>,
): Pieces {
  const joiner = new Joiner(plan, { sink, onFindings: report, monitor }, new JoinState(joinMemory));
  const room = Math.min(SMALLEST_ROOM + MOST_GROWTH * plan.rangeBytes, LARGEST_ROOM);
  const open = new Set<RangeReader>();
  /** They stand in the plan's context, so they need not read the lead-in again. */
  const idle: RangeReader[] = [];

  return {
    mostWaiting: 3,
    async prepare(index) {
      if (joiner.covers(index)) return () => true;
      const range = idle.pop() ?? new RangeReader(plan, monitor, room);
      open.add(range);
      const result = await convertOnGuess(range, index, refuseOverflow, joiner.warningsLeft).catch(
        (error) => {
          if (error instanceof OutputFailure) return null;
          throw error;
        },
      );
      return async () => {
        // A reader says only once that a field has matched, so it cannot go on after its findings were dropped.
        const mayGoOn = result && joiner.isProven(result) && result.end < plan.size;
        const isJoined = await joiner.join(
          index,
          result ? { result, copyTo: (to) => range.flush(to) } : undefined,
        );
        if (mayGoOn) idle.push(range);
        else if (open.delete(range)) range.close();
        return isJoined;
      };
    },
    close() {
      for (const range of open) range.close();
    },
  };
}
