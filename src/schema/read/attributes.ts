// Reads the attributes of a start tag into its frame.
import type { TagReader } from "../../surface/tag-reader.js";
import { anyOf, inNamespace, shown, wrongType, wrongValue } from "../model/mismatches.js";
import type { SchemaPlan, TypePlan } from "../model/plan.js";
import { declaredBy, expandedName, HINTS, localOf, NIL, prefixOf, TYPE, XML, XSI } from "../names.js";
import { trim } from "../values/codec.js";
import { booleanCodec } from "../values/numbers.js";
import { type Entries, type Frame, Mismatch } from "./frame.js";

type Scope = ReadonlyMap<string, string>;

/** The attributes of the current start tag, without its declarations. */
export class Tag {
  readonly names: string[] = [];
  readonly values: string[] = [];
  count = 0;
  hasPrefixes = false;

  /** Each prefix is declared, and no two names can be the same one. */
  hasPlainNames(scope: Scope): boolean {
    const names = this.names.slice(0, this.count).filter((name) => name.includes(":"));
    const areDistinct = names.length === 1 || new Set(names.map(localOf)).size === names.length;
    return areDistinct && names.every((name) => /^[^:]+:[^:]+$/.test(name) && scope.has(prefixOf(name)));
  }

  /** Finds the value of an attribute of XSI. */
  instance(local: string, scope: Scope): string | undefined {
    for (let at = 0; this.hasPrefixes && at < this.count; at++) {
      const name = this.names[at];
      if (
        name.endsWith(local) &&
        localOf(name) === local &&
        name !== local &&
        scope.get(prefixOf(name)) === XSI
      ) {
        return this.values[at];
      }
    }
    return undefined;
  }

  read(events: TagReader, declare: (prefix: string, uri: string) => void): void {
    this.count = 0;
    this.hasPrefixes = false;
    for (let at = 0, count = events.attributeCount; at < count; at++) {
      const name = events.attributeName(at);
      const value = events.attributeValue(at);
      const prefix = declaredBy(name);
      if (prefix !== undefined) {
        declare(prefix, value);
        continue;
      }
      this.hasPrefixes ||= name.includes(":");
      this.names[this.count] = name;
      this.values[this.count++] = value;
    }
  }
}

/** The type that the value of an `xsi:type` names. */
export function namedType(plan: SchemaPlan, given: string, scope: Scope): number | undefined {
  const name = trim(given);
  const uri = scope.get(prefixOf(name));
  return uri === undefined ? undefined : plan.namedTypes.byName.get(expandedName(uri, localOf(name)));
}

function applyType(plan: SchemaPlan, frame: Frame, given: string, scope: Scope): void {
  const { element } = frame;
  const index = namedType(plan, given, scope);
  if (index === undefined || !plan.mayHaveType(element, index)) {
    throw new Mismatch(wrongType(plan, element, given), "xsi:type");
  }
  frame.type = plan.type(index);
  frame.plainCodec = plan.plainCodec(element, index);
  frame.object = { [TYPE]: plan.namedTypes.keys.get(index) };
}

function applyNil(frame: Frame, given: string): void {
  const isNil = booleanCodec.read(given, undefined);
  if (isNil === undefined) throw new Mismatch(wrongValue("xsi:nil", booleanCodec, given), "xsi:nil");
  if (isNil && !frame.element.nillable) throw new Mismatch(`<${shown(frame.name)}> cannot be nil`, "xsi:nil");
  frame.isNil = isNil === true;
  if (!isNil && frame.element.nillable) frame.hints = { [NIL]: false };
}

/** The key of an attribute that a wildcard admits. */
function wildcardKey(type: TypePlan, uri: string, local: string): string {
  if (uri === XML) return `@xml:${local}`;
  return uri === "" && !type.attributesByKey.has(`@${local}`) ? `@${local}` : `@{${uri}}${local}`;
}

function unknownAttribute(plan: SchemaPlan, frame: Frame, name: string, uri: string): Mismatch {
  const uses = [...frame.type.attributes.values()].map(({ use }) => use);
  const namesake = uses.find((use) => use.name === localOf(name));
  const what = namesake
    ? `The attribute "${shown(name)}" is ${inNamespace(uri)}; expected it ${inNamespace(plan.uriOf(namesake))}`
    : `The schema has no attribute "${shown(name)}" on <${shown(frame.name)}>; expected ${uses.length > 0 ? anyOf(uses.map((use) => `"${use.name}"`)) : "none"}`;
  return new Mismatch(what, name);
}

/** The frame has its element and its declared type, and gets its true type and the object of its value. */
export function applyAttributes(plan: SchemaPlan, frame: Frame, tag: Tag, scope: Scope): void {
  if (tag.count > 0 && tag.hasPrefixes) {
    const givenType = tag.instance("type", scope);
    const givenNil = tag.instance("nil", scope);
    if (givenType !== undefined) applyType(plan, frame, givenType, scope);
    if (givenNil !== undefined) applyNil(frame, givenNil);
  }
  const { type } = frame;
  if (type.isAbstract) throw new Mismatch(wrongType(plan, frame.element, undefined));
  let required = 0;
  for (let at = 0; at < tag.count; at++) {
    const name = tag.names[at];
    const text = tag.values[at];
    const isPrefixed = tag.hasPrefixes && name.includes(":");
    const uri = isPrefixed ? (scope.get(prefixOf(name)) ?? name) : "";
    const local = isPrefixed ? localOf(name) : name;
    if (uri === XSI && (local === "type" || local === "nil")) continue;
    if (uri === XSI && HINTS.includes(`@xsi:${local}`)) {
      frame.hints = { ...frame.hints, [`@xsi:${local}`]: text };
      continue;
    }
    const attribute = type.attributes.get(expandedName(uri, local));
    frame.object ??= {};
    if (attribute) {
      const value = attribute.codec.read(text, scope);
      if (value === undefined)
        throw new Mismatch(wrongValue(`"${shown(name)}"`, attribute.codec, text), name);
      frame.object[attribute.key] = value;
      if (attribute.isRequired) required++;
    } else if (plan.admitsAttribute(type.complex.anyAttribute, uri, local)) {
      frame.object[wildcardKey(type, uri, local)] = text;
    } else {
      throw unknownAttribute(plan, frame, name, uri);
    }
  }
  if (required < type.requiredAttributes.length) {
    const absent = type.requiredAttributes.find(({ key }) => !(key in ((frame.object ?? {}) as Entries)));
    throw new Mismatch(`<${shown(frame.name)}> lacks the required attribute "${absent?.use.name}"`);
  }
}
