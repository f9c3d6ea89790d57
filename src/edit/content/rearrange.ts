// Carries out an arrangement: moves, adds and removes children among the gaps of the original.
import { isLineEnd, isSpace, TokenKind, textOf } from "../source/tokens.js";
import type { Item } from "../value/parts.js";
import {
  type Gap,
  hasBlankLine,
  joinGaps,
  type Line,
  leadingCommentsStart,
  lineAfter,
  lineBreakTokens,
  splitAfterLine,
  splitAtText,
  splitBeforeEnd,
  trailingCommentsEnd,
} from "./lines.js";
import type { Arrangement, MatchedChild } from "./matching.js";
import { newToken } from "./text-edit.js";

export interface LayoutRules {
  /**
   * True if the value does not show the blanks between the children, so that they can be added and removed for layout.
   */
  canChangeBlanks: boolean;
  /** The text that is wanted in each gap; `undefined` in the compact shape, which does not say. */
  texts: readonly string[] | undefined;
  /** For an element that gets its first children, if they are to have lines: the element's own line, and theirs. */
  lines: [own: Line, inner: Line] | undefined;
}

/** There is one gap more than there are children. */
export interface ArrangedContent {
  gaps: Gap[];
  children: MatchedChild[];
}

/** A child that moves takes along the comments just above it and those on its last line. */
function carryComments(gaps: Gap[], { occupants }: Arrangement): void {
  const moved = [...occupants.entries()].filter(([slot, child]) => child && child.from !== slot);
  const comments = new Map<number, [leading: Gap, trailing: Gap]>();
  for (const [slot] of moved) {
    const [before, after] = [gaps[slot], gaps[slot + 1]];
    const beginsLine = lineAfter(before) !== undefined;
    comments.set(slot, [
      before.splice(leadingCommentsStart(before)),
      beginsLine ? after.splice(0, trailingCommentsEnd(after)) : [],
    ]);
  }
  for (const [slot, child] of moved) {
    const [leading, trailing] = comments.get((child as MatchedChild).from) as [Gap, Gap];
    gaps[slot] = gaps[slot].concat(leading);
    gaps[slot + 1] = trailing.concat(gaps[slot + 1]);
  }
}

/**
 * Gives a new line the line end with which `rest` starts. In a document with mixed line ends, the line before it thus
 * keeps its own.
 */
const withLineEndOf = (line: Line, rest: Gap): Line =>
  isLineEnd(rest[0]) ? { ...line, lineEnd: rest[0].markup } : line;

class Rearranger {
  readonly content: ArrangedContent = { gaps: [], children: [] };

  constructor(
    private readonly oldChildren: readonly Item[],
    private readonly gaps: Gap[],
    private readonly layout: LayoutRules,
  ) {}

  run({ occupants, before, after }: Arrangement): void {
    const { gaps, layout, content } = this;
    let gap = [...gaps[0]];
    if (occupants.length === 0) gap = this.addFirst(gap, after.get(-1) ?? []);
    occupants.forEach((occupant, slot) => {
      const isLast = slot === occupants.length - 1;
      const [earlier, later] = [before.get(slot), after.get(slot)];
      if (earlier) gap = this.addBefore(gap, earlier, slot);
      const first = occupant ?? later?.shift();
      if (first) {
        this.push(gap, first);
        gap = later?.length ? this.addAfter(later, slot, isLast) : [...gaps[slot + 1]];
      } else if (layout.canChangeBlanks || (layout.texts && lineAfter(gap))) {
        joinGaps(gap, gaps[slot + 1], isLast);
      } else {
        for (const token of gaps[slot + 1]) gap.push(token);
      }
    });
    content.gaps.push(gap);
  }

  private push(gap: Gap, child: MatchedChild): void {
    this.content.gaps.push(gap);
    this.content.children.push(child);
  }

  /** This and the other `add` methods return the gap that follows the new children. */
  private addFirst(gap: Gap, added: MatchedChild[]): Gap {
    const { canChangeBlanks, lines } = this.layout;
    if (added.length === 0) return gap;
    if (!canChangeBlanks || !lines) return this.addInline(gap, added, true);
    const halves = splitBeforeEnd(gap, lines[0]);
    return this.addSeparated(halves, added, lineBreakTokens(withLineEndOf(lines[1], halves[1])));
  }

  private addBefore(gap: Gap, added: MatchedChild[], slot: number): Gap {
    const line = lineAfter(gap);
    if (!this.layout.canChangeBlanks || !line) return this.addInline(gap, added, true);
    const separator = this.separator(line, slot + 1, added[0]);
    const leading = gap.splice(leadingCommentsStart(gap));
    for (const [index, child] of added.entries()) this.push(index === 0 ? gap : separator, child);
    return separator.concat(leading);
  }

  private addAfter(added: MatchedChild[], slot: number, isLast: boolean): Gap {
    const [before, gap] = [this.gaps[slot], this.gaps[slot + 1]];
    if (!this.layout.canChangeBlanks)
      return this.addInline(gap, added, isLast && this.oldChildren[slot].name !== added[0].item.name);
    const line = lineAfter(before);
    const halves = line && splitAfterLine(gap, isLast);
    if (halves)
      return this.addSeparated(halves, added, this.separator(withLineEndOf(line, halves[1]), slot, added[0]));
    const spaces = slot > 0 && before.every(isSpace) ? textOf(before) : "";
    return this.addSeparated([[], [...gap]], added, spaces ? [newToken(TokenKind.Plain, spaces)] : []);
  }

  private addSeparated([first, rest]: [Gap, Gap], added: MatchedChild[], separator: Gap): Gap {
    for (const [index, child] of added.entries())
      this.push(index === 0 ? first.concat(separator) : separator, child);
    return rest;
  }

  private addInline(gap: Gap, added: MatchedChild[], atEnd: boolean): Gap {
    const { texts, canChangeBlanks } = this.layout;
    let rest = gap;
    for (const child of added) {
      const index = this.content.children.length;
      const whole: [Gap, Gap] = atEnd ? [rest, []] : [[], rest];
      const halves = texts && !canChangeBlanks ? splitAtText(rest, texts[index], texts[index + 1]) : whole;
      this.push(halves[0], child);
      rest = halves[1];
    }
    return [...rest];
  }

  /**
   * The line break before a new child. It includes an empty line if one separates the two siblings of the same name
   * around the gap `between`.
   */
  private separator(line: Line, between: number, { item }: MatchedChild): Gap {
    const { oldChildren, gaps } = this;
    const areAlike = oldChildren[between - 1]?.name === item.name && oldChildren[between]?.name === item.name;
    return areAlike && hasBlankLine(gaps[between])
      ? [...lineBreakTokens({ ...line, indent: "" }), ...lineBreakTokens(line)]
      : lineBreakTokens(line);
  }
}

export function rearrange(
  oldChildren: readonly Item[],
  gaps: Gap[],
  arrangement: Arrangement,
  layout: LayoutRules,
): ArrangedContent {
  if (layout.canChangeBlanks) carryComments(gaps, arrangement);
  const rearranger = new Rearranger(oldChildren, gaps, layout);
  rearranger.run(arrangement);
  return rearranger.content;
}
