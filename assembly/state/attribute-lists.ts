// What <!ATTLIST> does to start tags: defaults, and the normalising of values that are not CDATA.
import { byteAt, Char } from "../base/bytes";
import { allocate, allocateZeroed, release } from "../base/heap";
import { Hook, intern, lookUp, Name, names, PAIR_KEY_BYTES, pairKey } from "../base/names";
import { scratch } from "../base/scratch";
import { limits } from "../base/settings";
import { emit, EVENT, eventAt, tape } from "../base/tape";
import { fault } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Kind } from "../shared/tape";
import { noteDeclared } from "./declared-names";
import { CHARGE_PER_ATTRIBUTE, chargeExpansion } from "./expansion";
import { prolog } from "./prolog";
import { firstAttribute, tag } from "./tag";

export const enum AttributeType {
  Undeclared,
  Cdata,
  Tokens,
}

/** Its value follows. */
@unmanaged
class Default {
  next: Default | null;
  name: Name;
  length: usize;
}


@unmanaged
class AttributeList {
  first: Default | null;
  last: Default | null;
  hasTokens: bool;
}

function listOf(element: Name): AttributeList {
  const details = element.details;
  if (!details.attributeList) details.attributeList = allocateZeroed(offsetof<AttributeList>());
  element.hooks |= <u8>Hook.HasAttributeList;
  return changetype<AttributeList>(details.attributeList);
}

function addDefault(list: AttributeList, name: Name, start: usize, length: usize): void {
  const added = changetype<Default>(allocate(offsetof<Default>() + length));
  added.next = null;
  added.name = name;
  added.length = length;
  memory.copy(changetype<usize>(added) + offsetof<Default>(), start, length);
  const last = list.last;
  if (last) last.next = added;
  else list.first = added;
  list.last = added;
}

/** Copies the text to scratch memory, up to `scratch.next`, without spaces at its ends or two in a row. */
function collapseSpaces(at: usize, length: usize): usize {
  const start = scratch.reserve(length);
  let to = start;
  for (const end = at + length; at < end; at++) {
    const byte = byteAt(at);
    if (byte != Char.Space || (to > start && byteAt(to - 1) != Char.Space)) store<u8>(to++, byte);
  }
  scratch.next = to - <usize>(to > start && byteAt(to - 1) == Char.Space);
  return start;
}

/** Without a default, `start` is 0. The first declaration of an attribute holds. */
export function declareAttribute(
  element: Name,
  name: Name,
  type: AttributeType,
  start: usize,
  length: usize,
): void {
  prolog.hasDeclarations = true;
  const pair = noteDeclared(
    intern(pairKey(noteDeclared(element), noteDeclared(name)), PAIR_KEY_BYTES),
  ).details;
  if (pair.attributeType != AttributeType.Undeclared) return;
  pair.attributeType = type;
  if (type == AttributeType.Tokens) listOf(element).hasTokens = true;
  if (!start) return;
  if (type == AttributeType.Tokens) {
    start = collapseSpaces(start, length);
    length = scratch.next - start;
  }
  addDefault(listOf(element), name, start, length);
}

export function forgetAttributeList(name: Name): void {
  const details = name.details;
  const list = details.attributeList;
  details.attributeList = details.attributeType = 0;
  name.hooks &= ~(<u8>Hook.HasAttributeList);
  if (!list) return;
  for (let each = changetype<AttributeList>(list).first; each;) {
    scratch.releaseLater(changetype<usize>(each), offsetof<Default>() + each.length);
    each = each.next;
  }
  release(list, offsetof<AttributeList>());
}

export function applyAttributeList(element: Name): void {
  const list = changetype<AttributeList>(element.details.attributeList);
  const written = ++names.stamp;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    attribute.name.stamp = written;
    const pair = list.hasTokens ? lookUp(pairKey(element, attribute.name), PAIR_KEY_BYTES) : null;
    if (pair && pair.details.attributeType == AttributeType.Tokens) {
      attribute.start = collapseSpaces(attribute.start, attribute.length);
      attribute.length = scratch.next - attribute.start;
    }
  }
  for (let next = list.first; next;) {
    const each = changetype<Default>(next);
    next = each.next;
    if (each.name.stamp == written) continue;
    // <!ATTLIST a k CDATA "…long…"> before a million <a/>.
    chargeExpansion(CHARGE_PER_ATTRIBUTE + each.name.length + each.length, tag.at);
    emit(Kind.Attribute, each.name, changetype<usize>(each) + offsetof<Default>(), each.length);
  }
  if ((tape.end - firstAttribute()) / EVENT > limits.attributes) fault(Fault.AttributeLimit, tag.at);
}
