/** A part of the original text, from `start` to just before `end`. */
export interface Span {
  start: number;
  end: number;
}

/** New text, or a part of the original. */
export type Piece = string | Span;

/** Gathers the edited document. Spans that touch become one. */
export class Output {
  readonly pieces: Piece[] = [];
  /**
   * End tags that the original leaves out at the offset `impliedAt`. They are written only if the edit changes what
   * follows there.
   */
  private impliedTags = "";
  private impliedAt = -1;

  copy(start: number, end: number): void {
    if (start === end) return;
    if (this.impliedTags && start !== this.impliedAt) this.pieces.push(this.impliedTags);
    this.impliedTags = "";
    const last = this.pieces.at(-1);
    if (typeof last === "object" && last.end === start) last.end = end;
    else this.pieces.push({ start, end });
  }

  write(text: string): void {
    if (text === "") return;
    this.pieces.push(this.impliedTags + text);
    this.impliedTags = "";
  }

  /**
   * Notes that an element ends here without an end tag. It gets one, unless it is still followed by the markup that
   * ended it in the original.
   */
  implyEndTag(tag: string, at: number): void {
    this.impliedTags += tag;
    this.impliedAt = at;
  }
}
