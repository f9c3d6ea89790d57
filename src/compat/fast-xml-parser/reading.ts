// Takes one document from the scanner's events to a result, asking the program's functions on the way.

import { EventKind, type EventReader } from "../../surface/events.js";
import { holdsOneText, isBlankText, takeOneText } from "../event-tests.js";
import { openReader } from "./dialect.js";
import { declaredEntities } from "./doctype.js";
import { Matcher } from "./matcher.js";
import { Names, prefixOf } from "./names.js";
import type { ParserSettings, XMLMetaData } from "./options.js";
import type { Pattern } from "./path-types.js";
import type { Decoding } from "./references.js";
import { KeyedResult, type Members, OrderedResult, type Result } from "./results.js";
import { candidatesFor, Source, withLineFeeds } from "./source.js";
import { Values } from "./values.js";

/** What the program's functions are told is the element around the root. */
const DOCUMENT_NAME = "!xml";

/** An open element, or the document. */
class Parent {
  name = DOCUMENT_NAME;
  hasAttributes = false;
  isEmpty = true;
  /** `updateTag` has left it out, or an element around it. */
  isDropped = false;
  /** A stop node has left the matcher already. */
  isInMatcher = true;
  place: XMLMetaData | undefined = undefined;
}

function takesPaths(settings: ParserSettings): boolean {
  const { attributeValueProcessor, ignoreAttributes, processEntities, tagValueProcessor, updateTag } =
    settings;
  const filtersEntities = typeof processEntities === "object" && processEntities?.tagFilter;
  const filtersAttributes = typeof ignoreAttributes === "function";
  return Boolean(
    tagValueProcessor || attributeValueProcessor || updateTag || filtersEntities || filtersAttributes,
  );
}

export class Reading {
  private readonly source: Source;
  private readonly names: Names;
  private readonly matcher: Matcher | undefined;
  private readonly values: Values;
  private readonly result: Result;
  /** Reused from one element to the next. */
  private readonly parents = [new Parent()];
  private parent = this.parents[0];
  private depth = 0;
  /** The text since the last tag. A comment that is not kept does not end it. */
  private run: string;
  /** Where the latest markup ends, under `captureMetaData`. */
  private markupEnd = 0;
  private hasDoctype = false;

  constructor(
    text: string,
    private readonly settings: ParserSettings,
    private readonly stops: readonly Pattern[],
    private readonly decoding: Decoding,
  ) {
    this.source = new Source(text, candidatesFor(stops, settings));
    this.names = new Names(settings);
    this.matcher = stops.length > 0 || takesPaths(settings) ? new Matcher(settings.jPath) : undefined;
    this.values = new Values(settings, this.names, this.matcher, decoding);
    this.result = settings.preserveOrder
      ? new OrderedResult(settings.textNodeName)
      : new KeyedResult(settings);
    // The scanner skips a byte-order mark, which to the original is a blank.
    this.run = text[0] === "\ufeff" ? text[0] : "";
  }

  toResult(): unknown {
    this.decoding.decoder.reset();
    const events = openReader(this.settings, this.names, !this.decoding.isLeftToScanner);
    try {
      while (this.source.feed(events)) while (events.step()) this.read(events);
    } finally {
      events.release();
    }
    return this.result.finish();
  }

