// Puts ranges together into exactly what one pass gives: output, warnings and error.

import { XmlError } from "../../surface/errors.js";
import { readingFacts } from "../../surface/reading.js";
import type { Point } from "../../surface/utilities.js";
import type { Channel } from "../conversion.js";
import type { PackedError } from "../errors.js";
import type { Sink } from "../io/sink.js";
import { convertInOnePass } from "../one-pass.js";
import type { RangeDraft } from "./draft.js";
import { nominalStart, type RangePlan } from "./plan.js";
import { RangeReader } from "./range-reader.js";
import { relocate, relocateWarning } from "./relocate.js";
import { Seam } from "./seam.js";

const LONGEST_MARK = 3;

/** Only a reader that has seen the whole file can say what comes next. */
export class NeedsOnePass extends Error {}

export interface DraftedRange {
  draft: RangeDraft;
  copyTo(sink: Sink): void | Promise<void>;
}

export class Joiner {
  private readonly allowedExpansion: (inputBytes: number) => number;

  constructor(
    private readonly plan: RangePlan,
    private readonly channel: Channel,
    private readonly seam = new Seam(),
  ) {
    this.allowedExpansion = readingFacts(plan.conversion.options).allowedExpansion;
  }

  /** Whether an earlier range has run on over this one. */
  covers(index: number): boolean {
    return this.seam.at >= nominalStart(this.plan, index + 1);
  }

  /** Call it for each range in order. Without a draft that holds up, the range is read here. */
  async settle(index: number, drafted?: DraftedRange): Promise<void> {
    if (!(await this.join(index, drafted))) await this.finishInOnePass();
  }

  /** Like `settle`, but returns false in place of calling `finishInOnePass`. */
  async join(index: number, drafted?: DraftedRange): Promise<boolean> {
    if (this.covers(index)) return true;
    try {
      if (drafted?.draft.start === this.seam.at) await this.accept(drafted);
      else await this.redo(nominalStart(this.plan, index + 1));
      return true;
    } catch (error) {
      if (error instanceof NeedsOnePass || error instanceof XmlError) return false;
      throw error;
    }
  }

  private readonly write: Sink = (bytes) => {
    this.channel.sink(bytes);
    this.seam.countOutput(bytes.length);
  };

  private async accept({ draft, copyTo }: DraftedRange): Promise<void> {
    this.vouchFor(draft.expandedBytes, draft.warnings, draft.from);
    await copyTo(this.write);
    this.channel.monitor.count(draft.end - this.seam.at);
    this.moveOn(draft);
  }

  /** Its start is proven, so its output goes straight out, however far it has to read. */
  private async redo(until: number): Promise<void> {
    const { monitor } = this.channel;
    const range = new RangeReader(this.plan, monitor);
    const vouch = (): void =>
      this.vouchFor(range.expandedBytes, range.warnings.splice(0), range.origin.point);
    const sink: Sink = (bytes) => {
      vouch();
      this.write(bytes);
    };
    try {
      await range.begin(this.seam.at, this.plan.conversion.maxWarnings - this.seam.warned);
      for (let target = until, found = false; !found; target = range.at + this.plan.rangeBytes) {
        const before = range.at;
        found = await range.readPast(target, sink);
        vouch();
        monitor.count(range.at - before);
      }
      const { at: end, origin, expandedBytes } = range;
      this.moveOn({ end, from: origin.point, to: range.checkpoint().point, expandedBytes });
    } finally {
      range.close();
    }
  }

  /** Makes sure that one pass would allow this much expansion, and passes the warnings on. */
  private vouchFor(expandedBytes: number, warnings: readonly PackedError[], from: Point): void {
    const surelyAllowed = this.allowedExpansion(this.seam.at - LONGEST_MARK);
    if (this.seam.expandedBytes + expandedBytes > surelyAllowed) throw new NeedsOnePass();
    for (const warning of warnings) {
      if (this.seam.warned >= this.plan.conversion.maxWarnings) return;
      const relocated = relocateWarning(warning, from, this.seam.point);
      if (!relocated) throw new NeedsOnePass();
      this.channel.warn(relocated);
      this.seam.countWarning();
    }
  }

  private moveOn({ end, from, to, expandedBytes }: Omit<RangeDraft, "start" | "warnings">): void {
    this.seam.moveTo(end, relocate(to, from, this.seam.point), expandedBytes);
  }

  /** Reads the file from its start, and leaves out the output and the warnings that have gone already. */
  async finishInOnePass(): Promise<void> {
    const { sink, warn, monitor } = this.channel;
    let { written, warned } = this.seam;
    monitor.count(-this.seam.at);
    this.seam.moveTo(this.plan.size, this.seam.point, 0);
    await convertInOnePass(this.plan.input, this.plan.conversion, {
      monitor,
      sink(bytes) {
        if (bytes.length > written) sink(bytes.subarray(written));
        written = Math.max(0, written - bytes.length);
      },
      warn(warning) {
        if (warned-- <= 0) warn(warning);
      },
    });
  }
}
