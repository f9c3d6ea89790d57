import { findIllegal, replaceIllegal } from "../characters.js";
import { errorFrom } from "../errors/problem.js";
import { asText, option, type Text, text } from "../errors/text.js";
import type { XmlError } from "../errors/xml-error.js";
import { describe } from "../options/validate.js";
import { extend, type Place } from "./key-path.js";

export interface GuardOptions {
  /** `"keep"` writes XML 1.1, which the caller must declare. */
  illegal?: "error" | "replace" | "keep";
  /** Where it is given, all that a forgiving reader can give is repaired with a warning, and not refused. */
  repairs?: unknown;
  onWarning?: (warning: XmlError) => void;
}

/** What XML 1.1 holds only as references (its RestrictedChar), and its two further line ends. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
export const CONTROLS: RegExp = /[\x01-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F\u2028]/g;

export const referenceTo = (character: string): string => `&#${character.charCodeAt(0)};`;

export const spaceDashes = (comment: string): string => comment.replace(/-(?=-|$)/g, "- ");

/** What a serializer does about content that it cannot write as it is: refuse it, or repair it and warn. */
export class Guard {
  readonly keepsControls: boolean;
  /** What raw content and references are checked after, besides the entities that they use. */
  prolog = "";
  /** Follows the refusal of a name. */
  nameAdvice: (() => Text) | undefined = undefined;

  constructor(
    private readonly options: GuardOptions,
    private readonly locate: (attribute?: string) => Place | string,
  ) {
    this.keepsControls = options.illegal === "keep";
  }

  fail(code: string, problem: Text | string, attribute?: string, detail?: string): never {
    throw this.error(code, problem, attribute, detail);
  }

  warn(code: string, problem: Text | string, attribute?: string, detail?: string): void {
    this.options.onWarning?.(this.error(code, problem, attribute, detail));
  }

  refuseName(kind: string, name: unknown, attribute?: string): never {
    this.fail(
      "invalid-name",
      text`${describe(name)} cannot be the name of ${kind}${this.nameAdvice?.() ?? ""}`,
      attribute,
    );
  }

  /** The index of the first character that cannot be written; -1 for none. */
  findIllegal(value: string): number {
    return findIllegal(this.keepsControls ? value.replace(CONTROLS, " ") : value);
  }

  /** The text, or with `illegal: "replace"` its repair. */
  legal(value: string, attribute?: string): string {
    const index = this.findIllegal(value);
    if (index < 0) return value;
    const code = value.charCodeAt(index);
    const kind = code >= 0xd800 && code <= 0xdfff ? "the lone surrogate" : "the character";
    const problem = `XML cannot hold ${kind} U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const keeping = code > 0 && code < 32 ? text`, and ${option("illegal", "keep")} keeps it in XML 1.1` : [];
    this.objectTo("illegal-character", problem, "U+FFFD", false, attribute, keeping);
    return replaceIllegal(value);
  }

  /** For a comment, an instruction or a DOCTYPE, where XML 1.1 has no way to hold a control character. */
  withoutControls(value: string): string {
    if (!this.keepsControls) return this.legal(value);
    // The two line ends are well-formed here.
    const written = this.legal(value).replace(CONTROLS, (each) =>
      "\x85\u2028".includes(each) ? each : referenceTo(each),
    );
    if (written !== value) {
      this.warn(
        "illegal-character",
        "Only text and attributes can hold a control character; wrote its number instead",
      );
    }
    return written;
  }

  /** The text of a comment or instruction, where a CR can be neither escaped nor read back. */
  withoutCarriageReturns(value: string): string {
    if (!value.includes("\r")) return value;
    this.objectTo(
      "illegal-character",
      "A comment or instruction cannot hold a carriage return",
      "a line feed",
    );
    return value.replace(/\r\n?/g, "\n");
  }

  withoutDoubleDashes(comment: string): string {
    if (!comment.includes("--") && !comment.endsWith("-")) return comment;
    this.objectTo("invalid-comment", 'A comment cannot hold "--" or end in "-"', '"- "');
    return spaceDashes(comment);
  }

  private objectTo(
    code: string,
    problem: string,
    replacement: string,
    repairs = this.options.repairs,
    attribute?: string,
    moreAdvice: Text = [],
  ): void {
    const { illegal } = this.options;
    if (!repairs && illegal !== "replace") {
      // Only a writer that has the option passes it, and only its users can take the advice.
      const advice = text`; ${option("illegal", "replace")} writes ${replacement} instead${moreAdvice}`;
      this.fail(code, text`${problem}${illegal ? advice : ""}`, attribute);
    }
    this.warn(code, `${problem}; wrote ${replacement} instead`, attribute);
  }

  private error(code: string, problem: Text | string, attribute?: string, excerpt?: string): XmlError {
    const place = this.locate(attribute);
    const { path, shown } = typeof place === "string" ? extend(undefined, place) : place;
    const error = errorFrom({ code, what: asText(problem), path: shown, shows: "path", excerpt });
    return Object.assign(error, { path });
  }
}
