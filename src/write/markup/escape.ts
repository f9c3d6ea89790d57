const OUTSIDE_PLAIN_RANGE = /[^ -\uD7FF]/;

/** Up to this length a loop is quicker than entering a regular expression. */
const SHORT = 12;
/**
 * From this length on, one test of a range and a few calls of `includes` are quicker than a search for a class of
 * characters, whose branches the processor predicts badly.
 */
const LONG = 96;

/** Escapes a set of ASCII characters, and in the same pass checks that XML can hold all the others. */
export class Escaper {
  /** Whether every `>` is escaped; otherwise the caller must look out for `]]>`. */
  readonly escapesGreaterThan: boolean;
  private readonly spellings: (string | undefined)[] = new Array(128).fill(undefined);
  /** It is 1 for each ASCII character that must be escaped or refused. */
  private readonly isSpecial = new Uint8Array(128).fill(1, 0, 32);
  private readonly printable: string[];
  /** The first code beyond ASCII that may need to be escaped or refused. */
  private readonly firstSpecialBeyondAscii: number;
  private readonly candidates: RegExp;

  constructor(
    escapes: Readonly<Record<string, string>>,
    private readonly nonAscii?: (codePoint: number) => string | undefined,
  ) {
    this.isSpecial[9] = this.isSpecial[10] = 0;
    for (const [character, spelling] of Object.entries(escapes)) {
      this.spellings[character.charCodeAt(0)] = spelling;
      this.isSpecial[character.charCodeAt(0)] = 1;
    }
    let ascii = "";
    this.isSpecial.forEach((needed, code) => {
      if (needed) ascii += `\\x${code.toString(16).padStart(2, "0")}`;
    });
    this.candidates = new RegExp(
      `[${ascii}${nonAscii ? "\\x80-\\uFFFF" : "\\uD800-\\uDFFF\\uFFFE\\uFFFF"}]`,
      "g",
    );
    this.firstSpecialBeyondAscii = nonAscii ? 0x80 : 0xd800;
    this.printable = Object.keys(escapes).filter((character) => character >= " ");
    this.escapesGreaterThan = ">" in escapes;
  }

  /** The escaped text, or `undefined` when it holds a character that XML cannot. */
  escape(text: string): string | undefined {
    const length = text.length;
    if (length > SHORT) return length >= LONG && this.isPlain(text) ? text : this.rewrite(text);
    const { isSpecial, firstSpecialBeyondAscii } = this;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < 128 ? isSpecial[code] !== 0 : code >= firstSpecialBeyondAscii) return this.rewrite(text);
    }
    return text;
  }

  private isPlain(text: string): boolean {
    for (const character of this.printable) if (text.includes(character)) return false;
    return !this.nonAscii && !OUTSIDE_PLAIN_RANGE.test(text);
  }

  private rewrite(text: string): string | undefined {
    const { candidates } = this;
    let escaped = "";
    let copied = 0;
    candidates.lastIndex = 0;
    while (candidates.test(text)) {
      const index = candidates.lastIndex - 1;
      const code = text.codePointAt(index) as number;
      let spelling: string | undefined;
      if (code < 128) {
        spelling = this.spellings[code];
        if (spelling === undefined) return undefined;
      } else {
        if (code > 0xffff) candidates.lastIndex++;
        else if (code >= 0xfffe || (code >= 0xd800 && code <= 0xdfff)) return undefined;
        spelling = this.nonAscii?.(code);
        if (spelling === undefined) continue;
      }
      escaped += text.slice(copied, index) + spelling;
      copied = candidates.lastIndex;
    }
    return copied === 0 ? text : escaped + text.slice(copied);
  }
}
