// The `unmapped` option: reports text and attributes that no field takes.
import { Buffer, BUFFER } from "../base/buffer";
import { Char, trimStart } from "../base/bytes";
import { Hook, Name } from "../base/names";
import { Event } from "../base/tape";
import { Fault } from "../shared/faults";
import { Flag } from "../shared/tape";
import { declaredBy } from "../transform/namespaces";
import { Mark, topLevel } from "./levels";
import { appendLevelPath, faultAtLevel } from "./places";

/** @temporary */
const path = changetype<Buffer>(memory.data(BUFFER));

function reportUnmapped(attribute: Name | null): void {
  path.truncate(0);
  appendLevelPath(path, false);
  if (attribute) {
    path.appendByte(Char.Slash);
    path.appendByte(Char.At);
    path.append(attribute.bytes, attribute.length);
  }
  faultAtLevel(Fault.Unmapped, attribute, path.start, path.length);
}

function isCovered(event: Event): bool {
  return (event.head & Flag.Taken) != 0 || (topLevel().marks & Mark.Filtered) != 0;
}

/** For an attribute that has led to no field. */
export function checkAttributeIsMapped(attribute: Event): void {
  const name = attribute.name;
  if (!isCovered(attribute) && !(name.hooks & Hook.Nil) && !declaredBy(name)) reportUnmapped(name);
}

/** For text that no field reads as that of an open element. */
export function checkTextIsMapped(text: Event): void {
  const level = topLevel();
  const end = text.start + text.length;
  if (
    isCovered(text) ||
    level.marks & (Mark.ReadsOwnText | Mark.Reported) ||
    trimStart(text.start, end) == end
  )
    return;
  level.marks |= Mark.Reported;
  reportUnmapped(null);
}
