// The start tag that is being read: an Open event and its attributes, at the end of the tape.
import { byteAt, Char, findByte, isBlank, isQuote } from "../base/bytes";
import { Name, standsAt } from "../base/names";
import { enabled } from "../base/settings";
import { Event, EVENT, eventAt, tape } from "../base/tape";
import { skipNameCharacters } from "../base/unicode";
import { input } from "../input/cursor";
import { Setting } from "../shared/settings";

/** @notInKey No tag is open between two tokens. */
export namespace tag {
  /** Its `<` in the input, or 0 when no tag is being read. */
  export let at: usize = 0;
  /** Of its Open event on the tape. */
  export let offset: usize = 0;
}

export function resetTag(): void {
  tag.at = tag.offset = 0;
}


@inline
export function openEvent(): Event {
  return eventAt(tape.start + tag.offset);
}


@inline
export function firstAttribute(): usize {
  return tape.start + tag.offset + EVENT;
}

export function findAttribute(name: Name): Event | null {
  for (let at = firstAttribute(); at < tape.end; at += EVENT)
    if (eventAt(at).name == name) return eventAt(at);
  return null;
}

/**
 * Events do not keep the place of an attribute's name, so a fault looks it up. Where faults may be many,
 * and for a defaulted or renamed attribute, the tag's place serves.
 */
export function placeInTag(start: usize, name: Name): usize {
  if (enabled(Setting.Lenient)) return start;
  for (let at = start + 1; at < input.at && byteAt(at) != Char.GreaterThan; at++) {
    const byte = byteAt(at);
    if (isQuote(byte)) at = findByte(at + 1, input.at, byte);
    else if (isBlank(byte) && standsAt(name, at + 1) && skipNameCharacters(at + 1) == at + 1 + name.length) {
      return at + 1;
    }
  }
  return start;
}

export function placeOfAttribute(name: Name): usize {
  return placeInTag(tag.at, name);
}
