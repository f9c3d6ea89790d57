// Finds the words in which two texts differ.
import { align, unmoved } from "../value/align.js";

/** Replaces the old text from `start` to just before `end`. */
export interface Change {
  start: number;
  end: number;
  text: string;
}

/** Surrogates count as part of a word, so that no change starts or ends inside a pair. */
const IN_WORD = /[\p{L}\p{N}\ud800-\udfff]/u;
const WORD = /[\p{L}\p{N}]+|./gsu;

const splitsWord = (text: string, at: number): boolean =>
  at > 0 && at < text.length && IN_WORD.test(text[at - 1]) && IN_WORD.test(text[at]);

/**
 * The changes from `old` to `wanted`, in order. With `byWord` there is one for each run of changed words; without it, a
 * single change covers them all.
 */
export function diffText(old: string, wanted: string, byWord: boolean): Change[] {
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
  if (!byWord || head === end || text === "") return [{ start: head, end, text }];

  const oldWords = old.slice(head, end).match(WORD) ?? [];
  const newWords = text.match(WORD) ?? [];
  const matches = align(oldWords, newWords, { isSame: (a, b) => a === b, key: (word) => word });
  const changes: Change[] = [];
  let start = head;
  let oldAt = 0;
  let newAt = 0;
  for (const kept of [...unmoved(matches), newWords.length]) {
    const oldKept = kept < newWords.length ? matches[kept] : oldWords.length;
    const removed = oldWords.slice(oldAt, oldKept).join("").length;
    if (removed > 0 || kept > newAt)
      changes.push({ start, end: start + removed, text: newWords.slice(newAt, kept).join("") });
    start += removed + (oldWords[oldKept]?.length ?? 0);
    oldAt = oldKept + 1;
    newAt = kept + 1;
  }
  return changes;
}

/**
 * Splits changes to a joined text among the parts that it was joined from, by each part's index. New text goes into the
 * part that had the first word that it replaces, or else the character before it. A part that is `undefined` cannot
 * take text, and at least one part must be able to.
 */
export function distributeChanges(
  parts: readonly (string | undefined)[],
  changes: readonly Change[],
): Map<number, Change[]> {
  const nonEmptyParts: { index: number; start: number; end: number; text: string }[] = [];
  let length = 0;
  parts.forEach((text, index) => {
    if (text) nonEmptyParts.push({ index, start: length, end: length + text.length, text });
    length += text?.length ?? 0;
  });
  if (length === 0) return new Map([[parts.findLastIndex((text) => text !== undefined), [...changes]]]);
  const shares = new Map<number, Change[]>();
  let first = 0;
  for (const { start, end, text } of changes) {
    while (nonEmptyParts[first].end < (start === end ? start : start + 1)) first++;
    let last = first;
    while (nonEmptyParts[last].end < end) last++;
    const touched = nonEmptyParts.slice(first, last + 1);
    const local = touched.map((part) => ({
      start: Math.max(start - part.start, 0),
      end: Math.min(end, part.end) - part.start,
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
