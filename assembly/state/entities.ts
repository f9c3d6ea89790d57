// Declared entities, and the stack of those being read.
import { argument, Buffer, BUFFER } from "../base/buffer";
import { Char, findByte, findPair } from "../base/bytes";
import { allocate } from "../base/heap";
import { supplyEntity } from "../base/host";
import { Name } from "../base/names";
import { scratch } from "../base/scratch";
import { limits } from "../base/settings";
import { fault, faultWithName, input, SENTINEL } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Supplied } from "../shared/settings";
import { noteDeclared } from "./declared-names";
import { chargeExpansion } from "./expansion";
import { depth } from "./frames";
import { prolog } from "./prolog";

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

/** It ends in `padding`, which is zero, so that nothing before the text looks like `]]`. */
const ENTITY_HEADER: usize = offsetof<Entity>();
const SUSPENDED: usize = offsetof<Suspended>();
/** What each open entity has interrupted. @notInKey The cursor has no key inside an entity. */
const suspended = changetype<Buffer>(memory.data(BUFFER));

/** @notInKey It is false outside the DOCTYPE. */
export namespace entities {
  export let readsParameter: bool = false;
}

export function resetEntities(): void {
  suspended.truncate(0);
  entities.readsParameter = false;
}

function sizeOfEntity(length: usize): usize {
  return ENTITY_HEADER + length + sizeof<u16>();
}

export function releaseEntity(entity: usize): void {
  if (entity) scratch.releaseLater(entity, sizeOfEntity(changetype<Entity>(entity).length));
}

export function forgetEntities(name: Name): void {
  const details = name.details;
  releaseEntity(details.entity);
  releaseEntity(details.parameterEntity);
  details.entity = details.parameterEntity = 0;
}

export function createEntity(name: Name, text: usize, length: usize, traits: i32): Entity {
  const entity = changetype<Entity>(allocate(sizeOfEntity(length)));
  const end = text + length;
  const plain =
    findByte(text, end, Char.LessThan) == end &&
    findByte(text, end, Char.Ampersand) == end &&
    findPair(text, end, Char.CloseBracket, Char.GreaterThan) == end;
  entity.name = noteDeclared(name);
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
  const declared = changetype<Entity>(details.entity);
  if (!details.entity || (declared.traits & (Trait.External | Trait.Unparsed)) == Trait.External) {
    const source = supplyEntity(name.bytes, name.length);
    // An external entity is never opened, so the user's text is the only way to have it.
    if (source == Supplied.ByUser || (source == Supplied.ByHtml && !details.entity)) {
      const traits = source == Supplied.ByHtml ? Trait.Supplied | Trait.FromHtml : Trait.Supplied;
      releaseEntity(details.entity);
      details.entity = changetype<usize>(createEntity(name, argument.start, argument.length, traits));
    }
    if (!details.entity) return null;
  }
  const entity = changetype<Entity>(details.entity);
  const isHidden = prolog.standalone && entity.traits & Trait.DeclaredInEntity && !entities.readsParameter;
  return isHidden ? null : entity;
}

/** Goes on reading in the entity, whose reference lies from `reference` to the cursor. False if it is open. */
export function enterEntity(entity: Entity, reference: usize): bool {
  // <!ENTITY a "&b;"> <!ENTITY b "&a;">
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
  // <!ENTITY a "&b;"> <!ENTITY b "&c;"> and so on, for thousands of entities.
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
