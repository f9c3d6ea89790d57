// Walks down to the elements that have changed, and writes the edited document. What has not changed is copied from the
// original as spans, and only the rest is written as new text.
import { type Descent, descend } from "../surface/descend.js";
import { ElementTrait, htmlTraits } from "../surface/dialects.js";
import { PathMatcher, planWriting } from "../surface/writing.js";
import { KeepReason, keepReasonsWithin } from "./content/blanks.js";
import { editContent, type NewContent } from "./content/edit-content.js";
import { type Line, lineAfter, lineBefore } from "./content/lines.js";
import type { OldChild } from "./content/old-content.js";
import { writeTokens } from "./content/text-edit.js";
import { prefixOf } from "./prefixes.js";
import type { SourceElement } from "./source/outline.js";
import { contentEnd, writtenName } from "./source/tags.js";
import { StartTag } from "./start-tag.js";
import type { EditState } from "./state.js";
import type { ElementParts, Entries, Item } from "./value/parts.js";
import { errorAt } from "./value/places.js";
import { isSameNode } from "./value/verify.js";

/** What the children of an element need to know about it. */
interface ParentInfo {
  /** The element in the original, or for a new element the one whose layout it copies. */
  model: SourceElement | undefined;
  prefix: string;
  /** Why the reader kept indentation at the start of its content in the original, if it did. */
  oldKeepReasons: KeepReason;
  lineEnd: string;
  isScript: boolean;
  isDocument: boolean;
}

/** An element that is new or has changed, with what is needed to write it. */
interface ElementEdit {
  item: Item;
  /** The child of the original that it replaces; `undefined` for a new element. */
  old: OldChild | undefined;
  model: SourceElement | undefined;
  parent: ParentInfo;
  /** The line end and the indentation before it, if it begins a line. */
  line: Line | undefined;
  keepReasons: KeepReason;
  oldKeepReasons: KeepReason;
  isRaw: boolean;
}

export class Editor {
  private readonly raw: PathMatcher<true> | undefined;

  constructor(private readonly state: EditState) {
    const { raw } = planWriting({ raw: state.options.raw });
    this.raw = raw && new PathMatcher(raw);
  }

  run(parsed: unknown, value: unknown): void {
    const { shapes, outline, style, out } = this.state;
    const source = outline.document;
    const shared = { model: source, oldKeepReasons: KeepReason.None, lineEnd: style.lineEnd };
    const content = editContent(this.state, {
      ...shared,
      wanted: shapes.document(value),
      old: { source, end: source.end, oldParts: shapes.document(parsed) },
      location: "top",
      keepReasons: KeepReason.None,
      line: undefined,
    });
    out.copy(0, source.tagEnd);
    descend(this.content(content, { ...shared, prefix: "", isScript: false, isDocument: true }));
  }

  /** Writes the children of an element or of the document, and the gaps between them. */
  private *content({ oldChildren, children, gaps, keepReasons }: NewContent, parent: ParentInfo): Descent {
    const { state, raw } = this;
    const { out, text, comparer, style } = state;
    const roots = parent.isDocument
      ? new Map(parent.model?.children.map((root, index) => [root, index]))
      : undefined;
    // A new element copies the layout of the nearest earlier sibling of its name.
    const lastOfName = new Map<string, SourceElement>();
    for (let index = 0; ; index++) {
      const gap = gaps[index];
      if (Array.isArray(gap)) writeTokens(out, gap, parent.isScript);
      else out.copy(gap.start, gap.end);
      if (index === children.length) return;
      const { item, from } = children[index];
      const old: OldChild | undefined = oldChildren[from];
      const source = old?.element;
      if (!item.isElement) {
        this.node(item, old, parent);
        continue;
      }
      if (source && keepReasons) lastOfName.set(source.name, source);
      const prose = source?.followsText ? KeepReason.AfterText : KeepReason.None;
      const oldKeepReasons = parent.oldKeepReasons | prose;
      const newKeepReasons = keepReasons?.[index] ?? oldKeepReasons;
      // Under `whitespace: "content"`, text before an element makes the indentation inside it count as text. So an
      // equal element can be copied only if no such text has been added or removed.
      const readsTheSame = oldKeepReasons === newKeepReasons || state.whitespace === "keep";
      const isRaw =
        raw?.enter(item.name, (name) => state.shapes.element(item, source).attributes.get(name)?.text) ===
        true;
      if (source && readsTheSame && comparer.isSameItem(old.item, item)) {
        out.copy(old.start, old.end);
        this.noteMissingEndTag(source);
      } else {
        if (source && roots) state.enterRoot(roots.get(source) as number);
        if (source) out.copy(old.start, source.start);
        const model = source ?? lastOfName.get(item.name) ?? style.modelFor(item.name, parent.model);
        const line = Array.isArray(gap) ? lineAfter(gap) : lineBefore(text, gap.end);
        yield [
          item.value,
          this.element({
            item,
            old,
            model,
            parent,
            line,
            keepReasons: newKeepReasons,
            oldKeepReasons,
            isRaw,
          }),
        ];
        state.scope.leave();
      }
      raw?.leave();
    }
  }

