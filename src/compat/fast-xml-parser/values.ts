// From texts and attributes as written to the values of the result.

import type { EventReader } from "../../surface/events.js";
import { setKey } from "../../surface/utilities.js";
import type { Matcher } from "./matcher.js";
import type { Names } from "./names.js";
import { attributeFilter, type ParserSettings } from "./options.js";
import type { PathArgument } from "./path-types.js";
import type { Decoder, Decoding } from "./references.js";
import type { Members } from "./results.js";
import { Scalars } from "./scalars.js";
import { withLineFeeds } from "./source.js";

/** An attribute as written. It may lack a value. */
type Pair = [name: string, value: string | undefined];

const PSEUDO_ATTRIBUTE = /([^=\s]+)(?:\s*=\s*(["'])(.*?)\2)?/gs;

export class Values {
  private readonly scalars: Scalars;
  private readonly isIgnored: ReturnType<typeof attributeFilter>;
  private readonly decoder: Decoder | undefined;
  private readonly decodesIn: ((tag: string) => boolean) | undefined;

  /** `matcher` is there if any of the program's functions takes a path. */
  constructor(
    private readonly settings: ParserSettings,
    private readonly names: Names,
    private readonly matcher: Matcher | undefined,
    private readonly decoding: Decoding,
  ) {
    this.decoder = decoding.limits.enabled && !decoding.isLeftToScanner ? decoding.decoder : undefined;
    this.scalars = new Scalars(settings.numberParseOptions);
    this.isIgnored = attributeFilter(settings.ignoreAttributes);
    const { processEntities } = settings;
    const { allowedTags, tagFilter } = (typeof processEntities === "object" && processEntities) || {};
    this.decodesIn =
      allowedTags || tagFilter
        ? (tag) => (!allowedTags || allowedTags.includes(tag)) && (!tagFilter || tagFilter(tag, this.path))
        : undefined;
  }

  private get path(): PathArgument {
    return this.matcher?.argument ?? "";
  }

  /** `""` if nothing is left of it. */
  ofText(written: string, tag: string, hasAttributes: boolean, isLeaf: boolean): unknown {
    const text = this.settings.trimValues ? written.trim() : written;
    return text === "" ? "" : this.processed(this.decoded(text, tag), tag, hasAttributes, isLeaf);
  }

  ofCdata(text: string, tag: string): unknown {
    return text === "" ? "" : (this.processed(text, tag, false, true) ?? "");
  }

  /** Takes the attributes of the Open event; `undefined` if none is kept. */
  takeAttributes(events: EventReader, tag: string): Members | undefined {
    let left = events.attributeCount;
    if (this.matcher || this.isIgnored) {
      const pairs: Pair[] = [];
      for (; left > 0; left--) {
        events.next();
        pairs.push([events.name, events.isBare ? undefined : events.value]);
      }
      return this.ofPairs(pairs, tag);
    }
    let attributes: Members | undefined;
    for (; left > 0; left--) {
      events.next();
      const name = this.names.ofAttribute(events.name);
      const text = events.isBare ? undefined : this.attributeText(events.value, tag);
      attributes = this.withAttribute(attributes, name, text);
    }
    return attributes;
  }

  /** An instruction's content, read as attributes. The scanner decodes nothing there. */
  ofInstruction(content: string, tag: string): Members | undefined {
    const { decoder, isLeftToScanner } = this.decoding;
    const pairs = Array.from(
      content.matchAll(PSEUDO_ATTRIBUTE),
      ([, name, , value]): Pair => [name, isLeftToScanner && value ? decoder.decode(value) : value],
    );
    return this.ofPairs(pairs, tag);
  }

  /** The matcher is told all the attributes before any function is asked about one. */
  private ofPairs(pairs: readonly Pair[], tag: string): Members | undefined {
    const known: Members = {};
    const texts = pairs.map(([written, value]): Pair => {
      const name = this.names.ofAttribute(written);
      if (name === "" || value === undefined) return [name, undefined];
      const text = this.attributeText(value, tag);
      setKey<unknown>(known, name, text);
      return [name, text];
    });
    if (texts.some(([, text]) => text !== undefined)) this.matcher?.setAttributes(known);
    let attributes: Members | undefined;
    for (const [name, text] of texts) {
      if (!this.isIgnored?.(name, this.path)) attributes = this.withAttribute(attributes, name, text);
    }
    return attributes;
  }

  private withAttribute(
    earlier: Members | undefined,
    name: string,
    text: string | undefined,
  ): Members | undefined {
    if (name === "" || (text === undefined && !this.settings.allowBooleanAttributes)) return earlier;
    const attributes = earlier ?? {};
    const key = this.names.keyOfAttribute(name);
    setKey(attributes, key, text === undefined || this.ofAttribute(name, text));
    return attributes;
  }

  private attributeText(written: string, tag: string): string {
    // The scanner keeps an attribute's blanks as written, CR among them.
    return this.decoded(withLineFeeds(this.settings.trimValues ? written.trim() : written), tag);
  }

  private ofAttribute(name: string, text: string): unknown {
    const { attributeValueProcessor, parseAttributeValue } = this.settings;
    if (attributeValueProcessor) {
      const value = attributeValueProcessor(name, text, this.path);
      if (value !== text) return value ?? text;
    }
    return parseAttributeValue ? this.scalars.of(text) : text;
  }

  private decoded(text: string, tag: string): string {
    const { decoder, decodesIn } = this;
    return decoder && (!decodesIn || decodesIn(tag)) ? decoder.decode(text) : text;
  }

  private processed(text: string, tag: string, hasAttributes: boolean, isLeaf: boolean): unknown {
    const { parseTagValue, tagValueProcessor, trimValues } = this.settings;
    if (tagValueProcessor) {
      const value = tagValueProcessor(tag, text, this.path, hasAttributes, isLeaf);
      if (value !== text) return value ?? text;
    }
    return parseTagValue && (trimValues || text.trim() === text) ? this.scalars.of(text) : text;
  }
}
