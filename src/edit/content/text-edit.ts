// Changes the text of a run of tokens. What stays keeps its spelling, including references, CDATA sections and
// comments.
import { isBlank } from "../../surface/utilities.js";
import type { Output } from "../output.js";
import { slice, type Token, TokenKind, textOf } from "../source/tokens.js";
import { applyChanges, diffText, distributeChanges } from "./text-diff.js";

/** Escapes new text, and returns its tokens. */
export type SpellText = (text: string, inCdata: boolean) => Token[];

const ESCAPED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export const newToken = (kind: TokenKind, markup: string, text = markup): Token => ({
  kind,
  markup,
  text,
  start: -1,
  inCdata: false,
});

export function editText(tokens: readonly Token[], wanted: string, spell: SpellText): Token[] {
  const changes = diffText(textOf(tokens), wanted, tokens.length > 1);
  if (changes.length === 0) return [...tokens];
  const parts = tokens.map(({ kind, text }) =>
    kind === TokenKind.Hidden || kind === TokenKind.CdataMark ? undefined : text,
  );
  if (parts.every((part) => part === undefined)) return tokens.concat(spell(wanted, false));
  const shares = distributeChanges(parts, changes);
  return tokens.flatMap((token, index) => {
    const own = shares.get(index);
    if (!own) return token;
    const spelt = (text: string): Token[] => (text === "" ? [] : spell(text, token.inCdata));
    if (token.kind !== TokenKind.Plain) {
      // A reference or a line end cannot be cut. It is replaced whole, or new text is put before or after it.
      const { length } = token.text;
      if (own.some(({ start, end }) => start < length && end > 0))
        return spelt(applyChanges(token.text, own));
      const at = (edge: number): Token[] => spelt(own.find(({ start }) => start === edge)?.text ?? "");
      return at(0).concat(token, length > 0 ? at(length) : []);
    }
    const pieces = own.flatMap(({ start, text }, at) => [
      slice(token, own[at - 1]?.end ?? 0, start),
      ...spelt(text),
    ]);
    return pieces.concat(slice(token, own[own.length - 1].end));
  });
}

/**
 * Writes tokens. One that would turn into markup beside a new neighbour is escaped, as `>` must be after a new `]]`.
 */
export function writeTokens(out: Output, tokens: readonly Token[], isScript = false): void {
  const written = tokens.filter((token) => token.markup !== "");
  // This is true if the token and the next one were not neighbours in the original.
  const isNewJoin = (before: number): boolean => {
    const [token, next] = [written[before], written[before + 1]];
    return token && next && next.start !== token.start + token.markup.length;
  };
  let tail = "";
  const mayBecomeMarkup = (markup: string, index: number): boolean =>
    markup === ">"
      ? tail === "]]" && (isNewJoin(index - 1) || isNewJoin(index - 2))
      : (isNewJoin(index) || isNewJoin(index + 1)) && !isBlank(written[index + 1]?.markup[0] ?? "");
  written.forEach(({ kind, markup, start, inCdata }, index) => {
    if (kind === TokenKind.Delimiter && !isScript && mayBecomeMarkup(markup, index))
      out.write(inCdata ? "]]><![CDATA[>" : ESCAPED[markup]);
    else if (markup === "\r" && written[index + 1]?.markup[0] === "\n") out.write("\r\n");
    else if (start < 0) out.write(markup);
    else out.copy(start, start + markup.length);
    tail = (markup.length < 2 ? tail + markup : markup).slice(-2);
  });
}
