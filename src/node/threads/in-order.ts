// Pieces of one output are drafted on all threads, into a fixed set of shared buffers, and written in order.
import { nextTurn } from "../monitor.js";
import type { Threads } from "./pool.js";
import type { Runner } from "./tasks.js";

/** Enough to keep a worker busy while the calling thread drafts or writes a piece. */
export const BACKLOG = 3;

export interface OrderedWork<R> {
  count: number;
  /** Memory that is never written to costs nothing, so this may be generous. */
  slotBytes: number;
  /** Undefined for a piece that is not worth drafting. */
  draft(index: number, slot: SharedArrayBuffer, run: Runner): Promise<R> | undefined;
  /** Called for each piece in order. Without a draft it has to do the work itself. */
  settle(index: number, drafted?: { result: R; bytes: Uint8Array }): Promise<void>;
}

interface Draft<R> {
  slot: SharedArrayBuffer;
  result: Promise<R>;
  isDone: boolean;
}

export async function runInOrder<R>(threads: Threads, work: OrderedWork<R>): Promise<void> {
  const drafts = new Map<number, Draft<R>>();
  const freeSlots: SharedArrayBuffer[] = [];
  const mostDrafts = (BACKLOG + 1) * threads.workers + 2;
  let next = 0;
  let room = 0;
  let startFailure: { error: unknown } | undefined;
  const canDraft = (): boolean => next < work.count && drafts.size < mostDrafts;

  /** Resolves when the draft is done or has failed. */
  function draftNext(run: Runner): Promise<void> | undefined {
    const index = next++;
    const slot = freeSlots.pop() ?? new SharedArrayBuffer(work.slotBytes);
    const result = work.draft(index, slot, run);
    if (!result) return void freeSlots.push(slot);
    const draft = { slot, result, isDone: false };
    drafts.set(index, draft);
    const markDone = (): void => {
      draft.isDone = true;
    };
    return result.then(markDone, markDone);
  }

  function feedWorkers(moreRoom = 0): void {
    room += moreRoom;
    while (room > 0 && canDraft()) if (draftNext(threads.there)?.then(() => feedWorkers(1))) room--;
  }

  threads.started.then(
    () => feedWorkers(BACKLOG * threads.workers),
    (error) => {
      startFailure = { error };
    },
  );
  try {
    for (let index = 0; index < work.count; index++) {
      if (startFailure) throw startFailure.error;
      next = Math.max(next, index + 1);
      feedWorkers();
      const draft = drafts.get(index);
      while (draft && !draft.isDone && canDraft()) await draftNext(threads.here);
      await work.settle(index, draft && { result: await draft.result, bytes: new Uint8Array(draft.slot) });
      if (draft) freeSlots.push(draft.slot);
      drafts.delete(index);
      await nextTurn();
    }
  } finally {
    next = work.count;
  }
}
