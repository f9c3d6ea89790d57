// Spells new text and markup. The serializer makes every check; this adds the document's line ends and encoding.
import { type DeclarationNode, type DoctypeNode, describe, type Options } from "../surface/utilities.js";
import {
  planWriting,
  readerObjection,
  Serializer,
  type SerializerOptions,
  type Style,
} from "../surface/writing.js";
import type { Original } from "./source/original.js";
import type { Entries, Item } from "./value/parts.js";
import { errorAt, type Place, pathOf, TOP } from "./value/places.js";

const STYLES: Record<string, Style> = { '"': { quote: '"' }, "'": { quote: "'" } };
const BEYOND_ASCII = /[^\0-~]/gu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: `illegal: "keep"` lets these through
const CONTROL = /([\x01-\x08\x0b\x0c\x0e-\x1f])/;
/** XML 1.1 takes these as line ends, or allows them only as references. */
const SPECIAL_IN_1_1 = /[\x7f-\x9f\u2028]/;
const MARKUP_OR_TEXT =
  /(<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>|<\/?[^\s>]+|\s[^\s=<>"]+=(?="))|[^<\s]+|./gsu;

const referenceTo = (character: string): string => `&#${character.codePointAt(0)};`;

export class Speller {
  private readonly settings: SerializerOptions;
  private readonly isVersion11: boolean;
  readonly keepsControls: boolean;

  constructor(
    private readonly original: Original,
    private readonly options: Options,
  ) {
    const { illegal, onWarning, mode } = options;
    this.isVersion11 = /^\s*<\?xml\s+version\s*=\s*["']1\.1/.test(original.text);
    this.keepsControls =
      illegal === "keep" || (this.isVersion11 && mode !== "strict" && illegal !== "replace");
    const { serializer } = planWriting({ illegal: illegal === "keep" ? "error" : illegal, onWarning });
    // A repair would not read as the value. Reading the result checks references against the document's DTD.
    this.settings = { ...serializer, fragment: true, undeclared: "trust", repairs: undefined };
  }

  name(name: string, place: Place, isAttribute = false): string {
    const out = this.open(place);
    out.open(isAttribute ? "x" : name);
    if (isAttribute) out.attribute(name, "");
    return this.literal(name, place, "a name");
  }

  text(text: string, place: Place, lineEnd: string): string {
    const escaped = this.aroundControls(text, place, (part) => this.inside(place, (out) => out.text(part)));
    return this.withReferences(escaped).replaceAll("\n", lineEnd);
  }

  attributeValue(text: string, place: Place, quote: string): string {
    const escaped = this.aroundControls(text, place, (part) => {
      const out = this.open(place, quote);
      out.open("x");
      out.attribute("x", part);
      return out.take().slice("<x x='".length);
    });
    return this.withReferences(escaped);
  }

  /** Text for the inside of a section. It leaves the section for what only a reference can spell. */
  inCdata(text: string, place: Place, lineEnd: string): string {
    const outside = (reference: string): string => `]]>${reference}<![CDATA[`;
    const body = (part: string): string => this.inside(place, (out) => out.cdata(part)).slice(9, -3);
    return this.withReferences(this.aroundControls(text, place, body, outside), outside).replaceAll(
      "\n",
      lineEnd,
    );
  }

  /** The content of HTML's `script` or `style`. */
  script(text: string, place: Place, lineEnd: string): string {
    this.inside(place, (out) => out.text(text));
    return this.literal(text, place, "a script or style").replaceAll("\n", lineEnd);
  }

  /** Raw content reads back as it is written, line ends included. So it cannot be repaired. */
  raw(xml: string, old: string, place: Place): string {
    const { mode } = this.options;
    const illegal = this.keepsControls ? "keep" : undefined;
    // Entities need the document's DTD, and faults that were there may stay. Reading the result judges those.
    const isLeftToReader =
      mode === "html" ||
      /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&;<]+;/.test(xml) ||
      (mode === "recover" && readerObjection("", old, { illegal }) !== undefined);
    const objection = isLeftToReader ? undefined : readerObjection("", xml, { illegal });
    if (objection)
      this.open(place).fail("invalid-raw", "Raw content is not well-formed", undefined, objection);
    return this.literal(xml, place, "raw content");
  }

  /** A lossless node other than an element or text. */
  node(item: Item, lineEnd: string, quote: string): string {
    const node = item.value as Entries;
    const field = (key: string, fallback?: string): string => {
      const value = node[key] ?? fallback;
      if (typeof value === "string") return value;
      throw errorAt(
        item,
        "invalid-value",
        `The "${key}" of a ${node.type} node must be a string, not ${describe(value)}`,
      );
    };
    if (node.type === "cdata") return `<![CDATA[${this.inCdata(field("value"), item, lineEnd)}]]>`;
    const out = this.open(item, quote);
    if (node.type === "comment") out.comment(field("value"));
    else if (node.type === "instruction") out.instruction(field("target"), field("value", ""));
    else if (node.type === "reference") out.reference(field("name"));
    else if (node.type === "doctype") out.doctype(node as unknown as DoctypeNode);
    else out.declaration(node as unknown as DeclarationNode);
    return this.literal(out.take(), item, `a ${node.type} node`).replace(/\r?\n/g, lineEnd);
  }

  /** What the serializer has made of an entity's content. */
  entityContent(markup: string): string {
    return markup.replace(MARKUP_OR_TEXT, (part: string, fixed: string | undefined) =>
      fixed ? this.literal(part, TOP, "the markup of an entity") : this.withReferences(part),
    );
  }

  private open(place: Place, quote = '"'): Serializer {
    const out = new Serializer(STYLES[quote], this.settings);
    out.locate = () => pathOf(place);
    return out;
  }

  private inside(place: Place, write: (out: Serializer) => void): string {
    const out = this.open(place);
    out.open("x");
    out.endStartTag();
    out.take();
    write(out);
    return out.take();
  }

  private aroundControls(
    text: string,
    place: Place,
    spell: (part: string) => string,
    wrap = (reference: string): string => reference,
  ): string {
    if (!this.keepsControls || !CONTROL.test(text)) return spell(text);
    if (!this.isVersion11) {
      const what = "A control character was written to a document that does not declare XML 1.1";
      this.options.onWarning?.(
        errorAt(place, "illegal-character", what, "Most other readers will refuse it"),
      );
    }
    const parts = text.split(CONTROL);
    return parts.map((part, index) => (index % 2 ? wrap(referenceTo(part)) : spell(part))).join("");
  }

  private withReferences(markup: string, wrap = (reference: string): string => reference): string {
    return markup.replace(BEYOND_ASCII, (character) =>
      this.original.isSafe(character) && !(this.isVersion11 && SPECIAL_IN_1_1.test(character))
        ? character
        : wrap(referenceTo(character)),
    );
  }

  private literal(markup: string, place: Place, where: string): string {
    for (const [character] of markup.matchAll(BEYOND_ASCII)) {
      if (character === "\x7f" || this.original.has(character)) continue;
      const what = `${this.original.encoding} has no ${describe(character)}, and ${where} cannot hold a reference to it`;
      throw errorAt(place, "unencodable-character", what, "Convert the document to UTF-8 first");
    }
    return markup;
  }
}
