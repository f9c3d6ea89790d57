// Walks down to what has changed, and writes the document: old parts as spans, new ones as text.
import { type Descent, descend } from "../surface/descend.js";
import { ElementTrait, htmlTraits } from "../surface/dialects.js";
import { PathMatcher, planWriting } from "../surface/writing.js";
import { Keeps, keepsWithin } from "./content/blanks.js";
import { editContent, type NewContent } from "./content/edit-content.js";
import { type Line, lineAfter, lineBefore } from "./content/lines.js";
import type { OldChild } from "./content/old-content.js";
import { writeTokens } from "./content/text-edit.js";
import type { Job } from "./job.js";
import { prefixOf, type Scope, TOP_SCOPE } from "./prefixes.js";
import type { SourceElement } from "./source/outline.js";
import { contentEnd, writtenName } from "./source/tags.js";
import { StartTag } from "./start-tag.js";
import type { Entries, Item, Parts } from "./value/parts.js";
import { errorAt } from "./value/places.js";
import { isSameNode } from "./value/verify.js";

/** What an element's content takes from the element. */
interface Parent {
  like: SourceElement | undefined;
  scope: Scope;
  prefix: string;
  /** What held at the start of its content in the original. */
  oldKeeps: Keeps;
  lineEnd: string;
  isScript: boolean;
  isDocument: boolean;
}

/** An element that is new, or has changed. */
interface Task {
  item: Item;
  old: OldChild | undefined;
  like: SourceElement | undefined;
  parent: Parent;
  line: Line | undefined;
  keeps: Keeps;
  oldKeeps: Keeps;
  isRaw: boolean;
}

export class Editor {
  private readonly raw: PathMatcher<true> | undefined;

  constructor(private readonly job: Job) {
    const { raw } = planWriting({ raw: job.options.raw });
    this.raw = raw && new PathMatcher(raw);
  }

  run(parsed: unknown, value: unknown): void {
    const { shapes, outline, habits, out } = this.job;
    const source = outline.document;
    const context = { like: source, oldKeeps: Keeps.Nothing, lineEnd: habits.lineEnd };
    const content = editContent(this.job, {
      ...context,
      wanted: shapes.document(value),
      old: { source, end: source.end, was: shapes.document(parsed) },
      setting: "top",
      keeps: Keeps.Nothing,
      line: undefined,
    });
    out.copy(0, source.tagEnd);
    descend(
      this.content(content, { ...context, scope: TOP_SCOPE, prefix: "", isScript: false, isDocument: true }),
    );
  }

  private *content({ olds, children, gaps, keeps }: NewContent, parent: Parent): Descent {
    const { job, raw } = this;
    const { out, text, comparer, habits } = job;
    const roots = parent.isDocument
      ? new Map(parent.like?.children.map((root, index) => [root, index]))
      : undefined;
    const lastOfName = new Map<string, SourceElement>();
    for (let index = 0; ; index++) {
      const gap = gaps[index];
      if (Array.isArray(gap)) writeTokens(out, gap, parent.isScript);
      else out.copy(gap.start, gap.end);
      if (index === children.length) return;
      const { item, from } = children[index];
      const old: OldChild | undefined = olds[from];
      const source = old?.element;
      if (!item.isElement) {
        this.node(item, old, parent);
        continue;
      }
      if (source && keeps) lastOfName.set(source.name, source);
      const prose = source?.followsText ? Keeps.Prose : Keeps.Nothing;
      const oldKeeps = parent.oldKeeps | prose;
      const ownKeeps = keeps?.[index] ?? oldKeeps;
      // Text that is added or removed before an element decides whether the indentation inside it is read.
      const readsAlike = oldKeeps === ownKeeps || job.policy === "keep";
      const isRaw =
        raw?.enter(item.name, (name) => job.shapes.element(item, source).attributes.get(name)?.text) === true;
      if (source && readsAlike && comparer.isSameItem(old.item, item)) {
        out.copy(old.start, old.end);
        this.noteMissingEndTag(source);
      } else {
        if (source && roots) job.enterRoot(roots.get(source) as number);
        if (source) out.copy(old.start, source.start);
        const like = source ?? lastOfName.get(item.name) ?? habits.modelFor(item.name, parent.like);
        const line = Array.isArray(gap) ? lineAfter(gap) : lineBefore(text, gap.end);
        yield [item.value, this.element({ item, old, like, parent, line, keeps: ownKeeps, oldKeeps, isRaw })];
      }
      raw?.leave();
    }
  }

