import { findIllegal, replaceIllegal } from "../characters.js";
import { XmlError } from "../errors/xml-error.js";
import { isName } from "../names.js";
import { describe } from "../options/validate.js";

export interface GuardOptions {
  /** For a reference that no DOCTYPE allows: refuse (default), write it as text with a warning, or trust it. */
  undeclared?: "error" | "text" | "trust";
  /**
   * `readerObjection`, for raw content, DOCTYPE subsets and the references that depend on them. It is passed in
   * so that a writer that has none of these does not bundle the reader.
   */
  verify?: (prolog: string, content: string) => string | undefined;
  illegal?: "error" | "replace";
  onWarning?: (warning: XmlError) => void;
}

const PREDEFINED = /^(?:amp|lt|gt|quot|apos)$/;
const CHARACTER_REFERENCE = /^#(?:[0-9]+|x[0-9A-Fa-f]+)$/;

/** What a serializer does about content that it cannot write as it is: refuse it, or repair it and warn. */
export class Guard {
  undeclared: GuardOptions["undeclared"];
  hasDoctype = false;
  /** The declaration and DOCTYPE, against which references and raw content are checked. */
  prolog = "";
  private allowedEntities: Set<string> | undefined = undefined;

  constructor(
    private readonly options: GuardOptions,
    private readonly locate: (attribute?: string) => string,
  ) {
    this.undeclared = options.undeclared;
  }

  fail(code: string, problem: string, attribute?: string, detail?: string): never {
    throw this.error(code, problem, attribute, detail);
  }

  refuseName(kind: string, name: unknown, attribute?: string): never {
    this.fail("invalid-name", `${describe(name)} cannot be the name of ${kind}`, attribute);
  }

  verify(prolog: string, content: string): string | undefined {
    const { verify } = this.options;
    if (!verify) throw new TypeError('Checking ready-made XML needs the serializer option "verify"');
    return verify(prolog, content);
  }

  /** The text, or with `illegal: "replace"` its repair. */
  legal(text: string, attribute?: string): string {
    const index = findIllegal(text);
    if (index < 0) return text;
    const code = text.charCodeAt(index);
    const kind = code >= 0xd800 && code <= 0xdfff ? "the lone surrogate" : "the character";
    const character = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    this.objectTo("illegal-character", `XML cannot hold ${kind} ${character}`, "U+FFFD", attribute);
    return replaceIllegal(text);
  }

  /** The text of a comment or instruction, where a CR can be neither escaped nor read back. */
  withoutCarriageReturns(text: string): string {
    if (!text.includes("\r")) return this.legal(text);
    this.objectTo(
      "illegal-character",
      "A comment or instruction cannot hold a carriage return",
      "a line feed",
    );
    return this.legal(text).replace(/\r\n?/g, "\n");
  }

  withoutDoubleDashes(comment: string): string {
    if (!comment.includes("--") && !comment.endsWith("-")) return comment;
    this.objectTo("invalid-comment", 'A comment cannot hold "--" or end in "-"', '"- "');
    return comment.replace(/-(?=-|$)/g, "- ");
  }

  private objectTo(code: string, problem: string, replacement: string, attribute?: string): void {
    const { illegal, onWarning } = this.options;
    if (illegal !== "replace") {
      // Only a writer that has the option passes it, and only its users can take the advice.
      const advice = illegal ? `; illegal: "replace" writes ${replacement} instead` : "";
      this.fail(code, problem + advice, attribute);
    }
    onWarning?.(this.error(code, `${problem}; wrote ${replacement} instead`, attribute));
  }

  referenceMarkup(name: string, attribute?: string): string {
    const markup = `&${name};`;
    if (typeof name === "string" && CHARACTER_REFERENCE.test(name)) {
      const code = Number(`0${name.slice(1)}`);
      if (code <= 0x10ffff && findIllegal(String.fromCodePoint(code)) < 0) return markup;
      this.fail("illegal-character", `XML cannot hold the character ${markup}`, attribute);
    }
    if (typeof name !== "string" || !isName(name)) this.refuseName("an entity", name, attribute);
    const { undeclared } = this;
    if (undeclared === "trust" || PREDEFINED.test(name)) return markup;

    const sample = attribute === undefined ? markup : `<a b="${markup}"/>`;
    if (this.allowedEntities?.has(sample)) return markup;
    const objection = this.hasDoctype ? this.verify(this.prolog, sample) : "";
    if (objection === undefined) {
      this.allowedEntities ??= new Set();
      this.allowedEntities.add(sample);
      return markup;
    }
    const problem = `No DOCTYPE allows the reference ${markup}`;
    if (undeclared !== "text") this.fail("undeclared-entity", problem, attribute, objection);
    this.options.onWarning?.(this.error("undeclared-entity", `${problem}; wrote it as text`, attribute));
    return `&amp;${name};`;
  }

  private error(code: string, problem: string, attribute?: string, detail?: string): XmlError {
    const path = this.locate(attribute);
    const place = path.length > 200 ? `${path.slice(0, 80)}…${path.slice(-120)}` : path;
    return new XmlError(code, `${problem}${place && ` (at ${place})`}${detail ? `\n${detail}` : ""}`, path);
  }
}
