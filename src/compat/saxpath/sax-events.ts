import { XmlError } from "../../surface/errors.js";
import { EventKind, type EventReader } from "../../surface/events.js";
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

/** Turns the reader's events into those of sax. */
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

  read(events: EventReader): void {
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind === EventKind.Text) {
        this.text += events.value;
        continue;
      }
      this.endText();
      if (kind === EventKind.Close) {
        this.scopes.pop();
        this.emit("closetag", this.cased(events.name));
      } else if (kind === EventKind.Open) {
        this.open(events);
      } else {
        this.other(events.takeNode() as Record<string, string>);
      }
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

  private open(events: EventReader): void {
    const { name, isSelfClosing } = events;
    const written = events.takeAttributes();
    const attributes = this.upperCases ? upperCased(written) : written;
    const tag: Tag = { name: this.cased(name), attributes, isSelfClosing };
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