  private *element({
    item,
    old,
    model,
    parent,
    line,
    keepReasons,
    oldKeepReasons,
    isRaw,
  }: ElementEdit): Descent {
    const { state } = this;
    const { out, text, shapes } = state;
    const source = old?.element;
    const wanted = shapes.element(item, model);
    const oldParts = old && shapes.element(old.item, source);
    const tag = new StartTag(state, {
      item,
      wanted,
      source,
      oldParts,
      model,
      line,
      parentPrefix: parent.prefix,
    });
    const traits = state.isHtml ? htmlTraits(item.name) : 0;
    const end = source ? contentEnd(text, source) : 0;
    const own: ParentInfo = {
      model,
      prefix: prefixOf(tag.name),
      oldKeepReasons: keepReasonsWithin(oldKeepReasons, oldParts && this.xmlSpace(oldParts, source)),
      lineEnd: line?.lineEnd ?? parent.lineEnd,
      isScript: (traits & ElementTrait.RawText) !== 0,
      isDocument: false,
    };
    const content = isRaw
      ? undefined
      : editContent(state, {
          wanted,
          old: source && oldParts && { source, end, oldParts },
          model,
          location: own.isScript ? "script" : "content",
          keepReasons: keepReasonsWithin(keepReasons, this.xmlSpace(wanted, source)),
          oldKeepReasons: own.oldKeepReasons,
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
    if (this.endStartTag(wanted, source, model, isEmpty, traits)) return;
    if (content) yield [undefined, this.content(content, own)];
    else if (source && oldParts?.text.text === wanted.text.text) out.copy(source.tagEnd, end);
    else this.rawContent(wanted, oldParts?.text.text ?? "");

    if (!source || source.isSelfClosing || source.name !== item.name) out.write(`</${tag.name}>`);
    else out.copy(end, source.end);
    if (source?.name === item.name) this.noteMissingEndTag(source);
  }

  /** Writes the `>` or `/>` of a start tag. Returns true if that also ends the element, so that no end tag follows. */
  private endStartTag(
    { selfClosing }: ElementParts,
    source: SourceElement | undefined,
    model: SourceElement | undefined,
    isEmpty: boolean,
    traits: number,
  ): boolean {
    const { out, style, text, isHtml } = this.state;
    const isVoid = (traits & ElementTrait.Void) !== 0;
    const usual =
      (model && style.emptyTagEndOf(model)) ?? (isHtml && !isVoid ? "" : isEmpty ? style.emptyTagEnd : "");
    const closes = isEmpty && (isVoid || (selfClosing ?? source?.isSelfClosing ?? usual !== ""));
    const tail = source && style.tagOf(source).tail;
    const written = tail ? text.slice(tail.start, tail.end) : "";
    // An element that was HTML's `<br>`, and has been renamed to one that is not void, cannot keep that ending.
    const isRenamedVoid = source?.isSelfClosing && !written.endsWith("/>") && !isVoid;
    if (tail && closes === source.isSelfClosing && !isRenamedVoid) {
      out.copy(tail.start, tail.end);
      // The document was cut off inside this tag.
      if (!written.endsWith(">") && !isEmpty) out.write(">");
    } else {
      const emptyTagEnd = usual || style.emptyTagEnd;
      const ownLine = /^\s*[\r\n][ \t]*/.exec(written)?.[0];
      const end = !closes ? ">" : emptyTagEnd.length > 1 || isVoid ? emptyTagEnd || ">" : "/>";
      out.write(ownLine ? ownLine + end.trim() : end);
    }
    return closes;
  }

  /** Writes a lossless node that is not an element, such as a comment. */
  private node(item: Item, old: OldChild | undefined, parent: ParentInfo): void {
    const { out, text, speller, style } = this.state;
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
    out.write(speller.node(item, parent.lineEnd, quote ?? style.quote));
  }

  private rawContent({ items, text }: ElementParts, old: string): void {
    const { out, speller } = this.state;
    if (items.length > 0)
      throw errorAt(items[0], "invalid-value", "The content of a raw element must be one string");
    out.write(speller.raw(text.text, old, text));
  }

  /** The element's `xml:space`, which the value has under the name `space` if namespaces are stripped. */
  private xmlSpace({ attributes }: ElementParts, source: SourceElement | undefined): string | undefined {
    const { options, style } = this.state;
    const isStripped =
      options.namespaces === "strip" &&
      source &&
      style.tagOf(source).attributes.some(({ name }) => name === "xml:space");
    return (attributes.get("xml:space") ?? (isStripped ? attributes.get("space") : undefined))?.text;
  }

  /** The forgiving modes accept an element without an end tag. It needs one if something else comes to follow it. */
  private noteMissingEndTag(source: SourceElement): void {
    const { out, text, isHtml, options } = this.state;
    if (
      (isHtml || options.mode === "recover") &&
      !source.isSelfClosing &&
      contentEnd(text, source) === source.end
    )
      out.implyEndTag(`</${writtenName(text, source.start)}>`, source.end);
  }
}
