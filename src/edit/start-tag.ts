// Writes the name and the attributes of a start tag. An existing tag keeps all that has not changed, and a new one
// copies the layout of its model.
import { splitBlanks } from "./content/blanks.js";
import { keepBooleanSpelling } from "./content/fit.js";
import { type Line, lineBefore } from "./content/lines.js";
import { editText, writeTokens } from "./content/text-edit.js";
import type { Span } from "./output.js";
import { isDeclaration, prefixOf, XSI } from "./prefixes.js";
import type { SourceElement } from "./source/outline.js";
import type { WrittenAttribute } from "./source/tags.js";
import { textOf } from "./source/tokens.js";
import type { EditState } from "./state.js";
import type { ElementParts, Item, Scalar } from "./value/parts.js";

const hasLineEnd = (text: string): boolean => /[\r\n]/.test(text);

export interface TagChange {
  item: Item;
  wanted: ElementParts;
  /** The element in the original, and the value that it was parsed as. Both are `undefined` for a new element. */
  source: SourceElement | undefined;
  oldParts: ElementParts | undefined;
  /** The element whose layout is followed: `source` if there is one, or else another element of the same name. */
  model: SourceElement | undefined;
  line: Line | undefined;
  parentPrefix: string;
}

/** An attribute that the edited tag will have. */
interface PlannedAttribute {
  /**
   * Its name in the value. It is `undefined` for an attribute that the value does not show, such as a stripped `xmlns`.
   */
  shown: string | undefined;
  /** Its name in the document. */
  name: string;
  old: WrittenAttribute | undefined;
  /** The new value, or `undefined` to leave the old one as it is written. */
  value: Scalar | undefined;
}

export class StartTag {
  /** The element's name in the document, which the `namespaces` option may show otherwise. */
  readonly name: string;
  /** The attributes of the model, as they are written. */
  private readonly written: readonly WrittenAttribute[];
  private readonly entries: PlannedAttribute[];

  /** This enters the element in `state.scope`; the caller leaves it after the content. */
  constructor(
    private readonly state: EditState,
    private readonly change: TagChange,
  ) {
    const { item, source, model, parentPrefix } = change;
    const tag = model && state.style.tagOf(model);
    this.written = tag?.attributes ?? [];
    this.entries = source ? this.changedEntries(source) : this.newEntries();
    const declarations = this.entries.filter(({ name }) => isDeclaration(name));
    state.scope.enter(
      declarations.map(({ name, old, value }) => [
        name,
        value?.text ?? textOf(this.tokensOf(old as WrittenAttribute)),
      ]),
    );
    const likely = tag ? [prefixOf(tag.name), parentPrefix] : [parentPrefix];
    this.name =
      tag && item.name === source?.name
        ? tag.name
        : state.speller.name(state.scope.nameToWrite(item.name, likely, false), item);
    for (const entry of this.entries) {
      if (!entry.old && entry.shown) this.nameAttribute(entry);
      this.restoreTypePrefix(entry);
    }
    if (change.wanted.isNull && !change.oldParts?.isNull) this.addNil();
  }

  /** Writes all but the `>` or `/>`. */
  write(): void {
    const { out, text } = this.state;
    const { source, item } = this.change;
    if (source?.name === item.name) out.copy(source.start, source.start + 1 + this.name.length);
    else out.write(`<${this.name}`);
    // The attributes that stay take over the blanks before the old ones, in their new order, so a tag that spans
    // several lines keeps its shape.
    const kept = new Set(this.entries.map(({ old }) => old));
    const oldBlanks: Span[] = [];
    let lineStart: Span | undefined;
    for (const attribute of source ? this.written : []) {
      const { leadingBlanks } = attribute;
      const beginsLine = hasLineEnd(text.slice(leadingBlanks.start, leadingBlanks.end));
      if (kept.has(attribute)) oldBlanks.push(beginsLine ? leadingBlanks : (lineStart ?? leadingBlanks));
      lineStart = kept.has(attribute) ? undefined : beginsLine ? leadingBlanks : lineStart;
    }
    let next = 0;
    this.entries.forEach((entry, index) => {
      // A new first attribute takes the blanks after the element's name, which often differ from those between
      // attributes.
      const takesPlace = next < oldBlanks.length && (index === 0 || entry.old);
      const leadingBlanks = takesPlace ? oldBlanks[next++] : undefined;
      if (
        leadingBlanks &&
        (leadingBlanks.start < leadingBlanks.end || (index > 0 && entry.old?.leadingBlanks === leadingBlanks))
      )
        out.copy(leadingBlanks.start, leadingBlanks.end);
      else out.write(this.blanksBeforeNew(index));
      if (entry.old) this.writeOld(entry.old, entry);
      else this.writeNew(entry, index);
    });
  }

