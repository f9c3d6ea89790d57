// The value of `xsi:type` is a name such as "a:T", so its prefix needs the same care as the prefix of an element.
import { Char, findByte, trimEnd, trimStart } from "../base/bytes";
import { lookUp, Name } from "../base/names";
import { scratch } from "../base/scratch";
import { Event } from "../base/tape";
import { reserved } from "./namespaces";
import { partsOf } from "./qualified-names";

/** True for `xsi:type`, under whichever prefix its namespace has. */
export function isTypeAttribute(name: Name): bool {
  const parts = partsOf(name);
  const prefix = parts.prefix;
  return prefix != null && parts.local == reserved.type && prefix.details.binding == reserved.xsiUri;
}

/** The prefix of the value, or `reserved.none` if it has none. It is null for a blank value or an undeclared prefix. */
export function prefixInValue(attribute: Event): Name | null {
  const end = trimEnd(attribute.start, attribute.start + attribute.length);
  const start = trimStart(attribute.start, end);
  const colon = findByte(start, end, Char.Colon);
  if (colon == end) return start < end ? reserved.none : null;
  const prefix = lookUp(start, colon - start);
  return prefix && prefix.details.binding ? prefix : null;
}

/** Replaces the prefix that `prefixInValue` gave. Either may be `reserved.none`. Blanks around the name stay. */
export function replacePrefixInValue(attribute: Event, old: Name, prefix: Name): void {
  const end = attribute.start + attribute.length;
  const blanks = trimStart(attribute.start, end) - attribute.start;
  const local = attribute.start + blanks + (old == reserved.none ? 0 : old.length + 1);
  const start = scratch.reserve(attribute.length + prefix.length + 1);
  memory.copy(start, attribute.start, blanks);
  let to = start + blanks;
  if (prefix != reserved.none) {
    memory.copy(to, prefix.bytes, prefix.length);
    store<u8>(to + prefix.length, Char.Colon);
    to += prefix.length + 1;
  }
  memory.copy(to, local, end - local);
  scratch.next = to + end - local;
  attribute.start = start;
  attribute.length = scratch.next - start;
}
