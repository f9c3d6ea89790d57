// Short names for tables and columns, which differ whatever their case and fit a database's identifiers.
import { folded, keyOf } from "./keys.js";
import { groupBy } from "./merge.js";
import { localOf } from "./traits.js";

/** PostgreSQL cuts an identifier here. */
const MAX_BYTES = 63;

export interface Nameable {
  name: string;
  fullName?: string;
  /** The elements around it, from the outermost, any of which may be put in front of the name. */
  way: readonly string[];
}

const encoder = new TextEncoder();

/** Takes letters from the longest part first, so that each part stays recognisable. */
function shortened(name: string, room: number): string {
  const parts = name.split("_").map((part) => [...part].slice(0, MAX_BYTES));
  const joined = (): string => parts.map((part) => part.join("")).join("_");
  while (encoder.encode(joined()).length > room) {
    const longest = parts.reduce((best, part) => (part.length > best.length ? part : best));
    if (longest.length > 3) longest.pop();
    else parts.splice(parts.length >> 1, 1);
  }
  return joined();
}

class Candidate {
  /** The places in the way whose names stand in front. */
  readonly qualifiers = new Set<number>();
  isPrefixed = false;

  constructor(readonly source: Nameable) {}

  get name(): string {
    const { way, name, fullName = name } = this.source;
    const front = way.filter((_, place) => this.qualifiers.has(place)).map(localOf);
    return keyOf([...front, this.isPrefixed ? fullName : name].join("_"));
  }

  /** The path down to a place in the way. */
  wayTo(place: number): string {
    return this.source.way.slice(0, place + 1).join("/");
  }

  /** The place of the nearest element around it that some rival does not have around it, or -1. */
  nextQualifier(rivals: readonly Candidate[]): number {
    const tells = (name: string): boolean =>
      rivals.length === 1 || rivals.some(({ source }) => !source.way.includes(name));
    const { way } = this.source;
    const used = way.filter((_, place) => this.qualifiers.has(place));
    return way.findLastIndex((name) => !used.includes(name) && tells(name));
  }
}

const clashes = (candidates: readonly Candidate[], taken: ReadonlySet<string>): Candidate[][] =>
  groupBy(candidates, ({ name }) => folded(name)).filter(
    (group) => group.length > 1 || taken.has(folded(group[0].name)),
  );

/** Gives false when there was nothing left to put in front. */
function tellApart(rivals: readonly Candidate[]): boolean {
  const places = rivals.map((each) => each.nextQualifier(rivals));
  for (const [index, place] of places.entries()) if (place >= 0) rivals[index].qualifiers.add(place);
  if (places.some((place) => place >= 0)) return true;
  const prefixed = rivals.filter(({ isPrefixed, source }) => !isPrefixed && source.fullName?.includes(":"));
  for (const each of prefixed) each.isPrefixed = true;
  return prefixed.length > 0;
}

/** Once a seller's city and name need `Seller` in front, the seller's other columns are clearer with it too. */
function spreadQualifiers(candidates: readonly Candidate[]): void {
  const used = candidates.flatMap((each) => [...each.qualifiers].map((place) => each.wayTo(place)));
  const common = new Set(groupBy(used, (way) => way).flatMap((group) => (group.length > 1 ? group : [])));
  for (const each of candidates) {
    const place = each.source.way.findLastIndex((_, at) => common.has(each.wayTo(at)));
    if (place >= 0 && each.qualifiers.size === 0) each.qualifiers.add(place);
  }
}

/** A name for each, in their order, and none of `reserved`. With `spreads`, siblings get the same qualifier. */
export function shortNames(
  sources: readonly Nameable[],
  reserved: Iterable<string>,
  spreads = false,
): string[] {
  const taken = new Set([...reserved, "__proto__"].map(folded));
  const candidates = sources.map((source) => new Candidate(source));
  const settle = (): void => {
    while (clashes(candidates, taken).filter(tellApart).length > 0);
  };
  settle();
  if (spreads) {
    spreadQualifiers(candidates);
    settle();
  }
  const claim = (name: string): boolean => !taken.has(folded(name)) && Boolean(taken.add(folded(name)));
  const names = candidates.map(({ name }) => shortened(name, MAX_BYTES) || "_");
  const isFirst = names.map(claim);
  return names.map((name, index) => {
    for (let number = 2; !isFirst[index]; number++) {
      const numbered = `${shortened(name, MAX_BYTES - `_${number}`.length)}_${number}`;
      if (claim(numbered)) return numbered;
    }
    return name;
  });
}
