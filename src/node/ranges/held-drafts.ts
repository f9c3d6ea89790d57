// Drafts that wait for their turn, each in the memory of the reader that made it.
import type { Sink } from "../io/sink.js";
import type { Monitor } from "../monitor.js";
import { draftRange } from "./draft.js";
import type { DraftedRange } from "./joiner.js";
import type { RangePlan } from "./plan.js";
import { RangeReader } from "./range-reader.js";

/** JSON that outgrows its XML by more than this is not held, but made again and written as it comes. */
const MOST_GROWTH = 12;
const SMALLEST_ROOM = 2 ** 16;
const LARGEST_ROOM = 2 ** 28;

export interface HeldDraft {
  index: number;
  drafted?: DraftedRange;
  range?: RangeReader;
}

class OutOfRoom extends Error {}

const refuseOverflow: Sink = (bytes) => {
  if (bytes.length > 0) throw new OutOfRoom();
};

export class HeldDrafts {
  private readonly drafts: HeldDraft[] = [];
  /** They stand in the plan's context, so they need not read the lead-in again. */
  private readonly idle: RangeReader[] = [];

  constructor(
    private readonly plan: RangePlan,
    private readonly monitor: Monitor,
  ) {}

  get count(): number {
    return this.drafts.length;
  }

  get oldest(): HeldDraft | undefined {
    return this.drafts[0];
  }

  /** Holds the range's place without a draft. */
  skip(index: number): void {
    this.drafts.push({ index });
  }

  async draft(index: number, maxWarnings: number): Promise<void> {
    const room = Math.min(SMALLEST_ROOM + MOST_GROWTH * this.plan.rangeBytes, LARGEST_ROOM);
    const range = this.idle.pop() ?? new RangeReader(this.plan, this.monitor, room);
    const held: HeldDraft = { index, range };
    this.drafts.push(held);
    try {
      const draft = await draftRange(range, index, refuseOverflow, maxWarnings);
      if (draft) held.drafted = { draft, copyTo: (sink) => range.flush(sink) };
    } catch (error) {
      if (!(error instanceof OutOfRoom)) throw error;
    }
  }

  removeOldest(): void {
    const { range, drafted } = this.drafts.shift() as HeldDraft;
    if (range && drafted && drafted.draft.end < this.plan.size) this.idle.push(range);
    else range?.close();
  }

  close(): void {
    for (const range of [...this.idle, ...this.drafts.map((held) => held.range)]) range?.close();
  }
}
