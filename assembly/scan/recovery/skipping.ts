// Content outside a root, which recovery skips. It is reported at its end, as the warning says how long it was.
import { Char, findByte, putWord } from "../../base/bytes";
import { scratch } from "../../base/scratch";
import { enabled } from "../../base/settings";
import { codePointAt, startsName } from "../../base/unicode";
import { input, peek } from "../../input/cursor";
import { copyPoint } from "../../input/position";
import { bytesUpTo } from "../../input/window";
import { Fault } from "../../shared/faults";
import { Setting } from "../../shared/settings";
import { faultAtFrame, locate, skipStart, State } from "../../state/frames";
import { prolog, Seen } from "../../state/prolog";

/** @notInKey The prolog has no key while content is skipped. */
export namespace skipped {
  export let kind: Fault = Fault.TextBeforeRoot;
  /** It begins with a start tag. */
  export let isElement: bool = false;
  export let from: f64 = 0;
  export let bytes: f64 = 0;
}

export function resetSkipping(): void {
  skipped.kind = Fault.TextBeforeRoot;
  skipped.isElement = false;
  skipped.from = skipped.bytes = 0;
}

function reportSkipped(): void {
  const detail = scratch.reserve(8);
  faultAtFrame(skipped.kind, skipStart, detail, skipped.isElement ? putWord(detail, "root") - detail : 0);
}

function startSkipping(): void {
  skipped.kind = prolog.hasRoot ? Fault.ContentAfterRoot : Fault.TextBeforeRoot;
  skipped.isElement = peek() == Char.LessThan && startsName(input.at + 1);
  // A byte-order mark, too, begins another document.
  if (atByteOrderMark()) skipped.isElement = true;
  skipped.from = bytesUpTo(input.at);
  copyPoint(changetype<usize>(skipStart), locate(input.at));
  skipStart.at = input.at;
  if (enabled(Setting.Lenient)) skipStart.state = State.Placed;
  else reportSkipped();
}

export function atByteOrderMark(): bool {
  return input.at + 3 <= input.end && codePointAt(input.at) == 0xfeff;
}

/** Skips what stands at the cursor, up to the next `<`. */
export function skipJunk(): bool {
  const junk = prolog.hasRoot && !enabled(Setting.MultipleRoots) ? Seen.JunkAfterRoot : Seen.JunkBeforeRoot;
  if (prolog.seen != junk) startSkipping();
  prolog.seen = junk;
  input.at = findByte(input.at + 1, input.end, Char.LessThan);
  return true;
}

/** Call it where the cursor is at markup that will be read, or at the end. */
export function endSkipping(): void {
  if (!skipStart.state) return;
  skipStart.state = 0;
  skipped.bytes = bytesUpTo(input.at) - skipped.from;
  reportSkipped();
}
