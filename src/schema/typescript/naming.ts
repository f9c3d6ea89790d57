// Which types a module declares, what it calls them, and which of them have a parameter.
import { ANY_TYPE, type ComplexType, type ElementDeclaration, type SimpleType } from "../format.js";
import type { SchemaPlan } from "../model/plan.js";
import { XSD } from "../names.js";
import { TIMES } from "../values/builtins.js";
import { RESERVED } from "./helpers.js";

/** With a capital first, no name is a keyword. */
function identifier(name: string): string {
  const words = name.replace(/[^\p{ID_Continue}]+(.?)/gu, (_, next: string) => next.toUpperCase());
  const capital = words.replace(/^[a-z]/, (first) => first.toUpperCase());
  // Compilers that target ES5 know fewer letters than XML does.
  return capital.replace(
    /[^\w\u00c0-\u024f\u0391-\u03c9\u0400-\u0481\u3041-\u30fa\u4e00-\u9fa5\uac00-\ud7a3]/g,
    "_",
  );
}

/** The name of each type that has a declaration. A built-in or an anonymous simple type is spelt where it is used. */
export function nameTypes(plan: SchemaPlan): Map<number, string> {
  const { types, elements, namespaces, target } = plan.schema;
  const names = new Map([[ANY_TYPE, "AnyContent"]]);
  const taken = new Set([...RESERVED, ...names.values()]);
  const numbers = new Map<string, number>();

  function give(type: number, name: string, namespace: number): void {
    const plain = identifier(name);
    let chosen = plain;
    if (taken.has(chosen))
      chosen = namespace === target ? `${plain}Type` : identifier(`${namespaces[namespace][1]}.${name}`);
    while (taken.has(chosen)) {
      numbers.set(plain, (numbers.get(plain) ?? 1) + 1);
      chosen = `${plain}${numbers.get(plain)}`;
    }
    taken.add(chosen);
    names.set(type, chosen);
  }

  for (const [type, { name, namespace = 0 }] of types.entries()) {
    if (name && namespaces[namespace][0] !== XSD) give(type, name, namespace);
  }
  for (const { type, name, namespace } of elements) {
    if (!names.has(type) && types[type].kind === "complex") give(type, name, namespace);
  }
  return names;
}

/** What `encode` takes for a type besides a string. */
export function looseKind({ builtin = "", values }: SimpleType): "decimal" | "time" | undefined {
  if (builtin === "decimal") return builtin;
  return TIMES.has(builtin) && !values ? "time" : undefined;
}

/** The types that hold a decimal or a time at any depth. `typesOf` gives all that an element may have. */
export function looseTypes(
  plan: SchemaPlan,
  typesOf: (element: ElementDeclaration) => number[],
): Set<number> {
  const { types } = plan.schema;
  const users: number[][] = types.map(() => []);
  const loose = new Set<number>();
  for (const [index, type] of types.entries()) {
    if (type.kind === "simple" && looseKind(type)) loose.add(index);
    const { item, members = [], values } = type as SimpleType;
    const { text, attributes = [] } = type as ComplexType;
    const children = [...plan.type(index).content.leaves].flatMap(({ element }) =>
      element ? typesOf(element) : [],
    );
    const parts = [item, text, ...(values ? [] : members), ...attributes.map((use) => use.type), ...children];
    for (const part of new Set(parts)) if (part !== undefined) users[part].push(index);
  }
  for (const type of loose) for (const user of users[type]) loose.add(user);
  return loose;
}
