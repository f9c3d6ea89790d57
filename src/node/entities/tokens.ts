// The text of a DTD as tokens, with references to parameter entities replaced on the way.
import { errorFrom, type XmlError } from "../../surface/errors.js";
import { printable } from "../../surface/utilities.js";
import type { Expansion, LeaveOut } from "./expansion.js";
import type { DtdFile } from "./files.js";
import type { Parameters } from "./parameters.js";

/** A file, or the text of an entity. */
interface Frame {
  text: string;
  at: number;
  path?: string;
}

const TOKEN = /\s*(<!--|<\?|<!\[|\]\]>|<![A-Za-z]*|--|"[^"]*"|'[^']*'|%?[^\s%"'<>[\];]+;?|\S)/y;

/** Stands where a parameter entity could not be read. */
export const UNREAD = "%;";

export class Tokens {
  private readonly frames: Frame[];

  constructor(
    first: DtdFile,
    private readonly parameters: Parameters,
    private readonly expansion: Expansion,
    private readonly leaveOut: LeaveOut,
  ) {
    this.frames = [{ ...first, at: 0 }];
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /** The innermost file. */
  get file(): Required<Frame> {
    return this.frames.findLast(({ path }) => path !== undefined) as Required<Frame>;
  }

  /** Empty at the end. Without `expands`, a reference is a token like any other. */
  next(expands = true): string {
    while (true) {
      const { frame } = this;
      TOKEN.lastIndex = frame.at;
      const token = TOKEN.exec(frame.text)?.[1];
      if (token === undefined) {
        if (this.frames.length === 1) return "";
        this.frames.pop();
        this.expansion.leave();
        continue;
      }
      frame.at = TOKEN.lastIndex;
      if (!expands || token[0] !== "%" || token === "%") return token;
      // SGML may leave the semicolon out.
      if (!this.enter(token.slice(1).replace(/;$/, ""))) return UNREAD;
    }
  }

  /** Moves past the next match of a global pattern, which must be in the same file or entity. */
  skipPast(pattern: RegExp, expected: string): string {
    const { frame } = this;
    pattern.lastIndex = frame.at;
    const match = pattern.exec(frame.text);
    if (!match) throw this.error(expected);
    frame.at = pattern.lastIndex;
    return match[0];
  }

  error(expected: string): XmlError {
    const { text, at, path } = this.file;
    const lines = text.slice(0, at).split("\n");
    return errorFrom({
      code: "invalid-doctype",
      what: [printable(`The DTD ${path} needs ${expected}`)],
      point: { line: lines.length, column: [...lines[lines.length - 1]].length + 1, offset: at },
      shows: "point",
    });
  }

  private enter(name: string): boolean {
    const found = this.parameters.get(name);
    const source = typeof found === "string" ? { text: found } : found;
    if ("cause" in source) {
      this.leaveOut(`%${name};`, source.cause);
      return false;
    }
    this.expansion.enter(`%${name};`);
    this.expansion.charge(source.text);
    this.frames.push({ ...source, at: 0 });
    return true;
  }
}
