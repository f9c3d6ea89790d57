// A diff for lists: it pairs each item of a new list with an item of the old one, even if it has moved or changed. It
// takes n log n steps, whatever has changed.

export const NONE = -1;

/** For each new item, the index of its old one, or `NONE`. */
export type Matches = Int32Array;

export interface Similarity<T> {
  isSame(old: T, added: T): boolean;
  /** A hash that is the same for equal items. */
  key(item: T): number | string;
  /** Items of the same kind may be paired merely because they stand in the same position. */
  kind?(item: T): string;
  /** Hashes of the item's parts, by which a changed item is recognised. */
  features?(item: T): number[];
}

const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, at) => start + at);

/** Maps each key to the only index that has it, or to `NONE` if several have it. */
function uniqueIndexes<K>(indexes: readonly number[], keysOf: (index: number) => K[]): Map<K, number> {
  const found = new Map<K, number>();
  for (const index of indexes)
    for (const key of keysOf(index)) found.set(key, (found.get(key) ?? index) === index ? index : NONE);
  return found;
}

/** The indexes of the new items that have not moved. They are the longest increasing subsequence of the matches. */
export function unmoved(matches: Matches, start = 0, end = matches.length): number[] {
  const tails: number[] = [];
  const before = new Int32Array(end - start);
  for (let index = start; index < end; index++) {
    if (matches[index] === NONE) continue;
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (matches[tails[middle]] < matches[index]) low = middle + 1;
      else high = middle;
    }
    before[index - start] = tails[low - 1] ?? NONE;
    tails[low] = index;
  }
  const run: number[] = [];
  for (let index = tails.at(-1) ?? NONE; index !== NONE; index = before[index - start]) run.push(index);
  return run.reverse();
}

class Aligner<T> {
  readonly matches: Matches;
  private readonly isTaken: Uint8Array;
  /** The range that is left to compare, once the equal items at both ends have been paired. */
  private start = 0;
  private oldEnd: number;
  private newEnd: number;

  constructor(
    private readonly oldItems: readonly T[],
    private readonly newItems: readonly T[],
    private readonly similarity: Similarity<T>,
  ) {
    this.matches = new Int32Array(newItems.length).fill(NONE);
    this.isTaken = new Uint8Array(oldItems.length);
    this.oldEnd = oldItems.length;
    this.newEnd = newItems.length;
  }

  /**
   * The passes go from the surest evidence to the weakest, and each looks only at the items that are still unpaired.
   */
  run(): void {
    const { oldItems, newItems, similarity } = this;
    const hasBoth = (): boolean => this.start < this.oldEnd && this.start < this.newEnd;
    while (hasBoth() && similarity.isSame(oldItems[this.start], newItems[this.start]))
      this.pair(this.start, this.start++);
    while (hasBoth() && similarity.isSame(oldItems[this.oldEnd - 1], newItems[this.newEnd - 1]))
      this.pair(--this.oldEnd, --this.newEnd);
    if (!hasBoth()) return;
    const { start } = this;
    if (this.oldEnd === start + 1 && this.newEnd === start + 1 && this.areOneKind(start, start)) {
      this.pair(start, start);
      return;
    }
    const oldKeys = oldItems.slice(start, this.oldEnd).map(similarity.key);
    const newKeys = newItems.slice(start, this.newEnd).map(similarity.key);
    const oldKey = (index: number) => oldKeys[index - start];
    const newKey = (index: number) => newKeys[index - start];
    this.pairUnique(oldKey, newKey);
    this.pairInPlace((old, added) => oldKey(old) === newKey(added));
    this.pairMoved(oldKey, newKey);
    if (similarity.features) this.pairSimilar(similarity.features);
    if (similarity.kind) this.pairInPlace((old, added) => this.areOneKind(old, added));
  }

  private areOneKind(old: number, added: number): boolean {
    const { kind } = this.similarity;
    return kind !== undefined && kind(this.oldItems[old]) === kind(this.newItems[added]);
  }

  private pair(old: number, added: number): void {
    this.matches[added] = old;
    this.isTaken[old] = 1;
  }

  private unpairedOld(start = this.start, end = this.oldEnd): number[] {
    return range(start, end).filter((index) => !this.isTaken[index]);
  }

