// Changes the text of tokens, and keeps the spelling of all that stays: references, sections, comments.
import { isBlank } from "../../surface/utilities.js";
import type { Output } from "../output.js";
import { Kind, slice, type Token, textOf } from "../source/tokens.js";
import { applyChanges, diffText, shareOut } from "./text-diff.js";

/** The tokens for new text. */
export type Spell = (text: string, inCdata: boolean) => Token[];

const ESCAPED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export const newToken = (kind: Kind, markup: string, text = markup): Token => ({
  kind,
  markup,
  text,
  start: -1,
  inCdata: false,
});

export function editText(tokens: readonly Token[], wanted: string, spell: Spell): Token[] {
  const changes = diffText(textOf(tokens), wanted, tokens.length > 1);
  if (changes.length === 0) return [...tokens];
  const parts = tokens.map(({ kind, text }) =>
    kind === Kind.Hidden || kind === Kind.CdataMark ? undefined : text,
  );
  if (parts.every((part) => part === undefined)) return tokens.concat(spell(wanted, false));
  const shares = shareOut(parts, changes);
  return tokens.flatMap((token, index) => {
    const own = shares.get(index);
    if (!own) return token;
    const spelt = (text: string): Token[] => (text === "" ? [] : spell(text, token.inCdata));
    if (token.kind !== Kind.Plain) {
      // It cannot be cut, but text may be put before or after it.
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

/** Writes tokens, and respells those that would join with a new neighbour into something else. */
export function writeTokens(out: Output, tokens: readonly Token[], isScript = false): void {
  const written = tokens.filter((token) => token.markup !== "");
  const isJoint = (before: number): boolean => {
    const [token, next] = [written[before], written[before + 1]];
    return token && next && next.start !== token.start + token.markup.length;
  };
  let tail = "";
  const mayJoin = (markup: string, index: number): boolean =>
    markup === ">"
      ? tail === "]]" && (isJoint(index - 1) || isJoint(index - 2))
      : (isJoint(index) || isJoint(index + 1)) && !isBlank(written[index + 1]?.markup[0] ?? "");
  written.forEach(({ kind, markup, start, inCdata }, index) => {
    if (kind === Kind.Delimiter && !isScript && mayJoin(markup, index))
      out.write(inCdata ? "]]><![CDATA[>" : ESCAPED[markup]);
    else if (markup === "\r" && written[index + 1]?.markup[0] === "\n") out.write("\r\n");
    else if (start < 0) out.write(markup);
    else out.copy(start, start + markup.length);
    tail = (markup.length < 2 ? tail + markup : markup).slice(-2);
  });
}
