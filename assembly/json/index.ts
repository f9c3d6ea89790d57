// The module that turns JSON text into XML. src/json/engine.ts calls it. Offsets count from the start of `input`.
import { argument, Buffer } from "../base/buffer";
import { fillSplats } from "../base/bytes";
import { wipeHeap } from "../base/heap";
import { clearNames, names } from "../base/names";
import { restartMeasuring, setNestingLimit } from "./extent";
import { discardInput, input, reserveInput } from "./input";
import { lineBreaks, output } from "./output";
import { forgetValidity } from "./records";
import { indent, settings } from "./settings";
import { EmptyTag, Most, Nulls, Shape } from "./shared";

export { measure, offendingOffset, restartMeasuring } from "./extent";
export { addInput, lengthOfWholeLines, reserveInput } from "./input";
export { defineKey, forgetKeys, internArgument, keyCount } from "./keys";
export { countDistance } from "./place";
export { convert, convertedCount, setParent, skipBlanksFrom } from "./records";

/** The seeds are random integers, so that no input can choose keys that collide. */
export function initialize(first: u32, second: u32, third: u32, fourth: u32): void {
  names.lowSeed = ((<u64>first) << 32) | second | 1;
  names.highSeed = ((<u64>third) << 32) | fourth | 1;
  fillSplats();
  wipeHeap();
  clearNames();
  reserveInput(0);
}

/** Starts a conversion. The argument buffer holds one level of indentation. */
export function begin(
  shape: Shape,
  nulls: Nulls,
  emptyTag: EmptyTag,
  indentBytes: usize,
  nesting: i32,
  tokenBytes: usize,
): void {
  settings.shape = shape;
  settings.nulls = nulls;
  settings.emptyTag = emptyTag;
  // An element takes at most three levels of JSON, and the record's own braces two more. So what is converted here is
  // within the limit without being measured.
  settings.depth = min(max(nesting - 2, 0) / 3, Most.Depth);
  settings.tokenBytes = tokenBytes;
  setNestingLimit(nesting);
  indent.truncate(0);
  indent.append(argument.start, indentBytes);
  lineBreaks.truncate(0);
  output.truncate(0);
  discard(input.length);
  restartMeasuring();
}

export function discard(bytes: usize): void {
  discardInput(bytes);
  forgetValidity();
}

export function reserveArgument(bytes: usize): usize {
  return argument.reserve(bytes + 1);
}

export function inputBuffer(): Buffer {
  return input;
}

export function outputBuffer(): Buffer {
  return output;
}

export function reserveOutput(bytes: usize): usize {
  return output.reserve(bytes);
}

export function setOutputLength(bytes: usize): void {
  output.truncate(bytes);
}
