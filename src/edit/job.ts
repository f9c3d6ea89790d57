// What all parts of one call of `updateXml` share.
import type { Options } from "../surface/utilities.js";
import type { Policy } from "./content/fit.js";
import { Habits } from "./habits.js";
import { Output, type Piece } from "./output.js";
import { type Entities, ExpandedText, entitiesByRoot } from "./source/entities.js";
import type { Original } from "./source/original.js";
import { type Outline, readOutline } from "./source/outline.js";
import { type Setting, type Token, tokenize } from "./source/tokens.js";
import { Speller } from "./speller.js";
import type { Comparer } from "./value/compare.js";
import type { ShapeReader } from "./value/shapes.js";

export class Job {
  readonly out = new Output();
  /** The original, with the entities that hold markup written out. All spans are in this. */
  readonly text: string;
  readonly outline: Outline;
  readonly habits: Habits;
  readonly speller: Speller;
  readonly isHtml: boolean;
  readonly policy: Policy;
  /** Those of the root that is being edited. */
  entities: Entities;
  private readonly entitiesOfRoots: Entities[];
  private readonly expanded: ExpandedText;

  constructor(
    original: Original,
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
    this.policy = options.whitespace ?? (shapes.shape === "lossless" ? "keep" : "content");
    this.habits = new Habits(this.text, this.outline, this.isHtml);
    this.speller = new Speller(original, options);
  }

  enterRoot(index: number): void {
    this.entities = this.entitiesOfRoots[index] ?? this.entities;
  }

  tokensAt(start: number, end: number, setting: Setting): Token[] {
    return start === end ? [] : this.tokens(this.text.slice(start, end), start, setting);
  }

  newTokens(markup: string, setting: Setting): Token[] {
    return this.tokens(markup, -1, setting);
  }

  /** The edited document, in terms of the original. */
  pieces(): Piece[] {
    return this.expanded.restore(this.out.pieces, (markup) => this.speller.entityContent(markup));
  }

  private tokens(markup: string, offset: number, setting: Setting): Token[] {
    return tokenize(markup, offset, setting, {
      entity: (reference) => this.entities.text(reference, setting === "attribute"),
      keepsControls: this.speller.keepsControls,
    });
  }
}
