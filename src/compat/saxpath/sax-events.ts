import { XmlError } from "../../surface/errors.js";
import { attributesAt, Flag, Kind, Layout, lastOf, nodeAt, type Tape, textAt } from "../../surface/tape.js";
import { describe, isBlank } from "../../surface/utilities.js";
import { OUTERMOST_SCOPE, type Scope, scopeWithin } from "../../xpath/namespaces.js";
import { splitInstruction } from "../as-written.js";
import { qualify, type Tag, upperCased } from "./tags.js";

export interface SAXOptions {
  /** Trims text and comments. */
  trim?: boolean;
  /** Turns each run of blanks in them into a space. */
  normalize?: boolean;
  /** When not strict, gives names in lower case instead of upper case. */
  lowercase?: boolean;
  lowercasetags?: boolean;
  /** Resolves namespaces. */
  xmlns?: boolean;
}

/** Turns one tape after another into the events of sax. */
export class SaxEvents {
  private text = "";
  /** For the document and each open element. */
  private readonly scopes: Scope[] = [OUTERMOST_SCOPE];
  private readonly upperCases: boolean;

  constructor(
    private readonly emit: (event: string, value?: unknown) => void,
    private readonly strict: boolean,
    private readonly options: SAXOptions,
  ) {
    this.upperCases = !strict && !(options.lowercase || options.lowercasetags);
  }

  read(tape: Tape): void {
    const { words, names, end } = tape;
    for (let at = tape.start; at < end; at += Layout.EventWords) {
      const kind = words[at] & Layout.KindMask;
      if (kind === Kind.Text) {
        this.text += textAt(tape, at);
        continue;
      }
      this.endText();
      if (kind === Kind.Close) {
        this.scopes.pop();
        this.emit("closetag", this.cased(names[words[at + 1]]));
        continue;
      }
      if (kind === Kind.Open) this.open(tape, at);
      else this.other(nodeAt(tape, at) as Record<string, string>);
      at = lastOf(words, at);
    }
  }

  /** A text is one event, however the input was split. */
  endText(): void {
    const { text } = this;
    if (text === "") return;
    this.text = "";
    if (this.strict && this.scopes.length === 1 && !isBlank(text)) {
      throw new XmlError("content-after-root", `The text ${describe(text)} stands outside the root element.`);
    }
    this.emitTidied("text", text);
  }

  private cased(name: string): string {
    return this.upperCases ? name.toUpperCase() : name;
  }

  private open(tape: Tape, at: number): void {
    const written = attributesAt(tape, at);
    const attributes = this.upperCases ? upperCased(written) : written;
    const name = this.cased(tape.names[tape.words[at + 1]]);
    const tag: Tag = { name, attributes, isSelfClosing: (tape.words[at] & Flag.SelfClosing) !== 0 };
    const outer = this.scopes[this.scopes.length - 1];
    const scope = this.options.xmlns ? scopeWithin(outer, attributes) : outer;
    this.scopes.push(scope);
    this.emit("opentag", this.options.xmlns ? qualify(tag, scope) : tag);
  }

  private other({ type, value }: Record<string, string>): void {
    if (type === "comment") {
      this.emitTidied("comment", value);
    } else if (type === "cdata") {
      this.emit("opencdata");
      if (value) this.emit("cdata", value);
      this.emit("closecdata");
    } else if (type === "markup") {
      if (value[1] === "?") this.emit("processinginstruction", splitInstruction(value));
      else this.emit("doctype", value.slice("<!DOCTYPE".length, -1));
    }
  }

  private emitTidied(event: string, text: string): void {
    const trimmed = this.options.trim ? text.trim() : text;
    const tidied = this.options.normalize ? trimmed.replace(/\s+/g, " ") : trimmed;
    if (tidied) this.emit(event, tidied);
  }
}
