import type { CompiledSchema, TypeDefinition } from "../format.js";
import type { Node } from "./document.js";
import type { Site, Sources } from "./sources.js";

/** What the parts of the compiler share. Types are given by their indexes. */
export interface Context {
  readonly schema: CompiledSchema;
  readonly sources: Sources;
  namespace(uri: string): number;
  builtin(name: string): number;
  /** The type that a qualified name in a node's attribute refers to. It may not be compiled yet. */
  namedType(node: Node, site: Site, name: string): number;
  /** The type that a `<simpleType>` or a `<complexType>` defines in place. It may not be compiled yet. */
  inlineType(node: Node, site: Site): number;
  /** Compiles the type now, for a node that derives from it. */
  definitionOf(type: number, node: Node): TypeDefinition;
  addType(type: TypeDefinition): number;
  /** The index of the element that an `<element>` declares or refers to. */
  element(node: Node, site: Site): number;
  /** Does the work of a definition, and refuses one that needs itself. */
  within<T>(node: Node, work: () => T): T;
}