  private *element({ item, old, like, parent, line, keeps, oldKeeps, isRaw }: Task): Descent {
    const { job } = this;
    const { out, text, shapes } = job;
    const source = old?.element;
    const wanted = shapes.element(item, like);
    const was = old && shapes.element(old.item, source);
    const tag = new StartTag(job, {
      item,
      wanted,
      source,
      was,
      like,
      line,
      outerScope: parent.scope,
      parentPrefix: parent.prefix,
    });
    const traits = job.isHtml ? htmlTraits(item.name) : 0;
    const end = source ? contentEnd(text, source) : 0;
    const own: Parent = {
      like,
      scope: tag.scope,
      prefix: prefixOf(tag.name),
      oldKeeps: keepsWithin(oldKeeps, was && this.xmlSpace(was, source)),
      lineEnd: line?.lineEnd ?? parent.lineEnd,
      isScript: (traits & ElementTrait.RawText) !== 0,
      isDocument: false,
    };
    const content = isRaw
      ? undefined
      : editContent(job, {
          wanted,
          old: source && was && { source, end, was },
          like,
          setting: own.isScript ? "script" : "content",
          keeps: keepsWithin(keeps, this.xmlSpace(wanted, source)),
          oldKeeps: own.oldKeeps,
          line,
          lineEnd: own.lineEnd,
        });
    const first = content?.gaps[0];
    const isEmpty =
      wanted.items.length === 0 &&
      (!first
        ? wanted.text.text === ""
        : Array.isArray(first)
          ? first.every(({ markup }) => !markup)
          : first.start === first.end);

    if (traits & ElementTrait.Void && !isEmpty)
      throw errorAt(item, "unwritable-change", `In HTML, <${item.name}> cannot have content`);
    tag.write();
    if (this.endStartTag(wanted, source, like, isEmpty, traits)) return;
    if (content) yield [undefined, this.content(content, own)];
    else if (source && was?.text.text === wanted.text.text) out.copy(source.tagEnd, end);
    else this.rawContent(wanted, was?.text.text ?? "");

    if (!source || source.isSelfClosing || source.name !== item.name) out.write(`</${tag.name}>`);
    else out.copy(end, source.end);
    if (source?.name === item.name) this.noteMissingEndTag(source);
  }

  /** Returns true if that ends the element. */
  private endStartTag(
    { selfClosing }: Parts,
    source: SourceElement | undefined,
    like: SourceElement | undefined,
    isEmpty: boolean,
    traits: number,
  ): boolean {
    const { out, habits, text, isHtml } = this.job;
    const isVoid = (traits & ElementTrait.Void) !== 0;
    const usual =
      (like && habits.emptyEndOf(like)) ?? (isHtml && !isVoid ? "" : isEmpty ? habits.emptyEnd : "");
    const closes = isEmpty && (isVoid || (selfClosing ?? source?.isSelfClosing ?? usual !== ""));
    const tail = source && habits.tagOf(source).tail;
    const written = tail ? text.slice(tail.start, tail.end) : "";
    const isBareVoid = source?.isSelfClosing && !written.endsWith("/>") && !isVoid;
    if (tail && closes === source.isSelfClosing && !isBareVoid) {
      out.copy(tail.start, tail.end);
      // The document was cut off inside this tag.
      if (!written.endsWith(">") && !isEmpty) out.write(">");
    } else {
      const emptyEnd = usual || habits.emptyEnd;
      const ownLine = /^\s*[\r\n][ \t]*/.exec(written)?.[0];
      const end = !closes ? ">" : emptyEnd.length > 1 || isVoid ? emptyEnd || ">" : "/>";
      out.write(ownLine ? ownLine + end.trim() : end);
    }
    return closes;
  }

  private node(item: Item, old: OldChild | undefined, parent: Parent): void {
    const { out, text, speller, habits } = this.job;
    if (old && isSameNode(old.item, item)) {
      out.copy(old.start, old.end);
      return;
    }
    const isProlog = item.name === "#declaration" || item.name === "#doctype";
    const isText = item.name === "#cdata" || item.name === "#reference";
    if (parent.isDocument ? isText : isProlog) {
      const where = parent.isDocument ? "outside the root element" : "inside an element";
      throw errorAt(item, "misplaced-node", `A ${(item.value as Entries).type} node cannot stand ${where}`);
    }
    const quote = old && /["']/.exec(text.slice(old.start, old.end))?.[0];
    out.write(speller.node(item, parent.lineEnd, quote ?? habits.quote));
  }

  private rawContent({ items, text }: Parts, old: string): void {
    const { out, speller } = this.job;
    if (items.length > 0)
      throw errorAt(items[0], "invalid-value", "The content of a raw element must be one string");
    out.write(speller.raw(text.text, old, text));
  }

  /** `"strip"` shows `xml:space` as `space`. */
  private xmlSpace({ attributes }: Parts, source: SourceElement | undefined): string | undefined {
    const { options, habits } = this.job;
    const isStripped =
      options.namespaces === "strip" &&
      source &&
      habits.tagOf(source).attributes.some(({ name }) => name === "xml:space");
    return (attributes.get("xml:space") ?? (isStripped ? attributes.get("space") : undefined))?.text;
  }

  private noteMissingEndTag(source: SourceElement): void {
    const { out, text, isHtml, options } = this.job;
    if (
      (isHtml || options.mode === "recover") &&
      !source.isSelfClosing &&
      contentEnd(text, source) === source.end
    )
      out.implyEndTag(`</${writtenName(text, source.start)}>`, source.end);
  }
}
