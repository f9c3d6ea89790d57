// Turns a fault into an XmlError, and throws it or passes it to `onWarning` as the mode says.

import { Fault, FaultLayout } from "../../assembly/shared/faults.js";
import { errorFrom, type Problem, type ProblemKind } from "../errors/problem.js";
import { asText } from "../errors/text.js";
import type { XmlError } from "../errors/xml-error.js";
import type { Scanner } from "../wasm/scanner.js";
import { lossIn, mistakeIn, modeAdvice } from "./advice.js";
import type { Config } from "./config.js";
import { encodingNamed, isUtf16 } from "./encoding.js";
import type { FlatField } from "./fields.js";
import { isLaterDocument, type Wording, wordingOf } from "./messages.js";
import { LONGEST_DETAIL, type OpenElements, type Scene, sceneAt, sceneInHead, shortened } from "./scene.js";

const START: Scene = { point: { line: 1, column: 1, offset: 0 } };

/** An input has one such warning for each subject. */
const comesOnce = (fault: Fault): boolean =>
  fault === Fault.LaterRoot || (fault >= Fault.RepeatedField && fault <= Fault.EscapedFormula);

/** Walking the stack through WebAssembly is three quarters of a warning's cost, and tells nothing. */
function withoutStack(create: () => XmlError): XmlError {
  const limit = Error.stackTraceLimit;
  if (limit === undefined) return create();
  Reflect.set(Error, "stackTraceLimit", 0);
  const error = create();
  Reflect.set(Error, "stackTraceLimit", limit);
  return error;
}

export class Reporter {
  /** The fault behind the error that was thrown. */
  fatal: Fault | undefined;
  private readonly open: OpenElements = [];
  /** Those of the warnings that come once. */
  private given: Set<number> | undefined;
  private agreeingLabel = "";
  /** The field that the scanner's latest fault is about. */
  private field: FlatField | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly config: Config,
    private readonly encoding: () => string | undefined,
  ) {}

  /** See `report` in assembly/base/host.ts. A bad byte or character comes in place of the detail's length. */
  report(numbered: number, at: number, frame: number, detail: number, detailLength: number): void {
    const fault: Fault = numbered & FaultLayout.Mask;
    this.field =
      numbered > FaultLayout.Mask ? this.config.fields?.[numbered >> FaultLayout.FieldShift] : undefined;
    if ((!this.config.onWarning && this.forgives(fault)) || this.isRepeat(numbered)) return;
    const isCode = fault === Fault.BadByte || fault === Fault.IllegalCharacter;
    const subject = isCode
      ? `${detailLength}`
      : this.scanner.text(detail, Math.min(detailLength, 4 * LONGEST_DETAIL));
    if (fault === Fault.LaterEncoding && this.agreesWith(subject)) return;
    // Describing the place may itself need memory.
    this.raise(fault, subject, () =>
      fault === Fault.OutOfMemory ? START : sceneAt(this.scanner, this.open, at, frame),
    );
  }

  /** For a fault at the end of what the scanner has been given. */
  reportAtEnd(fault: Fault, detail: string): void {
    this.field = undefined;
    this.raise(fault, detail, () => sceneAt(this.scanner, this.open, 0, 0));
  }

  /** For a fault in the first bytes, before the scanner has seen any. */
  reportInHead(fault: Fault, detail: string, head: string, index: number, skipped: number): void {
    this.raise(fault, detail, () => sceneInHead(head, index, skipped));
  }

  /** For a warning that comes once, and has no place in the input. */
  reportAtStart(fault: Fault): void {
    if (!this.isRepeat(fault)) this.raise(fault, "", () => START);
  }

  forgetWarnings(): void {
    this.given = undefined;
  }

  private isRepeat(numbered: number): boolean {
    if (!comesOnce(numbered & FaultLayout.Mask)) return false;
    this.given ??= new Set();
    return this.given.size === this.given.add(numbered).size;
  }

  /** Whether a later document's label names the encoding in use. ASCII is part of every one. */
  private agreesWith(label: string): boolean {
    const used = this.encoding();
    if (!used || this.config.encoding || label === this.agreeingLabel) return true;
    const declared = encodingNamed(label) ?? "";
    if (declared !== used && !(isUtf16(declared) && isUtf16(used)) && !/^(us-)?ascii$/i.test(label))
      return false;
    this.agreeingLabel = label;
    return true;
  }

  private forgives(fault: Fault): boolean {
    const { dialect, lastForgiven } = this.config;
    return dialect?.forgives
      ? fault <= Fault.LastInRecover && dialect.forgives(fault)
      : fault <= lastForgiven;
  }

  private kindOf(fault: Fault, detail: string): ProblemKind {
    const kind: ProblemKind = {
      code: this.wording(fault, detail, START)[0],
      subject: shortened(this.field?.label ?? detail),
    };
    // The scanner gives a broken instruction a detail where it keeps it as text.
    if (lossIn(fault, detail !== "")) kind.loses = true;
    if (comesOnce(fault)) kind.once = true;
    return kind;
  }

  private wording(
    fault: Fault,
    detail: string,
    { open = [], skippedBytes = 0, hadMultibyte }: Scene,
  ): Wording {
    const { limits } = this.config;
    const isUtf8 = hadMultibyte || this.forgives(fault);
    return wordingOf(fault, {
      detail: shortened(detail),
      open,
      encoding: this.encoding(),
      limits,
      skippedBytes,
      field: this.field,
      isUtf8,
    });
  }

  private raise(fault: Fault, detail: string, findScene: () => Scene): void {
    const { onWarning, listener } = this.config;
    const forgiven = this.forgives(fault);
    const kind = this.kindOf(fault, detail);
    if (forgiven && (!onWarning || listener?.wantsWarning?.(kind) === false)) return;
    const scene = findScene();
    const { point, path, entity, excerpt, start } = scene;
    const [, what, usualAdvice] = this.wording(fault, detail, scene);
    const mistake = forgiven || !start ? undefined : mistakeIn(start(), fault);
    const first = mistake ?? usualAdvice;
    const advice = first ? [asText(first)] : [];
    if (!forgiven && !mistake && fault <= Fault.LastInRecover && !isLaterDocument(fault, detail)) {
      advice.push(modeAdvice(fault, Boolean(path)));
    }
    const problem: Problem = {
      ...kind,
      what: asText(what),
      advice,
      point,
      path,
      shows: "point",
      entity,
      excerpt,
    };
    if (!forgiven) {
      this.fatal = fault;
      throw errorFrom(problem);
    }
    onWarning?.(withoutStack(() => errorFrom(problem)));
  }
}
