// The compact writer writes children in document order, as runs of one name: `"a":1,` or `"a":[1,2],`.
// When a name comes back after another, the element's runs are regrouped as it closes.
import { Buffer, workspace } from "../base/buffer";
import { Char, copyBytes } from "../base/bytes";
import { Name, names } from "../base/names";
import { json, output } from "./output";


@unmanaged
export class Run {
  name: Name;
  /** Of its key, from the start of the record. */
  offset: usize;
  isArray: bool;
  isFirst: bool;
  /** While regrouping: the next run of this name, and for the first one the last. */
  next: Run | null;
  last: Run;
  end: usize;
}

export const RUN: usize = 24;
export const runs = changetype<Buffer>(memory.data(16));

/** Offsets count from here, as the output may move and earlier records may leave it. */
@inline
export function recordStart(): usize {
  return output.start + json.completeLength;
}


@inline
export function lastRun(): Run {
  return changetype<Run>(runs.end - RUN);
}


@inline
function keyLength(run: Run): usize {
  return run.name.length + 3;
}

/** A second value has come: puts `[` before the first. */
export function makeArray(run: Run, to: usize): usize {
  const value = recordStart() + run.offset + keyLength(run);
  if (to - value > 256) {
    memory.copy(value + 1, value, to - value);
  } else {
    // Backwards in whole vectors, the first of which may reach past the end.
    for (let at = value + ((to - value) & ~15); at + 16 > value; at -= 16) store<v128>(at, load<v128>(at), 1);
  }
  store<u8>(value, Char.OpenBracket);
  run.isArray = true;
  return to + 1;
}


@inline
export function putArrayEnd(to: usize): usize {
  store<u16>(to - 1, Char.CloseBracket | (Char.Comma << 8));
  return to + 1;
}

function hasRepeatedName(first: usize): bool {
  const stamp = ++names.stamp;
  for (let at = first; at < runs.end; at += RUN) {
    const name = changetype<Run>(at).name;
    if (name.stamp == stamp) return true;
    name.stamp = stamp;
  }
  return false;
}

function linkRuns(first: usize, endOffset: usize): void {
  // A name's stamp points at its first run.
  const base = names.stamp + 1;
  names.stamp += runs.end - first;
  for (let at = first; at < runs.end; at += RUN) {
    const run = changetype<Run>(at);
    run.end = at + RUN < runs.end ? changetype<Run>(at + RUN).offset : endOffset;
    run.next = null;
    run.isFirst = run.name.stamp < base;
    if (run.isFirst) run.name.stamp = base + (at - first);
    const head = changetype<Run>(first + <usize>(run.name.stamp - base));
    if (!run.isFirst) head.last.next = run;
    head.last = run;
  }
}

/** Merges the runs from `first`, which end at `to`, by name. It returns the new end, which is no further. */
export function regroup(first: usize, to: usize): usize {
  if (runs.end - first < 3 * RUN || !hasRepeatedName(first)) return to;
  linkRuns(first, to - recordStart());
  const start = recordStart() + changetype<Run>(first).offset;
  workspace.truncate(0);
  workspace.append(start, to - start);
  const source = workspace.start - changetype<Run>(first).offset;
  to = start;
  for (let at = first; at < runs.end; at += RUN) {
    const head = changetype<Run>(at);
    if (!head.isFirst) continue;
    const verbatim = head.next ? keyLength(head) : head.end - head.offset;
    copyBytes(to, source + head.offset, verbatim);
    to += verbatim;
    if (!head.next) continue;
    store<u8>(to++, Char.OpenBracket);
    for (let run: Run | null = head; run; run = run.next) {
      const values = run.offset + keyLength(run) + <usize>run.isArray;
      const length = run.end - values - <usize>run.isArray;
      copyBytes(to, source + values, length);
      to += length;
      store<u8>(to - 1, Char.Comma);
    }
    to = putArrayEnd(to);
  }
  return to;
}
