// A server may print messages ahead of its XML, as HTML: `<br />\n<b>Warning</b>: … on line <b>5</b><br />`.
// The rule: a line break with bold text on the next line is the root only if no other element comes.
import { byteAt, Char, startsWith } from "../../base/bytes";
import { departs } from "../../base/dialect";
import { internWord } from "../../base/names";
import { enabled } from "../../base/settings";
import { emit, tape } from "../../base/tape";
import { input, isComplete } from "../../input/cursor";
import { Departure } from "../../shared/departures";
import { Fault } from "../../shared/faults";
import { Setting } from "../../shared/settings";
import { Flag, Kind } from "../../shared/tape";
import { prolog } from "../../state/prolog";
import { tag } from "../../state/tag";
import { openElement } from "../../transform/elements";
import { endText } from "../../transform/whitespace";
import { endSkipping, skipped } from "./skipping";

const BREAK = "<br />";
/** The break, a CRLF and `<b>`. */
const LONGEST_OPENING: usize = 11;

export const enum Answer {
  No,
  Yes,
  NeedsInput,
}

/** @notInKey It is over once the root has begun. */
namespace serverMessage {
  export let isOpen = false;
  export let wasSkipped = false;
}

export function resetServerMessage(): void {
  serverMessage.isOpen = serverMessage.wasSkipped = false;
}

function expectsMessages(): bool {
  // With several roots asked for, the break is simply the first of them.
  const takesAnyRoot = enabled(Setting.MultipleRoots) && !enabled(Setting.WarnOfLaterRoots);
  return (
    enabled(Setting.Lenient) &&
    !enabled(Setting.Html) &&
    !takesAnyRoot &&
    !prolog.hasRoot &&
    !prolog.isLater &&
    !departs(Departure.FirstTagIsRoot)
  );
}

/** Whether the tag at the cursor, which is whole and stands outside a root, is part of such a message. */
export function isInServerMessage(): Answer {
  if (!expectsMessages()) return Answer.No;
  const isBreak = startsWith(input.at, BREAK);
  if (serverMessage.isOpen) {
    serverMessage.isOpen = startsWith(input.at, "<b>") || startsWith(input.at, "</b>");
    return serverMessage.isOpen || isBreak ? Answer.Yes : Answer.No;
  }
  if (!isBreak) return Answer.No;
  if (input.end - input.at < LONGEST_OPENING && !isComplete()) return Answer.NeedsInput;
  const after = input.at + BREAK.length;
  if (!startsWith(after + <usize>(byteAt(after) == Char.Return), "\n<b>")) return Answer.No;
  serverMessage.isOpen = serverMessage.wasSkipped = true;
  return Answer.Yes;
}

/** At the end of the input: if no other element has come, the line break was the root after all. */
export function recoverSkippedRoot(): void {
  if (!serverMessage.wasSkipped || prolog.hasRoot || prolog.isLater) return;
  skipped.kind = Fault.ContentAfterRoot;
  endSkipping();
  endText(true);
  tag.at = input.at;
  tag.offset = tape.length;
  emit(Kind.Open | Flag.SelfClosing, internWord("br"), 0, 0);
  openElement();
}
