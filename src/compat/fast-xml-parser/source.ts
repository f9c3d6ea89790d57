// Feeds the text to the scanner. A stop node's content need not be XML, so the scanner never sees it.

import type { EventReader } from "../../surface/events.js";
import { describe } from "../../surface/utilities.js";
import type { ParserSettings } from "./options.js";
import type { Pattern } from "./path-types.js";

const CLOSERS: Record<string, string | undefined> = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>" };
const NAME_START = "[^\\s<>!?/]";

const escaped = (name: string): string => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

export const withLineFeeds = (text: string): string =>
  text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;

/** Finds every start tag that may be a stop node's, and some others. */
export function candidatesFor(stops: readonly Pattern[], settings: ParserSettings): RegExp | undefined {
  if (stops.length === 0) return undefined;
  const names = stops.map(({ segments }) => segments.at(-1)?.tag ?? "*");
  const mayBeRenamed = settings.transformTagName || settings.onDangerousProperty;
  if (mayBeRenamed || names.some((name) => name === "*" || name.startsWith("__"))) {
    return new RegExp(`<${NAME_START}`, "g");
  }
  return new RegExp(`<(?:[^\\s<>:]*:)?(?:${names.map(escaped).join("|")})[\\s/>]`, "g");
}

export class Source {
  /** How far the scanner has been fed. */
  private fed = 0;
  /** How much of that it was spared. */
  private skipped = 0;
  /** It is fed up to one `>` at a time until it reports a start tag, which then ends where the feeding does. */
  private awaitsTag = false;
  private readonly contentPatterns = new Map<string, RegExp>();

  constructor(
    private readonly text: string,
    private readonly candidates: RegExp | undefined,
  ) {}

  /** False once the whole text has been given. */
  feed(events: EventReader): boolean {
    const { text, fed, candidates } = this;
    if (fed > text.length) return false;
    let end = text.length;
    if (candidates) {
      candidates.lastIndex = fed;
      if (!this.awaitsTag) end = candidates.exec(text)?.index ?? end;
      this.awaitsTag ||= end === fed;
      if (this.awaitsTag) end = text.indexOf(">", fed) + 1 || text.length;
    }
    events.write(text.slice(fed, end));
    this.fed = end;
    if (end === text.length) {
      events.end();
      this.fed++;
    }
    return true;
  }

  noteStartTag(): void {
    this.awaitsTag = false;
  }

  /** The index in the text of one of the scanner's offsets. */
  indexOf(offset: number): number {
    return offset + this.skipped;
  }

  /** The extent of the first node from here, given its type and its value. */
  nodeAfter(index: number, type: string, value: string): [start: number, end: number] {
    const start = this.text.indexOf("<", index);
    if (type === "markup") return [start, start + value.length];
    // The line ends in these two have been changed, so their length says nothing.
    const opener = type === "comment" ? "<!--" : "<![CDATA[";
    const closer = CLOSERS[opener] as string;
    return [start, this.text.indexOf(closer, start + opener.length) + closer.length];
  }

  /** The content of the element whose start tag was just read. Feeding goes on at its end tag. */
  takeContent(name: string): string {
    const start = this.fed;
    const end = this.endOfContent(name, start);
    if (end < 0) throw new Error(`The stop node ${describe(name)} has no end tag`);
    this.skipped += end - start;
    this.fed = end;
    return withLineFeeds(this.text.slice(start, end));
  }

  private endOfContent(name: string, start: number): number {
    const { text } = this;
    const pattern = this.contentPattern(name);
    let depth = 1;
    pattern.lastIndex = start;
    for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
      const [markup] = found;
      const closer = CLOSERS[markup];
      if (closer) {
        const end = text.indexOf(closer, pattern.lastIndex);
        if (end < 0) break;
        pattern.lastIndex = end + closer.length;
      } else if (markup[1] !== "/") {
        if (!markup.endsWith("/>")) depth++;
      } else if (--depth === 0) {
        return found.index;
      }
    }
    return -1;
  }

  /** Finds the tags of this name, and the openers of what may hide them. */
  private contentPattern(name: string): RegExp {
    let pattern = this.contentPatterns.get(name);
    if (!pattern) {
      const startTag = `<${escaped(name)}(?=[\\s/>])[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>`;
      pattern = new RegExp(`<!--|<!\\[CDATA\\[|<\\?|</${escaped(name)}\\s*>|${startTag}`, "g");
      this.contentPatterns.set(name, pattern);
    }
    return pattern;
  }
}
