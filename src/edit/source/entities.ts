// What named references stand for. The reader is asked, so that the DTD has one interpreter.
import { XmlError } from "../../surface/errors.js";
import { parse } from "../../surface/reading.js";
import type { LosslessElement, LosslessNode, Options } from "../../surface/utilities.js";
import { planWriting, writeDocument } from "../../surface/writing.js";
import type { Piece, Span } from "../output.js";
import type { SourceElement } from "./outline.js";
import { isNamedEntity, REFERENCE } from "./tokens.js";

const REFERENCE_OR_MARKUP = new RegExp(
  `(${REFERENCE})|<!--.*?-->|<\\?.*?\\?>|<!\\[CDATA\\[.*?]]>|<[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>`,
  "gs",
);

/** The entities of one root element. */
export class Entities {
  private readonly known = new Map<string, LosslessElement | undefined>();

  constructor(
    private readonly prolog: string,
    private readonly options: Options,
  ) {}

  /** The reference stays text if it is not read. */
  text(reference: string, inAttribute: boolean): string {
    if (inAttribute) return this.read(`<x a="${reference}"/>`)?.attributes.a ?? reference;
    const textOf = (node: LosslessNode): string =>
      typeof node === "string" ? node : node.type === "reference" ? `&${node.name};` : "";
    return this.content(reference).map(textOf).join("");
  }

  isUnread(reference: string): boolean {
    const [first, second] = this.content(reference);
    return (
      !second && typeof first === "object" && first.type === "reference" && `&${first.name};` === reference
    );
  }

  /** Its content as XML, if that is more than text. */
  markup(reference: string): string | undefined {
    const children = this.content(reference);
    if (children.every((node) => typeof node === "string") || this.isUnread(reference)) return undefined;
    const plan = planWriting({ shape: "lossless" });
    plan.serializer.undeclared = "trust";
    const root = { type: "element", name: "x", attributes: {}, children };
    return writeDocument({ type: "document", children: [root] }, plan).slice("<x>".length, -"</x>".length);
  }

  private content(reference: string): LosslessNode[] {
    return this.read(`<x>${reference}</x>`)?.children ?? [reference];
  }

  private read(root: string): LosslessElement | undefined {
    if (this.known.has(root)) return this.known.get(root);
    const { entities, limits, illegal, mode } = this.options;
    let element: LosslessElement | undefined;
    try {
      const options = { entities, limits, illegal, mode: mode === "html" ? mode : "recover" } as const;
      element = parse(this.prolog + root, { ...options, shape: "lossless" }).children.at(
        -1,
      ) as LosslessElement;
    } catch (error) {
      // The name was then no reference to the reader, which has accepted the document.
      if (!(error instanceof XmlError)) throw error;
    }
    this.known.set(root, element);
    return element;
  }
}

export function entitiesByRoot(text: string, document: SourceElement, options: Options): Entities[] {
  return document.children.map((root, index, roots) => {
    const prolog = text.slice(roots[index - 1]?.end ?? 0, root.start);
    return new Entities(prolog.includes("<!") ? prolog.trimStart() : "", options);
  });
}

/** A reference in the original, and the span of its content in the expanded text. */
interface Expansion extends Span {
  reference: Span;
}

/**
 * Markup inside an entity has no place in the document at which to edit it. So such references are written out
 * before editing, and those whose content is still whole afterwards are put back.
 */
export class ExpandedText {
  readonly text: string;
  readonly expansions: Expansion[] = [];

  constructor(original: string, document: SourceElement, entities: readonly Entities[]) {
    let text = "";
    let copied = 0;
    document.children.forEach((root, index, roots) => {
      if (!original.slice(roots[index - 1]?.end ?? 0, root.start).includes("<!ENTITY")) return;
      for (const match of original.slice(root.start, root.end).matchAll(REFERENCE_OR_MARKUP)) {
        const markup = match[1] && isNamedEntity(match[1]) && entities[index].markup(match[1]);
        if (!markup) continue;
        const start = root.start + match.index;
        text += original.slice(copied, start) + markup;
        copied = start + match[1].length;
        const reference = { start, end: copied };
        this.expansions.push({ start: text.length - markup.length, end: text.length, reference });
      }
    });
    this.text = text + original.slice(copied);
  }

  /** Turns spans of the expanded text into spans of the original. `spell` is given what has none. */
  restore(pieces: readonly Piece[], spell: (markup: string) => string): Piece[] {
    return pieces.flatMap((piece): Piece[] => {
      if (typeof piece === "string") return [piece];
      const [first, start] = this.locate(piece.start);
      const [last, end] = this.locate(piece.end);
      const written = (from: number, to: number): string => spell(this.text.slice(from, to));
      if (first && first === last) return [written(piece.start, piece.end)];
      return [
        first ? written(piece.start, first.end) : "",
        { start: first?.reference.end ?? start, end: last?.reference.start ?? end },
        last ? written(last.start, piece.end) : "",
      ].filter((part) => (typeof part === "string" ? part !== "" : part.start < part.end));
    });
  }

  /** The expansion that the offset lies inside, or else the offset in the original. */
  private locate(offset: number): [Expansion | undefined, number] {
    const { expansions } = this;
    let low = 0;
    for (let high = expansions.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (expansions[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    const before = expansions[low - 1];
    if (!before) return [undefined, offset];
    return offset < before.end ? [before, -1] : [undefined, before.reference.end + offset - before.end];
  }
}
