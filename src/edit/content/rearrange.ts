// Carries out an arrangement: moves, adds and removes children among the gaps of the original.
import { isLineEnd, isSpace, Kind, textOf } from "../source/tokens.js";
import type { Item } from "../value/parts.js";
import {
  breakTo,
  closeUp,
  type Gap,
  hasBlankLine,
  headingStart,
  type Line,
  lineAfter,
  remarkEnd,
  splitAfterLine,
  splitAtText,
  splitBeforeEnd,
} from "./lines.js";
import type { Arrangement, Child } from "./matching.js";
import { newToken } from "./text-edit.js";

export interface Layout {
  /** Blanks between these children are not in the value, and so can be added and removed. */
  isFree: boolean;
  /** The text that is wanted around each child, where the shape says. */
  texts: readonly string[] | undefined;
  /** For the first children of an element, if they get lines: the element's own line, and theirs. */
  lines: [own: Line, inner: Line] | undefined;
}

/** There is one gap more than there are children. */
export interface Content {
  gaps: Gap[];
  children: Child[];
}

/** A child that moves takes along the comments just above it and those on its last line. */
function carryComments(gaps: Gap[], { fillers }: Arrangement): void {
  const moved = [...fillers.entries()].filter(([slot, child]) => child && child.from !== slot);
  const comments = new Map<number, [heading: Gap, remark: Gap]>();
  for (const [slot] of moved) {
    const [before, after] = [gaps[slot], gaps[slot + 1]];
    const beginsLine = lineAfter(before) !== undefined;
    comments.set(slot, [
      before.splice(headingStart(before)),
      beginsLine ? after.splice(0, remarkEnd(after)) : [],
    ]);
  }
  for (const [slot, child] of moved) {
    const [heading, remark] = comments.get((child as Child).from) as [Gap, Gap];
    gaps[slot] = gaps[slot].concat(heading);
    gaps[slot + 1] = remark.concat(gaps[slot + 1]);
  }
}

/** Where line ends are mixed, the line that a new one follows must keep its own, with which `rest` starts. */
const endedLike = (line: Line, rest: Gap): Line =>
  isLineEnd(rest[0]) ? { ...line, lineEnd: rest[0].markup } : line;

class Rearranger {
  readonly content: Content = { gaps: [], children: [] };

  constructor(
    private readonly olds: readonly Item[],
    private readonly gaps: Gap[],
    private readonly layout: Layout,
  ) {}

  run({ fillers, before, after }: Arrangement): void {
    const { gaps, layout, content } = this;
    let gap = [...gaps[0]];
    if (fillers.length === 0) gap = this.addFirst(gap, after.get(-1) ?? []);
    fillers.forEach((filler, slot) => {
      const isLast = slot === fillers.length - 1;
      const [earlier, later] = [before.get(slot), after.get(slot)];
      if (earlier) gap = this.addBefore(gap, earlier, slot);
      const first = filler ?? later?.shift();
      if (first) {
        this.push(gap, first);
        gap = later?.length ? this.addAfter(later, slot, isLast) : [...gaps[slot + 1]];
      } else if (layout.isFree || (layout.texts && lineAfter(gap))) {
        closeUp(gap, gaps[slot + 1], isLast);
      } else {
        for (const token of gaps[slot + 1]) gap.push(token);
      }
    });
    content.gaps.push(gap);
  }

  private push(gap: Gap, child: Child): void {
    this.content.gaps.push(gap);
    this.content.children.push(child);
  }

  /** Each of these returns the gap that follows the new children. */
  private addFirst(gap: Gap, added: Child[]): Gap {
    const { isFree, lines } = this.layout;
    if (added.length === 0) return gap;
    if (!isFree || !lines) return this.addInline(gap, added, true);
    const halves = splitBeforeEnd(gap, lines[0]);
    return this.addSeparated(halves, added, breakTo(endedLike(lines[1], halves[1])));
  }

  private addBefore(gap: Gap, added: Child[], slot: number): Gap {
    const line = lineAfter(gap);
    if (!this.layout.isFree || !line) return this.addInline(gap, added, true);
    const separator = this.separator(line, slot + 1, added[0]);
    const heading = gap.splice(headingStart(gap));
    for (const [index, child] of added.entries()) this.push(index === 0 ? gap : separator, child);
    return separator.concat(heading);
  }

  private addAfter(added: Child[], slot: number, isLast: boolean): Gap {
    const [before, gap] = [this.gaps[slot], this.gaps[slot + 1]];
    if (!this.layout.isFree)
      return this.addInline(gap, added, isLast && this.olds[slot].name !== added[0].item.name);
    const line = lineAfter(before);
    const halves = line && splitAfterLine(gap, isLast);
    if (halves)
      return this.addSeparated(halves, added, this.separator(endedLike(line, halves[1]), slot, added[0]));
    const spaces = slot > 0 && before.every(isSpace) ? textOf(before) : "";
    return this.addSeparated([[], [...gap]], added, spaces ? [newToken(Kind.Plain, spaces)] : []);
  }

  private addSeparated([first, rest]: [Gap, Gap], added: Child[], separator: Gap): Gap {
    for (const [index, child] of added.entries())
      this.push(index === 0 ? first.concat(separator) : separator, child);
    return rest;
  }

  private addInline(gap: Gap, added: Child[], atEnd: boolean): Gap {
    const { texts, isFree } = this.layout;
    let rest = gap;
    for (const child of added) {
      const index = this.content.children.length;
      const whole: [Gap, Gap] = atEnd ? [rest, []] : [[], rest];
      const halves = texts && !isFree ? splitAtText(rest, texts[index], texts[index + 1]) : whole;
      this.push(halves[0], child);
      rest = halves[1];
    }
    return [...rest];
  }

  /** Where a blank line parts the two children around the gap at `between`, it parts a third of their name too. */
  private separator(line: Line, between: number, { item }: Child): Gap {
    const { olds, gaps } = this;
    const areAlike = olds[between - 1]?.name === item.name && olds[between]?.name === item.name;
    return areAlike && hasBlankLine(gaps[between])
      ? [...breakTo({ ...line, indent: "" }), ...breakTo(line)]
      : breakTo(line);
  }
}

export function rearrange(
  olds: readonly Item[],
  gaps: Gap[],
  arrangement: Arrangement,
  layout: Layout,
): Content {
  if (layout.isFree) carryComments(gaps, arrangement);
  const rearranger = new Rearranger(olds, gaps, layout);
  rearranger.run(arrangement);
  return rearranger.content;
}