  /** The attributes for an element of the original, in the order of the value. */
  private changedEntries(source: SourceElement): PlannedAttribute[] {
    const { wanted } = this.change;
    const oldParts = this.change.oldParts as ElementParts;
    const oldAttributes = new Map<string, WrittenAttribute>();
    // Some attributes are not in the value: stripped declarations, duplicates, and the `xsi:nil` of a null. They stay
    // in place, and so are listed by the number of remaining attributes before them.
    const unshown = new Map<number, PlannedAttribute[]>();
    let staying = 0;
    for (const [old, shown] of this.state.style.attributesOf(source).shownNames) {
      const isWanted = shown !== undefined && wanted.attributes.has(shown);
      if (isWanted && !oldAttributes.has(shown)) {
        oldAttributes.set(shown, old);
        staying++;
      } else if (shown === undefined || isWanted || (wanted.isNull && !oldParts.attributes.has(shown))) {
        const entry = { shown: undefined, name: old.name, old, value: undefined };
        if (!unshown.get(staying)?.push(entry)) unshown.set(staying, [entry]);
      }
    }
    const entries = unshown.get(0) ?? [];
    staying = 0;
    for (const [shown, value] of wanted.attributes) {
      const old = oldAttributes.get(shown);
      const isUnchanged = oldParts.attributes.get(shown)?.text === value.text;
      // An attribute that only the DTD supplies is written out if its value changes, or if the element is renamed and
      // so loses the DTD's default.
      if (!old && isUnchanged && source.name === this.change.item.name) continue;
      entries.push({ shown, name: old?.name ?? shown, old, value: old && isUnchanged ? undefined : value });
      if (old) for (const entry of unshown.get(++staying) ?? []) entries.push(entry);
    }
    return entries;
  }

  /**
   * The attributes for a new element. Stripped declarations are not in the value, so they are copied from the model.
   */
  private newEntries(): PlannedAttribute[] {
    const { wanted, item, model } = this.change;
    const { options, style } = this.state;
    const stripped = model && options.namespaces === "strip" ? style.attributesOf(model).declarations : [];
    const declarations = stripped.map((old) => ({
      shown: undefined,
      name: old.name,
      old: undefined,
      value: { ...item, text: textOf(this.tokensOf(old)) },
    }));
    return [
      ...declarations,
      ...[...wanted.attributes].map(([name, value]) => ({ shown: name, name, old: undefined, value })),
    ];
  }

  /** Gives a new attribute the prefix that it needs in the document. */
  private nameAttribute(entry: PlannedAttribute): void {
    const { style, options, scope, speller } = this.state;
    const { item, model } = this.change;
    let likely: string | undefined;
    if (options.namespaces === "strip" || typeof options.namespaces === "object") {
      const owner = style.firstWithAttribute(item.name, entry.name);
      const peer = owner && style.attributesOf(owner).writtenNameOf(entry.name);
      // A name that is new to the document takes the prefix that all the others of the tag have.
      likely = peer ? prefixOf(peer) : model && style.attributesOf(model).commonPrefix;
    }
    const name = scope.nameToWrite(entry.name, likely === undefined ? [] : [likely], true);
    entry.name = speller.name(name, entry.value as Scalar, true);
  }

