// Puts ranges together into exactly what one pass gives: output, warnings and error.
import { XmlError } from "../../surface/errors.js";
import { readingFacts } from "../../surface/reading.js";
import type { Point } from "../../surface/utilities.js";
import type { Channel } from "../conversion.js";
import type { Findings, RangeFindings } from "../findings.js";
import { readDocuments } from "../io/read.js";
import type { Sink } from "../io/sink.js";
import type { Monitor } from "../monitor.js";
import { convertInOnePass } from "../one-pass.js";
import type { RangeResult } from "./guess.js";
import type { JoinState } from "./join-state.js";
import { nominalStart, type RangePlan } from "./plan.js";
import { RangeReader } from "./range-reader.js";
import { relocate, relocateFindings } from "./relocate.js";

/** The bytes of a UTF-8 byte-order mark, which do not count as input. */
const LONGEST_MARK = 3;

/** Only a reader that has seen the whole file can say what comes next. */
class NeedsOnePass extends Error {}

export interface GuessedRange {
  result: RangeResult;
  copyTo(sink: Sink): void | Promise<void>;
}

export interface JoinTarget {
  sink: Sink;
  /** Their places are those in the file. */
  onFindings(findings: RangeFindings): void;
  monitor: Monitor;
}

export class Joiner {
  private readonly allowedExpansion: (inputBytes: number) => number;

  constructor(
    private readonly plan: RangePlan,
    private readonly target: JoinTarget,
    private readonly state: JoinState,
  ) {
    this.allowedExpansion = readingFacts(plan.conversion.options).allowedExpansion;
  }

  /** Whether an earlier range has gone on over this one. */
  covers(index: number): boolean {
    return this.state.at >= nominalStart(this.plan, index + 1);
  }

  /** How many more warnings may be wanted, at most. */
  get warningsLeft(): number {
    return this.plan.conversion.maxWarnings - this.state.warned;
  }

  /**
   * Call it for each range in order. A guess is proved if it began where the joined ranges end; otherwise the
   * range is read here. After false, only
   * `finishInOnePass` can go on.
   */
  async join(index: number, guessed?: GuessedRange): Promise<boolean> {
    if (this.covers(index)) return true;
    try {
      if (guessed?.result.start === this.state.at) await this.accept(guessed);
      else await this.redo(nominalStart(this.plan, index + 1));
      return true;
    } catch (error) {
      if (error instanceof NeedsOnePass || error instanceof XmlError) return false;
      throw error;
    }
  }

  private readonly write: Sink = (bytes) => {
    this.target.sink(bytes);
    this.state.countOutput(bytes.length);
  };

  private async accept({ result, copyTo }: GuessedRange): Promise<void> {
    this.checkExpansion(result.expandedBytes);
    this.passOn(result.findings, result.from);
    await copyTo(this.write);
    this.target.monitor.count(result.end - this.state.at);
    this.moveOn(result);
  }

  /** Its start is proven, so its output goes straight out, however far it has to read. */
  private async redo(until: number): Promise<void> {
    const { monitor } = this.target;
    const range = new RangeReader(this.plan, monitor);
    const catchUp = (): void => {
      this.checkExpansion(range.expandedBytes);
      this.passOn(range.takeFindings(), range.origin.point);
    };
    const sink: Sink = (bytes) => {
      catchUp();
      this.write(bytes);
    };
    try {
      if (!(await range.begin(this.state.at, this.warningsLeft))) throw new NeedsOnePass();
      for (let target = until, found = false; !found; target = range.at + this.plan.rangeBytes) {
        const before = range.at;
        found = await range.readPast(target, sink);
        catchUp();
        monitor.count(range.at - before);
      }
      const { at: end, origin, expandedBytes } = range;
      this.moveOn({ end, from: origin.point, to: range.checkpoint().point, expandedBytes });
    } finally {
      range.close();
    }
  }

  /** Each range may be within `limits.amplification` while their sum is not. */
  private checkExpansion(expandedBytes: number): void {
    const surelyAllowed = this.allowedExpansion(this.state.at - LONGEST_MARK);
    if (this.state.expandedBytes + expandedBytes > surelyAllowed) throw new NeedsOnePass();
  }

  private passOn(findings: RangeFindings, from: Point): void {
    const { warnings, groups, notices } = findings;
    if (warnings.length + groups.length + notices.length === 0) return;
    const wanted = this.warningsLeft > 0 ? findings : { ...findings, warnings: [] };
    const relocated = relocateFindings(wanted, from, this.state.point);
    if (!relocated) throw new NeedsOnePass();
    this.target.onFindings(relocated);
    this.state.countWarnings(wanted.warnings.filter(({ once }) => !once).length);
  }

  private moveOn({ end, from, to, expandedBytes }: Omit<RangeResult, "start" | "findings">): void {
    this.state.moveTo(end, relocate(to, from, this.state.point), expandedBytes);
  }
}

/** Reads the file from its start, and leaves out the output and the warnings that the ranges have given. */
export async function finishInOnePass(
  { input, conversion }: RangePlan,
  channel: Channel,
  state: JoinState,
  findings: Findings,
): Promise<void> {
  let { written } = state;
  let warned = findings.passed;
  channel.monitor.count(-state.at);
  const rest: Channel = {
    ...channel,
    sink(bytes) {
      if (bytes.length > written) channel.sink(bytes.subarray(written));
      written = Math.max(0, written - bytes.length);
    },
    warn(warning) {
      if (warned-- <= 0) channel.warn(warning);
    },
  };
  await readDocuments({ path: input, isDocument: true }, conversion, channel.monitor, {
    onDocument: (source) => convertInOnePass(source, conversion, rest),
  });
}
