// What holds only while an element is open: which keys its object has had, and which prefixes it declares. Both are
// kept in the `stamp` of a name, and a log says what to put back when the element ends.
import { Buffer, BUFFER } from "../base/buffer";
import { Name } from "../base/names";


@unmanaged
class Entry {
  name: Name;
  /** The name is a prefix that was not declared when it was used. A later attribute of the tag may yet declare it. */
  isAwaited: bool;
  oldStamp: u64;
}

const ENTRY = offsetof<Entry>();

export const log = changetype<Buffer>(memory.data(BUFFER));

export function remember(name: Name, isAwaited: bool): void {
  const entry = changetype<Entry>(log.push(ENTRY));
  entry.name = name;
  entry.isAwaited = isAwaited;
  entry.oldStamp = name.stamp;
}


@inline
export function isDeclared(prefix: Name): bool {
  return prefix.stamp != 0;
}

export function declarePrefix(prefix: Name): void {
  remember(prefix, false);
  prefix.stamp = 1;
}

/** Undoes the log down to this length. Returns false if a prefix that was awaited is still not declared. */
export function undoMarks(length: usize): bool {
  let areDeclared = true;
  for (let at = log.start + length; at < log.end; at += ENTRY) {
    const entry = changetype<Entry>(at);
    if (entry.isAwaited && !isDeclared(entry.name)) areDeclared = false;
  }
  for (; log.length > length; log.end -= ENTRY) {
    const entry = changetype<Entry>(log.end - ENTRY);
    entry.name.stamp = entry.oldStamp;
  }
  return areDeclared;
}
