// Writes the attributes of an element, and sorts its other keys.
import { describe } from "../../surface/utilities.js";
import type { Serializer } from "../../surface/writing.js";
import type { ElementDeclaration } from "../format.js";
import { anyOf, likelyMeant, MISMATCH, shown, wrongType, wrongValue } from "../model/mismatches.js";
import type { SchemaPlan, TypePlan } from "../model/plan.js";
import {
  ATTRIBUTES,
  CHILDREN,
  expandedName,
  HINTS,
  NIL,
  splitExpanded,
  TEXT,
  TYPE,
  XML,
  XSI,
} from "../names.js";
import { isLocalName } from "../values/strings.js";
import type { Prefixes } from "./prefixes.js";

export type Entries = Record<string, unknown>;

/** Errors name a key of the current value by passing it to the serializer as its attribute. */
export interface Writer {
  plan: SchemaPlan;
  out: Serializer;
  prefixes: Prefixes;
}

/** Writes `xsi:type` if the value has one, and returns the element's true type. */
export function writeType(
  { plan, out, prefixes }: Writer,
  element: ElementDeclaration,
  given: unknown,
): TypePlan {
  if (given === undefined) {
    const declared = plan.type(element.type);
    if (declared.isAbstract) out.fail(MISMATCH, wrongType(plan, element, undefined));
    return declared;
  }
  const index = plan.namedTypes.byKey.get(given as string);
  if (index === undefined || !plan.mayHaveType(element, index)) {
    return out.fail(MISMATCH, wrongType(plan, element, given), TYPE);
  }
  const { namespace = 0, name = "" } = plan.schema.types[index];
  out.attribute(prefixes.attribute(XSI, "type"), prefixes.element({ namespace, name }));
  return plan.type(index);
}

function refuseKey(out: Serializer, element: ElementDeclaration, type: TypePlan, key: string): never {
  const { children, listRank } = type.content;
  if (children.get(key)?.isListed) {
    out.fail(
      MISMATCH,
      `"${key}" belongs in "${CHILDREN}", since its order in <${element.name}> is content`,
      key,
    );
  }
  const keys = [...type.attributesByKey.keys()];
  for (const child of children.values()) if (!child.isListed) keys.push(child.key);
  if (type.codec) keys.push(TEXT);
  else if (listRank !== undefined) keys.push(CHILDREN);
  const meant = likelyMeant(key, keys);
  const expected = anyOf((meant ? [meant] : keys).map((each) => `"${each}"`));
  out.fail(MISMATCH, `The schema has no "${shown(key)}" in <${element.name}>; expected ${expected}`, key);
}

/** Writes an attribute that the type does not declare, and returns false if it admits none of that key. */
function writeUndeclared(
  { plan, out, prefixes }: Writer,
  type: TypePlan,
  key: string,
  value: unknown,
): boolean {
  const isHint = key !== NIL && HINTS.includes(key);
  const [uri, local] =
    isHint || key.startsWith("@xml:") ? [isHint ? XSI : XML, key.slice(5)] : splitExpanded(key.slice(1));
  const isTaken = type.attributes.has(expandedName(uri, local)) || uri === XSI || key.endsWith("xmlns");
  const isAdmitted =
    !isTaken && isLocalName(local) && plan.admitsAttribute(type.complex.anyAttribute, uri, local);
  if (!isHint && !isAdmitted) return false;
  if (typeof value !== "string")
    return out.fail(MISMATCH, `"${shown(key)}" must be a string, not ${describe(value)}`, key);
  out.attribute(prefixes.attribute(uri, local), value);
  return true;
}

/** Writes the attributes, and returns the keys of the children in the order of the schema. */
export function writeAttributes(
  writer: Writer,
  element: ElementDeclaration,
  type: TypePlan,
  object: Entries,
): string[] {
  const { plan, prefixes } = writer;
  const out: Serializer = writer.out;
  const { children, listRank } = type.content;
  const keys: string[] = [];
  const ranks: number[] = [];
  const others: string[] = [];

  for (const key of Object.keys(object)) {
    const value = object[key];
    if (value === undefined || key === TYPE || (key === TEXT && (type.codec || value === null))) continue;
    if (key === ATTRIBUTES) continue;
    if (key.startsWith("@")) {
      if (!type.attributesByKey.has(key) && !HINTS.includes(key)) others.push(key);
      continue;
    }
    const child = children.get(key);
    const rank = key === CHILDREN && !type.codec ? listRank : child?.isListed ? undefined : child?.rank;
    if (rank === undefined) refuseKey(out, element, type, key);
    let at = keys.length;
    for (; at > 0 && ranks[at - 1] > rank; at--) {
      keys[at] = keys[at - 1];
      ranks[at] = ranks[at - 1];
    }
    keys[at] = key;
    ranks[at] = rank;
  }

  for (const key of HINTS)
    if (object[key] !== undefined && (key !== NIL || object[key] !== false)) others.push(key);

  // A misspelt key is the better error, where it is also the reason that a required one is missing.
  for (const key of others.sort()) {
    if (!writeUndeclared(writer, type, key, object[key])) refuseKey(out, element, type, key);
  }
  for (const { key, use, codec, isRequired } of type.attributesByKey.values()) {
    const value = object[key];
    if (value === undefined) {
      if (isRequired) out.fail(MISMATCH, `<${element.name}> lacks the required attribute "${key}"`);
      continue;
    }
    const text =
      codec.write(value, prefixes.qualify) ?? out.fail(MISMATCH, wrongValue(`"${key}"`, codec, value), key);
    out.attribute(prefixes.attribute(plan.uriOf(use), use.name), text);
  }
  return keys;
}
