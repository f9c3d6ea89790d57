// Reading single events off the tape. An index is that of an event's first word.

import { Flag, Layout } from "../../assembly/shared/tape.js";
import type { Attributes, Position } from "../nodes.js";
import { setKey } from "../set-key.js";
import type { Tape } from "../wasm/scanner.js";

/** V8 copies a shorter substring. A longer one points into the whole, and keeps it alive. */
const SHORTEST_SLICE = 13;

/** Joining two strings makes a new one. */
const copyOf = (all: string, start: number, end: number): string =>
  [all[start], all.substring(start + 1, end)].join("");

export function textAt(tape: Tape, at: number): string {
  const { words } = tape;
  const place = words[at] & (Flag.Wide | Flag.InSource);
  const all = place === 0 ? tape.narrow : place === Flag.Wide ? tape.wide : tape.source;
  const start = words[at + 2];
  const end = words[at + 3];
  return tape.copiesValues && end - start >= SHORTEST_SLICE
    ? copyOf(all, start, end)
    : all.substring(start, end);
}

/** The index of the last event that belongs to this Open or Node event. */
export function lastOf(words: Int32Array, at: number): number {
  return at + words[at + 3] * Layout.EventWords;
}

export function attributesAt(tape: Tape, open: number): Attributes {
  const { words, names } = tape;
  const attributes: Attributes = {};
  for (let at = open, last = lastOf(words, open); at < last; ) {
    at += Layout.EventWords;
    setKey(attributes, names[words[at + 1]], textAt(tape, at));
  }
  return attributes;
}

/** A lossless node other than an element or text. */
export function nodeAt(tape: Tape, start: number): Record<string, string | boolean> {
  const { words, names } = tape;
  const node: Record<string, string | boolean> = { type: names[words[start + 1]] };
  for (let at = start, last = lastOf(words, start); at < last; ) {
    at += Layout.EventWords;
    const text = textAt(tape, at);
    node[names[words[at + 1]]] = words[at] & Flag.Literal ? text === "true" : text;
  }
  return node;
}

/** For an event with `Flag.HasPosition`: the start tag's extent on an Open, the element's on a Close. */
export function positionAt({ words }: Tape, at: number): Position {
  const floats = new Float64Array(words.buffer, words[at + 2], 6);
  return {
    start: { line: floats[0], column: floats[1], offset: floats[2] },
    end: { line: floats[3], column: floats[4], offset: floats[5] },
  };
}

/** For a Close with `Flag.HasUri`. */
export function uriAt({ words, names }: Tape, at: number): string {
  return names[words[at + 3]].slice(1);
}
