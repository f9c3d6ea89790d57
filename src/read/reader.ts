import { Fault } from "../../assembly/shared/faults.js";
import {
  type Formatted,
  Notice,
  Progress,
  Setting,
  Supplied,
  Target,
} from "../../assembly/shared/settings.js";
import type { XmlError } from "../errors/xml-error.js";
import type { Host } from "../wasm/exports.js";
import { Scanner, type Tape } from "../wasm/scanner.js";
import { type Checkpoint, checkpointOf } from "./checkpoint.js";
import type { Config } from "./config/config.js";
import { setUp } from "./config/setup.js";
import { Reporter } from "./faults/reporter.js";
import { htmlTraits } from "./html/elements.js";
import { htmlEntity } from "./html/entities.js";
import { Intake } from "./input/intake.js";
import { placeInRecord, withRejectAdvice } from "./rejects/blame.js";
import { Rejects } from "./rejects/rejects.js";
import { formatNumber } from "./types/number.js";

const NOTICES = ["split-prose", "dropped-space", "element", "record", "nested-match"] as const;

/**
 * Takes one document through a scanner of its own. After each `write` or `end`, call `step` until it returns
 * false, reading the tape or the JSON after each step. `release` must follow, whatever happens.
 */
export class Reader implements Host {
  readonly scanner: Scanner;
  private readonly intake: Intake;
  protected readonly reporter: Reporter;
  private readonly rejects: Rejects | undefined;
  private progress: Progress = Progress.NeedsInput;
  private failure: { error: unknown } | undefined;
  private released = false;
  private source = "";

  constructor(
    readonly config: Config,
    target: Target,
    indent = "",
  ) {
    const scanner = Scanner.acquire(this);
    this.scanner = scanner;
    this.reporter = new Reporter(scanner, config, () => this.intake.encoding, target === Target.RowsCells);
    this.intake = new Intake(scanner, config, this.reporter);
    setUp(scanner, config, target, indent);
    const { onReject, selectsRecords } = config;
    if (onReject && selectsRecords) this.rejects = new Rejects(scanner, config, this.reporter, onReject);
  }

  /** The chunk is in use until `step` returns false. */
  write(chunk: unknown): void {
    if (this.config.flags & Setting.WholeString) this.source = chunk as string;
    this.intake.add(chunk);
  }

  end(): void {
    this.intake.end();
  }

  /** Scans one tape's worth. What came before an error is one more step; the step after that throws. */
  step(): boolean {
    if (this.failure) throw this.failure.error;
    if (this.progress === Progress.Finished || this.released) return false;
    const { rejects } = this;
    if (this.progress === Progress.NeedsInput) rejects?.checkLength();
    while (rejects?.pending) {
      this.progress = Progress.HasMore;
      if (!rejects.resume(rejects.pending) && !this.intake.feed()) return false;
    }
    if (this.progress === Progress.NeedsInput && !this.intake.feed()) return false;
    try {
      this.progress = this.scanner.wasm.advance();
    } catch (error) {
      this.fail(error);
    }
    if (this.failure) rejects?.warnings.settle(true);
    else rejects?.warnings.update();
    return true;
  }

  private fail(error: unknown): void {
    const { scanner, reporter, rejects } = this;
    const fault = reporter.fatal;
    this.failure = { error };
    if (fault !== undefined) {
      const place = this.config.selectsRecords && placeInRecord(scanner, reporter, fault);
      if (place && !rejects) this.failure.error = withRejectAdvice(error as XmlError, fault);
      // The scanner's own frames would crowd the caller's out of the stack.
      Error.captureStackTrace?.(this.failure.error as Error);
      if (fault === Fault.OutOfMemory) throw error;
      if (place && rejects?.begin(error as XmlError, fault, place === "tag")) this.failure = undefined;
    }
    scanner.wasm.salvage();
  }

  /** How many records have gone to `onReject`. The tape of the next step follows on none of their events. */
  get rejected(): number {
    return this.rejects?.count ?? 0;
  }

  get finished(): boolean {
    return this.progress === Progress.Finished;
  }

  /** The fault behind the XmlError that was thrown. */
  get fault(): Fault | undefined {
    return this.reporter.fatal;
  }

  tape(): Tape {
    return this.scanner.tape(this.source, this.config.copiesValues);
  }

  /** For a reader that selects records, once `step` has returned false. */
  checkpoint(): Checkpoint {
    return checkpointOf(this.scanner);
  }

  /** What entities and attribute defaults have added so far. */
  get expandedBytes(): number {
    return this.scanner.wasm.expandedBytes();
  }

  /** The rows or records that have been written so far, for each table. */
  rowCounts(): number[] {
    return (this.config.tables ?? [0]).map((_, index) => this.scanner.wasm.rowsWritten(index));
  }

  /** Says that the next chunk lies this many bytes further on in the input, so that ids are those of one pass. */
  skip(bytes: number): void {
    this.scanner.wasm.skipInput(bytes);
  }

  /** The output that is ready, if it is at least this long. The next step overwrites it. */
  takeOutput(minimum = 0): Uint8Array {
    // By now the scanner may be reading another document.
    if (this.released) return new Uint8Array(0);
    return this.scanner.view(this.scanner.wasm.takeJson(minimum));
  }

  /** Lets the warnings and notices that come once in a document come again. */
  forgetWarnings(): void {
    this.reporter.forgetWarnings();
    this.scanner.wasm.resetNotices();
  }

  release(): void {
    if (!this.released) this.scanner.release();
    this.released = true;
  }

  report(fault: Fault, at: number, frame: number, detail: number, detailLength: number): void {
    // With no count, the scanner only asks whether the record that has begun lacks its end tag.
    if (fault === Fault.UnclosedRecord && !detailLength && !this.rejects?.lacksEndTag()) return;
    this.reporter.report(fault, at, frame, detail, detailLength);
  }

  supplyEntity(name: string): Supplied {
    const { entities, dialect, lastForgiven } = this.config;
    const given = entities?.get(name);
    const readsHtml = lastForgiven >= Fault.HtmlEntity;
    const text = given ?? (dialect?.entity ? dialect.entity(name) : readsHtml ? htmlEntity(name) : undefined);
    if (text === undefined) return Supplied.Nothing;
    this.scanner.setArgument(text);
    return given === undefined ? Supplied.ByHtml : Supplied.ByUser;
  }

  formatNumber(text: string): Formatted {
    return formatNumber(this.scanner, text);
  }

  notify(notice: Notice, name: string): void {
    const give = (): void => this.config.listener?.onNotice?.({ kind: NOTICES[notice], name });
    // The matches inside a record that lacks its end tag will be records after all.
    const held = notice === Notice.NestedMatch ? this.rejects?.warnings : undefined;
    if (held?.update()) held.addNotice(give);
    else give();
  }

  announceMatch(field: number): void {
    const { fields = [], listener } = this.config;
    listener?.onNotice?.({ kind: "field", name: fields[field - 1].label });
  }

  namesMatch(startTag: string, endTag: string): boolean {
    return this.config.dialect?.namesMatch?.(startTag, endTag) === true;
  }

  elementTraits(name: string): number {
    return (this.config.dialect?.elementTraits ?? htmlTraits)(name);
  }
}
