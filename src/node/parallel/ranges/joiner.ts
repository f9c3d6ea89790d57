// Puts ranges together into exactly what one pass gives: output, warnings and error.
import { XmlError } from "../../../surface/errors.js";
import { type ReadingFacts, readingFacts } from "../../../surface/reading.js";
import type { Point } from "../../../surface/utilities.js";
import type { DocumentOutput } from "../../convert/conversion.js";
import { convertInOnePass } from "../../convert/one-pass.js";
import { readDocuments } from "../../inputs/read.js";
import type { Sink } from "../../outputs/sink.js";
import { type Findings, isEmpty, type RangeFindings } from "../../reports/findings.js";
import type { Monitor } from "../../system/monitor.js";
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
  private readonly facts: ReadingFacts;

  constructor(
    private readonly plan: RangePlan,
    private readonly target: JoinTarget,
    private readonly state: JoinState,
  ) {
    this.facts = readingFacts(plan.conversion.options);
  }

  /** Whether an earlier range has gone on over this one. */
  covers(index: number): boolean {
    return this.state.at >= nominalStart(this.plan, index + 1);
  }

  /** How many more warnings may be wanted, at most. */
  get warningsLeft(): number {
    return this.plan.conversion.maxWarnings - this.state.warned;
  }

  /** For the range whose turn it is: whether it began where the joined ranges end. */
  isProven({ start }: RangeResult): boolean {
    return start === this.state.at;
  }

  /**
   * Call it for each range in order. Unless its guess is proven, the range is read here. After false, only
   * `finishInOnePass` can go on.
   */
  async join(index: number, guessed?: GuessedRange): Promise<boolean> {
    if (this.covers(index)) return true;
    try {
      if (guessed && this.isProven(guessed.result)) await this.accept(guessed);
      else await this.redo(nominalStart(this.plan, index + 1));
      return true;
    } catch (error) {
      if (error instanceof NeedsOnePass || error instanceof XmlError) return false;
      throw error;
    }
  }

  private readonly write: Sink = (bytes) => {
    this.target.sink(bytes);
    this.state.countOutput(bytes);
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
    const surelyAllowed = this.facts.allowedExpansion(this.state.at - LONGEST_MARK);
    if (this.state.expandedBytes + expandedBytes > surelyAllowed) throw new NeedsOnePass();
  }

  private passOn(findings: RangeFindings, from: Point): void {
    const { warnings, rejects } = findings;
    if (warnings.length + rejects.length === 0 && isEmpty(findings)) return;
    // Each range may be within `limits.rejects` while their sum is not.
    if (this.state.rejected + rejects.length > this.facts.mostRejects) throw new NeedsOnePass();
    const wanted = this.warningsLeft > 0 ? findings : { ...findings, warnings: [] };
    const relocated = relocateFindings(wanted, from, this.state.point);
    if (!relocated) throw new NeedsOnePass();
    this.target.onFindings(relocated);
    this.state.countRejects(rejects.length);
    this.state.countWarnings(wanted.warnings.filter(({ once }) => !once).length);
  }

  private moveOn({ end, from, to, expandedBytes }: Omit<RangeResult, "start" | "findings">): void {
    this.state.moveTo(end, relocate(to, from, this.state.point), expandedBytes);
  }
}

/** Reads the file from its start, and leaves out the output, the warnings and the rejects that the ranges have given. */
export async function finishInOnePass(
  { input, conversion }: RangePlan,
  out: DocumentOutput,
  state: JoinState,
  findings: Findings,
): Promise<void> {
  let { passed: warned, rejected } = findings;
  out.monitor.count(-state.at);
  const rest: DocumentOutput = {
    ...out,
    sink: state.skippingWritten(out.sink),
    reject(record) {
      if (rejected-- <= 0) out.reject?.(record);
    },
    warn(warning) {
      if (warned-- <= 0) out.warn(warning);
    },
  };
  await readDocuments({ path: input, isDocument: true }, conversion, out.monitor, {
    onDocument: (source) => convertInOnePass(source, conversion, rest),
  });
}
