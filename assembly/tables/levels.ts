// The open elements as the matcher sees them. It reads the tape behind the scanner, so it needs a stack of its own.
import { Buffer, BUFFER } from "../base/buffer";
import { addBytesToKey, addNameToKey, addNumberToKey } from "../base/key";
import { keepName, Name } from "../base/names";
import { ProgramFlag } from "../shared/tables";
import { Node, numberOfPart, programHas } from "./program";

export const enum Mark {
  Nil = 1,
  HasChild = 2,
  /** A field reads its `text()`. */
  ReadsOwnText = 4,
  /** It lies in a record that a test has left out, so its content is not missed. */
  Filtered = 8,
  /** Its text has been reported as unmapped. */
  Reported = 16,
  /** Its `at` is a Note of the lookahead. */
  Noted = 32,
  InEntity = 64,
  IsRow = 128,
  CountsNamesakes = 256,
}


@unmanaged
export class Level {
  /** Of its start tag in the input, and its number among the elements of an entity there. They make its id. */
  offset: f64;
  serial: u32;
  name: Name;
  /** Its start tag in the window, for as long as the scanner has not worked out its line and column. */
  at: usize;
  marks: i32;
  position: u32;
  /** How many elements of its name had been counted when it opened. */
  namesakeMark: u32;
  /** For the record of a shape; see filter.ts. */
  tapeOffset: isize;
  // Where its entries start on other stacks.
  stateMark: usize;
  matchMark: usize;
  counterMark: usize;


  @inline
  get parent(): Level {
    return changetype<Level>(changetype<usize>(this) - LEVEL);
  }
}

export const LEVEL: usize = 64;
/** The first stands for the document. */
export const levels = changetype<Buffer>(memory.data(BUFFER));

/** A node that an open element has reached, with the object that the node's fields fill. */
@unmanaged
export class State {
  node: Node;
  object: usize;
}

export const STATE: usize = offsetof<State>();
export const states = changetype<Buffer>(memory.data(BUFFER));

export namespace matching {
  /** How many open elements lie below the last level. No path leads into them, so they are only counted. */
  export let skipped: usize = 0;
  /** Tells one element or attribute from another. It is odd, and so never a new slot's. @notInKey Only its changes count. */
  export let stamp: u32 = 1;
}

/** How many children of an open element have had one name, or have passed one step. */
@unmanaged
class Counter {
  /** The word in the name's details, or in the node, that leads to this counter. */
  holder: usize;
  hidden: usize;
  name: Name | null;
  count: u32;
  stamp: u32;
}

const COUNTER: usize = offsetof<Counter>();
export const counters = changetype<Buffer>(memory.data(BUFFER));


@inline
export function topLevel(): Level {
  return changetype<Level>(levels.end - LEVEL);
}


@inline
export function levelDepth(): usize {
  return levels.length / LEVEL - 1;
}

export function pushState(node: Node, object: usize): void {
  const state = changetype<State>(states.pushInline(STATE));
  state.node = node;
  state.object = object;
}

export function resetLevels(): void {
  // Names outlast a document, and must not lead to its counters.
  if (counters.length) popCounters(0);
  levels.truncate(0);
  states.truncate(0);
  memory.fill(levels.push(LEVEL), 0, LEVEL);
  matching.skipped = 0;
  matching.stamp = 1;
}

export function addLevelsToKey(): bool {
  addNumberToKey(matching.skipped);
  for (let at = levels.start + LEVEL; at < levels.end; at += LEVEL) {
    const level = changetype<Level>(at);
    addNameToKey(level.name);
    addNumberToKey(level.marks & (Mark.Filtered | Mark.Nil));
    addNumberToKey(level.stateMark);
    addNumberToKey(level.counterMark);
    if (programHas(ProgramFlag.UsesOuterIds)) addBytesToKey(at, sizeof<f64>());
  }
  for (let at = states.start; at < states.end; at += STATE)
    addNumberToKey(numberOfPart(changetype<State>(at).node));
  // Those of the document start afresh at the next root.
  for (let at = counters.start; levelDepth() && at < counters.end; at += COUNTER) {
    const counter = changetype<Counter>(at);
    if (counter.name) addNameToKey(counter.name);
    else addNumberToKey(numberOfPart(counter.holder - offsetof<Node>("counter")));
    addNumberToKey(counter.count);
  }
  return true;
}

export function keepLevelNames(): void {
  for (let at = levels.start; at < levels.end; at += LEVEL) keepName(changetype<Level>(at).name);
  for (let at = counters.start; at < counters.end; at += COUNTER) keepName(changetype<Counter>(at).name);
}

/**
 * Counts the element that is opening, once however often it is asked, and returns its number. The count stops past
 * `highest`, so that later siblings leave the key as it is.
 */
export function countChild(holder: usize, name: Name | null, highest: u32): u32 {
  if (load<usize>(holder) <= topLevel().counterMark) {
    const added = changetype<Counter>(counters.push(COUNTER));
    added.holder = holder;
    added.hidden = load<usize>(holder);
    added.name = name;
    added.count = 0;
    added.stamp = ~matching.stamp;
    store<usize>(holder, counters.length);
  }
  const counter = changetype<Counter>(counters.start + load<usize>(holder) - COUNTER);
  if (counter.stamp != matching.stamp && counter.count <= highest) counter.count++;
  counter.stamp = matching.stamp;
  return counter.count;
}

export function popCounters(mark: usize): void {
  while (counters.length > mark) {
    const counter = changetype<Counter>((counters.end -= COUNTER));
    store<usize>(counter.holder, counter.hidden);
  }
}
