// Checks an edit, by comparing the parsed result with the value that the caller asked for.
import { describe, isBlank, type Options, replaceIllegal } from "../../surface/utilities.js";
import { trimBlanks } from "../content/blanks.js";
import type { Comparer } from "./compare.js";
import { byName, type ElementParts, type Entries, type Item, readsAs } from "./parts.js";
import { errorAt, type Place } from "./places.js";
import type { ShapeReader } from "./shapes.js";

const NODE_FIELDS = [
  "value",
  "target",
  "name",
  "version",
  "encoding",
  "standalone",
  "publicId",
  "systemId",
  "subset",
];

export function isSameNode(parsed: Item, given: Item): boolean {
  const field = (item: Item, key: string): unknown =>
    (item.value as Entries)[key] ?? (key === "version" && item.name === "#declaration" ? "1.0" : "");
  return parsed.name === given.name && NODE_FIELDS.every((key) => field(parsed, key) === field(given, key));
}

/**
 * Merges CDATA nodes into the text around them. A section that holds `]]>` or a CR is written as several, so it can
 * only be compared as text.
 */
function withCdataAsText({ items, texts = [] }: ElementParts): Pick<ElementParts, "items" | "texts"> {
  const joined = [texts[0]];
  items.forEach((item, index) => {
    if (item.name !== "#cdata") joined.push(texts[index + 1]);
    else joined[joined.length - 1] += (item.value as Entries).value + texts[index + 1];
  });
  return { items: items.filter((item) => item.name !== "#cdata"), texts: joined };
}

function refuse(place: Place, outcome: string, ...advice: string[]): never {
  throw errorAt(place, "unwritable-change", `The edited document would ${outcome}`, ...advice);
}

export class Verifier {
  private readonly waiting: [parsed: Item, given: Item][] = [];

  constructor(
    private readonly shapes: ShapeReader,
    private readonly comparer: Comparer,
    private readonly options: Options,
  ) {}

  /** Throws unless the two are the same as far as the shape and the options can tell. */
  check(parsed: unknown, given: unknown): void {
    const { shapes, waiting } = this;
    if (this.comparer.isSame(parsed, given)) return;
    const [read, wanted] = [shapes.document(parsed), shapes.document(given)];
    // The reader shows the blanks around the root only under `whitespace: "keep"`.
    const { whitespace = "keep" } = this.options;
    if (whitespace !== "keep" && isBlank(wanted.texts?.join("") ?? "")) wanted.texts?.fill("");
    this.content(read, wanted);
    for (let pair = waiting.pop(); pair; pair = waiting.pop()) {
      const [read, wanted] = [shapes.element(pair[0]), shapes.element(pair[1])];
      this.attributes(read, wanted, pair[1]);
      this.content(read, wanted);
    }
  }

  private attributes(read: ElementParts, wanted: ElementParts, place: Place): void {
    for (const [name, scalar] of wanted.attributes) {
      const found = read.attributes.get(name);
      const isNullMark = read.isNull && /(^|:)nil$|^xmlns/.test(name);
      if (found ? this.isSameText(scalar.text, found.text) || readsAs(scalar.text, found) : isNullMark)
        continue;
      refuse(scalar, found ? `read ${describe(found.text)} here` : `be read without the attribute "${name}"`);
    }
    for (const [name, { text }] of read.attributes) {
      if (wanted.attributes.has(name) || (read.isNull && name.startsWith("xmlns:"))) continue;
      const advice = "If the DTD supplies it, it must be in the value";
      refuse(place, `be read with the attribute ${name}=${describe(text)}`, advice);
    }
    if (wanted.isNull && !read.isNull && this.options.nulls === "nil" && wanted.items.length === 0)
      refuse(place, "not be read as null here");
  }

  private content(read: ElementParts, wanted: ElementParts): void {
    const place = wanted.text;
    if (read.texts && wanted.texts) {
      const isSplit = read.items.length > wanted.items.length;
      const [left, right] = isSplit ? [withCdataAsText(read), withCdataAsText(wanted)] : [read, wanted];
      this.items(left.items, right.items, place);
      right.texts?.forEach((text, index) => {
        const found = (left.texts as string[])[index];
        if (!this.isSameContent(text, found)) refuse(place, `read ${describe(found)} for ${describe(text)}`);
      });
      return;
    }
    const groups = byName(read.items);
    for (const [name, items] of byName(wanted.items)) {
      this.items(groups.get(name) ?? [], items, place);
      groups.delete(name);
    }
    for (const items of groups.values()) this.items(items, [], place);
    const [found, text] = [read.text.text, wanted.text.text];
    const areLayout = wanted.items.length > 0 && isBlank(found) && isBlank(text);
    if (!areLayout && !this.isSameContent(text, found) && !readsAs(text, read.text))
      refuse(place, `read ${describe(found)} for ${describe(text)}`);
  }

  private items(read: readonly Item[], wanted: readonly Item[], place: Place): void {
    for (let index = 0; index < Math.max(read.length, wanted.length); index++) {
      const [found, item] = [read[index], wanted[index]];
      if (found?.name !== item?.name)
        refuse(item ?? place, found ? `read ${describe(found.name)} here` : "lack this node");
      if (this.comparer.isSame(found.value, item.value)) continue;
      if (item.isElement) this.waiting.push([found, item]);
      else if (!isSameNode(found, item) && this.options.illegal !== "replace")
        refuse(item, "read this node otherwise");
    }
  }

  private isSameContent(given: string, read: string): boolean {
    return (
      this.isSameText(given, read) ||
      (this.options.whitespace === "trim" && this.isSameText(trimBlanks(given), read))
    );
  }

  private isSameText(given: string, read: string): boolean {
    return given === read || (this.options.illegal === "replace" && replaceIllegal(given) === read);
  }
}
