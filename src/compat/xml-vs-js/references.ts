// The original makes a separate piece of text of each reference, so references are read after the document.

import { Departure, htmlEntity, parserFor } from "../../surface/dialects.js";
import { decoderFor } from "../../surface/reading.js";

const XML_REFERENCE = /(&#?\w+;)/;
/** In HTML the semicolon may be missing. */
const HTML_REFERENCE = /(&#?\w+;|&#\d+|&#[xX][\da-fA-F]+|&[A-Za-z]+\d*(?![\w=]))/;

export class References {
  private readonly known = new Map<string, string>();
  private readonly parse: (reference: string) => unknown;

  constructor(private readonly isHtml: boolean) {
    const entity = isHtml ? htmlEntity : () => undefined;
    this.parse = parserFor(
      { shape: "lossless", mode: "recover" },
      { departures: Departure.Fragment, entity },
    );
  }

  /** The text in pieces: what each reference stands for, and what lies between. */
  split(text: string): string[] {
    if (!text.includes("&")) return [text];
    const pieces = [""];
    text.split(this.isHtml ? HTML_REFERENCE : XML_REFERENCE).forEach((part, index) => {
      const meaning = index % 2 ? this.meaningOf(part) : part;
      if (meaning === part) pieces[pieces.length - 1] += part;
      else pieces.push(meaning, "");
    });
    return pieces.filter((piece) => piece !== "");
  }

  /** An unknown reference stands for itself. */
  private meaningOf(reference: string): string {
    let meaning = this.known.get(reference);
    if (meaning === undefined) {
      meaning = this.read(reference);
      this.known.set(reference, meaning);
    }
    return meaning;
  }

  private read(reference: string): string {
    const closed = reference.endsWith(";") ? reference : `${reference};`;
    const text = (this.parse(closed) as { children: string[] }).children[0];
    if (text === closed) return reference;
    const code = text.charCodeAt(0);
    // Only the names from Latin-1 are older than the semicolon.
    if (closed !== reference && reference[1] !== "#" && (code > 0xff || text === "'")) return reference;
    const isWindowsCode = this.isHtml && code >= 0x80 && code <= 0x9f;
    return isWindowsCode ? decoderFor("windows-1252")(Uint8Array.of(code)) : text;
  }
}
