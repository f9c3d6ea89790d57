// The lookups that reading, writing and generating need. They are prepared once for each schema, and for each of
// its types when that is first met.
import { describe, isRecord } from "../../surface/utilities.js";
import {
  ANY_TYPE,
  type AttributeUse,
  admits,
  type CompiledSchema,
  type ComplexType,
  derivesFrom,
  type ElementDeclaration,
  type Name,
  type SimpleType,
  VERSION,
  type Wildcard,
} from "../format.js";
import { expandedName, XSD } from "../names.js";
import type { Codec } from "../values/codec.js";
import { codecOf } from "../values/index.js";
import { State } from "./automaton.js";
import { type Child, type Content, contentOf } from "./content.js";
import { keyMaker } from "./keys.js";

/** A way out of a state. */
export interface Move {
  state: State<Move>;
  child: Child;
  /** Both are undefined where a wildcard takes the element. */
  element: ElementDeclaration | undefined;
  type: TypePlan | undefined;
  /** A name that is read takes this move while its prefix is bound to this URI. */
  prefix: string;
  uri: string;
  /** The version of the bindings under which that was last found to be so. */
  checkedAt: number;
}

export interface AttributePlan {
  use: AttributeUse;
  key: string;
  codec: Codec;
  isRequired: boolean;
}

export class TypePlan {
  /** What a simple type has of these is nothing. */
  readonly complex: Partial<ComplexType>;
  readonly isSimple: boolean;
  readonly isAbstract: boolean;
  /** It has attributes, or may have children, so that its value is an object. */
  readonly isObject: boolean;
  /** Its content is text, or is mixed. */
  readonly hasText: boolean;
  /** A start tag without attributes does not fit it. */
  readonly needsAttributes: boolean;
  /** Undefined where the content is not text alone. */
  readonly codec: Codec | undefined;
  readonly content: Content;
  readonly start: State<Move>;
  readonly attributesByKey: Map<string, AttributePlan> = new Map();
  /** Both by expanded name. */
  readonly attributes: Map<string, AttributePlan> = new Map();
  readonly elements: Map<string, ElementDeclaration> = new Map();
  readonly requiredAttributes: AttributePlan[];

  constructor(
    schema: CompiledSchema,
    readonly index: number,
  ) {
    const type = schema.types[index];
    const complex: ComplexType = type.kind === "complex" ? type : { kind: "complex", text: index };
    const { attributes = [], text } = complex;
    this.complex = complex;
    this.isSimple = type.kind === "simple";
    this.isAbstract = complex.abstract === true;
    this.isObject = text === undefined || attributes.length > 0 || complex.anyAttribute !== undefined;
    this.hasText = complex.mixed === true || text !== undefined;
    this.codec = text === undefined ? undefined : codecOf(schema.types, text);
    this.content = contentOf(schema, complex);
    this.start = new State(this.content.root);
    const keyFor = keyMaker(schema, attributes);
    for (const use of attributes) {
      const codec = codecOf(schema.types, use.type);
      const plan = { use, key: `@${keyFor(use)}`, codec, isRequired: use.required === true };
      this.attributesByKey.set(plan.key, plan);
      this.attributes.set(expandedName(schema.namespaces[use.namespace][0], use.name), plan);
    }
    this.requiredAttributes = [...this.attributes.values()].filter(({ isRequired }) => isRequired);
    this.needsAttributes = this.isAbstract || this.requiredAttributes.length > 0;
    for (const { element } of this.content.leaves) {
      if (element)
        this.elements.set(expandedName(schema.namespaces[element.namespace][0], element.name), element);
    }
  }
}

/** Things that have global names, by their keys in values and by their expanded names. */
export interface Directory<T> {
  byKey: Map<string, T>;
  byName: Map<string, T>;
  keys: Map<T, string>;
}

export class SchemaPlan {
  /** The index of each URI. */
  readonly namespaces: Map<string, number>;
  readonly globals: Directory<ElementDeclaration>;
  readonly roots: Set<ElementDeclaration>;
  /** Blanks between elements are content somewhere in the schema. */
  readonly needsBlanks: boolean;
  /** The latest document needed a careful reading, so the next one will likely need it too. */
  lastNeededCare = false;
  /** Some element is in no namespace, and would have to undo a default one. */
  readonly hasUnqualified: boolean;
  private readonly types: (TypePlan | undefined)[];
  private typeDirectory: Directory<number> | undefined;
  /** For each type, those whose base it is. */
  private derived: number[][] | undefined;
  private elementsByName: Map<string, ElementDeclaration[]> | undefined;

  constructor(readonly schema: CompiledSchema) {
    const { elements, types } = schema;
    this.namespaces = new Map(schema.namespaces.map(([uri], index) => [uri, index]));
    this.types = types.map(() => undefined);
    this.roots = new Set(schema.roots.map((index) => elements[index]));
    this.globals = this.directoryOf(elements.filter((each) => each.global).map((each) => [each, each]));
    this.hasUnqualified = elements.some(({ namespace }) => namespace === 0);
    this.needsBlanks =
      elements.some(({ type }) => type === ANY_TYPE) ||
      types.some((type, index) => index !== ANY_TYPE && type.kind === "complex" && keepsBlanks(type));
  }

  type(index: number): TypePlan {
    this.types[index] ??= new TypePlan(this.schema, index);
    return this.types[index];
  }

  /** The named types. The built-in ones always have the prefix `xs`. */
  get namedTypes(): Directory<number> {
    this.typeDirectory ??= this.directoryOf(
      this.schema.types.flatMap((type, index) => (type.name ? [[type as Name, index] as const] : [])),
      this.namespaces.get(XSD),
    );
    return this.typeDirectory;
  }

