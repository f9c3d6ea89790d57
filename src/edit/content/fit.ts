// Makes the gaps of an element read as the text that is wanted, under the `whitespace` option.
import { isBlank } from "../../surface/utilities.js";
import { Kind, textOf } from "../source/tokens.js";
import { NONE } from "../value/align.js";
import type { Entries, Item, Parts } from "../value/parts.js";
import { isIndentation, Keeps, splitBlanks, trimBlanks, withPadding } from "./blanks.js";
import type { Gap } from "./lines.js";
import type { Content } from "./rearrange.js";
import { applyChanges, diffText, shareOut } from "./text-diff.js";
import { editText, newToken, type Spell } from "./text-edit.js";

export type Policy = "content" | "keep" | "trim";

const isTextNode = (item: Item | undefined): boolean =>
  item?.name === "#cdata" || item?.name === "#reference";

const isProse = (item: Item): boolean =>
  item.name === "#reference" || (item.name === "#cdata" && !isBlank(String((item.value as Entries).value)));

export class TextFitter {
  /** What holds before each child, once the text is fitted. */
  readonly keeps: Keeps[] = [];

  constructor(
    private readonly content: Content,
    private readonly policy: Policy,
    private readonly keepsAtStart: Keeps,
    private readonly spell: Spell,
  ) {}

  /** For the shapes that give each gap's text. An `undefined` text leaves its gap as it is. */
  fitEach(texts: readonly (string | undefined)[], trims = this.policy === "trim"): void {
    const { gaps } = this.content;
    this.walk((index, canDrop) => {
      const wanted = texts[index];
      if (wanted === undefined) return;
      const old = textOf(gaps[index]);
      if (trims) {
        const isEmptied = wanted === "" && gaps.length === 1 && !isBlank(old);
        gaps[index] = editText(gaps[index], isEmptied ? "" : withPadding(old, wanted), this.spell);
      } else if (wanted !== (canDrop && isIndentation(gaps[index]) ? "" : old)) {
        gaps[index] = editText(gaps[index], wanted, this.spell);
        if (canDrop && isIndentation(gaps[index])) makeDeliberate(gaps[index]);
      }
    });
  }

  /** For the compact shape, which joins the text of all gaps. `was` is the element as it was read. */
  fitJoined({ text: { text, typed } }: Parts, was: Parts | undefined): void {
    const { gaps, children } = this.content;
    const shown: string[] = [];
    this.walk((index, canDrop) =>
      shown.push(canDrop && isIndentation(gaps[index]) ? "" : textOf(gaps[index])),
    );
    if (gaps.length > 1 && isBlank(text)) {
      this.fitBlank(shown);
      return;
    }
    const old = shown.join("");
    const wasTyped = was?.text.typed !== undefined;
    let wanted = text;
    if (wasTyped && text === was.text.text) wanted = old;
    else if (text !== "" && (this.policy === "trim" || (wasTyped && typed !== undefined)))
      wanted = withPadding(old, spellLike(old, text, was?.text.typed));
    else if (this.policy === "trim" && isBlank(old) && was?.text.text === "") wanted = old;
    // Indentation joins the text when its child goes or prose comes before it, and "auto" takes no padded number.
    const oldCount = was?.items.length ?? 0;
    const hasLostChild = children.filter(({ from }) => from !== NONE).length < oldCount;
    const showsIndentation = hasLostChild || (oldCount > 0 && this.keepsAtStart !== Keeps.Nothing);
    if (wasTyped && typed !== undefined && showsIndentation && this.policy === "content")
      wanted = trimBlanks(wanted);
    const shares = shareOut(shown, diffText(old, wanted, gaps.length > 1));
    this.fitEach(
      shown.map((each, index) => applyChanges(each, shares.get(index))),
      false,
    );
  }

  /** Blanks beside children are not in the compact shape, so only words have to go. */
  private fitBlank(shown: readonly string[]): void {
    const { gaps } = this.content;
    shown.forEach((text, index) => {
      if (!isBlank(text)) gaps[index] = editText(gaps[index], splitBlanks(text)[2], this.spell);
    });
    this.walk(() => {});
  }

  /** `canDrop` says that the reader drops the gap if it is only indentation. */
  private walk(visit: (index: number, canDrop: boolean) => void): void {
    const { gaps, children } = this.content;
    let keeps = this.keepsAtStart;
    for (let index = 0; index < gaps.length; index++) {
      const next = children[index]?.item;
      const touchesText = isTextNode(children[index - 1]?.item) || isTextNode(next);
      visit(index, this.policy !== "keep" && !keeps && gaps.length > 1 && !touchesText);
      if (gaps[index].some((token) => !isBlank(token.text)) || (next && isProse(next))) keeps |= Keeps.Prose;
      this.keeps[index] = keeps;
    }
  }
}

/** A boolean that was written as a digit stays one. */
export function spellLike(old: string, text: string, wasTyped: number | boolean | undefined): string {
  const isDigit = typeof wasTyped === "boolean" && /^\s*[01]\s*$/.test(old);
  return isDigit && /^(true|false)$/.test(text) ? String(Number(text === "true")) : text;
}

/** A reference tells the reader that the blanks are meant. */
function makeDeliberate(gap: Gap): void {
  gap[gap.findIndex((token) => token.kind === Kind.LineEnd)] = newToken(Kind.Reference, "&#10;", "\n");
}
