// `onReject`: takes over after an error in a record, and has the scanner go on at the next. The scanner's part is in
// assembly/rejects/.
import { Fault, UnitField } from "../../../assembly/shared/faults.js";
import { Setting } from "../../../assembly/shared/settings.js";
import type { XmlError } from "../../errors/xml-error.js";
import type { Reject } from "../../options/types.js";
import type { Scanner } from "../../wasm/scanner.js";
import { fromUnits } from "../../wasm/strings.js";
import type { Config } from "../config/config.js";
import type { Reporter } from "../faults/reporter.js";
import { endsEarly } from "./blame.js";
import { EndSearch } from "./end-search.js";
import { HeldWarnings } from "./held-warnings.js";

/** A record that is being left out. */
interface Pending {
  /** What the scanner has thrown; nothing if the record has only grown too long. */
  error?: XmlError;
  fault: Fault;
  /** From the start of the record to the error. */
  distance: number;
  isInStartTag?: boolean;
  search?: EndSearch;
}

export class Rejects {
  /** The records that have been left out. */
  count = 0;
  /** While there is one, `resume` takes the place of the scanner's steps. */
  pending: Pending | undefined;
  readonly warnings: HeldWarnings;
  /** The lengths of the records ahead that a search has found to lack their end tags, by their offsets. */
  private readonly unclosed = new Map<number, number>();

  constructor(
    private readonly scanner: Scanner,
    private readonly config: Config,
    private readonly reporter: Reporter,
    private readonly onReject: (reject: Reject) => void,
  ) {
    this.warnings = new HeldWarnings(scanner, config.listener);
    reporter.held = this.warnings;
    scanner.wasm.holdRecords();
  }

  /** Whether the record that has just begun is known to lack its end tag. In HTML it may do without. */
  lacksEndTag(): boolean {
    return this.unclosed.has(this.scanner.wasm.heldOffset()) && !(this.config.flags & Setting.Html);
  }

  /** For when the scanner waits for input: a record that has grown too long may have lost its end tag. */
  checkLength(): void {
    if (this.scanner.wasm.heldLength(0) > this.config.limits.recordBytes)
      this.pending ??= { fault: Fault.RecordTooLong, distance: 0 };
  }

  /** For an error in a record; false if that comes from an entity, and has no bytes of its own. */
  begin(error: XmlError, fault: Fault, isInStartTag: boolean): boolean {
    const { wasm } = this.scanner;
    const { fatalAt } = this.reporter;
    if (wasm.heldOffset() < 0) return false;
    this.pending = { error, fault, distance: fatalAt && wasm.heldLength(fatalAt), isInStartTag };
    return true;
  }

  /** Hands over the pending record and skips it; false while its end has yet to come. */
  resume(pending: Pending): boolean {
    const { scanner, config, reporter, unclosed } = this;
    const { wasm } = scanner;
    const description = scanner.floats(wasm.describeUnit(), UnitField.Count);
    let [start, end, isLast, frame, parent, parentLength, searchedUpTo] = description;
    const offset = wasm.heldOffset();
    const limit = config.limits.recordBytes;
    const isHtml = Boolean(config.flags & Setting.Html);
    const isTooLong = end - start > limit;
    if (offset >= searchedUpTo) unclosed.clear();
    let length = unclosed.get(offset);
    if (!length) {
      pending.search ??= new EndSearch(
        fromUnits(scanner.bytes.subarray(parent, parent + parentLength)),
        isHtml,
      );
      const { search } = pending;
      if (!search.advance(scanner.bytes, start, Math.min(end - start, limit), isTooLong || isLast > 0))
        return false;
      length = search.end;
      for (const [from, to] of search.unclosed()) {
        // One that began near the limit may still be closed beyond it.
        if (isTooLong && !search.isCertain && from > limit / 2) break;
        unclosed.set(offset + from, to - from);
        searchedUpTo = Math.max(searchedUpTo, offset + from + 1);
      }
    }
    unclosed.delete(offset);
    if (!length) {
      this.warnings.settle(true);
      if (isTooLong) throw reporter.errorAt(Fault.RecordTooLong, frame);
      throw (endsEarly(pending.fault) && pending.error) || reporter.errorAt(Fault.CutOffRecord, frame);
    }
    this.warnings.settle(false);
    // Where the record has no end, the scanner has read on into others, and its error may be one of theirs.
    const hasEndTag = pending.search?.hasEndTag;
    const isInside = pending.distance <= length && !endsEarly(pending.fault);
    const isOwn = pending.isInStartTag || (isInside && (hasEndTag || isHtml));
    const isHidden = hasEndTag === true && !isOwn;
    const error =
      (isOwn && pending.error) || reporter.errorAt(Fault.UnclosedRecord, frame, isHidden ? "hidden" : "");
    if (this.count >= config.limits.rejects)
      throw Object.assign(reporter.errorAt(Fault.RejectLimit, frame), { cause: error });
    const xml = scanner.text(start, length).trimEnd();
    wasm.skipUnit(length, searchedUpTo, isHidden);
    this.pending = reporter.fatal = undefined;
    this.count++;
    this.onReject({ error, xml });
    return true;
  }
}
