/**
 * The line breaks of indented output. They are kept apart from the markup until the end, so that they can be
 * taken back when text turns up in an element. `depth` is always the number of open elements.
 */
export class Indenter {
  /** The output so far: markup at the even indexes, and line breaks at the odd ones. */
  private readonly pieces: string[] = [];
  /** For each depth, where its element's content starts among the pieces. */
  private readonly starts: number[] = [0];
  private readonly hasElements: boolean[] = [false];
  private readonly breaks: string[];
  /** The depth of the outermost open element that takes no breaks; 0 for none. */
  private flatFrom = 0;
  private followsNode = false;

  constructor(
    newline: string,
    private readonly indent: string,
    private readonly indentsLoneMarkup: boolean,
  ) {
    this.breaks = [newline];
  }

  // The three methods named `before…` take the output since the last line break. They return the part of it that the
  // serializer still holds, which is nothing if they have added a break.

  beforeNode(depth: number, output: string): string {
    const wanted = depth === 0 ? this.followsNode : this.flatFrom === 0;
    if (depth === 0) this.followsNode = true;
    return wanted ? this.breakLine(depth, output) : output;
  }

  /** Text makes blanks significant, so the breaks that are already inside its element are removed. */
  beforeText(depth: number, output: string): string {
    if (depth === 0) this.followsNode = false;
    if (depth === 0 || this.flatFrom !== 0) return output;
    this.flatFrom = depth;
    const { pieces } = this;
    let markup = "";
    for (let index = this.starts[depth]; index < pieces.length; index += 2) markup += pieces[index];
    pieces.length = this.starts[depth];
    return markup + output;
  }

  beforeEndTag(depth: number, output: string): string {
    if (this.flatFrom !== 0) return output;
    // In an element that holds only comments, line breaks would be read back as its text.
    const indented =
      this.hasElements[depth] || (this.indentsLoneMarkup && this.pieces.length > this.starts[depth]);
    return indented ? this.breakLine(depth - 1, output) : this.beforeText(depth, output);
  }

  opened(depth: number): void {
    this.starts[depth] = this.pieces.length;
    this.hasElements[depth - 1] = true;
    this.hasElements[depth] = false;
  }

  closed(depth: number): void {
    if (this.flatFrom === depth) this.flatFrom = 0;
  }

  /** Hands out the output up to the last line break. Those breaks can then no longer be removed. */
  take(depth: number): string {
    const text = this.pieces.join("");
    this.pieces.length = 0;
    this.starts.fill(0, 0, depth + 1);
    return text;
  }

  breakAt(depth: number): string {
    const { breaks } = this;
    while (breaks.length <= depth) breaks.push(breaks[breaks.length - 1] + this.indent);
    return this.flatFrom === 0 ? breaks[depth] : "";
  }

  private breakLine(depth: number, output: string): string {
    this.pieces.push(output, this.breakAt(depth));
    return "";
  }
}
