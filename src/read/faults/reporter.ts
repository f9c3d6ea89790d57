// Turns a fault into an XmlError, and throws it or passes it to `onWarning` as the mode says.

import { Fault, FaultLayout } from "../../../assembly/shared/faults.js";
import { errorFrom, type Problem, type ProblemKind } from "../../errors/problem.js";
import { asText } from "../../errors/text.js";
import type { XmlError } from "../../errors/xml-error.js";
import type { Scanner } from "../../wasm/scanner.js";
import type { Config } from "../config/config.js";
import { encodingNamed, isUtf16 } from "../input/encoding.js";
import type { HeldWarnings } from "../rejects/held-warnings.js";
import type { Column } from "../tables/columns.js";
import { storedType } from "../types/decimal.js";
import { lossIn, mentionsOption, mistakeIn, modeAdvice } from "./advice.js";
import {
  type FaultLocation,
  LONGEST_DETAIL,
  locateFault,
  locateInHead,
  type OpenElements,
  shortened,
} from "./location.js";
import { isLaterDocument, type Wording, wordingOf } from "./messages.js";

const START_OF_INPUT: FaultLocation = { point: { line: 1, column: 1, offset: 0 } };

/** No more paths than this are remembered, so that a document with endless new names needs no more memory. */
const MOST_UNMAPPED_PATHS = 10_000;

/** The scanner replaces such a character in its window, so reading that again would not bring the warning back. */
const isRepair = (fault: Fault): boolean => fault === Fault.BadByte || fault === Fault.IllegalCharacter;

/** Whether this warning is given only once for each field in an input, however often the fault occurs. */
const comesOnce = (fault: Fault): boolean =>
  fault === Fault.LaterRoot || (fault >= Fault.RepeatedField && fault <= Fault.EscapedFormula);

/**
 * Shortens a detail for a message. A path may be longer than other details, and keeps its end, which is where paths
 * differ.
 */
const shownDetail = (fault: Fault, detail: string): string =>
  fault !== Fault.Unmapped ? shortened(detail) : detail.length > 1000 ? `…${detail.slice(-1000)}` : detail;

/**
 * Creates a warning without a stack trace. Capturing one through WebAssembly is three quarters of a warning's cost, and
 * tells the user nothing.
 */
function withoutStack(problem: Problem): XmlError {
  const limit = Error.stackTraceLimit;
  if (limit === undefined) return errorFrom(problem);
  Reflect.set(Error, "stackTraceLimit", 0);
  const error = errorFrom(problem);
  Reflect.set(Error, "stackTraceLimit", limit);
  return error;
}

