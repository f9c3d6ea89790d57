import { ANY_TYPE, type AnySchema, type ElementDeclaration, type SimpleType } from "../format.js";
import { planOf, type SchemaPlan } from "../model/plan.js";
import { HELPERS } from "./helpers.js";
import { block, comment, parsedJson, union } from "./text.js";
import { type Argument, type Property, propertyLines, Types } from "./types.js";

const PARAMETER = "<Also extends Loose = Exact>";

/** A type's documentation, followed by that of each value of its enumeration. */
function documentationOf({ documentation, values = [], meanings = [] }: SimpleType): string {
  const lines = meanings.flatMap((meaning, at) =>
    meaning ? `- ${values[at]}: ${meaning.replaceAll("\n", " ")}` : [],
  );
  return [documentation ?? [], lines].flat().join("\n");
}

function declaration(plan: SchemaPlan, types: Types, index: number, name: string): string {
  const type = plan.type(index);
  const head = name + (types.loose.has(index) ? PARAMETER : "");
  const parts = type.isObject
    ? types.complex(type)
    : [
        type.isSimple
          ? types.simple(index, "<Also>")
          : types.reference(type.complex.text as number, "<Also>"),
      ];
  const isInterface = type.isObject && parts.length === 1 && parts[0].startsWith("{");
  const code = isInterface
    ? `export interface ${head} ${parts[0]}`
    : `export type ${head} = ${parts.join(" & ")};`;
  return [...comment(documentationOf(plan.schema.types[index] as SimpleType)), code].join("\n");
}

/** Only an object can have the keys of a schema's location, and not one whose type says that it is empty. */
function takesLocations(plan: SchemaPlan, element: ElementDeclaration): boolean {
  const { isObject, content, attributes } = plan.type(element.type);
  return (
    isObject && !element.nillable && element.type !== ANY_TYPE && content.leaves.length + attributes.size > 0
  );
}

function rootType(plan: SchemaPlan, types: Types, argument: Argument): string {
  const properties = [...plan.roots].map((element): Property => {
    let type = types.element(element, argument);
    if (argument && takesLocations(plan, element)) {
      types.helpers.add("SchemaLocations");
      type += " & SchemaLocations";
    }
    const key = plan.globals.keys.get(element) as string;
    return { key, type, isRequired: true, documentation: element.documentation };
  });
  return types.withBeside(types.oneOf(properties), [...plan.roots]);
}

function elementsType({ schema }: SchemaPlan, types: Types): string {
  const byName = new Map<string, Set<string>>();
  for (const element of schema.elements.filter(({ abstract }: ElementDeclaration) => !abstract)) {
    byName.set(element.name, (byName.get(element.name) ?? new Set<string>()).add(types.element(element, "")));
  }
  const lines = [...byName].flatMap(([key, values]) =>
    propertyLines({ key, type: union([...values]), isRequired: true, documentation: undefined }),
  );
  return block(lines);
}

/**
 * The source of a TypeScript module. It exports a type for each of the schema's, and `schema`, from which `decode`,
 * `decodeRecords` and `encode` take the types of their values.
 */
export function schemaModule(schema: AnySchema): string {
  const plan = planOf(schema);
  const types = new Types(plan);
  const outline = [
    `/** What \`decode\` gives. */\nexport type Root = ${rootType(plan, types, "")};`,
    `/** What \`encode\` takes. */\nexport type RootInput = ${rootType(plan, types, "<Loose>")};`,
  ];
  const elements = `/** What \`decodeRecords\` gives for each local name. */\nexport interface Elements ${elementsType(plan, types)}`;
  const usesAny = plan.schema.elements.some(({ type }) => type === ANY_TYPE);
  const declarations = [...types.names]
    .filter(([index]) => usesAny || index !== ANY_TYPE)
    .map(([index, name]) => declaration(plan, types, index, name));
  for (const { name, element, isLoose } of types.families.values()) {
    const members = types.alternativesOf(element, "<Also>").map((member) => `\n  | ${member}`);
    const about = "/** The types that `xsi:type` may give one element. */";
    declarations.push(`${about}\nexport type ${name}${isLoose ? PARAMETER : ""} =${members.join("")};`);
  }
  const helpers = [...HELPERS].filter(([name]) => name === "Loose" || types.helpers.has(name));
  const json = JSON.stringify(schema, (key, value) =>
    key === "documentation" || key === "meanings" ? undefined : value,
  );
  const parts = [
    '// Generated from an XSD by xmltape. Generate it again to change it.\nimport type { Schema } from "xmltape/schema";',
    ...outline,
    ...declarations,
    elements,
    ...helpers.map(([, code]) => code),
    `export const schema: Schema<Root, RootInput, Elements> = ${parsedJson(json)};`,
  ];
  return `${parts.join("\n\n")}\n`;
}
