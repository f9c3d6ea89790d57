// Spells the TypeScript type of each thing in a schema, so that it holds exactly what the decoder makes.
import { ANY_TYPE, admits, type ElementDeclaration, type SimpleType } from "../format.js";
import type { Child } from "../model/content.js";
import type { SchemaPlan, TypePlan } from "../model/plan.js";
import { ATTRIBUTES, CHILDREN, TEXT, TYPE } from "../names.js";
import { INTEGERS } from "../values/builtins.js";
import { codecOf } from "../values/index.js";
import { isAlwaysSafe } from "../values/numbers.js";
import { areSingleKeys, choicesOf, isRequired, MOST_VARIANTS, type Variant } from "./choices.js";
import { looseKind, looseTypes, nameTypes } from "./naming.js";
import { arrayOf, block, comment, literal, propertyName, union } from "./text.js";

export interface Property {
  key: string;
  type: string;
  isRequired: boolean;
  documentation: string | undefined;
}

/** The argument of the types that have a parameter: the parameter itself inside another of them, or none. */
export type Argument = "<Also>" | "<Loose>" | "";

export const propertyLines = ({ key, type, isRequired, documentation }: Property): string[] => [
  ...comment(documentation),
  `${propertyName(key)}${isRequired ? "" : "?"}: ${type};`,
];

export class Types {
  readonly names: Map<number, string>;
  /** The helpers that what has been spelt so far needs. */
  readonly helpers: Set<string> = new Set();
  readonly loose: Set<number>;
  /** The unions of all that `xsi:type` may make of a type, each with an element that has it. */
  readonly families: Map<string, { name: string; element: ElementDeclaration; isLoose: boolean }> = new Map();
  private readonly alternatives = new Map<string, number[]>();
  /** The types of the elements that have a default, and so may be empty. */
  private readonly defaulted: Set<number>;

  constructor(private readonly plan: SchemaPlan) {
    this.names = nameTypes(plan);
    this.loose = looseTypes(plan, (element) => this.typesOf(element));
    const defaulted = plan.schema.elements.filter((element) => element.default !== undefined);
    this.defaulted = new Set(defaulted.flatMap((element) => this.typesOf(element)));
  }

  /** The types that show in the value of an element. */
  typesOf(element: ElementDeclaration): number[] {
    const { plan } = this;
    const key = familyKey(element);
    let types = this.alternatives.get(key);
    if (!types) {
      const own = plan.type(element.type).isAbstract ? [] : [element.type];
      const named = plan.staysPlain(element) ? [] : plan.typesFor(element);
      types = [...new Set([...own, ...named])];
      this.alternatives.set(key, types);
    }
    return types;
  }

  reference(type: number, argument: Argument): string {
    const name = this.names.get(type);
    if (name) return this.loose.has(type) ? name + argument : name;
    return this.simple(type, argument);
  }

  simple(index: number, argument: Argument): string {
    const { types } = this.plan.schema;
    const type = types[index] as SimpleType;
    const { builtin = "", item, members, values } = type;
    if (item !== undefined) return arrayOf(this.reference(item, argument));
    const kind = looseKind(type);
    const also = kind && argument ? [`${argument.slice(1, -1)}["${kind}"]`] : [];
    if (values) {
      const codec = codecOf(types, index);
      return union([...values.map((text) => literalType(codec.read(text, undefined))), ...also]);
    }
    if (members) return union(members.map((member) => this.reference(member, argument)));
    if (builtin === "boolean") return builtin;
    if (builtin === "float" || builtin === "double") return 'number | "INF" | "-INF" | "NaN"';
    if (INTEGERS.has(builtin)) return isAlwaysSafe(type) ? "number" : "number | string";
    return union(["string", ...also]);
  }

  /** Without nil. */
  alternativesOf(element: ElementDeclaration, argument: Argument): string[] {
    return this.typesOf(element).flatMap((index) => {
      const own = this.reference(index, argument);
      const value = element.default === undefined || this.plan.type(index).isObject ? own : `${own} | ""`;
      if (index === element.type) return index === ANY_TYPE ? ["string", value] : [value];
      const tag = `"${TYPE}": ${literal(this.plan.namedTypes.keys.get(index))}`;
      return this.plan.type(index).isObject ? `(${value} & { ${tag} })` : `{ ${tag}; "${TEXT}": ${value} }`;
    });
  }

  private family(element: ElementDeclaration, argument: Argument): string {
    let family = this.families.get(familyKey(element));
    if (!family) {
      const own = element.type === ANY_TYPE ? undefined : this.names.get(element.type);
      const taken = new Set([...this.names.values(), ...[...this.families.values()].map(({ name }) => name)]);
      let name = own ? `${own}OrDerived` : "Untyped";
      while (taken.has(name)) name += "_";
      family = { name, element, isLoose: this.typesOf(element).some((type) => this.loose.has(type)) };
      this.families.set(familyKey(element), family);
    }
    return family.isLoose ? family.name + argument : family.name;
  }

  element(element: ElementDeclaration, argument: Argument): string {
    const { plan } = this;
    const types = this.typesOf(element);
    const value =
      types.length > 1 ? this.family(element, argument) : union(this.alternativesOf(element, argument));
    if (!element.nillable) return value;
    const { attributes, anyAttribute } = plan.type(element.type).complex;
    if (!attributes && !anyAttribute && types.every((type) => type === element.type))
      return `${value} | null`;
    this.helpers.add("Nil");
    return `${value} | null | Nil<${value}>`;
  }

