// Finds out what references to entities stand for. It asks the reader, so that there is only one implementation of the
// DTD.
import { XmlError } from "../../surface/errors.js";
import { parse } from "../../surface/reading.js";
import type { LosslessElement, LosslessNode, Options } from "../../surface/utilities.js";
import { planWriting, writeDocument } from "../../surface/writing.js";
import type { Piece, Span } from "../output.js";
import type { SourceElement } from "./outline.js";
import { isNamedEntity, REFERENCE } from "./tokens.js";

const REFERENCES = new RegExp(REFERENCE, "g");
const REFERENCE_OR_MARKUP = new RegExp(
  `(${REFERENCE})|<!--.*?-->|<\\?.*?\\?>|<!\\[CDATA\\[.*?]]>|<[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>`,
  "gs",
);

/** An ordinary document has few different references, and is spared the search for them all. */
const MOST_READ_SINGLY = 4;

/** A probe is a small element that holds only the reference. What the reader makes of it tells what that stands for. */
const probeFor = (reference: string, inAttribute: boolean): string =>
  inAttribute ? `<x a="${reference}"/>` : `<x>${reference}</x>`;

/** The probes for the named references in a root element, apart from those in comments, CDATA and instructions. */
function* probesIn(root: string): Generator<string> {
  for (const [part, reference] of root.matchAll(REFERENCE_OR_MARKUP)) {
    if (/^<[!?]/.test(part)) continue;
    for (const each of part.match(REFERENCES) ?? [])
      if (isNamedEntity(each)) yield probeFor(each, !reference);
  }
}

/** The entities that one prolog declares. */
export class EntityReader {
  /** The text of the root elements that have this prolog, until their references have been read. */
  readonly roots: string[] = [];
  /** What each probe was read as; `undefined` if the reader refused it. */
  private readonly known = new Map<string, LosslessElement | undefined>();

  constructor(
    private readonly prolog: string,
    private readonly options: Options,
  ) {}

  /** The entity's text. A reference that the reader does not expand stands for itself. */
  text(reference: string, inAttribute: boolean): string {
    if (inAttribute) return this.read(probeFor(reference, true))?.attributes.a ?? reference;
    const textOf = (node: LosslessNode): string =>
      typeof node === "string" ? node : node.type === "reference" ? `&${node.name};` : "";
    return this.content(reference).map(textOf).join("");
  }

  /** True for an external or undeclared entity, which the lossless shape keeps as a reference node. */
  isUnread(reference: string): boolean {
    const [first, second] = this.content(reference);
    return (
      !second && typeof first === "object" && first.type === "reference" && `&${first.name};` === reference
    );
  }

  /** The entity's content as XML, or `undefined` if it is only text. */
  markup(reference: string): string | undefined {
    const children = this.content(reference);
    if (children.every((node) => typeof node === "string") || this.isUnread(reference)) return undefined;
    const plan = planWriting({ shape: "lossless" });
    plan.serializer.undeclared = "trust";
    const root = { type: "element", name: "x", attributes: {}, children };
    return writeDocument({ type: "document", children: [root] }, plan).slice("<x>".length, -"</x>".length);
  }

  private content(reference: string): LosslessNode[] {
    return this.read(probeFor(reference, false))?.children ?? [reference];
  }

  private read(probe: string): LosslessElement | undefined {
    const { known } = this;
    if (known.has(probe)) return known.get(probe);
    // Each reading takes in the whole DTD again, so reading thousands of entities one by one would be quadratic.
    const roots = known.size < MOST_READ_SINGLY ? [] : this.roots.splice(0);
    this.readAll([...new Set([probe, ...roots.flatMap((root) => [...probesIn(root)])])]);
    return known.get(probe);
  }

  /** Reads the probes as one document. If the reader refuses that, halving the list finds the ones at fault. */
  private readAll(probes: readonly string[]): void {
    const elements = this.parseProbes(probes);
    if (elements?.length === probes.length || probes.length === 1) {
      for (const [index, probe] of probes.entries()) this.known.set(probe, elements?.[index]);
    } else {
      this.readAll(probes.slice(0, probes.length >> 1));
      this.readAll(probes.slice(probes.length >> 1));
    }
  }

  private parseProbes(probes: readonly string[]): LosslessElement[] | undefined {
    const { entities, limits, illegal, mode } = this.options;
    try {
      const { children } = parse(`${this.prolog}<x>${probes.join("")}</x>`, {
        shape: "lossless",
        mode: mode === "html" ? mode : "recover",
        entities,
        illegal,
        // A probe lies one level deeper than the root, in which the reference may have stood.
        limits: { ...limits, depth: Number.POSITIVE_INFINITY },
      });
      return (children.at(-1) as LosslessElement).children as LosslessElement[];
    } catch (error) {
      // The reader has accepted the document, so what it refuses here was no reference to it there.
      if (error instanceof XmlError) return undefined;
      throw error;
    }
  }
}

/** The entities for each root element. Roots with the same prolog share theirs. */
export function entitiesByRoot(text: string, document: SourceElement, options: Options): EntityReader[] {
  const byProlog = new Map<string, EntityReader>();
  return document.children.map((root, index, roots) => {
    const before = text.slice(roots[index - 1]?.end ?? 0, root.start);
    const prolog = before.includes("<!") ? before.trimStart() : "";
    const entities = byProlog.get(prolog) ?? new EntityReader(prolog, options);
    byProlog.set(prolog, entities);
    entities.roots.push(text.slice(root.start, root.end));
    return entities;
  });
}

/** A reference in the original, and the span of its content in the expanded text. */
interface Expansion extends Span {
  reference: Span;
}

/**
 * Markup inside an entity has no place in the document at which it could be edited. So references to such entities are
 * expanded before editing, and those whose content comes through unchanged are put back afterwards.
 */
export class ExpandedText {
  readonly text: string;
  readonly expansions: Expansion[] = [];

  constructor(original: string, document: SourceElement, entities: readonly EntityReader[]) {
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

  /**
   * Turns spans of the expanded text into spans of the original. A part of an entity's content has no such span, so
   * `spell` turns it into new text.
   */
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
