import { Fault } from "../../assembly/shared/faults.js";
import { type Notice, Progress, Setting, Supplied, type Target } from "../../assembly/shared/settings.js";
import type { Host } from "../wasm/exports.js";
import { Scanner, type Tape } from "../wasm/scanner.js";
import { type Checkpoint, checkpointOf } from "./checkpoint.js";
import type { Config } from "./config.js";
import { htmlTraits } from "./html-elements.js";
import { htmlEntity } from "./html-entities.js";
import { Intake } from "./intake.js";
import { Reporter } from "./reporter.js";
import { setUp } from "./setup.js";

const NOTICES = ["split-prose", "dropped-space", "element", "record"] as const;

/**
 * Takes one document through a scanner of its own. After each `write` or `end`, call `step` until it returns
 * false, reading the tape or the JSON after each step. `release` must follow, whatever happens.
 */
export class Reader implements Host {
  readonly scanner: Scanner;
  private readonly intake: Intake;
  protected readonly reporter: Reporter;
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
    this.reporter = new Reporter(scanner, config, () => this.intake.encoding);
    this.intake = new Intake(scanner, config, this.reporter);
    setUp(scanner, config, target, indent);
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
    if (this.progress === Progress.NeedsInput && !this.intake.feed()) return false;
    try {
      this.progress = this.scanner.wasm.advance();
    } catch (error) {
      this.failure = { error };
      // The scanner's own frames would crowd the caller's out of the stack.
      if (this.reporter.fatal !== undefined) Error.captureStackTrace?.(error as Error);
      if (this.reporter.fatal === Fault.OutOfMemory) throw error;
      this.scanner.wasm.salvage();
    }
    return true;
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

  notify(notice: Notice, name: string): void {
    this.config.listener?.onNotice?.({ kind: NOTICES[notice], name });
  }

  elementTraits(name: string): number {
    return (this.config.dialect?.elementTraits ?? htmlTraits)(name);
  }
}