  private read(events: EventReader): void {
    const { trimValues } = this.settings;
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind === EventKind.Text) {
        if (this.run !== "") this.run += events.value;
        else if (!trimValues || !isBlankText(events)) this.run = events.value;
      } else if (kind === EventKind.Open) {
        this.openElement(events);
      } else if (kind === EventKind.Close) {
        this.closeElement(events);
      } else if (events.name === "doctype") {
        // It has come as written too.
        events.skipAttributes();
      } else {
        const type = events.name;
        // Every other node has one field.
        events.next();
        this.readNode(type, events.value);
      }
    }
  }

  private openElement(events: EventReader): void {
    const { settings, names, matcher } = this;
    const { name: written, isSelfClosing, attributeCount } = events;
    let name = names.ofElement(written);
    if (!isSelfClosing || attributeCount > 0) names.checkUnreserved(name);
    if (this.run !== "" && this.depth > 0) this.endRun(false);
    const place = settings.captureMetaData ? this.placeOfTag(events) : undefined;
    matcher?.enter(name, undefined, prefixOf(written));
    let attributes: Members | undefined;
    if (settings.ignoreAttributes === true) events.skipAttributes();
    else if (attributeCount > 0) attributes = this.grouped(this.values.takeAttributes(events, name));
    this.source.noteStartTag();
    if (matcher?.matchesOneOf(this.stops)) {
      const content = isSelfClosing ? "" : this.source.takeContent(written);
      matcher.leave();
      this.open(name, attributes, place);
      this.parent.isInMatcher = false;
      this.addText(content);
      return;
    }
    // Text before a root is left out.
    this.run = "";
    if (!isSelfClosing) {
      if (this.depth > (settings.maxNestedTags as number)) {
        throw new Error(`Elements are nested deeper than maxNestedTags, which is ${settings.maxNestedTags}`);
      }
    } else if (settings.transformTagName && !settings.unpairedTags?.includes(name)) {
      // The original transforms the name of `<a/>` twice, and programs have stored the keys that this gives.
      name = names.transformed(name);
    }
    if (matcher || place || attributes || !holdsOneText(events)) {
      this.open(name, attributes, place);
    } else {
      this.parent.isEmpty = false;
      this.result.addTextElement(name, this.values.ofText(takeOneText(events), name, false, true));
    }
  }

  private closeElement(events: EventReader): void {
    const { parent } = this;
    if (parent.isInMatcher) {
      if (this.run !== "") this.endRun(parent.isEmpty);
      this.matcher?.leave();
    }
    if (parent.place) parent.place.endIndex = this.placeOfTag(events).endIndex;
    this.close();
  }

  private readNode(type: string, value: string): void {
    const { captureMetaData, cdataPropName, commentPropName } = this.settings;
    const place = captureMetaData ? this.placeOfNode(type, value) : undefined;
    if (type === "cdata") {
      this.endRun(this.parent.isEmpty);
      const parsed = this.values.ofCdata(value, this.parent.name);
      if (cdataPropName) this.addLeaf(cdataPropName, value);
      else this.addText(parsed);
    } else if (type === "comment") {
      if (!commentPropName) return;
      this.endRun(this.parent.isEmpty);
      this.addLeaf(commentPropName, value);
    } else if (value[1] === "?") {
      this.readInstruction(value.slice(1, -2), place);
    } else {
      if (this.hasDoctype) throw new Error("The document has a second DOCTYPE");
      this.hasDoctype = true;
      this.decoding.decoder.addInputEntities(declaredEntities(withLineFeeds(value), this.decoding.limits));
    }
  }

  /** It is a node whose name starts with `?`, and its content is read as attributes. */
  private readInstruction(inner: string, place: XMLMetaData | undefined): void {
    const { attributeNamePrefix, ignoreAttributes, ignoreDeclaration, ignorePiTags } = this.settings;
    const [name] = inner.split(/\s/, 1);
    this.endRun(this.parent.isEmpty);
    // Attributes that are ignored still go to the program's functions, and count towards its limits.
    const isUnseen = ignoreAttributes === true && !this.matcher && this.decoding.isLeftToScanner;
    const attributes = isUnseen
      ? undefined
      : this.grouped(this.values.ofInstruction(inner.slice(name.length), name));
    if (attributes)
      this.decoding.decoder.setXmlVersion(Number(attributes[`${attributeNamePrefix}version`]) || 1);
    if (ignorePiTags || (ignoreDeclaration && name === "?xml")) return;
    this.open(name, ignoreAttributes === true ? undefined : attributes, place);
    this.addText("");
    this.close();
  }

  private grouped(attributes: Members | undefined): Members | undefined {
    const { attributesGroupName, preserveOrder } = this.settings;
    return attributes && attributesGroupName && !preserveOrder
      ? { [attributesGroupName]: attributes }
      : attributes;
  }

  private open(given: string, read: Members | undefined, place: XMLMetaData | undefined): void {
    const { updateTag } = this.settings;
    const outer = this.parent;
    let name = given;
    let attributes = read;
    let isDropped = false;
    if (updateTag) {
      const editable = read ?? Object.create(null);
      const verdict = updateTag(name, (this.matcher as Matcher).argument, editable);
      if (typeof verdict === "string") name = verdict;
      isDropped = verdict === false;
      attributes = Object.keys(editable).length > 0 ? (read ?? { ...editable }) : undefined;
    }
    if (!isDropped) outer.isEmpty = false;
    if (++this.depth === this.parents.length) this.parents.push(new Parent());
    const parent = this.parents[this.depth];
    parent.name = name;
    parent.hasAttributes = attributes !== undefined;
    parent.isEmpty = parent.isInMatcher = true;
    parent.isDropped = isDropped || outer.isDropped;
    parent.place = place;
    this.parent = parent;
    if (!parent.isDropped) this.result.open(name, attributes, place);
  }

  private close(): void {
    if (!this.parent.isDropped) this.result.close();
    this.parent = this.parents[--this.depth];
  }

  private endRun(isLeaf: boolean): void {
    const { name, hasAttributes } = this.parent;
    const value = this.values.ofText(this.run, name, hasAttributes, isLeaf);
    this.run = "";
    if (value !== "") this.addText(value);
  }

  private addText(value: unknown): void {
    this.parent.isEmpty = false;
    if (!this.parent.isDropped) this.result.addText(value);
  }

  private addLeaf(name: string, text: string): void {
    const { parent, result } = this;
    parent.isEmpty = false;
    if (parent.isDropped) return;
    result.open(name, undefined, undefined);
    result.addText(text);
    result.close();
  }

  private placeOfTag({ position }: EventReader): XMLMetaData {
    const { source } = this;
    this.markupEnd = source.indexOf(position?.end.offset ?? 0);
    return { startIndex: source.indexOf(position?.start.offset ?? 0), endIndex: this.markupEnd };
  }

  /** The scanner gives places for elements only. */
  private placeOfNode(type: string, value: string): XMLMetaData {
    const [startIndex, endIndex] = this.source.nodeAfter(this.markupEnd, type, value);
    this.markupEnd = endIndex;
    return { startIndex, endIndex };
  }
}
