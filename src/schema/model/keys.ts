import type { CompiledSchema, Name } from "../format.js";

/**
 * The key of each of some names that share an object. It is the local name. Where several have the same, it goes to
 * the one in no namespace, or else to that in the schema's own, and the others get their prefixes.
 */
export function keyMaker(schema: CompiledSchema, names: Iterable<Name>): (name: Name) => string {
  const namespacesOf = new Map<string, Set<number>>();
  for (const { name, namespace } of names) {
    namespacesOf.set(name, (namespacesOf.get(name) ?? new Set<number>()).add(namespace));
  }
  return ({ name, namespace }) => {
    const rivals = namespacesOf.get(name) as Set<number>;
    const isBare = rivals.size === 1 || namespace === (rivals.has(0) ? 0 : schema.target);
    return isBare ? name : `${schema.namespaces[namespace][1]}:${name}`;
  };
}
