// Follows the children of an element through its content model. Repetitions are counted and never unrolled, and
// only the states that documents reach are made, so a large `maxOccurs` costs nothing.
import type { Term } from "./tree.js";

/** One way in which the children so far fit the model: a term, its turn, and the same for the terms around it. */
interface Cursor {
  term: Term;
  /** Which turn of the term this is, from 1. */
  turn: number;
  /** For an `all` group, a bit for each of its terms that has come. */
  seen: bigint;
  outer: Cursor | undefined;
}

/** What a walk from a cursor looks for, and what it finds. */
interface Search {
  wants(leaf: Term): boolean;
  found: Cursor[];
}

/** Finds the leaves with which this turn of a term may begin. */
function enter(term: Term, turn: number, outer: Cursor | undefined, search: Search): void {
  if (!term.group && !search.wants(term)) return;
  // Once a term without a maximum has had its minimum, further turns are all alike.
  const counted = term.max === Infinity ? Math.min(turn, term.mayBeEmpty ? 1 : Math.max(term.min, 1)) : turn;
  const cursor: Cursor = { term, turn: counted, seen: 0n, outer };
  if (!term.group) search.found.push(cursor);
  else if (term.group === "all") enterUnseen(cursor, search);
  else if (term.group === "sequence") enterFrom(0, cursor, search);
  else for (const each of term.terms) enter(each, 1, cursor, search);
}

/** Both return the first term that cannot be left out, if there is one. */
function enterFrom(position: number, sequence: Cursor, search: Search): Term | undefined {
  const { terms } = sequence.term;
  for (let at = position; at < terms.length; at++) {
    enter(terms[at], 1, sequence, search);
    if (!terms[at].isOptional) return terms[at];
  }
  return undefined;
}

function enterUnseen(all: Cursor, search: Search): Term | undefined {
  let needed: Term | undefined;
  for (const term of all.term.terms) {
    const bit = 1n << BigInt(term.position);
    if (all.seen & bit) continue;
    if (term.group || search.wants(term)) enter(term, 1, { ...all, seen: all.seen | bit }, search);
    if (!term.isOptional) needed ??= term;
  }
  return needed;
}

const hasEnoughTurns = ({ term, turn }: Cursor): boolean => turn >= term.min || term.mayBeEmpty;

/** Finds the leaves that may follow a cursor. Returns the term that keeps the content from ending, if one does. */
function advance(from: Cursor, search: Search): Term | undefined {
  for (let cursor: Cursor | undefined = from; cursor; cursor = cursor.outer) {
    const { term, turn, outer }: Cursor = cursor;
    if (turn < term.max) enter(term, turn + 1, outer, search);
    if (!hasEnoughTurns(cursor)) return term;
    let needed: Term | undefined;
    if (outer?.term.group === "sequence") needed = enterFrom(term.position + 1, outer, search);
    else if (outer?.term.group === "all") needed = enterUnseen(outer, search);
    if (needed) return needed;
  }
  return undefined;
}

/** Whether all that may follow `other` may follow `cursor` too, as it has had fewer turns, and yet enough. */
function covers(cursor: Cursor | undefined, other: Cursor | undefined): boolean {
  for (; cursor && other; cursor = cursor.outer, other = other.outer) {
    if (cursor.term !== other.term || cursor.seen !== other.seen || cursor.turn > other.turn) return false;
    if (cursor.turn < other.turn && !hasEnoughTurns(cursor)) return false;
  }
  return true;
}

function withoutCovered(cursors: Cursor[]): Cursor[] {
  let kept: Cursor[] = [];
  for (const cursor of cursors) {
    if (kept.some((each) => covers(each, cursor))) continue;
    kept = [...kept.filter((each) => !covers(cursor, each)), cursor];
  }
  return kept;
}

function keyOf(cursor: Cursor): string {
  let key = `${cursor.term.order}`;
  for (let at: Cursor | undefined = cursor; at; at = at.outer) key += `,${at.turn},${at.seen}`;
  return key;
}

/** Beyond this many for one model, states are made afresh each time, so that memory stays bounded. */
const MOST_STATES = 1024;

/** `Move` is what those who follow the model remember of each way out of a state. */
export class State<Move> {
  /** What must still come; undefined where the content may end. */
  readonly needed: Term | undefined;
  /** By the name that was read, or by the key that is written. */
  readonly readMoves: Map<string, Move> = new Map();
  readonly writeMoves: Map<string, Move> = new Map();
  /** The newest of those names and its move, which mostly spare the lookup. */
  lastName = "";
  lastMove: Move | undefined = undefined;
  /** Only a move to a state that is kept may be remembered. */
  isKept = true;

  /** Without cursors, it is the state before the first child. */
  constructor(
    private readonly root: Term,
    private readonly cursors: readonly Cursor[] = [],
    private readonly states: Map<string, State<Move>> = new Map(),
  ) {
    const needs = cursors.map((cursor) => advance(cursor, { wants: () => false, found: [] }));
    if (cursors.length === 0) needs.push(root.isOptional ? undefined : root);
    this.needed = needs.includes(undefined) ? undefined : needs[0];
  }

  /** The leaf that the latest child matched. */
  get leaf(): Term | undefined {
    return this.cursors[0]?.term;
  }

  /** The leaves that may come next, in the order of the schema. */
  expected(): Term[] {
    return [...new Set(this.search(() => true).map(({ term }) => term))].sort((a, b) => a.order - b.order);
  }

  /** The state after a child that these leaves match; undefined if none of them may come next. */
  after(wants: (leaf: Term) => boolean): State<Move> | undefined {
    const cursors = withoutCovered(this.search(wants));
    if (cursors.length === 0) return undefined;
    const key = cursors.map(keyOf).sort().join(" ");
    let state = this.states.get(key);
    if (state) return state;
    state = new State(this.root, cursors, this.states);
    state.isKept = this.states.size < MOST_STATES;
    if (state.isKept) this.states.set(key, state);
    return state;
  }

  private search(wants: Search["wants"]): Cursor[] {
    const search: Search = { wants, found: [] };
    if (this.cursors.length === 0) enter(this.root, 1, undefined, search);
    for (const cursor of this.cursors) advance(cursor, search);
    return search.found;
  }
}
