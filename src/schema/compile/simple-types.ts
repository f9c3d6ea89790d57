// Simple types, and the facets that bear on how a value is read or written.
import { ANY_TYPE, type SimpleType } from "../format.js";
import { shown } from "../model/mismatches.js";
import { XSD } from "../names.js";
import { HIERARCHY, INTEGERS, isQualifiedNameType, LISTS } from "../values/builtins.js";
import { tokensOf } from "../values/codec.js";
import { codecOf } from "../values/index.js";
import type { Context } from "./context.js";
import { attribute, childrenOf, type Node, refuse, required } from "./document.js";
import type { Site } from "./sources.js";

const UNCHECKED_FACETS = [
  ...["minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "totalDigits", "fractionDigits"],
  ...["length", "minLength", "maxLength"],
];
export const FACETS: readonly string[] = ["enumeration", "pattern", "whiteSpace", ...UNCHECKED_FACETS];
/** An integer with no more digits than this is safe. */
const SAFE_DIGITS = 15;
const WHITESPACE: Record<string, SimpleType["whitespace"]> = {
  normalizedString: "replace",
  token: "collapse",
  anyURI: "collapse",
};

/** Adds the built-in types, `anyType` first, and returns the index of each. */
export function addBuiltins(context: Context): Map<string, number> {
  const namespace = context.namespace(XSD);
  const any = { namespaces: [], except: true as const };
  const content = { any, min: 0, max: "unbounded" as const };
  context.addType({ kind: "complex", namespace, name: "anyType", mixed: true, anyAttribute: any, content });
  const indexes = new Map([["anyType", ANY_TYPE]]);
  const add = (name: string, base: string, variety: Partial<SimpleType>): void => {
    indexes.set(
      name,
      context.addType({ kind: "simple", namespace, name, base: indexes.get(base), ...variety }),
    );
  };
  for (const [base, ...derived] of HIERARCHY) {
    for (const name of derived) add(name, base, { builtin: name, whitespace: WHITESPACE[name] });
  }
  for (const [name, item] of LISTS) add(name, "anySimpleType", { item: indexes.get(item) });
  return indexes;
}

export function simpleDefinition(context: Context, type: number, node: Node): SimpleType {
  const definition = context.definitionOf(type, node);
  if (definition.kind === "simple") return definition;
  refuse(node, `<${node.name}> needs a simple type, and "${shown(definition.name ?? "")}" is a complex one`);
}

/** The simple type that a node names in this attribute, or else defines in place. */
export function simpleTypeIn(context: Context, node: Node, site: Site, key: string): number | undefined {
  const name = attribute(node, key);
  const inline = node.children.find((child) => child.name === "simpleType");
  const type = name ? context.namedType(node, site, name) : inline && context.inlineType(inline, site);
  if (type !== undefined) simpleDefinition(context, type, node);
  return type;
}

function holdsNames(context: Context, type: number): boolean {
  const { builtin, item, members = [] } = context.schema.types[type] as SimpleType;
  const parts = item === undefined ? members : [item];
  return isQualifiedNameType(builtin) || parts.some((part) => holdsNames(context, part));
}

/** A value that the schema gives, in a form that needs none of the schema's prefixes. */
export function storedValue(context: Context, type: number, node: Node, text: string): string {
  const codec = codecOf(context.schema.types, type);
  const value = codec.read(text, node.scope);
  if (value === undefined) refuse(node, `"${shown(text)}" is not ${codec.expected}`);
  return holdsNames(context, type) ? [value].flat().join(" ") : text;
}

function anonymousRestriction(context: Context, base: number): SimpleType {
  const { name, namespace, documentation, ...inherited } = context.schema.types[base] as SimpleType;
  return { ...inherited, base };
}

/** The type of an attribute or an element that has only this value. */
export function fixedType(context: Context, type: number, node: Node, text: string): number {
  const values = [storedValue(context, type, node, text)];
  return context.addType({ ...anonymousRestriction(context, type), values, meanings: undefined });
}

export function restrict(context: Context, base: number, facets: readonly Node[]): SimpleType {
  const type = anonymousRestriction(context, base);
  const named = (name: string): Node[] => facets.filter((facet) => facet.name === name);
  const given = (facet: Node): string => facet.attributes.value ?? required(facet, "value");

  const values = named("enumeration");
  if (values.length > 0) {
    type.values = values.map((facet) => storedValue(context, base, facet, given(facet)));
    const meanings = values.map(({ documentation = "" }) => documentation);
    type.meanings = meanings.some(Boolean) ? meanings : undefined;
  }
  const patterns = named("pattern").map(given);
  if (patterns.length > 0) type.patterns = [...(type.patterns ?? []), patterns.join("|")];
  for (const facet of named("whiteSpace")) {
    const value = required(facet, "value");
    if (value === "replace" || value === "collapse") type.whitespace = value;
  }
  for (const facet of facets.filter(({ name }) => UNCHECKED_FACETS.includes(name))) {
    type.narrowed = true;
    if (!INTEGERS.has(type.builtin ?? "")) continue;
    const value = Number(given(facet));
    const hasFewDigits = facet.name === "totalDigits" && value <= SAFE_DIGITS;
    if (hasFewDigits || (facet.name.startsWith("min") && Number.isSafeInteger(value))) type.safeBelow = true;
    if (hasFewDigits || (facet.name.startsWith("max") && Number.isSafeInteger(value))) type.safeAbove = true;
  }
  return type;
}

export function compileSimpleType(context: Context, definition: Node, site: Site): SimpleType {
  const [node] = childrenOf(definition, ["restriction", "list", "union"]);
  if (!node) refuse(definition, "<simpleType> needs a <restriction>, a <list> or a <union>");
  const children = childrenOf(node, node.name === "restriction" ? ["simpleType", ...FACETS] : ["simpleType"]);
  const partIn = (key: string): number =>
    simpleTypeIn(context, node, site, key) ?? refuse(node, `<${node.name}> lacks its attribute "${key}"`);
  if (node.name === "restriction") return restrict(context, partIn("base"), children);
  const base = context.builtin("anySimpleType");
  if (node.name === "list") return { kind: "simple", base, item: partIn("itemType") };

  const members = [
    ...tokensOf(attribute(node, "memberTypes") ?? "").map((name) => context.namedType(node, site, name)),
    ...children.map((child) => context.inlineType(child, site)),
  ].flatMap((member) => {
    // Opening a plain union here keeps unions of unions from multiplying the work for each value.
    const { members: inner, values, patterns } = simpleDefinition(context, member, node);
    return inner && !values && !patterns ? inner : [member];
  });
  if (members.length === 0) refuse(node, "<union> has no members");
  return { kind: "simple", base, members: [...new Set(members)] };
}
