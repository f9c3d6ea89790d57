// The words by which two texts differ.
import { align, unmoved } from "../value/align.js";

/** Replaces the old text from `start` to just before `end`. */
export interface Change {
  start: number;
  end: number;
  text: string;
}

/** Surrogates count, so that no pair is split. */
const IN_WORD = /[\p{L}\p{N}\ud800-\udfff]/u;
const WORD = /[\p{L}\p{N}]+|./gsu;

const splitsWord = (text: string, at: number): boolean =>
  at > 0 && at < text.length && IN_WORD.test(text[at - 1]) && IN_WORD.test(text[at]);

/** In order. `isFine` asks for each changed word, and not only for the stretch that holds them all. */
export function diffText(old: string, wanted: string, isFine: boolean): Change[] {
  if (old === wanted) return [];
  const shorter = Math.min(old.length, wanted.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === wanted[head]) head++;
  while (splitsWord(old, head) || splitsWord(wanted, head)) head--;
  while (head + tail < shorter && old[old.length - 1 - tail] === wanted[wanted.length - 1 - tail]) tail++;
  while (splitsWord(old, old.length - tail) || splitsWord(wanted, wanted.length - tail)) tail--;
  const end = old.length - tail;
  const text = wanted.slice(head, wanted.length - tail);
  if (!isFine || head === end || text === "") return [{ start: head, end, text }];

  const olds = old.slice(head, end).match(WORD) ?? [];
  const news = text.match(WORD) ?? [];
  const matches = align(olds, news, { isSame: (a, b) => a === b, key: (word) => word });
  const changes: Change[] = [];
  let start = head;
  let oldAt = 0;
  let newAt = 0;
  for (const kept of [...unmoved(matches), news.length]) {
    const oldKept = kept < news.length ? matches[kept] : olds.length;
    const removed = olds.slice(oldAt, oldKept).join("").length;
    if (removed > 0 || kept > newAt)
      changes.push({ start, end: start + removed, text: news.slice(newAt, kept).join("") });
    start += removed + (olds[oldKept]?.length ?? 0);
    oldAt = oldKept + 1;
    newAt = kept + 1;
  }
  return changes;
}

/**
 * Shares out changes to a joined text among its parts, by index. New text goes where the first word that it
 * replaces was, or else after the character before it; `undefined` parts can take none. There must be one that can.
 */
export function shareOut(
  parts: readonly (string | undefined)[],
  changes: readonly Change[],
): Map<number, Change[]> {
  const holders: { index: number; start: number; end: number; text: string }[] = [];
  let length = 0;
  parts.forEach((text, index) => {
    if (text) holders.push({ index, start: length, end: length + text.length, text });
    length += text?.length ?? 0;
  });
  if (length === 0) return new Map([[parts.findLastIndex((text) => text !== undefined), [...changes]]]);
  const shares = new Map<number, Change[]>();
  let first = 0;
  for (const { start, end, text } of changes) {
    while (holders[first].end < (start === end ? start : start + 1)) first++;
    let last = first;
    while (holders[last].end < end) last++;
    const touched = holders.slice(first, last + 1);
    const local = touched.map((holder) => ({
      start: Math.max(start - holder.start, 0),
      end: Math.min(end, holder.end) - holder.start,
      text: "",
    }));
    const withWord = local.findIndex(
      (part, at) => touched[at].text.slice(part.start, part.end).trim() !== "",
    );
    local[Math.max(withWord, 0)].text = text;
    touched.forEach(({ index }, at) => {
      if (!shares.get(index)?.push(local[at])) shares.set(index, [local[at]]);
    });
  }
  return shares;
}

export function applyChanges(text: string, changes: readonly Change[] = []): string {
  let result = "";
  let copied = 0;
  for (const change of changes) {
    result += text.slice(copied, change.start) + change.text;
    copied = change.end;
  }
  return result + text.slice(copied);
}
