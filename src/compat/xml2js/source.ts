/** Lines count from 0 and end at LF alone. Column and position count the UTF-16 units that lie behind. */
export interface SourcePosition {
  line: number;
  column: number;
  position: number;
}

/** The text being read, which gives places as the original counts them. Each place must follow the last. */
export class Source {
  private line = 0;
  private lineStart = 0;
  private nextBreak: number | undefined = undefined;

  constructor(readonly text: string) {}

  placeOf(position: number): SourcePosition {
    this.nextBreak ??= this.text.indexOf("\n");
    while (this.nextBreak >= 0 && this.nextBreak < position) {
      this.line++;
      this.lineStart = this.nextBreak + 1;
      this.nextBreak = this.text.indexOf("\n", this.lineStart);
    }
    return { line: this.line, column: position - this.lineStart, position };
  }

  /** An error in the original's form, about the character at this index or the end of the text. */
  errorAt(index: number, problem: string, options?: ErrorOptions): Error {
    const { line, column } = this.placeOf(Math.min(index + 1, this.text.length));
    return new Error(
      `${problem}\nLine: ${line}\nColumn: ${column}\nChar: ${this.text.charAt(index)}`,
      options,
    );
  }
}
