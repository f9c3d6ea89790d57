// The text and the markup inside the elements that fields have matched. Matches inside one another share it, each
// knowing where its own part starts.
import { Buffer, BUFFER } from "../../base/buffer";
import { trimStart } from "../../base/bytes";
import { enabled } from "../../base/settings";
import { EVENT, eventAt, tape } from "../../base/tape";
import { input } from "../../input/cursor";
import { Setting } from "../../shared/settings";
import { Kind } from "../../shared/tape";
import { State, topFrame } from "../../state/frames";

/** @notInKey There is no key while a match is open. */
export namespace content {
  export const text = changetype<Buffer>(memory.data(BUFFER));
  export let textReaders: u32 = 0;
  /** Where in `text` the last tag stood, and the last one that more than blanks have followed. */
  export let lastTag: usize = 0;
  export let lastTagBeforeText: usize = 0;
  /** How much of the tape has been searched for text. */
  export let tapeTaken: usize = 0;
  export const markup = changetype<Buffer>(memory.data(BUFFER));
  export let markupReaders: u32 = 0;
  /** The window has been copied up to here; 0 while it may move. */
  export let windowTaken: usize = 0;
}

export function resetContent(): void {
  content.text.truncate(0);
  content.markup.truncate(0);
  if (enabled(Setting.Fields)) {
    // An empty buffer has no address, and 0 stands for null.
    content.text.reserve(1);
    content.markup.reserve(1);
  }
  content.textReaders = content.markupReaders = 0;
  content.tapeTaken = content.windowTaken = content.lastTag = content.lastTagBeforeText = 0;
}

/** Needed before the tape is cut or cleared. */
export function takeText(): void {
  if (content.textReaders) {
    for (let at = tape.start + content.tapeTaken; at < tape.end; at += EVENT) {
      const event = eventAt(at);
      if (event.kind != Kind.Text) {
        content.lastTag = content.text.length;
        continue;
      }
      content.text.append(event.start, event.length);
      const end = event.start + event.length;
      if (content.lastTagBeforeText != content.lastTag && trimStart(event.start, end) != end)
        content.lastTagBeforeText = content.lastTag;
    }
  }
  content.tapeTaken = tape.length;
}

/** Returns where the element's text will start in `content.text`. */
export function beginText(): usize {
  if (content.textReaders) takeText();
  else content.text.truncate((content.lastTag = content.lastTagBeforeText = 0));
  content.textReaders++;
  content.tapeTaken = tape.length;
  topFrame().state |= State.KeepAll;
  return content.text.length;
}

export function takeMarkup(end: usize): void {
  if (content.markupReaders) content.markup.append(content.windowTaken, end - content.windowTaken);
  content.windowTaken = end;
}

/** Returns where the markup will start in `content.markup`; or in an entity, which does not move, its address. */
export function beginInnerMarkup(): usize {
  if (input.entityDepth) return input.at;
  takeMarkup(input.at);
  if (!content.markupReaders++) content.markup.truncate(0);
  return content.markup.length;
}

/** Needed when the window is about to move. */
export function pauseContent(): void {
  takeMarkup(input.at);
  content.windowTaken = 0;
}

/** At the start of a step. */
export function resumeContent(): void {
  content.tapeTaken = 0;
  if (!content.windowTaken) content.windowTaken = input.at;
}
