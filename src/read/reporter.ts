// Turns a fault into an XmlError, and throws it or passes it to `onWarning` as the mode says.
import { Fault, PlaceField } from "../../assembly/shared/faults.js";
import { printable } from "../characters.js";
import { errorFrom, type Problem, type ProblemKind } from "../errors/problem.js";
import { asText, option, type Text, text } from "../errors/text.js";
import type { XmlError } from "../errors/xml-error.js";
import type { Point } from "../nodes.js";
import type { Scanner } from "../wasm/scanner.js";
import { decodeUtf8 } from "../wasm/strings.js";
import { pointIn } from "./checkpoint.js";
import type { Config } from "./config.js";
import { mistakeIn, type Wording, wordingOf } from "./messages.js";

/** Characters shown on either side of the caret. */
const EXCERPT = 40;
const LONGEST_DETAIL = 100;
const HALF_CHARACTER = /[\ud800-\udfff]/gu;
const LINE_BREAK = /\r\n?|\n/;

interface Scene {
  point: Point;
  /** The text around the place, if it is still at hand. */
  around?: [before: string, after: string];
  /** How the window starts. */
  start?(): string;
  path?: string;
  open?: Text;
  entity?: string;
}

const shortened = (text: string): string =>
  printable(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);

function excerptOf([before, after]: [string, string]): string {
  const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
  const left = before.slice(Math.max(lineStart, before.length - EXCERPT));
  const right = after.slice(0, EXCERPT).split(LINE_BREAK, 1)[0];
  const line = printable(left + right).replace(HALF_CHARACTER, " ");
  return line ? `  ${line}\n  ${" ".repeat(left.length)}^` : "";
}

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
  private path = "";
  private pathKey = "";

  constructor(
    private readonly scanner: Scanner,
    private readonly config: Config,
    private readonly encoding: () => string | undefined,
  ) {}

  /** See `report` in assembly/base/host.ts. A bad byte or character comes in place of the detail's length. */
  report(fault: Fault, at: number, frame: number, detail: number, detailLength: number): void {
    if (!this.config.onWarning && this.forgives(fault)) return;
    const isCode = fault === Fault.BadByte || fault === Fault.IllegalCharacter;
    const subject = isCode
      ? `${detailLength}`
      : this.scanner.text(detail, Math.min(detailLength, 4 * LONGEST_DETAIL));
    if (this.isUnheard(fault, subject)) return;
    // Describing the place may itself need memory.
    const scene =
      fault === Fault.OutOfMemory ? { point: { line: 1, column: 1, offset: 0 } } : this.scene(at, frame);
    this.raise(fault, subject, scene);
  }

  /** For a fault at the end of what the scanner has been given. */
  reportAtEnd(fault: Fault, detail: string): void {
    if (!this.isUnheard(fault, detail)) this.raise(fault, detail, this.scene(0, 0));
  }

  /** For a fault in the first bytes, before the scanner has seen any. */
  reportInHead(fault: Fault, detail: string, head: string, index: number, skipped: number): void {
    if (this.isUnheard(fault, detail)) return;
    const lines = head.slice(0, index).split(LINE_BREAK);
    const point = { line: lines.length, column: lines[lines.length - 1].length + 1, offset: skipped + index };
    this.raise(fault, detail, {
      point,
      around: head ? [head.slice(0, index), head.slice(index)] : undefined,
    });
  }

  private forgives(fault: Fault): boolean {
    const { dialect, lastForgiven } = this.config;
    return dialect?.forgives
      ? fault <= Fault.LastInRecover && dialect.forgives(fault)
      : fault <= lastForgiven;
  }

  private isUnheard(fault: Fault, detail: string): boolean {
    const { onWarning, listener } = this.config;
    if (!this.forgives(fault)) return false;
    return !onWarning || listener?.wantsWarning?.(this.kindOf(fault, detail)) === false;
  }

  private kindOf(fault: Fault, detail: string): ProblemKind {
    return { code: this.wording(fault, detail, [])[0], subject: shortened(detail) };
  }

  private wording(fault: Fault, detail: string, open: Text): Wording {
    return wordingOf(fault, {
      detail: shortened(detail),
      open,
      encoding: this.encoding(),
      limits: this.config.limits,
    });
  }

  private scene(at: number, frame: number): Scene {
    const { scanner } = this;
    const place = scanner.floats(scanner.wasm.describePlace(at, frame), PlaceField.Count).slice();
    const start = place[PlaceField.ExcerptStart];
    const caret = place[PlaceField.At];
    const end = place[PlaceField.ExcerptEnd];
    const between = (from: number, to: number): string =>
      decodeUtf8(scanner.bytes.subarray(Math.max(from, start), Math.min(to, end)));
    // Many warnings in one element share its path.
    const pathKey = `${place[PlaceField.Depth]} ${place[PlaceField.OpenOffset]}`;
    if (pathKey !== this.pathKey || place[PlaceField.EntityLength]) {
      this.path = decodeUtf8(scanner.view(scanner.wasm.describePath()));
    }
    this.pathKey = place[PlaceField.EntityLength] ? "" : pathKey;
    const name = shortened(this.path.slice(this.path.lastIndexOf("/") + 1));
    return {
      point: pointIn(place, PlaceField.Line),
      around: caret ? [between(caret - 4 * EXCERPT, caret), between(caret, caret + 4 * EXCERPT)] : undefined,
      start: () => between(start, start + 300),
      path: this.path,
      open: name ? text`<${name}> from ${{ place: pointIn(place, PlaceField.OpenLine) }}` : [],
      entity: shortened(scanner.text(place[PlaceField.EntityStart], place[PlaceField.EntityLength])),
    };
  }

  private raise(
    fault: Fault,
    detail: string,
    { point, around, start, path, open = [], entity }: Scene,
  ): void {
    const [, what, usualAdvice] = this.wording(fault, detail, open);
    const forgiven = this.forgives(fault);
    const mistake = forgiven || !start ? undefined : mistakeIn(start(), fault);
    const first = mistake ?? usualAdvice;
    const advice = first ? [asText(first)] : [];
    if (!forgiven && !mistake && fault <= Fault.LastInRecover) {
      advice.push(
        text`${option("mode", fault <= Fault.LastInStandard ? "standard" : "recover")} reads past this`,
      );
    }
    const problem: Problem = {
      ...this.kindOf(fault, detail),
      what: asText(what),
      advice,
      point,
      path,
      shows: "point",
      entity,
      excerpt: around && excerptOf(around),
    };
    if (!forgiven) {
      this.fatal = fault;
      throw errorFrom(problem);
    }
    this.config.onWarning?.(withoutStack(() => errorFrom(problem)));
  }
}
