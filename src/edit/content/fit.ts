// Edits the gaps between an element's children until they read as the wanted text under the `whitespace` option.
import { isBlank } from "../../surface/utilities.js";
import { TokenKind, textOf } from "../source/tokens.js";
import { NONE } from "../value/align.js";
import type { ElementParts, Entries, Item } from "../value/parts.js";
import { isIndentation, KeepReason, splitBlanks, trimBlanks, withPadding } from "./blanks.js";
import type { Gap } from "./lines.js";
import type { ArrangedContent } from "./rearrange.js";
import { applyChanges, diffText, distributeChanges } from "./text-diff.js";
import { editText, newToken, type SpellText } from "./text-edit.js";

export type WhitespaceMode = "content" | "keep" | "trim";

const isTextNode = (item: Item | undefined): boolean =>
  item?.name === "#cdata" || item?.name === "#reference";

const isProse = (item: Item): boolean =>
  item.name === "#reference" || (item.name === "#cdata" && !isBlank(String((item.value as Entries).value)));

export class TextFitter {
  /** The reasons to keep indentation before each child, once the text has been edited. */
  readonly keepReasons: KeepReason[] = [];

  constructor(
    private readonly content: ArrangedContent,
    private readonly whitespace: WhitespaceMode,
    private readonly reasonsAtStart: KeepReason,
    private readonly spell: SpellText,
  ) {}

  /** For the shapes that say which text lies in each gap. Where that is `undefined`, the gap is left as it is. */
  fitEach(texts: readonly (string | undefined)[], trims = this.whitespace === "trim"): void {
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
        if (canDrop && isIndentation(gaps[index])) escapeLineEnd(gaps[index]);
      }
    });
  }

  /** For the compact shape, which joins the text of all the gaps into one. `oldParts` is the element as it was parsed. */
  fitJoined({ text: { text, typed } }: ElementParts, oldParts: ElementParts | undefined): void {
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
    const wasTyped = oldParts?.text.typed !== undefined;
    let wanted = text;
    if (wasTyped && text === oldParts.text.text) wanted = old;
    else if (text !== "" && (this.whitespace === "trim" || (wasTyped && typed !== undefined)))
      wanted = withPadding(old, keepBooleanSpelling(old, text, oldParts?.text.typed));
    else if (this.whitespace === "trim" && isBlank(old) && oldParts?.text.text === "") wanted = old;
    // Indentation becomes part of the text when the child after it is removed, or when text comes before it. `types:
    // "auto"` would not read a number with such blanks around it, so they are trimmed.
    const oldCount = oldParts?.items.length ?? 0;
    const hasLostChild = children.filter(({ from }) => from !== NONE).length < oldCount;
    const showsIndentation = hasLostChild || (oldCount > 0 && this.reasonsAtStart !== KeepReason.None);
    if (wasTyped && typed !== undefined && showsIndentation && this.whitespace === "content")
      wanted = trimBlanks(wanted);
    const shares = distributeChanges(shown, diffText(old, wanted, gaps.length > 1));
    this.fitEach(
      shown.map((each, index) => applyChanges(each, shares.get(index))),
      false,
    );
  }

  /**
   * For an element that is to have children and no text. The compact shape does not show blanks there, so only words
   * are removed.
   */
  private fitBlank(shown: readonly string[]): void {
    const { gaps } = this.content;
    shown.forEach((text, index) => {
      if (!isBlank(text)) gaps[index] = editText(gaps[index], splitBlanks(text)[2], this.spell);
    });
    this.walk(() => {});
  }

  /**
   * Visits each gap and records the reasons to keep indentation. `canDrop` says that the reader drops the gap if it is
   * only indentation.
   */
  private walk(visit: (index: number, canDrop: boolean) => void): void {
    const { gaps, children } = this.content;
    let keepReasons = this.reasonsAtStart;
    for (let index = 0; index < gaps.length; index++) {
      const next = children[index]?.item;
      const touchesText = isTextNode(children[index - 1]?.item) || isTextNode(next);
      visit(index, this.whitespace !== "keep" && !keepReasons && gaps.length > 1 && !touchesText);
      if (gaps[index].some((token) => !isBlank(token.text)) || (next && isProse(next)))
        keepReasons |= KeepReason.AfterText;
      this.keepReasons[index] = keepReasons;
    }
  }
}

/** A boolean that was written as a digit stays one. */
export function keepBooleanSpelling(
  old: string,
  text: string,
  wasTyped: number | boolean | undefined,
): string {
  const isDigit = typeof wasTyped === "boolean" && /^\s*[01]\s*$/.test(old);
  return isDigit && /^(true|false)$/.test(text) ? String(Number(text === "true")) : text;
}

/** Writes a line end as `&#10;`, since the reader does not drop blanks that include a reference. */
function escapeLineEnd(gap: Gap): void {
  gap[gap.findIndex((token) => token.kind === TokenKind.LineEnd)] = newToken(
    TokenKind.Reference,
    "&#10;",
    "\n",
  );
}
