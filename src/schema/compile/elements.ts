// What can be settled about elements only once all types are compiled.
import { type ComplexType, type Derivation, derivesFrom, type ElementDeclaration } from "../format.js";
import { tokensOf } from "../values/codec.js";
import type { Context } from "./context.js";
import { attribute, type Node } from "./document.js";
import { fixedType, storedValue } from "./simple-types.js";
import type { Definition, Sources } from "./sources.js";

/** An element with what it was made from. */
export interface Declared extends Definition {
  element: ElementDeclaration;
  /** The head of its substitution group. */
  head: number | undefined;
  /** Some content model refers to it. */
  isReferred: boolean;
}

const DERIVATIONS: readonly Derivation[] = ["extension", "restriction"];

/** What an element or a complex type forbids to stand in its place. */
export function blockedBy({ node, source }: Definition): readonly string[] {
  const given = attribute(node, "block") ?? attribute(source.root, "blockDefault") ?? "";
  return given === "#all" ? [...DERIVATIONS, "substitution"] : tokensOf(given);
}

/** `blockedByType` gives what `blockedBy` does for a type. */
export function settleSubstitution(
  { schema }: Context,
  declared: readonly Declared[],
  blockedByType: (type: number) => readonly string[],
): void {
  for (const each of declared) {
    const blocked = [...blockedBy(each), ...blockedByType(each.element.type)];
    const block = DERIVATIONS.filter((derivation) => blocked.includes(derivation));
    if (block.length > 0) each.element.block = block;
  }
  for (const [index, { element, head }] of declared.entries()) {
    for (let at = head; at !== undefined; at = declared[at].head) {
      const { type, block } = declared[at].element;
      if (blockedBy(declared[at]).includes("substitution")) continue;
      if (block && !derivesFrom(schema.types, element.type, type, block)) continue;
      declared[at].element.substitutes ??= [];
      declared[at].element.substitutes?.push(index);
    }
  }
}

/** Gives an element its default, or its fixed value. */
export function settleValue(context: Context, element: ElementDeclaration, node: Node): void {
  const fixed = node.attributes.fixed;
  const given = fixed ?? node.attributes.default;
  if (given === undefined) return;
  const type = context.schema.types[element.type];
  const text = type.kind === "simple" ? element.type : (type as ComplexType).text;
  element.default = text === undefined ? given : storedValue(context, text, node, given);
  if (fixed !== undefined && type.kind === "simple")
    element.type = fixedType(context, element.type, node, fixed);
}

/**
 * The elements that may be the root of a document. XSD allows any global one, but then an invoice's type would be a
 * union of thousands. So a namespace that is imported for parts of other elements gives none.
 */
export function rootsOf({ entries }: Sources, declared: readonly Declared[]): number[] {
  const parts = new Set(declared.filter(({ isReferred }) => isReferred).map(({ source }) => source.target));
  const imported = entries
    .flatMap(({ root }) => root.children.filter(({ name }) => name === "import"))
    .map((node) => attribute(node, "namespace") ?? "");
  const own = entries.map(({ target }) => target);
  const namespaces = new Set([...own, ...imported.filter((uri) => !parts.has(uri))]);
  const globals = [...declared.entries()].filter(([, { element }]) => element.global && !element.abstract);
  const hasOwn = globals.some(([, { source }]) => own.includes(source.target));
  return globals.filter(([, { source }]) => !hasOwn || namespaces.has(source.target)).map(([index]) => index);
}
