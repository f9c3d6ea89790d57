// Turns new text and nodes into markup. The serializer does the escaping and makes every check; this file adds the
// document's own line ends, and references for the characters that its encoding lacks.
import { type DeclarationNode, type DoctypeNode, describe, type Options } from "../surface/utilities.js";
import {
  planWriting,
  readerObjection,
  Serializer,
  type SerializerOptions,
  type Style,
} from "../surface/writing.js";
import type { OriginalDocument } from "./source/original.js";
import type { Entries, Item } from "./value/parts.js";
import { errorAt, type Place, pathOf, TOP } from "./value/places.js";

const STYLES: Record<string, Style> = { '"': { quote: '"' }, "'": { quote: "'" } };
const BEYOND_ASCII = /[^\0-~]/gu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: `illegal: "keep"` lets these through
const CONTROL = /([\x01-\x08\x0b\x0c\x0e-\x1f])/;
/** XML 1.1 takes these as line ends, or allows them only as references. */
const SPECIAL_IN_1_1 = /[\x7f-\x9f\u2028]/;
/** The group matches what cannot hold a reference: comments, instructions, CDATA sections and names. */
const MARKUP_OR_TEXT =
  /(<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>|<\/?[^\s>]+|\s[^\s=<>"]+=(?="))|[^<\s]+|./gsu;

const referenceTo = (character: string): string => `&#${character.codePointAt(0)};`;

export class Speller {
  private readonly settings: SerializerOptions;
  private readonly isVersion11: boolean;
  readonly keepsControls: boolean;

  constructor(
    private readonly original: OriginalDocument,
    private readonly options: Options,
  ) {
    const { illegal, onWarning, mode } = options;
    this.isVersion11 = /^\s*<\?xml\s+version\s*=\s*["']1\.1/.test(original.text);
    this.keepsControls =
      illegal === "keep" || (this.isVersion11 && mode !== "strict" && illegal !== "replace");
    const { serializer } = planWriting({ illegal: illegal === "keep" ? "error" : illegal, onWarning });
    // Repairs are turned off, because repaired markup would not read back as the value. References are trusted here,
    // since parsing the result checks them against the document's DTD.
    this.settings = { ...serializer, fragment: true, undeclared: "trust", repairs: undefined };
  }

  /** Checks the name of an element or an attribute, and returns it. */
  name(name: string, place: Place, isAttribute = false): string {
    const out = this.serializerAt(place);
    out.open(isAttribute ? "x" : name);
    if (isAttribute) out.attribute(name, "");
    return this.checkEncodable(name, place, "a name");
  }

  text(text: string, place: Place, lineEnd: string): string {
    const escaped = this.withControlReferences(text, place, (part) =>
      this.asContent(place, (out) => out.text(part)),
    );
    return this.withReferences(escaped).replaceAll("\n", lineEnd);
  }

  attributeValue(text: string, place: Place, quote: string): string {
    const escaped = this.withControlReferences(text, place, (part) => {
      const out = this.serializerAt(place, quote);
      out.open("x");
      out.attribute("x", part);
      return out.take().slice("<x x='".length);
    });
    return this.withReferences(escaped);
  }

  /**
   * Text for the inside of a CDATA section. Around a character that needs a reference, the section is closed and opened
   * again.
   */
  inCdata(text: string, place: Place, lineEnd: string): string {
    const outside = (reference: string): string => `]]>${reference}<![CDATA[`;
    const body = (part: string): string => this.asContent(place, (out) => out.cdata(part)).slice(9, -3);
    return this.withReferences(this.withControlReferences(text, place, body, outside), outside).replaceAll(
      "\n",
      lineEnd,
    );
  }

  /** The content of HTML's `script` or `style`. */
  script(text: string, place: Place, lineEnd: string): string {
    this.asContent(place, (out) => out.text(text));
    return this.checkEncodable(text, place, "a script or style").replaceAll("\n", lineEnd);
  }

  /**
   * Checks raw content and returns it unchanged. It must read back exactly as it is given, line ends included, so it
   * cannot be repaired.
   */
  raw(xml: string, old: string, place: Place): string {
    const { mode } = this.options;
    const illegal = this.keepsControls ? "keep" : undefined;
    // This check is skipped for content with entities, which need the document's DTD, and for content that was already
    // faulty in a forgiving mode. Parsing the result judges those.
    const isLeftToReader =
      mode === "html" ||
      /&(?!#|(?:amp|lt|gt|quot|apos);)[^\s&;<]+;/.test(xml) ||
      (mode === "recover" && readerObjection("", old, { illegal }) !== undefined);
    const objection = isLeftToReader ? undefined : readerObjection("", xml, { illegal });
    if (objection)
      this.serializerAt(place).fail("invalid-raw", "Raw content is not well-formed", undefined, objection);
    return this.checkEncodable(xml, place, "raw content");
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
    const out = this.serializerAt(item, quote);
    if (node.type === "comment") out.comment(field("value"));
    else if (node.type === "instruction") out.instruction(field("target"), field("value", ""));
    else if (node.type === "reference") out.reference(field("name"));
    else if (node.type === "doctype") out.doctype(node as unknown as DoctypeNode);
    else out.declaration(node as unknown as DeclarationNode);
    return this.checkEncodable(out.take(), item, `a ${node.type} node`).replace(/\r?\n/g, lineEnd);
  }

  /** Fits the expanded content of an entity, which an edit has forced into the document, to the document's encoding. */
  entityContent(markup: string): string {
    return markup.replace(MARKUP_OR_TEXT, (part: string, fixed: string | undefined) =>
      fixed ? this.checkEncodable(part, TOP, "the markup of an entity") : this.withReferences(part),
    );
  }

  private serializerAt(place: Place, quote = '"'): Serializer {
    const out = new Serializer(STYLES[quote], this.settings);
    out.locate = () => pathOf(place);
    return out;
  }

  /** The markup that `write` produces as the content of an element. */
  private asContent(place: Place, write: (out: Serializer) => void): string {
    const out = this.serializerAt(place);
    out.open("x");
    out.endStartTag();
    out.take();
    write(out);
    return out.take();
  }

  /** Under `illegal: "keep"`, writes control characters as references, and gives the text between them to `spell`. */
  private withControlReferences(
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

  /** Replaces the characters that the document's encoding or XML version cannot safely hold. */
  private withReferences(markup: string, wrap = (reference: string): string => reference): string {
    return markup.replace(BEYOND_ASCII, (character) =>
      this.original.isPortable(character) && !(this.isVersion11 && SPECIAL_IN_1_1.test(character))
        ? character
        : wrap(referenceTo(character)),
    );
  }

  /** For markup that cannot hold references: returns it, or throws if the encoding lacks one of its characters. */
  private checkEncodable(markup: string, place: Place, where: string): string {
    for (const [character] of markup.matchAll(BEYOND_ASCII)) {
      if (character === "\x7f" || this.original.canEncode(character)) continue;
      const what = `${this.original.encoding} has no ${describe(character)}, and ${where} cannot hold a reference to it`;
      throw errorAt(place, "unencodable-character", what, "Convert the document to UTF-8 first");
    }
    return markup;
  }
}
