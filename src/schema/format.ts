// The compiled schema. Programs store it and ship it, so whatever was once written under a version must keep
// giving the same values. Its parts refer to each other by their indexes, which is how recursive types stay finite.

export const VERSION = 1;

/**
 * A compiled XSD. It is plain JSON, and may be stored. The `schema` of a generated module also carries the types of
 * what `decode` gives, of what `encode` takes, and of each element by its name.
 */
export interface Schema<Value = Record<string, unknown>, Input = object, Elements = Record<string, unknown>> {
  readonly version: number;
  /** For the compiler alone; there is no such key. */
  readonly "~types"?: { value: Value; input: Input; elements: Elements };
}

export type AnySchema = Schema<unknown, unknown, unknown>;

export interface CompiledSchema {
  version: number;
  /** The first is the lack of a namespace. Each other has a prefix of its own, for writing. */
  namespaces: [uri: string, prefix: string][];
  /** The target namespace of the document that was compiled. */
  target: number;
  types: TypeDefinition[];
  elements: ElementDeclaration[];
  /** The elements that `decode` takes as the root of a document. */
  roots: number[];
  /** The global attributes, which a strict wildcard admits. */
  attributes: Name[];
}

export interface Name {
  namespace: number;
  name: string;
}

export type Derivation = "extension" | "restriction";

export interface ElementDeclaration extends Name {
  type: number;
  global?: true;
  abstract?: true;
  nillable?: true;
  /** What an empty element stands for. */
  default?: string;
  /** The types that `xsi:type` may not name are those derived in these ways. */
  block?: Derivation[];
  /** All the members of its substitution group that may stand in its place. */
  substitutes?: number[];
  documentation?: string;
}

export interface AttributeUse extends Name {
  type: number;
  required?: true;
  documentation?: string;
}

export interface Wildcard {
  namespaces: number[];
  /** It admits all namespaces but those. */
  except?: true;
  /** It admits only names that the schema declares. */
  strict?: true;
}

/** Both default to 1. */
export interface Occurrence {
  min?: number;
  max?: number | "unbounded";
}

export type Compositor = "sequence" | "choice" | "all";

export type Particle = Occurrence &
  (
    | { element: number; documentation?: string }
    | { any: Wildcard }
    | { group: Compositor; particles: Particle[] }
  );

/** An anonymous type has no name. Only `anyType` has no base. */
interface TypeHeader extends Partial<Name> {
  base?: number;
  /** It extends its base, and does not restrict it. */
  extends?: true;
  documentation?: string;
}

/** It has one of `builtin`, `item` and `members`, and holds its base's facets as well as its own. */
export interface SimpleType extends TypeHeader {
  kind: "simple";
  /** The nearest built-in type that it derives from. */
  builtin?: string;
  item?: number;
  members?: number[];
  whitespace?: "replace" | "collapse";
  /** An enumeration, or the one fixed value. */
  values?: string[];
  /** The documentation of each of the values, if any has some. */
  meanings?: string[];
  /** One for each step of derivation that has any. They choose spellings and members of unions. */
  patterns?: string[];
  /** Facets keep an integer above the lowest safe one, or below the highest. */
  safeBelow?: true;
  safeAbove?: true;
  /** It has facets that nothing here checks. */
  narrowed?: true;
}

/** It holds all that it inherits. */
export interface ComplexType extends TypeHeader {
  kind: "complex";
  abstract?: true;
  mixed?: true;
  attributes?: AttributeUse[];
  anyAttribute?: Wildcard;
  /** The simple type of its text. */
  text?: number;
  content?: Particle;
}

export type TypeDefinition = SimpleType | ComplexType;

/** The index of `anyType`. */
export const ANY_TYPE = 0;

export const admits = (wildcard: Wildcard, namespace: number): boolean =>
  wildcard.namespaces.includes(namespace) !== (wildcard.except === true);

/** Whether a type may stand for another, without any step of derivation that is blocked. */
export function derivesFrom(
  types: readonly TypeDefinition[],
  type: number,
  ancestor: number,
  blocked: readonly string[] = [],
): boolean {
  const { members = [] } = types[ancestor] as SimpleType;
  for (let at: number | undefined = type; at !== undefined; at = types[at].base) {
    if (at === ancestor) return true;
    if (blocked.includes(types[at].extends ? "extension" : "restriction")) return false;
    if (members.includes(at)) return true;
  }
  return false;
}