  /** A map of namespaces also renames the prefix in the value of `xsi:type`, so that is turned back too. */
  private restoreTypePrefix(entry: PlannedAttribute): void {
    const { options, scope } = this.state;
    const { name, value } = entry;
    if (!value || typeof options.namespaces !== "object") return;
    if (!name.endsWith(":type") || scope.uriOf(prefixOf(name)) !== XSI) return;
    const [start, type, end] = splitBlanks(value.text);
    if (type) entry.value = { ...value, text: start + scope.nameToWrite(type, [], false) + end };
  }

  /** Adds `xsi:nil="true"` for a new null, if the options will read that as one. */
  private addNil(): void {
    const { options, scope } = this.state;
    const { nulls, types } = options;
    const { item, wanted } = this.change;
    const add = (name: string, text: string) =>
      this.entries.push({ shown: undefined, name, old: undefined, value: { ...item, text } });
    const bound = scope.prefixFor(XSI);
    // With `types` alone, a null is read only from an element that does not declare `xsi` itself.
    const isRead = nulls === "nil" || (types !== undefined && bound === "xsi");
    if (!isRead || wanted.items.length > 0 || this.entries.some(({ name }) => name.endsWith(":nil"))) return;
    if (!bound && scope.uriOf("xsi") === undefined) add("xmlns:xsi", XSI);
    add(`${bound ?? "xsi"}:nil`, "true");
  }

  private tokensOf({ value }: WrittenAttribute) {
    return this.state.tokensAt(value.start, value.end, "attribute");
  }

  private writeOld(old: WrittenAttribute, { shown, value }: PlannedAttribute): void {
    const { out, speller, style } = this.state;
    if (!value) {
      out.copy(old.start, old.end);
      return;
    }
    const tokens = this.tokensOf(old);
    const wanted = keepBooleanSpelling(
      textOf(tokens),
      value.text,
      this.change.oldParts?.attributes.get(shown as string)?.typed,
    );
    const quote = old.quote || style.quote;
    const spell = (text: string): string => speller.attributeValue(text, value, quote);
    out.copy(old.start, old.value.start);
    if (old.quote) {
      writeTokens(
        out,
        editText(tokens, wanted, (text) => this.state.newTokens(spell(text), "attribute")),
      );
      out.copy(old.value.end, old.end);
    } else {
      out.write(
        old.equals && /^[-\w.]+$/.test(wanted)
          ? wanted
          : `${old.equals ? "" : "="}${quote}${spell(wanted)}${quote}`,
      );
    }
  }

  private writeNew({ name, value }: PlannedAttribute, index: number): void {
    const { out, speller, style } = this.state;
    const modelAttribute = this.written[Math.min(index, this.written.length - 1)];
    const quote = modelAttribute?.quote || style.quote;
    const equals = modelAttribute && /^ ?= ?$/.test(modelAttribute.equals) ? modelAttribute.equals : "=";
    out.write(
      name + equals + quote + speller.attributeValue((value as Scalar).text, value as Scalar, quote) + quote,
    );
  }

  /**
   * The blanks to put before a new attribute. They follow the model's attribute in the same position, or else its last
   * one.
   */
  private blanksBeforeNew(index: number): string {
    const { text } = this.state;
    const { source, model, line } = this.change;
    const modelAttribute = this.written[Math.min(index, this.written.length - 1)];
    const own = modelAttribute && lineBefore(text, modelAttribute.start);
    if (!own || !model) return " ";
    if (source) return own.lineEnd + own.indent;
    const modelIndent = lineBefore(text, model.start)?.indent ?? "";
    const isShort = this.entries.length === 1 && this.written.length > 1;
    if (isShort || !line || !own.indent.startsWith(modelIndent)) return " ";
    return line.lineEnd + line.indent + own.indent.slice(modelIndent.length);
  }
}
