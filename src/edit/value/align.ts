// Says which item of an old list each item of a new list is. It takes n log n steps, whatever has changed.

export const NONE = -1;

/** For each new item, the index of its old one, or `NONE`. */
export type Matches = Int32Array;

export interface Likeness<T> {
  isSame(old: T, added: T): boolean;
  key(item: T): number | string;
  /** Items of one kind may be paired merely because they stand in the same place. */
  kind?(item: T): string;
  features?(item: T): number[];
}

const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, at) => start + at);

/** Each key with the one index that has it, or `NONE` when several do. */
function owners<K>(indexes: readonly number[], keysOf: (index: number) => K[]): Map<K, number> {
  const found = new Map<K, number>();
  for (const index of indexes)
    for (const key of keysOf(index)) found.set(key, (found.get(key) ?? index) === index ? index : NONE);
  return found;
}

/** The new indexes of a longest run of matches whose old indexes rise too: those that have not moved. */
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
  /** What is left when the equal items at both ends are set aside. */
  private start = 0;
  private oldEnd: number;
  private newEnd: number;

  constructor(
    private readonly olds: readonly T[],
    private readonly news: readonly T[],
    private readonly likeness: Likeness<T>,
  ) {
    this.matches = new Int32Array(news.length).fill(NONE);
    this.isTaken = new Uint8Array(olds.length);
    this.oldEnd = olds.length;
    this.newEnd = news.length;
  }

  run(): void {
    const { olds, news, likeness } = this;
    const hasBoth = (): boolean => this.start < this.oldEnd && this.start < this.newEnd;
    while (hasBoth() && likeness.isSame(olds[this.start], news[this.start]))
      this.pair(this.start, this.start++);
    while (hasBoth() && likeness.isSame(olds[this.oldEnd - 1], news[this.newEnd - 1]))
      this.pair(--this.oldEnd, --this.newEnd);
    if (!hasBoth()) return;
    const { start } = this;
    if (this.oldEnd === start + 1 && this.newEnd === start + 1 && this.areOneKind(start, start)) {
      this.pair(start, start);
      return;
    }
    const oldKeys = olds.slice(start, this.oldEnd).map(likeness.key);
    const newKeys = news.slice(start, this.newEnd).map(likeness.key);
    const oldKey = (index: number) => oldKeys[index - start];
    const newKey = (index: number) => newKeys[index - start];
    this.pairUnique(oldKey, newKey);
    this.pairInPlace((old, added) => oldKey(old) === newKey(added));
    this.pairMoved(oldKey, newKey);
    if (likeness.features) this.pairSimilar(likeness.features);
    if (likeness.kind) this.pairInPlace((old, added) => this.areOneKind(old, added));
  }

  private areOneKind(old: number, added: number): boolean {
    const { kind } = this.likeness;
    return kind !== undefined && kind(this.olds[old]) === kind(this.news[added]);
  }

  private pair(old: number, added: number): void {
    this.matches[added] = old;
    this.isTaken[old] = 1;
  }

  private freeOlds(start = this.start, end = this.oldEnd): number[] {
    return range(start, end).filter((index) => !this.isTaken[index]);
  }

  private freeNews(start = this.start, end = this.newEnd): number[] {
    return range(start, end).filter((index) => this.matches[index] === NONE);
  }

  private pairUnique(oldKey: (index: number) => unknown, newKey: (index: number) => unknown): void {
    const oldOwners = owners(this.freeOlds(), (index) => [oldKey(index)]);
    for (const [key, added] of owners(this.freeNews(), (index) => [newKey(index)])) {
      const old = oldOwners.get(key) ?? NONE;
      if (old !== NONE && added !== NONE) this.pair(old, added);
    }
  }

  /** Walks both lists between the items that have not moved. At a misfit, the side with more left gives way. */
  private pairInPlace(fit: (old: number, added: number) => boolean): void {
    let oldStart = this.start;
    let newStart = this.start;
    for (const newEnd of [...unmoved(this.matches, this.start, this.newEnd), this.newEnd]) {
      const oldEnd = newEnd === this.newEnd ? this.oldEnd : this.matches[newEnd];
      if (oldStart < oldEnd && newStart < newEnd) {
        const olds = this.freeOlds(oldStart, oldEnd).reverse();
        const news = this.freeNews(newStart, newEnd).reverse();
        while (olds.length > 0 && news.length > 0) {
          const [old, added] = [olds[olds.length - 1], news[news.length - 1]];
          const fits = fit(old, added);
          const surplus = fits ? 0 : olds.length - news.length;
          if (fits) this.pair(old, added);
          if (surplus >= 0) olds.pop();
          if (surplus <= 0) news.pop();
        }
      }
      oldStart = oldEnd + 1;
      newStart = newEnd + 1;
    }
  }

  private pairMoved(oldKey: (index: number) => unknown, newKey: (index: number) => unknown): void {
    const waiting = new Map<unknown, number[]>();
    for (const old of this.freeOlds().reverse()) {
      const equals = waiting.get(oldKey(old));
      if (equals) equals.push(old);
      else waiting.set(oldKey(old), [old]);
    }
    for (const added of this.freeNews()) {
      const old = waiting.get(newKey(added))?.pop();
      if (old !== undefined) this.pair(old, added);
    }
  }

  /** A feature that only one old item has is a vote for it. The pairs with the most votes go first. */
  private pairSimilar(features: (item: T) => number[]): void {
    const oldOwners = owners(this.freeOlds(), (index) => features(this.olds[index]));
    const candidates: { votes: number; old: number; added: number; isMostlySame: boolean }[] = [];
    for (const added of this.freeNews()) {
      const own = features(this.news[added]);
      const ballot = new Map<number, number>();
      let shared = 0;
      for (const feature of own) {
        const old = oldOwners.get(feature);
        if (old === NONE) shared++;
        else if (old !== undefined) ballot.set(old, (ballot.get(old) ?? 0) + 1);
      }
      for (const [old, votes] of ballot)
        candidates.push({ votes, old, added, isMostlySame: 2 * (votes + shared) >= own.length });
    }
    // A slight likeness tells neighbours apart, but is no reason to think that an item has moved or been renamed.
    const slight = new Set<number>();
    for (const { old, added, isMostlySame } of candidates.sort((a, b) => b.votes - a.votes)) {
      if (this.isTaken[old] || this.matches[added] !== NONE) continue;
      if (!isMostlySame && !this.areOneKind(old, added)) continue;
      if (!isMostlySame) slight.add(added);
      this.pair(old, added);
    }
    for (const added of unmoved(this.matches, this.start, this.newEnd)) slight.delete(added);
    for (const added of slight) {
      this.isTaken[this.matches[added]] = 0;
      this.matches[added] = NONE;
    }
  }
}

export function align<T>(olds: readonly T[], news: readonly T[], likeness: Likeness<T>): Matches {
  const aligner = new Aligner(olds, news, likeness);
  aligner.run();
  return aligner.matches;
}
