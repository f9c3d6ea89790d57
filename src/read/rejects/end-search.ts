// Finds where a damaged record ends. It follows the tags as far as they can be made out, and checks nothing.
//
// A record that lacks its end tag looks like one that holds others of its name, until its parent ends or it grows too
// long. It then ends before the first of those others. The search has by then seen every later record that lacks its
// end tag too, and reports them, so that the same bytes are not searched again for each.
import { fromUnits } from "../../wasm/strings.js";

/**
 * A comment, a CDATA section, an instruction or a tag. Groups 1, 2, 3 and 6 are their proper ends. Each stops at the
 * next of its kind, so one that is never closed hides nothing.
 */
const TOKEN =
  /<!--.*?(?:(-->)|--.|$)|<!\[CDATA\[.*?(?:(]]>)|<!\[CDATA\[|$)|<\?.*?(?:(\?>)|<\?|$)|<(\/?)([\w:.\x80-\xff-]*)(?:[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*(>)|[^<]*)/gs;
const STARTS_DOCUMENT = /^<(\?xml\s|!DOCTYPE)/;
/** How many bytes are looked at in one go, unless a token is longer. */
const SLICE = 256;

/** What makes a start tag look like a sibling of an open element: the same name, or the same indentation. */
type Likeness = string | number;

interface OpenElement {
  start: number;
  likenesses: Likeness[];
  isClosed?: boolean;
  /** The first tag in it that looks like its sibling. That holds only while the element around the tag is open. */
  sibling?: { start: number; parent: OpenElement };
}

/** The blanks before a tag that starts its line, or else 0. */
function indentationAt(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at - 1] === 0x20 || bytes[at - 1] === 0x09) at--;
  return bytes[at - 1] === 0x0a ? start - at : 0;
}

const endWithoutTag = ({ sibling }: OpenElement): number | undefined =>
  sibling?.parent.isClosed ? undefined : sibling?.start;

/** All places count bytes from the record's start. */
export class EndSearch {
  /** Once the search is over. It stays undefined if the record has no end in what was searched. */
  end: number | undefined;
  hasEndTag = false;
  /** The search has met the end of the record's parent. */
  isCertain = false;
  private at = 0;
  /** The length of the token at `at`, when it was last found to be incomplete. */
  private incomplete = 0;
  private readonly open: OpenElement[] = [];
  private readonly alike = new Map<Likeness, OpenElement[]>();

  constructor(
    /** A character for each byte; empty for a root. */
    private readonly parentName: string,
    private readonly ignoresCase: boolean,
  ) {}

  /** Goes on in the record that lies at `start`, of which `length` bytes have come. True once the search is over. */
  advance(bytes: Uint8Array, start: number, length: number, isAll: boolean): boolean {
    while (this.at < length) {
      const base = this.at;
      // Looking at a long token again for each small chunk would be quadratic.
      if (!isAll && this.incomplete > SLICE && length - base < 2 * this.incomplete) return false;
      const end = Math.min(base + SLICE + 2 * this.incomplete, length);
      const text = fromUnits(bytes.subarray(start + base, start + end));
      this.at = end;
      this.incomplete = TOKEN.lastIndex = 0;
      for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
        const tokenStart = base + token.index;
        const tokenEnd = base + TOKEN.lastIndex;
        const isWhole = token[1] || token[2] || token[3] || token[6];
        if (!isWhole && tokenEnd === end) {
          if (end < length || !isAll) {
            this.at = tokenStart;
            this.incomplete = end - tokenStart;
            if (end === length) return false;
            break;
          }
          // A tag that is cut off may have had any name.
          if (token[5]) break;
        }
        if (!this.parentName && STARTS_DOCUMENT.test(token[0])) return this.finish(tokenStart);
        const name = this.ignoresCase ? token[5]?.toLowerCase() : token[5];
        if (!name) {
          if (!isWhole) TOKEN.lastIndex = token.index + 1;
          continue;
        }
        if (!token[4]) this.push(name, indentationAt(bytes, start + tokenStart), tokenStart);
        if (!token[4] && !token[0].trimEnd().endsWith("/>")) continue;
        if (!this.popTo(name) && name === this.parentName) return this.finish(tokenStart);
        if (this.open.length > 0) continue;
        this.end = tokenEnd;
        this.hasEndTag = true;
        return true;
      }
    }
    return isAll && this.finish(undefined);
  }

  /** The start and end of each element that is left without its end tag, where a sibling shows its end. */
  *unclosed(): Iterable<[start: number, end: number]> {
    for (const element of this.open) {
      const end = endWithoutTag(element);
      if (end) yield [element.start, end];
    }
  }

  private finish(parentEnd: number | undefined): true {
    this.isCertain = parentEnd !== undefined;
    this.end = (this.open[0] && endWithoutTag(this.open[0])) ?? parentEnd;
    return true;
  }

  private push(name: string, indentation: number, start: number): void {
    const element: OpenElement = { start, likenesses: indentation ? [name, indentation] : [name] };
    for (const likeness of element.likenesses) {
      const alike = this.alike.get(likeness) ?? [];
      const outer = alike.at(-1);
      if (outer && !endWithoutTag(outer)) outer.sibling = { start, parent: this.open[this.open.length - 1] };
      alike.push(element);
      this.alike.set(likeness, alike);
    }
    this.open.push(element);
  }

  /** Closes the innermost element of this name and all in it; false if there is none. */
  private popTo(name: string): boolean {
    const named = this.alike.get(name)?.at(-1);
    while (named && !named.isClosed) {
      const element = this.open.pop() as OpenElement;
      element.isClosed = true;
      for (const likeness of element.likenesses) this.alike.get(likeness)?.pop();
    }
    return named !== undefined;
  }
}
