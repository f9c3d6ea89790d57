import { findIllegal, replaceIllegal } from "../../characters.js";
import { errorFrom } from "../../errors/problem.js";
import { asText, option, type Text, text } from "../../errors/text.js";
import type { XmlError } from "../../errors/xml-error.js";
import { describe } from "../../options/validate.js";
import { type ErrorPath, extendPath } from "../walkers/key-path.js";

export interface GuardOptions {
  /** `"keep"` writes XML 1.1, which the caller must declare. */
  illegal?: "error" | "replace" | "keep";
  /**
   * If this is set, a fault that a forgiving mode of the reader can leave in a value is repaired with a warning, and
   * not refused.
   */
  repairs?: unknown;
  onWarning?: (warning: XmlError) => void;
}

/**
 * The characters that XML 1.1 allows only as references (its RestrictedChar), and the two that it adds to the line
 * ends.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
export const CONTROLS: RegExp = /[\x01-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F\u2028]/g;

export const referenceTo = (character: string): string => `&#${character.charCodeAt(0)};`;

export const spaceDashes = (comment: string): string => comment.replace(/-(?=-|$)/g, "- ");

/** Deals with content that cannot be written as it is: it either throws, or repairs the content and warns. */
export class Guard {
  readonly keepsControls: boolean;
  /** The XML declaration that was written. Raw content and references are checked under it. */
  prolog = "";
  /** Advice that is added to the error for a bad name. */
  nameAdvice: (() => Text) | undefined = undefined;

  constructor(
    private readonly options: GuardOptions,
    private readonly locate: (attribute?: string) => ErrorPath | string,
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

  /** Returns text that XML can hold. Any other character throws, or with `illegal: "replace"` becomes U+FFFD. */
  legal(value: string, attribute?: string): string {
    const index = this.findIllegal(value);
    if (index < 0) return value;
    const code = value.charCodeAt(index);
    const kind = code >= 0xd800 && code <= 0xdfff ? "the lone surrogate" : "the character";
    const problem = `XML cannot hold ${kind} U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const keeping = code > 0 && code < 32 ? text`, and ${option("illegal", "keep")} keeps it in XML 1.1` : [];
    this.repairOrRefuse("illegal-character", problem, "U+FFFD", false, attribute, keeping);
    return replaceIllegal(value);
  }

  /** For a comment, an instruction or a DOCTYPE, where XML 1.1 has no way to hold a control character. */
  withoutControls(value: string): string {
    if (!this.keepsControls) return this.legal(value);
    // XML 1.1's two further line ends are well-formed here, so they stay.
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
    this.repairOrRefuse(
      "illegal-character",
      "A comment or instruction cannot hold a carriage return",
      "a line feed",
    );
    return value.replace(/\r\n?/g, "\n");
  }

  withoutDoubleDashes(comment: string): string {
    if (!comment.includes("--") && !comment.endsWith("-")) return comment;
    this.repairOrRefuse("invalid-comment", 'A comment cannot hold "--" or end in "-"', '"- "');
    return spaceDashes(comment);
  }

  private repairOrRefuse(
    code: string,
    problem: string,
    replacement: string,
    repairs = this.options.repairs,
    attribute?: string,
    moreAdvice: Text = [],
  ): void {
    const { illegal } = this.options;
    if (!repairs && illegal !== "replace") {
      // The drop-in replacements have no `illegal` option and do not pass it, so their users are not advised to set it.
      const advice = text`; ${option("illegal", "replace")} writes ${replacement} instead${moreAdvice}`;
      this.fail(code, text`${problem}${illegal ? advice : ""}`, attribute);
    }
    this.warn(code, `${problem}; wrote ${replacement} instead`, attribute);
  }

  private error(code: string, problem: Text | string, attribute?: string, excerpt?: string): XmlError {
    const place = this.locate(attribute);
    const { path, shown } = typeof place === "string" ? extendPath(undefined, place) : place;
    const error = errorFrom({ code, what: asText(problem), path: shown, shows: "path", excerpt });
    return Object.assign(error, { path });
  }
}
