// Declared entities, the stack of those being read, and the guards against their blowing up.
import { argument, Buffer } from "../base/buffer";
import { Char, findByte, findPair } from "../base/bytes";
import { allocate, heap } from "../base/heap";
import { Name, pin } from "../base/names";
import { supplyEntity } from "../host";
import { fault, faultWithName, input, placeOf, SENTINEL } from "../input/cursor";
import { bytesUpTo } from "../input/window";
import { limits } from "../settings";
import { Fault } from "../shared/faults";
import { Expansion, Supplied } from "../shared/settings";
import { noteExpansion } from "../tape";
import { depth } from "../tree/frames";

/** Makes empty entities count too. */
const CHARGE_PER_USE: f64 = 20;
/** The last two bytes are zero, so that nothing before the text looks like `]]`. */
const ENTITY_HEADER: usize = 16;

export const enum Trait {
  External = 1,
  Unparsed = 2,
  /** It can stand in content as it is. */
  PlainText = 4,
  DeclaredInEntity = 8,
  /** Its text comes from the options or from HTML, and is never read as markup. */
  Supplied = 16,
  FromHtml = 32,
  BeingRead = 64,
}

/** Its replacement text follows the header. */
@unmanaged
export class Entity {
  name: Name;
  length: usize;
  traits: i32;
  padding: u32;


  @inline
  get text(): usize {
    return changetype<usize>(this) + ENTITY_HEADER;
  }
}


@unmanaged
class Suspended {
  entity: Entity;
  at: usize;
  end: usize;
  depth: usize;
}

const SUSPENDED: usize = 16;
const suspended = changetype<Buffer>(memory.data(16));
let expanded: f64 = 0;

export namespace dtd {
  export let standalone: bool = false;
  /** There is an external subset or a parameter entity reference, either of which may declare entities. */
  export let mayDeclareMore: bool = false;
  export let readsParameterEntity: bool = false;
}

export function resetEntities(): void {
  suspended.truncate(0);
  input.entityDepth = 0;
  expanded = 0;
  dtd.standalone = dtd.mayDeclareMore = dtd.readsParameterEntity = false;
}

export function expandedBytes(): f64 {
  return expanded;
}

export function createEntity(name: Name, text: usize, length: usize, traits: i32): Entity {
  heap.dirty = true;
  const entity = changetype<Entity>(allocate(ENTITY_HEADER + length + 2));
  const end = text + length;
  const plain =
    findByte(text, end, Char.LessThan) == end &&
    findByte(text, end, Char.Ampersand) == end &&
    findPair(text, end, Char.CloseBracket, Char.GreaterThan) == end;
  entity.name = pin(name);
  entity.length = length;
  entity.traits = plain ? traits | Trait.PlainText : traits;
  entity.padding = 0;
  memory.copy(entity.text, text, length);
  store<u16>(entity.text + length, SENTINEL);
  return entity;
}

/** The general entity of this name: declared, or else supplied by JavaScript. */
export function entityNamed(name: Name): Entity | null {
  const details = name.details;
  if (!details.entity) {
    const source = supplyEntity(name.bytes, name.length);
    if (source == Supplied.Nothing) return null;
    const traits = source == Supplied.ByHtml ? Trait.Supplied | Trait.FromHtml : Trait.Supplied;
    details.entity = changetype<usize>(createEntity(name, argument.start, argument.length, traits));
  }
  const entity = changetype<Entity>(details.entity);
  const isHidden = dtd.standalone && entity.traits & Trait.DeclaredInEntity && !dtd.readsParameterEntity;
  return isHidden ? null : entity;
}

/** Counts bytes that an entity or an attribute default adds at this place. */
export function chargeExpansion(bytes: usize, at: usize): void {
  const charge = <f64>bytes + CHARGE_PER_USE;
  noteExpansion(charge);
  expanded += charge;
  if (expanded > <f64>Expansion.FreeBytes && expanded > limits.amplification * bytesUpTo(placeOf(at))) {
    fault(Fault.AmplificationLimit, at);
  }
}

/** Goes on reading in the entity, whose reference lies from `reference` to the cursor. False if it is open. */
export function enterEntity(entity: Entity, reference: usize): bool {
  if (entity.traits & Trait.BeingRead) {
    faultWithName(Fault.RecursiveEntity, reference, entity.name);
    return false;
  }
  if (!input.entityDepth) {
    input.reference = reference;
    input.referenceEnd = input.at;
  }
  const outer = changetype<Suspended>(suspended.push(SUSPENDED));
  outer.entity = entity;
  outer.at = input.at;
  outer.end = input.end;
  outer.depth = depth();
  entity.traits |= Trait.BeingRead;
  input.entityDepth++;
  input.at = entity.text;
  input.end = entity.text + entity.length;
  return true;
}

export function chargeReference(entity: Entity, reference: usize): void {
  if (input.entityDepth >= limits.entityDepth) fault(Fault.EntityDepthLimit, reference);
  chargeExpansion(entity.length, reference);
}


@inline
function innermost(): Suspended {
  return changetype<Suspended>(suspended.end - SUSPENDED);
}

export function leaveEntity(): void {
  const outer = innermost();
  suspended.end -= SUSPENDED;
  outer.entity.traits &= ~Trait.BeingRead;
  input.entityDepth--;
  input.at = outer.at;
  input.end = outer.end;
}

/** The number of open elements that the current input may not close. */
export function depthOutsideEntity(): usize {
  return input.entityDepth ? innermost().depth : 0;
}

export function openEntityName(): Name | null {
  return input.entityDepth ? innermost().entity.name : null;
}

/** The end of the checked bytes in the window, whatever is being read. */
export function endInWindow(): usize {
  return input.entityDepth ? changetype<Suspended>(suspended.start).end : input.end;
}
