import { closeSync, fstatSync, openSync } from "node:fs";
import { type Problem, problemOf } from "../../../surface/errors.js";
import type { Checkpoint, Converter } from "../../../surface/reading.js";
import { drain, flush, readAvailable, readerFor } from "../../convert/readers.js";
import { changedError } from "../../convert/stable-inputs.js";
import { readSpan } from "../../inputs/chunks.js";
import { discard, type Sink } from "../../outputs/sink.js";
import { Findings, type PackedReject, packReject, type RangeFindings } from "../../reports/findings.js";
import { fileError } from "../../system/errors.js";
import type { Monitor } from "../../system/monitor.js";
import { systemPath } from "../../system/system-path.js";
import { findTag } from "./boundaries.js";
import type { RangePlan } from "./plan.js";

const FILE_START: Checkpoint = {
  context: "",
  point: { line: 1, column: 1, offset: 0 },
  expandedBytes: 0,
};

/** Tags that are tried, one after the other, as the end of a range. */
const ENDS_TRIED = 64;
/** How far past its nominal end a range looks for them, at least. */
const SHORTEST_SEARCH = 65536;

/** Reads a file from some offset on, as if all before it had left the reader in the plan's context. */
export class RangeReader {
  /** In the file. */
  at = 0;
  /** Where the reader believes that it began. */
  origin: Checkpoint = FILE_START;
  private readonly warnings: Problem[] = [];
  private readonly rejects: PackedReject[] = [];
  private readonly findings: Findings;
  private readonly descriptor: number;
  private readonly reader: Converter;

  /** With `heldBytes`, output stays in the reader until there is that much of it, or until `flush`. */
  constructor(
    readonly plan: RangePlan,
    private readonly monitor: Monitor,
    private readonly heldBytes?: number,
  ) {
    try {
      this.descriptor = openSync(systemPath(plan.input), "r");
    } catch (error) {
      throw fileError("read", plan.input, error);
    }
    this.findings = new Findings(
      plan.conversion,
      (warning) => this.warnings.push(problemOf(warning)),
      (reject) => this.rejects.push(packReject(reject)),
      true,
    );
    this.reader = readerFor(plan.conversion, { path: plan.input }, this.findings);
  }

  /** The first tag that might begin a record. */
  findTag(start: number, limit: number): number | undefined {
    return findTag(this.descriptor, this.plan.pattern, start, Math.min(limit, this.plan.size));
  }

  /**
   * It may begin again after a range that ended in the plan's context. False when the lead-in does not give the plan's context, as
   * with a plan from another version.
   */
  async begin(start: number, maxWarnings: number): Promise<boolean> {
    const { input, size, modified, leadIn, context, conversion } = this.plan;
    const stats = fstatSync(this.descriptor);
    if (stats.size !== size || stats.mtimeMs !== modified) throw changedError(input);
    if (start > 0) {
      if (this.at === 0) await this.readTo(leadIn, discard);
      this.flush(discard);
      this.reader.skip(start - this.at);
      this.origin = this.checkpoint();
      // The first range reports what the lead-in holds.
      this.takeFindings();
      this.reader.forgetWarnings();
    }
    this.findings.passed = conversion.maxWarnings - maxWarnings;
    this.at = start;
    return start === 0 || this.origin.context === context;
  }

  /** What has been found since the last call, with places that are counted from `origin`. */
  takeFindings(): RangeFindings {
    this.findings.countRows(this.reader);
    return {
      warnings: this.warnings.splice(0),
      rejects: this.rejects.splice(0),
      ...this.findings.takeSummary(),
    };
  }

  /**
   * Reads past `until` to a tag that stands in the plan's context, or to the end of the file. Returns false when
   * it has looked far enough and found neither. The sink is called after every step, even with no output.
   */
  async readPast(until: number, sink: Sink): Promise<boolean> {
    const { size, rangeBytes, context } = this.plan;
    const limit = Math.min(Math.max(until, this.at) + Math.max(rangeBytes, SHORTEST_SEARCH), size);
    for (let tried = 0; tried < ENDS_TRIED; tried++) {
      const tag = this.findTag(Math.max(until, this.at + 1), limit);
      await this.readTo(tag ?? limit, sink);
      if (this.at === size) {
        this.reader.end();
        this.read(sink);
        return true;
      }
      if (tag === undefined) return false;
      if (this.checkpoint().context === context) return true;
    }
    return false;
  }

  flush(sink: Sink): void {
    flush(this.reader, this.plan.conversion, sink);
  }

  /** By entities and attribute defaults, since `begin`. */
  get expandedBytes(): number {
    return this.reader.expandedBytes - this.origin.expandedBytes;
  }

  checkpoint(): Checkpoint {
    return this.reader.finished ? FILE_START : this.reader.checkpoint();
  }

  close(): void {
    this.reader.release();
    closeSync(this.descriptor);
  }

  private read(sink: Sink): void {
    const { reader, plan, heldBytes } = this;
    if (heldBytes === undefined) drain(reader, plan.conversion, sink);
    else readAvailable(reader, plan.conversion, sink, heldBytes);
  }

  private async readTo(end: number, sink: Sink): Promise<void> {
    const take: Sink = (chunk) => {
      this.reader.write(chunk);
      this.read(sink);
    };
    await readSpan(
      { path: this.plan.input, descriptor: this.descriptor, start: this.at, end },
      this.monitor,
      take,
    );
    this.at = end;
  }
}
