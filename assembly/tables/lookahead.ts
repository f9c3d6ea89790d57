// A test on what is inside an element cannot be decided at its start tag. So the element's events are kept here until
// it ends, and are only then matched, by which time every test on it and on the elements inside it can be decided.
import { Arena, ARENA } from "../base/arena";
import { Buffer, BUFFER, workspace } from "../base/buffer";
import { NO_NAME } from "../base/names";
import { EVENT, eventAt, putEvent } from "../base/tape";
import { input } from "../input/cursor";
import { copyPoint, pointAt } from "../input/position";
import { ProgramFlag } from "../shared/tables";
import { Flag, Kind } from "../shared/tape";
import { topFrame } from "../state/frames";
import { appendIndentation, content, markupAfter, markupAt } from "./content";
import { offsetInRecord } from "./filter";
import { nextSerial, offsetOf } from "./ids";
import { Note, writtenNameAt } from "./places";
import { programHas } from "./program";

export namespace lookahead {
  /** An Open has the flag Noted and a Note as its start. A Close has the end of its markup there. */
  export const events = changetype<Buffer>(memory.data(BUFFER));
  /** Of the innermost element that has not ended. @notInKey There is no key while there are events. */
  export let open: Note | null = null;
  /** Holds the values and the notes. @notInKey It serves the events. */
  export const arena = changetype<Arena>(memory.data(ARENA, 16));
}

export function resetLookahead(): void {
  lookahead.events.truncate(0);
  lookahead.open = null;
  // Only a document that ended in an error leaves anything here, and after that the whole heap is freed.
  lookahead.arena.forget();
}

export function addLookaheadToKey(): bool {
  return !lookahead.events.length;
}

export function clearLookahead(): void {
  lookahead.arena.free();
  resetLookahead();
  content.keepsMarkup = false;
}

export function keepText(start: usize, length: usize): void {
  if (length)
    putEvent(lookahead.events.push(EVENT), Kind.Text, NO_NAME, lookahead.arena.keep(start, length), length);
}

function noteStartTag(at: usize): usize {
  const event = eventAt(at);
  const note = changetype<Note>(lookahead.arena.take(offsetof<Note>()));
  copyPoint(changetype<usize>(note), pointAt(event.start));
  note.idOffset = offsetOf(event.start);
  note.isInEntity = input.entityDepth > 0;
  note.serial = note.isInEntity ? nextSerial(note.idOffset) : 0;
  note.writtenName = content.textEnd ? writtenNameAt(event.start, event.name) : topFrame().name;
  note.tapeOffset = offsetInRecord(at);
  note.extent = lookahead.events.length;
  note.parent = lookahead.open;
  lookahead.open = note;
  if (programHas(ProgramFlag.UsesMarkup)) {
    note.markup = markupAfter(event.start);
    content.keepsMarkup = true;
  }
  return changetype<usize>(note);
}

/** Keeps events up to the end of the element that is looked into, and returns the first that it has not taken. */
export function keepEvents(at: usize, end: usize): usize {
  do {
    const event = eventAt(at);
    const kind = event.kind;
    let start = event.start;
    if (lookahead.open && (kind == Kind.Open || kind == Kind.Close)) {
      workspace.truncate(0);
      appendIndentation(workspace, start);
      keepText(workspace.start, workspace.length);
    }
    if (kind == Kind.Open) {
      start = noteStartTag(at);
    } else if (kind == Kind.Close) {
      const note = changetype<Note>(lookahead.open);
      note.extent = lookahead.events.length + EVENT - note.extent;
      lookahead.open = note.parent;
      if (content.keepsMarkup && start) start = markupAt(start);
    } else {
      if (kind == Kind.Text && content.textEnd) content.textEnd = start + event.length;
      start = lookahead.arena.keep(start, event.length);
    }
    putEvent(lookahead.events.push(EVENT), event.head | Flag.Noted, event.name, start, event.length);
    at += EVENT;
  } while (at < end && lookahead.open);
  return at;
}