  /** All the declarations, global or local, that have this expanded name. */
  elementsNamed(name: string): ElementDeclaration[] {
    if (!this.elementsByName) {
      this.elementsByName = new Map();
      for (const element of this.schema.elements) {
        const key = expandedName(this.uriOf(element), element.name);
        const namesakes = this.elementsByName.get(key) ?? [];
        this.elementsByName.set(key, namesakes);
        namesakes.push(element);
      }
    }
    return this.elementsByName.get(name) ?? [];
  }

  uriOf({ namespace }: Name): string {
    return this.schema.namespaces[namespace][0];
  }

  /** Whether `xsi:type` may give an element this type. */
  mayHaveType(element: ElementDeclaration, type: number): boolean {
    const { types } = this.schema;
    return (
      !(types[type] as ComplexType).abstract &&
      derivesFrom(types, type, this.declaredType(element), element.block)
    );
  }

  /** A fixed value is kept as an anonymous restriction of the type that the schema declares. */
  private declaredType({ type, default: fixed }: ElementDeclaration): number {
    const { kind, name, base = type } = this.schema.types[type];
    return kind === "simple" && !name && fixed !== undefined ? base : type;
  }

  /**
   * Whether `xsi:type` leaves the element's value one of its declared type. That is so for simple types, or every
   * string would be a union with all the types that derive from `xs:string`.
   */
  staysPlain({ type }: ElementDeclaration): boolean {
    const { kind, base } = this.schema.types[type];
    return kind === "simple" && base !== ANY_TYPE;
  }

  /** What reads the value of an element to which `xsi:type` gives this type; undefined if the value is an object. */
  plainCodec(element: ElementDeclaration, type: number): Codec | undefined {
    const { types } = this.schema;
    const { codec, isObject } = this.type(element.type);
    if (!this.staysPlain(element)) return type === element.type && !isObject ? codec : undefined;
    // The sender has said which member of a union it is, so that "007" need not become a number.
    const { members = [], values } = types[element.type] as SimpleType;
    const member = values ? undefined : members.find((each) => derivesFrom(types, type, each));
    return member === undefined ? codec : codecOf(types, member);
  }

  /** The types that `xsi:type` may give an element. */
  typesFor(element: ElementDeclaration): number[] {
    const { types } = this.schema;
    if (!this.derived) {
      this.derived = types.map(() => []);
      for (const [type, { base }] of types.entries()) if (base !== undefined) this.derived[base].push(type);
    }
    const declared = this.declaredType(element);
    const family = new Set([declared, ...((types[declared] as SimpleType).members ?? [])]);
    for (const type of family) for (const child of this.derived[type]) family.add(child);
    return [...family].filter((type) => types[type].name && this.mayHaveType(element, type));
  }

  admitsNamespace(wildcard: Wildcard, uri: string): boolean {
    return admits(wildcard, this.namespaces.get(uri) ?? -1);
  }

  admitsAttribute(wildcard: Wildcard | undefined, uri: string, local: string): boolean {
    if (!wildcard || !this.admitsNamespace(wildcard, uri)) return false;
    return (
      !wildcard.strict || this.schema.attributes.some((it) => it.name === local && this.uriOf(it) === uri)
    );
  }

  /** The move by which a declaration takes an element of this name. */
  declaredMove(type: TypePlan, from: State<Move>, uri: string, local: string): Move | undefined {
    const state = from.after(({ element }) => element?.name === local && this.uriOf(element) === uri);
    return state && this.moveTo(type, state, uri);
  }

  wildcardMove(type: TypePlan, from: State<Move>, uri: string): Move | undefined {
    const state = from.after(({ wildcard }) => wildcard !== undefined && this.admitsNamespace(wildcard, uri));
    return state && this.moveTo(type, state, uri);
  }

  private moveTo({ content }: TypePlan, state: State<Move>, uri: string): Move {
    const leaf = state.leaf as NonNullable<typeof state.leaf>;
    const { element } = leaf;
    const child = content.children.get(content.keyOf(leaf)) as Child;
    return { state, child, element, type: element && this.type(element.type), prefix: "", uri, checkedAt: 0 };
  }

  private directoryOf<T>(entries: (readonly [Name, T])[], prefixed?: number): Directory<T> {
    const directory: Directory<T> = { byKey: new Map(), byName: new Map(), keys: new Map() };
    const keyFor = keyMaker(
      this.schema,
      entries.map(([name]) => name).filter(({ namespace }) => namespace !== prefixed),
    );
    for (const [name, value] of entries) {
      const key = name.namespace === prefixed ? `xs:${name.name}` : keyFor(name);
      directory.byKey.set(key, value);
      directory.byName.set(expandedName(this.uriOf(name), name.name), value);
      directory.keys.set(value, key);
    }
    return directory;
  }
}

function keepsBlanks({ mixed, content }: ComplexType): boolean {
  const pending = content ? [content] : [];
  for (const particle of pending)
    if ("group" in particle) for (const it of particle.particles) pending.push(it);
  return mixed === true || pending.some((particle) => "any" in particle);
}

const plans = new WeakMap<object, SchemaPlan>();

export function planOf(schema: unknown): SchemaPlan {
  const known = plans.get(schema as object);
  if (known) return known;
  if (!isRecord(schema) || typeof schema.version !== "number" || !Array.isArray(schema.types)) {
    throw new TypeError(`The schema must be what compileSchema or loadSchema gives, not ${describe(schema)}`);
  }
  if (schema.version !== VERSION) {
    throw new TypeError(
      `The schema was compiled in version ${schema.version} of the format, and this release reads version ${VERSION}. Compile it again`,
    );
  }
  const plan = new SchemaPlan(schema as unknown as CompiledSchema);
  plans.set(schema, plan);
  return plan;
}
