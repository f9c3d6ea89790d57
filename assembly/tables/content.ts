// The text and the markup inside the elements that fields have matched. Matches inside one another share it, each
// knowing where its own part starts.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, findByte, isQuote, trimEnd, trimStart } from "../base/bytes";
import { addBytesToKey } from "../base/key";
import { input } from "../input/cursor";

/** @notInKey There is no key while a field reads all the text or markup of an open element. */
export namespace content {
  export const text = changetype<Buffer>(memory.data(BUFFER));
  export let textReaders: u32 = 0;
  /** Where in `text` the last tag stood, and the last one that more than blanks have followed. */
  export let lastTag: usize = 0;
  export let lastTagBeforeText: usize = 0;
  export const markup = changetype<Buffer>(memory.data(BUFFER));
  /** The matches that read markup, in the document or in an entity. */
  export let markupReaders: u32 = 0;
  /** The lookahead needs the markup, in case a field turns out to. */
  export let keepsMarkup = false;
  /** The window has been copied up to here; 0 while it may move. */
  export let windowTaken: usize = 0;
  /** What `text()` has found for each open element that has such a field, and where the current stretch starts. */
  export const ownText = changetype<Buffer>(memory.data(BUFFER));
  export let stretchStart: usize = 0;
  /** In events of the plain scanner: the last place before which no indentation can be missing. Otherwise 0. */
  export let textEnd: usize = 0;
}

export function resetContent(): void {
  content.text.truncate(0);
  content.markup.truncate(0);
  content.ownText.truncate(0);
  content.textReaders = content.markupReaders = 0;
  content.keepsMarkup = false;
  content.windowTaken =
    content.lastTag =
    content.lastTagBeforeText =
    content.stretchStart =
    content.textEnd =
      0;
}

/** The length of `ownText` if a tag came next: blanks alone between two tags are no text. */
function ownTextLength(): usize {
  const own = content.ownText;
  return trimStart(own.start + content.stretchStart, own.end) == own.end ? content.stretchStart : own.length;
}

export function addContentToKey(): bool {
  // Every range begins at a tag.
  addBytesToKey(content.ownText.start, ownTextLength());
  return !content.textReaders && !content.markupReaders;
}

/** Returns where the element's text will start in `content.text`. */
@inline
export function beginText(): usize {
  if (!content.textReaders++) content.text.truncate((content.lastTag = content.lastTagBeforeText = 0));
  return content.text.length;
}

export function appendText(start: usize, length: usize): void {
  content.text.append(start, length);
  if (content.lastTagBeforeText != content.lastTag && trimStart(start, start + length) != start + length)
    content.lastTagBeforeText = content.lastTag;
}

/** The plain scanner leaves indentation off the tape. This adds what stood before a tag to the buffer. */
export function appendIndentation(to: Buffer, tag: usize): void {
  if (!content.textEnd || !tag) return;
  for (let at = trimEnd(content.textEnd, tag); at < tag; at++) {
    const byte = byteAt(at);
    if (byte != Char.Return) to.appendByte(byte);
    else if (byteAt(at + 1) != Char.LineFeed) to.appendByte(Char.LineFeed);
  }
}

/** At a tag inside an element whose `text()` is read. */
export function endStretch(): void {
  content.ownText.truncate((content.stretchStart = ownTextLength()));
}

function takeMarkup(end: usize): void {
  if (!content.markupReaders && !content.keepsMarkup) content.markup.truncate(0);
  else if (content.windowTaken) content.markup.append(content.windowTaken, end - content.windowTaken);
  content.windowTaken = end;
}

/** Where a place in the input is in `content.markup`; or in an entity, which does not move, its address. */
export function markupAt(at: usize): usize {
  if (input.entityDepth) return at;
  takeMarkup(at);
  return content.markup.length;
}

/** The same for the start of an element's content. The start tag is given for the plain scanner's events. */
export function markupAfter(tag: usize): usize {
  if (!content.textEnd) return markupAt(input.at);
  for (; byteAt(tag) != Char.GreaterThan; tag++) {
    if (isQuote(byteAt(tag))) tag = findByte(tag + 1, input.at, byteAt(tag));
  }
  return markupAt(tag + 1);
}

/** Needed when the window is about to move. */
export function pauseContent(): void {
  takeMarkup(input.at);
  content.windowTaken = 0;
}

/** At the start of a step. */
export function resumeContent(): void {
  if (!content.windowTaken) content.windowTaken = input.at;
}