export class Reporter {
  /** The fault behind the error that was thrown. */
  fatal: Fault | undefined;
  /** Its place in the window; 0 if it was placed at an element. */
  fatalAt = 0;
  /** What the first document declares, if a charset may have overruled it. Later documents may declare the same. */
  firstLabel: string | undefined;
  /** With `onReject`. */
  held: HeldWarnings | undefined;
  private isMuted = false;
  private readonly open: OpenElements = [];
  /** The warnings that come only once and have been given. */
  private warnedOnce: Set<number> | undefined;
  /** The paths of unmapped content that have been warned of. */
  private unmapped: Map<string, ProblemKind> | undefined;
  /** The last label that was found to agree, since thousands of documents in one input usually declare the same. */
  private agreeingLabel = "";
  /** The field that the scanner's latest fault is about. */
  private field: Column | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly config: Config,
    private readonly encoding: () => string | undefined,
    /** Decimals are held to the digits that Parquet has for them, so an error has to name those. */
    private readonly storesDecimals: boolean,
  ) {}

  /**
   * Answers `report` in assembly/base/host.ts. `faultAndField` holds the fault, and in its high bits the field that it is
   * about. For a bad byte or character, `detailLength` holds its code instead, and for an unclosed record a count.
   */
  report(faultAndField: number, at: number, frame: number, detail: number, detailLength: number): void {
    const fault: Fault = faultAndField & FaultLayout.Mask;
    if (this.isMuted && fault <= Fault.UnclosedRecord) return;
    if (!this.isMuted) this.fatalAt = at;
    const field = this.config.fields?.[(faultAndField >> FaultLayout.FieldShift) - 1];
    this.field = field && this.storesDecimals ? { ...field, type: storedType(field.type) } : field;
    if (!this.config.onWarning && this.forgives(fault)) return;
    if (fault === Fault.Unmapped) {
      this.reportUnmapped(this.scanner.text(detail, detailLength), at, frame);
      return;
    }
    if (this.isRepeat(faultAndField)) return;
    const subject =
      isRepair(fault) || fault === Fault.UnclosedRecord || fault === Fault.CutOffRecord
        ? `${detailLength}`
        : this.scanner.text(detail, Math.min(detailLength, 4 * LONGEST_DETAIL));
    if (fault === Fault.LaterEncoding && this.agreesWith(subject)) return;
    // Finding the place may itself need memory, so it is not tried when that has run out.
    const findLocation = (): FaultLocation =>
      fault === Fault.OutOfMemory ? START_OF_INPUT : this.locate(at, frame);
    this.raise(fault, subject, findLocation, () => this.warnedOnce?.delete(faultAndField));
  }

  /** The error for a fault that no mode forgives, placed at an open element. */
  errorAt(fault: Fault, frame: number, detail = ""): XmlError {
    this.field = undefined;
    this.fatal = fault;
    return errorFrom(this.problemOf(fault, detail, this.locate(0, frame)));
  }

  /** Has the scanner go on in silence past the faults that it can repair; false if it meets another. */
  forgiving(scan: () => void): boolean {
    const { fatal } = this;
    this.isMuted = true;
    try {
      scan();
      return true;
    } catch {
      return false;
    } finally {
      this.isMuted = false;
      this.fatal = fatal;
    }
  }

  /** For a fault at the end of what the scanner has been given. */
  reportAtEnd(fault: Fault, detail: string): void {
    this.field = undefined;
    this.raise(fault, detail, () => this.locate(0, 0));
  }

  /** For a fault in the first bytes, before the scanner has seen any. */
  reportInHead(fault: Fault, detail: string, head: string, index: number, skipped: number): void {
    this.raise(fault, detail, () => locateInHead(head, index, skipped));
  }

  /** For a warning that comes once, and has no place in the input. */
  reportAtStart(fault: Fault): void {
    if (!this.isRepeat(fault)) this.raise(fault, "", () => START_OF_INPUT);
  }

  forgetWarnings(): void {
    this.warnedOnce = this.unmapped = undefined;
  }

  private locate(at: number, frame: number): FaultLocation {
    return locateFault(this.scanner, this.open, at, frame);
  }

  private reportUnmapped(path: string, at: number, frame: number): void {
    this.unmapped ??= new Map();
    const known = this.unmapped.get(path);
    if (known) {
      if (this.held?.update()) this.held.repeat(known);
      else this.config.listener?.onRepeat?.(known);
      return;
    }
    // As an error it must come again, for each record that `onReject` takes.
    if (this.forgives(Fault.Unmapped) && this.unmapped.size < MOST_UNMAPPED_PATHS)
      this.unmapped.set(path, this.kindOf(Fault.Unmapped, path));
    this.raise(
      Fault.Unmapped,
      path,
      () => this.locate(at, frame),
      () => this.unmapped?.delete(path),
    );
  }

  private isRepeat(faultAndField: number): boolean {
    if (!comesOnce(faultAndField & FaultLayout.Mask)) return false;
    this.warnedOnce ??= new Set();
    return this.warnedOnce.size === this.warnedOnce.add(faultAndField).size;
  }

  /**
   * Whether the encoding that a later document declares is the one in use. ASCII always agrees, as every encoding
   * includes it.
   */
  private agreesWith(label: string): boolean {
    const used = this.encoding();
    if (!used || this.config.encoding || label === this.agreeingLabel || label === this.firstLabel)
      return true;
    const declared = encodingNamed(label) ?? "";
    if (declared !== used && !(isUtf16(declared) && isUtf16(used)) && !/^(us-)?ascii$/i.test(label))
      return false;
    this.agreeingLabel = label;
    return true;
  }

  private forgives(fault: Fault): boolean {
    const { dialect, lastForgiven } = this.config;
    if (fault === Fault.Unmapped) return this.config.unmapped !== "error";
    return dialect?.forgives
      ? fault <= Fault.LastInRecover && dialect.forgives(fault)
      : fault <= lastForgiven;
  }

  private kindOf(fault: Fault, detail: string): ProblemKind {
    const kind: ProblemKind = {
      code: this.wording(fault, detail, START_OF_INPUT)[0],
      subject: shownDetail(fault, this.field?.label ?? detail),
    };
    // A broken instruction has a detail only if the scanner keeps it as text, and then nothing is lost.
    if (lossIn(fault, detail !== "")) kind.loses = true;
    if (comesOnce(fault)) kind.once = true;
    return kind;
  }

  private wording(
    fault: Fault,
    detail: string,
    { open = [], skippedBytes = 0, hadMultibyte }: FaultLocation,
  ): Wording {
    const { limits } = this.config;
    const isUtf8 = hadMultibyte || this.forgives(fault);
    return wordingOf(fault, {
      detail: shownDetail(fault, detail),
      open,
      encoding: this.encoding(),
      limits,
      skippedBytes,
      field: this.field,
      isUtf8,
    });
  }

  /**
   * Throws the fault, or warns of it if the mode forgives it. The place is slow to find, so that is left until it is
   * needed.
   */
  private raise(fault: Fault, detail: string, findLocation: () => FaultLocation, forget?: () => void): void {
    const { onWarning, listener } = this.config;
    const findProblem = (): Problem => this.problemOf(fault, detail, findLocation());
    if (!this.forgives(fault)) {
      const problem = findProblem();
      this.fatal = fault;
      throw errorFrom(problem);
    }
    if (!onWarning) return;
    const kind = this.kindOf(fault, detail);
    const give = (problem?: Problem): void => {
      if (listener?.wantsWarning?.(kind) !== false) onWarning(withoutStack(problem ?? findProblem()));
    };
    if (forget && !isRepair(fault) && this.held?.update()) this.held.add(findProblem, give, forget);
    else give();
  }

  private problemOf(fault: Fault, detail: string, location: FaultLocation): Problem {
    const forgiven = this.forgives(fault);
    const { point, path, entity, excerpt, windowText } = location;
    const [, what, usualAdvice] = this.wording(fault, detail, location);
    // With `onReject` errors may be many and the window large, and a wrong kind of input shows at its start.
    const isPastStart = this.held && point.offset > 1024;
    const mistake =
      forgiven || isPastStart || !windowText ? undefined : mistakeIn(windowText(), fault, point.offset === 0);
    const first = mistake ?? usualAdvice;
    const advice = first ? [asText(first)] : [];
    if (
      !forgiven &&
      !mistake &&
      fault > Fault.LastInStrict &&
      fault <= Fault.LastInRecover &&
      !isLaterDocument(fault, detail)
    ) {
      advice.push(modeAdvice(fault, Boolean(path)));
    }
    return {
      ...this.kindOf(fault, detail),
      what: asText(what),
      // The users of a drop-in replacement cannot pass our options.
      advice: this.config.dialect ? advice.filter((sentence) => !mentionsOption(sentence)) : advice,
      point,
      path,
      shows: "point",
      entity,
      excerpt,
    };
  }
}
