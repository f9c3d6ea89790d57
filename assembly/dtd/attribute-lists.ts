// What <!ATTLIST> does to start tags: defaults, and the normalising of values that are not CDATA.
import { allocate, allocateZeroed, heap } from "../base/heap";
import { Hook, intern, lookUp, Name, names, PAIR_KEY_BYTES, pairKey, pin } from "../base/names";
import { fault } from "../input/cursor";
import { collapseSpaces, value } from "../scan/attribute-value";
import { limits } from "../settings";
import { Fault } from "../shared/faults";
import { Kind } from "../shared/tape";
import { emit, EVENT, eventAt, tape } from "../tape";
import { firstAttribute, tag } from "../tree/tag";
import { chargeExpansion } from "./entities";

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

function addDefault(list: AttributeList, name: Name): void {
  const added = changetype<Default>(allocate(offsetof<Default>() + value.length));
  added.next = null;
  added.name = name;
  added.length = value.length;
  memory.copy(changetype<usize>(added) + offsetof<Default>(), value.start, value.length);
  const last = list.last;
  if (last) last.next = added;
  else list.first = added;
  list.last = added;
}

/** The default, if there is one, is in `value`. The first declaration of an attribute holds. */
export function declareAttribute(element: Name, name: Name, type: AttributeType, hasDefault: bool): void {
  heap.dirty = true;
  const pair = pin(intern(pairKey(pin(element), pin(name)), PAIR_KEY_BYTES)).details;
  if (pair.attributeType != AttributeType.Undeclared) return;
  pair.attributeType = type;
  if (type == AttributeType.Tokens) {
    listOf(element).hasTokens = true;
    if (hasDefault) collapseSpaces(value.start, value.length);
  }
  if (hasDefault) addDefault(listOf(element), name);
}

export function applyAttributeList(element: Name): void {
  const list = changetype<AttributeList>(element.details.attributeList);
  const written = ++names.stamp;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    attribute.name.stamp = written;
    const pair = list.hasTokens ? lookUp(pairKey(element, attribute.name), PAIR_KEY_BYTES) : null;
    if (pair && pair.details.attributeType == AttributeType.Tokens) {
      collapseSpaces(attribute.start, attribute.length);
      attribute.start = value.start;
      attribute.length = value.length;
    }
  }
  for (let next = list.first; next;) {
    const each = changetype<Default>(next);
    next = each.next;
    if (each.name.stamp == written) continue;
    chargeExpansion(each.name.length + each.length, tag.at);
    emit(Kind.Attribute, each.name, changetype<usize>(each) + offsetof<Default>(), each.length);
  }
  if ((tape.end - firstAttribute()) / EVENT > limits.attributes) fault(Fault.AttributeLimit, tag.at);
}
