// Turns a fault into an XmlError, and throws it or passes it to `onWarning` as the mode says.
import { Fault, PlaceField } from "../../assembly/shared/faults.js";
import { XmlError } from "../error.js";
import type { Point } from "../nodes.js";
import type { Scanner } from "../wasm/scanner.js";
import { decodeUtf8 } from "../wasm/strings.js";
import type { Config } from "./config.js";
import { mistakeIn, wordingOf } from "./messages.js";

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
  open?: string;
  entity?: string;
}

/** Text from a document must not steer the terminal that shows it. */
const printable = (text: string): string => text.replace(/[^ -~\xa0-\uffff]/g, " ");

const shortened = (text: string): string =>
  printable(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);

function excerptOf([before, after]: [string, string]): string {
  const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
  const left = before.slice(Math.max(lineStart, before.length - EXCERPT));
  const right = after.slice(0, EXCERPT).split(LINE_BREAK, 1)[0];
  const line = printable(left + right).replace(HALF_CHARACTER, " ");
  return line ? `\n  ${line}\n  ${" ".repeat(left.length)}^` : "";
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

  /** See `report` in assembly/host.ts. A bad byte or character comes in place of the detail's length. */
  report(fault: Fault, at: number, frame: number, detail: number, detailLength: number): void {
    if (this.isUnheard(fault)) return;
    const isCode = fault === Fault.BadByte || fault === Fault.IllegalCharacter;
    const text = isCode
      ? `${detailLength}`
      : this.scanner.text(detail, Math.min(detailLength, 4 * LONGEST_DETAIL));
    // Describing the place may itself need memory.
    const scene =
      fault === Fault.OutOfMemory ? { point: { line: 1, column: 1, offset: 0 } } : this.scene(at, frame);
    this.raise(fault, text, scene);
  }

  /** For a fault at the end of what the scanner has been given. */
  reportAtEnd(fault: Fault, detail: string): void {
    if (!this.isUnheard(fault)) this.raise(fault, detail, this.scene(0, 0));
  }

  /** For a fault in the first bytes, before the scanner has seen any. */
  reportInHead(fault: Fault, detail: string, head: string, index: number, skipped: number): void {
    if (this.isUnheard(fault)) return;
    const lines = head.slice(0, index).split(LINE_BREAK);
    const point = { line: lines.length, column: lines[lines.length - 1].length + 1, offset: skipped + index };
    this.raise(fault, detail, {
      point,
      around: head ? [head.slice(0, index), head.slice(index)] : undefined,
    });
  }

  private forgives(fault: Fault): boolean {
    const { dialect, lastForgiven } = this.config;
    return dialect ? fault <= Fault.LastInRecover && dialect.forgives(fault) : fault <= lastForgiven;
  }

  private isUnheard(fault: Fault): boolean {
    return !this.config.onWarning && this.forgives(fault);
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
      point: {
        line: place[PlaceField.Line],
        column: place[PlaceField.Column],
        offset: place[PlaceField.Offset],
      },
      around: caret ? [between(caret - 4 * EXCERPT, caret), between(caret, caret + 4 * EXCERPT)] : undefined,
      start: () => between(start, start + 300),
      path: this.path,
      open:
        name && `<${name}> from line ${place[PlaceField.OpenLine]}, column ${place[PlaceField.OpenColumn]}`,
      entity: shortened(scanner.text(place[PlaceField.EntityStart], place[PlaceField.EntityLength])),
    };
  }

  private raise(
    fault: Fault,
    detail: string,
    { point, around, start, path, open = "", entity }: Scene,
  ): void {
    const { limits, onWarning } = this.config;
    const facts = { detail: shortened(detail), open, encoding: this.encoding(), limits };
    const [code, problem, advice] = wordingOf(fault, facts);
    const forgiven = this.forgives(fault);
    const mistake = forgiven || !start ? undefined : mistakeIn(start(), fault);
    const sentences = [
      `${problem} (line ${point.line}, column ${point.column}${entity ? `, in &${entity};` : ""})`,
    ];
    if (mistake ?? advice) sentences.push(mistake ?? (advice as string));
    if (!forgiven && !mistake && fault <= Fault.LastInRecover) {
      sentences.push(`\`mode: "${fault <= Fault.LastInStandard ? "standard" : "recover"}"\` reads past this`);
    }
    const message = `${sentences.join(". ")}.${around ? excerptOf(around) : ""}`;
    const create = (): XmlError => new XmlError(code, message, path, point);
    if (!forgiven) {
      this.fatal = fault;
      throw create();
    }
    onWarning?.(withoutStack(create));
  }
}