  private unpairedNew(start = this.start, end = this.newEnd): number[] {
    return range(start, end).filter((index) => this.matches[index] === NONE);
  }

  /** Pairs the items whose key occurs exactly once in each list. */
  private pairUnique(oldKey: (index: number) => unknown, newKey: (index: number) => unknown): void {
    const oldIndexes = uniqueIndexes(this.unpairedOld(), (index) => [oldKey(index)]);
    for (const [key, added] of uniqueIndexes(this.unpairedNew(), (index) => [newKey(index)])) {
      const old = oldIndexes.get(key) ?? NONE;
      if (old !== NONE && added !== NONE) this.pair(old, added);
    }
  }

  /**
   * Walks both lists side by side, between the items that have not moved. Where two items do not fit, the one from the
   * longer list is skipped.
   */
  private pairInPlace(fit: (old: number, added: number) => boolean): void {
    let oldStart = this.start;
    let newStart = this.start;
    for (const newEnd of [...unmoved(this.matches, this.start, this.newEnd), this.newEnd]) {
      const oldEnd = newEnd === this.newEnd ? this.oldEnd : this.matches[newEnd];
      if (oldStart < oldEnd && newStart < newEnd) {
        const oldItems = this.unpairedOld(oldStart, oldEnd).reverse();
        const newItems = this.unpairedNew(newStart, newEnd).reverse();
        while (oldItems.length > 0 && newItems.length > 0) {
          const [old, added] = [oldItems[oldItems.length - 1], newItems[newItems.length - 1]];
          const fits = fit(old, added);
          const surplus = fits ? 0 : oldItems.length - newItems.length;
          if (fits) this.pair(old, added);
          if (surplus >= 0) oldItems.pop();
          if (surplus <= 0) newItems.pop();
        }
      }
      oldStart = oldEnd + 1;
      newStart = newEnd + 1;
    }
  }

  /** Pairs the remaining items that have equal keys, in order. */
  private pairMoved(oldKey: (index: number) => unknown, newKey: (index: number) => unknown): void {
    const waiting = new Map<unknown, number[]>();
    for (const old of this.unpairedOld().reverse()) {
      const equals = waiting.get(oldKey(old));
      if (equals) equals.push(old);
      else waiting.set(oldKey(old), [old]);
    }
    for (const added of this.unpairedNew()) {
      const old = waiting.get(newKey(added))?.pop();
      if (old !== undefined) this.pair(old, added);
    }
  }

  /**
   * Pairs items that have changed. Each feature that a new item shares with only one old item is a vote for that pair,
   * and the pairs with the most votes are made first.
   */
  private pairSimilar(features: (item: T) => number[]): void {
    const oldIndexes = uniqueIndexes(this.unpairedOld(), (index) => features(this.oldItems[index]));
    const candidates: { votes: number; old: number; added: number; isMostlySame: boolean }[] = [];
    for (const added of this.unpairedNew()) {
      const own = features(this.newItems[added]);
      const votesByOld = new Map<number, number>();
      let shared = 0;
      for (const feature of own) {
        const old = oldIndexes.get(feature);
        if (old === NONE) shared++;
        else if (old !== undefined) votesByOld.set(old, (votesByOld.get(old) ?? 0) + 1);
      }
      for (const [old, votes] of votesByOld)
        candidates.push({ votes, old, added, isMostlySame: 2 * (votes + shared) >= own.length });
    }
    // A weak match is good enough to tell neighbours apart, but not to conclude that an item has moved or been renamed.
    const weakMatches = new Set<number>();
    for (const { old, added, isMostlySame } of candidates.sort((a, b) => b.votes - a.votes)) {
      if (this.isTaken[old] || this.matches[added] !== NONE) continue;
      if (!isMostlySame && !this.areOneKind(old, added)) continue;
      if (!isMostlySame) weakMatches.add(added);
      this.pair(old, added);
    }
    for (const added of unmoved(this.matches, this.start, this.newEnd)) weakMatches.delete(added);
    for (const added of weakMatches) {
      this.isTaken[this.matches[added]] = 0;
      this.matches[added] = NONE;
    }
  }
}

export function align<T>(oldItems: readonly T[], newItems: readonly T[], similarity: Similarity<T>): Matches {
  const aligner = new Aligner(oldItems, newItems, similarity);
  aligner.run();
  return aligner.matches;
}
