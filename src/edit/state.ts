// The state that all parts of one call of `updateXml` share.
import type { Options } from "../surface/utilities.js";
import type { WhitespaceMode } from "./content/fit.js";
import { DocumentStyle } from "./document-style.js";
import { Output, type Piece } from "./output.js";
import { NamespaceScope } from "./prefixes.js";
import { type EntityReader, ExpandedText, entitiesByRoot } from "./source/entities.js";
import type { OriginalDocument } from "./source/original.js";
import { type Outline, readOutline } from "./source/outline.js";
import { type TextLocation, type Token, tokenize } from "./source/tokens.js";
import { Speller } from "./speller.js";
import type { Comparer } from "./value/compare.js";
import type { ShapeReader } from "./value/shapes.js";

export class EditState {
  readonly out = new Output();
  /** The original text, in which references to entities that hold markup are expanded. Every span points into this. */
  readonly text: string;
  readonly outline: Outline;
  readonly style: DocumentStyle;
  readonly scope: NamespaceScope;
  readonly speller: Speller;
  readonly isHtml: boolean;
  readonly whitespace: WhitespaceMode;
  /** The entities that are declared for the root element that is being edited. */
  entities: EntityReader;
  private readonly entitiesOfRoots: EntityReader[];
  private readonly expanded: ExpandedText;

  constructor(
    original: OriginalDocument,
    readonly options: Options,
    readonly shapes: ShapeReader,
    readonly comparer: Comparer,
  ) {
    const quiet = { ...options, onWarning: undefined };
    const outline = readOutline(original.text, quiet);
    this.entitiesOfRoots = entitiesByRoot(original.text, outline.document, options);
    this.entities = this.entitiesOfRoots[0];
    this.expanded = new ExpandedText(original.text, outline.document, this.entitiesOfRoots);
    this.text = this.expanded.text;
    this.outline = this.expanded.expansions.length > 0 ? readOutline(this.text, quiet) : outline;
    this.isHtml = options.mode === "html";
    this.whitespace = options.whitespace ?? (shapes.shape === "lossless" ? "keep" : "content");
    this.style = new DocumentStyle(this.text, this.outline, options);
    this.scope = new NamespaceScope(options.namespaces);
    this.speller = new Speller(original, options);
  }

  /** With `multipleRoots`, each root may have a DOCTYPE, and so entities, of its own. */
  enterRoot(index: number): void {
    this.entities = this.entitiesOfRoots[index] ?? this.entities;
  }

  /** The tokens of a part of the original. */
  tokensAt(start: number, end: number, location: TextLocation): Token[] {
    return start === end ? [] : this.tokens(this.text.slice(start, end), start, location);
  }

  /** The tokens of markup that is not in the original. */
  newTokens(markup: string, location: TextLocation): Token[] {
    return this.tokens(markup, -1, location);
  }

  /** The edited document, as new text and spans of the original before its entities were expanded. */
  pieces(): Piece[] {
    return this.expanded.restore(this.out.pieces, (markup) => this.speller.entityContent(markup));
  }

  private tokens(markup: string, offset: number, location: TextLocation): Token[] {
    return tokenize(markup, offset, location, {
      entity: (reference) => this.entities.text(reference, location === "attribute"),
      keepsControls: this.speller.keepsControls,
    });
  }
}
