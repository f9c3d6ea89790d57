// What JavaScript calls before a document's first byte.
import { argument, forgetBuffers, workspace } from "../base/buffer";
import { byteAt, fillSplats } from "../base/bytes";
import { isControl, putCharacter } from "../base/controls";
import { setDialect } from "../base/dialect";
import { heap, wipeHeap } from "../base/heap";
import { clearNames, Hook, intern, internWord, Name, names, pin } from "../base/names";
import { scratch } from "../base/scratch";
import { limits, settings } from "../base/settings";
import { forgetGuess } from "../scan/plain";
import { Framing, Setting, Target } from "../shared/settings";
import { State, topFrame } from "../state/frames";
import { startMatcher } from "../tables/matcher";
import { program } from "../tables/program";
import { internReservedNames } from "../transform/namespaces";
import { candidates, startPaths } from "../transform/paths";
import { resetOwners } from "./owners";
import { NAMES_KEPT, resetSteps, stepping } from "./steps";

function oddSeed(high: f64, low: f64): u64 {
  const scale = <f64>u32.MAX_VALUE;
  return ((<u64>(high * scale)) << 32) | (<u64>(low * scale)) | 1;
}

/** Takes four numbers from Math.random. */
export function initialize(first: f64, second: f64, third: f64, fourth: f64): void {
  names.lowSeed = oddSeed(first, second);
  names.highSeed = oddSeed(third, fourth);
  fillSplats();
}

function wipe(): void {
  forgetBuffers();
  scratch.forget();
  wipeHeap();
  clearNames();
  forgetGuess();
  pin(internWord("xml:space")).hooks |= <u8>Hook.XmlSpace;
  internReservedNames();
}

/** Starts a document. Paths, a namespace map and the indent may follow, and then `start`. */
export function begin(
  target: Target,
  framing: Framing,
  flags: i32,
  departures: i32,
  depth: usize,
  nameBytes: usize,
  attributes: usize,
  tokenBytes: usize,
  entityDepth: usize,
  amplification: f64,
): void {
  // Names remember their traits, and a dialect's differ from HTML's.
  const hasOwnTraits = (flags & Setting.DialectTraits) != 0;
  // The plain scanner trusts any name that it knows, so none may be left that a lower limit would refuse.
  if (
    heap.dirty ||
    hasOwnTraits ||
    stepping.isUnfinished ||
    names.count > NAMES_KEPT ||
    nameBytes < limits.nameBytes
  )
    wipe();
  heap.dirty = hasOwnTraits;
  settings.target = target;
  settings.framing = framing;
  settings.flags = flags;
  setDialect(departures);
  limits.depth = depth;
  limits.nameBytes = nameBytes;
  limits.attributes = attributes;
  limits.tokenBytes = tokenBytes;
  limits.entityDepth = entityDepth;
  limits.amplification = amplification;
  resetSteps();
  resetOwners();
}

export function start(): void {
  startPaths();
  if (program.root) startMatcher();
  if (candidates.length || program.root) topFrame().state |= State.HookChildren;
}

/** Where JavaScript may write an argument of at most this many bytes; `setArgumentLength` follows. */
export function reserveArgument(bytes: usize): usize {
  argument.truncate(0);
  return argument.reserve(bytes + 1);
}

export function setArgumentLength(bytes: usize): void {
  argument.truncate(bytes);
}

export function internArgument(): Name {
  // A file's path may hold control characters.
  workspace.truncate(0);
  for (let at = argument.start; at < argument.end; at++) {
    const byte = byteAt(at);
    if (isControl(byte)) workspace.end = putCharacter(workspace.reserve(2), byte);
    else workspace.appendByte(byte);
  }
  // Such a name has not been held against the limit.
  if (argument.length > limits.nameBytes) heap.dirty = true;
  return pin(intern(workspace.start, workspace.length));
}
