// Writes the name and the attributes of a start tag: an old one with its changes, or a new one like its model.
import { spellLike } from "./content/fit.js";
import { type Line, lineBefore } from "./content/lines.js";
import { editText, writeTokens } from "./content/text-edit.js";
import type { Job } from "./job.js";
import type { Span } from "./output.js";
import { isDeclaration, nameToWrite, prefixOf, type Scope, scopeWith } from "./prefixes.js";
import type { SourceElement } from "./source/outline.js";
import type { WrittenAttribute } from "./source/tags.js";
import { textOf } from "./source/tokens.js";
import type { Item, Parts, Scalar } from "./value/parts.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const hasLineEnd = (text: string): boolean => /[\r\n]/.test(text);

export interface TagChange {
  item: Item;
  wanted: Parts;
  /** The element in the original, and how it was read; `undefined` for a new one. */
  source: SourceElement | undefined;
  was: Parts | undefined;
  /** The source, or for a new element the one that it should look like. */
  like: SourceElement | undefined;
  line: Line | undefined;
  outerScope: Scope;
  parentPrefix: string;
}

/** An attribute of the new tag. */
interface Entry {
  /** As the value has it; `undefined` for what the value does not show. */
  shown: string | undefined;
  name: string;
  old: WrittenAttribute | undefined;
  /** `undefined` leaves the old value. */
  value: Scalar | undefined;
}

export class StartTag {
  /** As it is written. */
  readonly name: string;
  readonly scope: Scope;
  private readonly written: readonly WrittenAttribute[];
  private readonly entries: Entry[];

  constructor(
    private readonly job: Job,
    private readonly change: TagChange,
  ) {
    const { item, source, like, outerScope, parentPrefix } = change;
    const { namespaces } = job.options;
    const tag = like && job.habits.tagOf(like);
    this.written = tag?.attributes ?? [];
    this.entries = source ? this.changedEntries(source) : this.newEntries();
    const declarations = this.entries.filter(({ name }) => isDeclaration(name));
    this.scope = scopeWith(
      outerScope,
      declarations.map(({ name, old, value }) => [
        name,
        value?.text ?? textOf(this.tokensOf(old as WrittenAttribute)),
      ]),
    );
    const likely = tag ? [prefixOf(tag.name), parentPrefix] : [parentPrefix];
    this.name =
      tag && item.name === source?.name
        ? tag.name
        : job.speller.name(nameToWrite(item.name, likely, false, this.scope, namespaces), item);
    for (const entry of this.entries) if (!entry.old && entry.shown) this.nameAttribute(entry);
    if (change.wanted.isNull && !change.was?.isNull) this.addNil();
  }

  /** Writes all but the `>` or `/>`. */
  write(): void {
    const { out, text } = this.job;
    const { source, item } = this.change;
    if (source?.name === item.name) out.copy(source.start, source.start + 1 + this.name.length);
    else out.write(`<${this.name}`);
    // Those that stay fill their old places in their new order, so the lines of the tag stay as they are.
    const kept = new Set(this.entries.map(({ old }) => old));
    const leads: Span[] = [];
    let lineStart: Span | undefined;
    for (const attribute of source ? this.written : []) {
      const { lead } = attribute;
      const beginsLine = hasLineEnd(text.slice(lead.start, lead.end));
      if (kept.has(attribute)) leads.push(beginsLine ? lead : (lineStart ?? lead));
      lineStart = kept.has(attribute) ? undefined : beginsLine ? lead : lineStart;
    }
    let next = 0;
    this.entries.forEach((entry, index) => {
      // A new first attribute takes the first place, which may differ from the others.
      const takesPlace = next < leads.length && (index === 0 || entry.old);
      const lead = takesPlace ? leads[next++] : undefined;
      if (lead && (lead.start < lead.end || (index > 0 && entry.old?.lead === lead)))
        out.copy(lead.start, lead.end);
      else out.write(this.newLead(index));
      if (entry.old) this.writeOld(entry.old, entry);
      else this.writeNew(entry, index);
    });
  }

  /** The written attributes, under the names that the reader shows; `undefined` for those that it hides. */
  private shownNames(source: SourceElement): Map<WrittenAttribute, string | undefined> {
    const { options, isHtml, habits } = this.job;
    const names = new Map<WrittenAttribute, string | undefined>();
    const seen = new Map<string, string | undefined>();
    let count = 0;
    for (const attribute of habits.tagOf(source).attributes) {
      const name = isHtml ? attribute.name.toLowerCase() : attribute.name;
      const isStripped = options.namespaces === "strip" && isDeclaration(name);
      if (!seen.has(name)) seen.set(name, isStripped ? undefined : source.attributeNames[count++]);
      names.set(attribute, seen.get(name));
    }
    return names;
  }