  /** Declares `#attributes`, if the value of one of these children may be no object. */
  private besideLines(children: readonly ElementDeclaration[]): string[] {
    const mayBePlain = ({ type, nillable }: ElementDeclaration): boolean =>
      nillable || !this.plan.type(type).isObject;
    if (!children.some(mayBePlain)) return [];
    this.helpers.add("ChildAttributes");
    return [`"${ATTRIBUTES}"?: ChildAttributes;`];
  }

  /** For the type of an object that holds one of these elements. */
  withBeside(type: string, elements: readonly ElementDeclaration[]): string {
    const [line] = this.besideLines(elements);
    return line ? `${type} & { ${line} }` : type;
  }

  /** An object with just one of these properties. */
  oneOf(properties: Property[]): string {
    const body = block(properties.flatMap((property) => propertyLines({ ...property, isRequired: true })));
    if (properties.length < 2) return properties.length === 1 ? body : "never";
    if (properties.length > MOST_VARIANTS) return `Partial<${body}>`;
    this.helpers.add("OneOf");
    return `OneOf<${body}>`;
  }

  /** The parts of the intersection that is the value of a complex type, of which the first is a plain object. */
  complex(type: TypePlan): string[] {
    const { text, anyAttribute } = type.complex;
    const properties: Property[] = [];
    const name = this.plan.namedTypes.keys.get(type.index);
    if (name)
      properties.push({ key: TYPE, type: literal(name), isRequired: false, documentation: undefined });
    for (const { key, use, isRequired } of type.attributesByKey.values()) {
      properties.push({
        key,
        type: this.reference(use.type, "<Also>"),
        isRequired,
        documentation: use.documentation,
      });
    }
    if (text !== undefined) {
      properties.push({
        key: TEXT,
        type: this.reference(text, "<Also>") + (this.defaulted.has(type.index) ? ' | ""' : ""),
        isRequired: true,
        documentation: undefined,
      });
    }
    const children = text === undefined ? this.childProperties(type) : new Map<string, Property>();
    const unions = (type.hasText ? [] : choicesOf(type.content)).map((variants) =>
      this.choice(variants, children),
    );
    const lines = [...properties, ...children.values()].flatMap(propertyLines);
    const keyed = [...type.content.children.values()].filter(({ isListed }) => !isListed);
    lines.push(...this.besideLines(elementsOf(keyed)));
    if (anyAttribute) {
      const isAlone = properties.every(({ key }) => key === TYPE || key === TEXT);
      if (admits(anyAttribute, 0))
        lines.push(`[attribute: \`@\${string}\`]: ${isAlone ? "string | undefined" : "unknown"};`);
      else lines.push(`[attribute: \`@{\${string}\` | \`@xml:\${string}\`]: string | undefined;`);
    }
    // An object type without any property would take every value.
    if (lines.length === 0) return unions.length > 0 ? unions : ["{ [key: string]: never }"];
    return [block(lines), ...unions];
  }

  private child({ key, leaves, isArray }: Child): Property {
    const values = leaves.map(({ element }) => (element ? this.element(element, "<Also>") : "AnyElement"));
    if (values.includes("AnyElement")) this.helpers.add("AnyElement");
    const [{ element, documentation: own }] = leaves;
    const meaning =
      element?.default === undefined ? [] : `When it is empty, it stands for ${element.default}`;
    const documentation = [own ?? element?.documentation ?? [], meaning].flat().join("\n");
    return { key, type: isArray ? arrayOf(union(values)) : union(values), isRequired: false, documentation };
  }

  private childProperties({ content, hasText }: TypePlan): Map<string, Property> {
    const children = [...content.children.values()].sort((a, b) => a.rank - b.rank);
    const listed = children.filter(({ isListed }) => isListed);
    const element = this.withBeside(this.oneOf(listed.map((child) => this.child(child))), elementsOf(listed));
    const item = hasText ? `string | ${element}` : element;
    const list = { key: CHILDREN, type: `(${item})[]`, isRequired: false, documentation: undefined };
    const properties = new Map<string, Property>(hasText ? [[CHILDREN, list]] : []);
    for (const child of children) {
      if (!child.isListed) properties.set(child.key, { ...this.child(child), isRequired: child.min > 0 });
      else properties.set(CHILDREN, list);
    }
    list.isRequired = isRequired(content.root, content, CHILDREN);
    return properties;
  }

  /** Takes the properties that the union has out of `properties`. */
  private choice(variants: Variant[], properties: Map<string, Property>): string {
    const keys = new Set(variants.flatMap((variant) => [...variant.keys()]));
    const own = [...properties.values()].filter(({ key }) => keys.has(key));
    for (const key of keys) properties.delete(key);
    if (areSingleKeys(variants)) {
      const needsOne = variants.every((variant) => [...variant.values()][0]);
      return needsOne ? this.oneOf(own) : `Partial<${this.oneOf(own)}>`;
    }
    const cases = variants.map((variant) =>
      own.flatMap((property) =>
        variant.has(property.key)
          ? propertyLines({ ...property, isRequired: variant.get(property.key) === true })
          : `${propertyName(property.key)}?: undefined;`,
      ),
    );
    return `(${cases.map(block).join(" | ")})`;
  }
}

const elementsOf = (children: readonly Child[]): ElementDeclaration[] =>
  children.flatMap(({ leaves }) => leaves.flatMap(({ element }) => element ?? []));

const familyKey = (element: ElementDeclaration): string =>
  `${element.type} ${element.block} ${element.default === undefined}`;

const literalType = (value: unknown): string =>
  Array.isArray(value) ? "(string | number | boolean)[]" : value === undefined ? "never" : literal(value);
