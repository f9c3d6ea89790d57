// One document, from `begin` through rounds of `advance`.
import { setDialect } from "./dialect";
import { argument, Buffer, forgetBuffers } from "./base/buffer";
import { fillSplats } from "./base/bytes";
import { heap, wipeHeap } from "./base/heap";
import { clearNames, Hook, intern, internWord, Name, names, pin, sweepNames } from "./base/names";
import { resetEntities } from "./dtd/entities";
import { handOff, narrow, wide } from "./hand-off";
import { input } from "./input/cursor";
import { position, skipOffset } from "./input/position";
import { endsAtBadCharacter, repairCharacter, resetWindow } from "./input/window";
import { startJson, writeJson } from "./json/writer";
import { finishDocument, resetDocument, scanTokens } from "./scan/document";
import { forgetGuess } from "./scan/plain";
import { enabled, limits, settings } from "./settings";
import { Progress, Setting, Shared, Target } from "./shared/settings";
import { clearTape, scratch, tape } from "./tape";
import { Capture, capture, cutUnwantedEvents, pauseRaw, resumeRaw, suspendCapture } from "./tree/capture";
import { FRAME, Frame, frames, resetFrames, stack, State, topFrame } from "./tree/frames";
import { BINDING, Binding, bindings, resetNamespaces } from "./tree/namespaces";
import { candidates, clearPaths, startPaths } from "./tree/paths";
import { tag } from "./tree/tag";
import { typedText } from "./tree/types";

/** Names are kept from one document to the next, and within a stream, up to about this many. */
const NAMES_KEPT: u32 = 4096;
let sweepAt: u32 = 0;
let isUnfinished = false;
let awaitsRepair = false;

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
  pin(internWord("xml:space")).hooks = <u8>Hook.XmlSpace;
  pin(internWord("xsi:nil")).hooks = <u8>Hook.XsiNil;
  resetNamespaces();
  heap.dirty = false;
}

/** Starts a document. Paths, a namespace map and the indent may follow, and then `start`. */
export function begin(
  target: Target,
  flags: i32,
  departures: i32,
  depth: usize,
  nameBytes: usize,
  attributes: usize,
  tokenBytes: usize,
  entityDepth: usize,
  amplification: f64,
): void {
  // The plain scanner trusts any name that it knows, so none may be left that a lower limit would refuse.
  if (heap.dirty || isUnfinished || names.count > NAMES_KEPT || nameBytes < limits.nameBytes) wipe();
  isUnfinished = true;
  awaitsRepair = false;
  sweepAt = 2 * NAMES_KEPT;
  settings.target = target;
  settings.flags = flags;
  setDialect(departures);
  limits.depth = depth;
  limits.nameBytes = nameBytes;
  limits.attributes = attributes;
  limits.tokenBytes = tokenBytes;
  limits.entityDepth = entityDepth;
  limits.amplification = amplification;

  // The compact shape trims after joining, so its writers do that.
  const trims = enabled(Setting.Trim) && !enabled(Setting.Compact);
  stack.inherited = trims ? State.Trim : State.KeepsBlanks;
  resetFrames(trims ? State.Trim : enabled(Setting.KeepBlanks) ? State.KeepAll : 0);
  resetWindow();
  resetEntities();
  resetDocument();
  clearPaths();
  clearTape();
  typedText.truncate(0);
  suspendCapture(enabled(Setting.Select) ? Capture.Off : Capture.On);
  if (target > Target.Host) startJson();
}

export function start(): void {
  startPaths();
  if (candidates.length) topFrame().state |= State.HookChildren;
}

/** Says what offsets count from now on, and how many have been skipped, such as a byte-order mark's. */
export function countOffsets(inBytes: bool, skipped: i32): void {
  position.inBytes = inBytes;
  skipOffset(skipped);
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
  // Such a name has not been held against the limit.
  if (argument.length > limits.nameBytes) heap.dirty = true;
  return pin(intern(argument.start, argument.length));
}

export function bufferOf(which: Shared): Buffer {
  return which == Shared.Tape ? tape : which == Shared.Narrow ? narrow : wide;
}

function keep(name: Name | null): void {
  if (name) name.marked = true;
}

function sweepUnusedNames(): void {
  // The compact shape compares the names of earlier children until its record ends.
  if (enabled(Setting.Compact) && capture.mode != Capture.Off && settings.target != Target.Nothing) return;
  for (let at = frames.start + FRAME; at < frames.end; at += FRAME) {
    const frame = changetype<Frame>(at);
    keep(frame.name);
    if (frame.state & State.Annotated) {
      keep(frame.shownName);
      keep(frame.uri);
    }
  }
  for (let at = bindings.start; at < bindings.end; at += BINDING) {
    const binding = changetype<Binding>(at);
    keep(binding.prefix);
    keep(binding.hidden);
    keep(binding.prefix.details.binding);
  }
  sweepNames();
  forgetGuess();
  sweepAt = 2 * max(names.count, NAMES_KEPT);
}

function readTape(isLast: bool): void {
  cutUnwantedEvents();
  if (settings.target == Target.Host) handOff();
  else if (settings.target != Target.Nothing) writeJson(isLast);
}

/** Scans one tape's worth of the input, and has the target read it. */
export function advance(): Progress {
  clearTape();
  capture.keptLength = 0;
  if (names.count > sweepAt) sweepUnusedNames();
  if (awaitsRepair) repairCharacter();
  awaitsRepair = false;
  resumeRaw();
  let progress = Progress.HasMore;
  if (!scanTokens()) {
    if (input.final) {
      finishDocument();
      progress = Progress.Finished;
      isUnfinished = false;
    } else {
      pauseRaw();
      awaitsRepair = endsAtBadCharacter();
      if (!awaitsRepair) progress = Progress.NeedsInput;
    }
  }
  readTape(progress == Progress.Finished);
  return progress;
}

/** After `advance` has thrown: has the target read the events that came before the fault. */
export function salvage(): void {
  if (tag.at) tape.truncate(tag.offset);
  readTape(false);
}