  private changedEntries(source: SourceElement): Entry[] {
    const { wanted } = this.change;
    const was = this.change.was as Parts;
    const olds = new Map<string, WrittenAttribute>();
    // Stripped declarations, repeats and the marks of a null stay where they are, by the count of those before.
    const unshown = new Map<number, Entry[]>();
    let staying = 0;
    for (const [old, shown] of this.shownNames(source)) {
      const isWanted = shown !== undefined && wanted.attributes.has(shown);
      if (isWanted && !olds.has(shown)) {
        olds.set(shown, old);
        staying++;
      } else if (shown === undefined || isWanted || (wanted.isNull && !was.attributes.has(shown))) {
        const entry = { shown: undefined, name: old.name, old, value: undefined };
        if (!unshown.get(staying)?.push(entry)) unshown.set(staying, [entry]);
      }
    }
    const entries = unshown.get(0) ?? [];
    staying = 0;
    for (const [shown, value] of wanted.attributes) {
      const old = olds.get(shown);
      const isUnchanged = was.attributes.get(shown)?.text === value.text;
      // What the DTD supplies is written only to override it.
      if (!old && isUnchanged && source.name === this.change.item.name) continue;
      entries.push({ shown, name: old?.name ?? shown, old, value: old && isUnchanged ? undefined : value });
      if (old) for (const entry of unshown.get(++staying) ?? []) entries.push(entry);
    }
    return entries;
  }

  private newEntries(): Entry[] {
    const { wanted, item } = this.change;
    const stripped = this.job.options.namespaces === "strip" ? this.written : [];
    const declarations = stripped
      .filter(({ name }) => isDeclaration(name))
      .map((old) => ({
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

  private nameAttribute(entry: Entry): void {
    const { habits, options, speller } = this.job;
    let likely: string[] = [];
    if (options.namespaces === "strip" || typeof options.namespaces === "object") {
      const owner = habits.ownerOf(this.change.item.name, entry.name);
      const peer = owner && [...this.shownNames(owner)].find(([, shown]) => shown === entry.name)?.[0];
      // A name that is new to the document takes the prefix that all the others of the tag have.
      const others = this.written
        .map(({ name }) => prefixOf(name))
        .filter((prefix) => !/^(xml|xmlns|xsi)$/.test(prefix));
      likely = peer ? [prefixOf(peer.name)] : new Set(others).size === 1 ? [others[0]] : [];
    }
    const name = nameToWrite(entry.name, likely, true, this.scope, options.namespaces);
    entry.name = speller.name(name, entry.value as Scalar, true);
  }

  private addNil(): void {
    const { nulls, types } = this.job.options;
    const { item, wanted } = this.change;
    const add = (name: string, text: string) =>
      this.entries.push({ shown: undefined, name, old: undefined, value: { ...item, text } });
    const bound = [...this.scope].find(([prefix, uri]) => prefix && uri === XSI)?.[0];
    // `types` alone reads a null too, but not from an element that declares the prefix itself.
    const isRead = nulls === "nil" || (types !== undefined && bound === "xsi");
    if (!isRead || wanted.items.length > 0 || this.entries.some(({ name }) => name.endsWith(":nil"))) return;
    if (!bound && !this.scope.has("xsi")) add("xmlns:xsi", XSI);
    add(`${bound ?? "xsi"}:nil`, "true");
  }

  private tokensOf({ value }: WrittenAttribute) {
    return this.job.tokensAt(value.start, value.end, "attribute");
  }

  private writeOld(old: WrittenAttribute, { shown, value }: Entry): void {
    const { out, speller, habits } = this.job;
    if (!value) {
      out.copy(old.start, old.end);
      return;
    }
    const tokens = this.tokensOf(old);
    const wanted = spellLike(
      textOf(tokens),
      value.text,
      this.change.was?.attributes.get(shown as string)?.typed,
    );
    const quote = old.quote || habits.quote;
    const spell = (text: string): string => speller.attributeValue(text, value, quote);
    out.copy(old.start, old.value.start);
    if (old.quote) {
      writeTokens(
        out,
        editText(tokens, wanted, (text) => this.job.newTokens(spell(text), "attribute")),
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

  private writeNew({ name, value }: Entry, index: number): void {
    const { out, speller, habits } = this.job;
    const model = this.written[Math.min(index, this.written.length - 1)];
    const quote = model?.quote || habits.quote;
    const equals = model && /^ ?= ?$/.test(model.equals) ? model.equals : "=";
    out.write(
      name + equals + quote + speller.attributeValue((value as Scalar).text, value as Scalar, quote) + quote,
    );
  }

  /** The blanks before the attribute that has the same place in the model, or before its last. */
  private newLead(index: number): string {
    const { text } = this.job;
    const { source, like, line } = this.change;
    const model = this.written[Math.min(index, this.written.length - 1)];
    const own = model && lineBefore(text, model.start);
    if (!own || !like) return " ";
    if (source) return own.lineEnd + own.indent;
    const modelIndent = lineBefore(text, like.start)?.indent ?? "";
    const isShort = this.entries.length === 1 && this.written.length > 1;
    if (isShort || !line || !own.indent.startsWith(modelIndent)) return " ";
    return line.lineEnd + line.indent + own.indent.slice(modelIndent.length);
  }
}
