// Node cannot find the names in fontoxpath's UMD build, so it is imported whole.
import fontoxpath from "fontoxpath";
import { describe } from "../surface/utilities.js";
import { withDurationStrings, withIntegers } from "./conversions.js";
import { type Dom, DomNode, FACADE, standInUri } from "./dom.js";
import { ALIAS, withAliases } from "./prefixes.js";

/** Whether the items hold one of fontoxpath's own objects, which is how it gives a duration or a function. */
function holdsForeign(items: readonly unknown[]): boolean {
  const pending = [...items];
  while (pending.length > 0) {
    const item = pending.pop();
    if (item !== Object(item) || item instanceof DomNode || item instanceof Date) continue;
    const prototype: unknown = Object.getPrototypeOf(item);
    if (!Array.isArray(item) && prototype !== null && Object.getPrototypeOf(prototype) !== null) return true;
    for (const inner of Object.values(item as object)) pending.push(inner);
  }
  return false;
}

const isTypeMismatch = (error: unknown): boolean =>
  error instanceof Error && error.message.includes("XPTY0004");

/** The items of the result, with nodes as `DomNode`s. A faulty expression is a `TypeError`, as a faulty path is. */
export function evaluate(
  dom: Dom,
  expression: string,
  resolve: (prefix: string) => string | null,
  variables: Record<string, unknown> = {},
): unknown[] {
  if (typeof expression !== "string") {
    throw new TypeError(`The XPath expression must be a string, not ${describe(expression)}`);
  }
  const { evaluateXPath } = fontoxpath;
  const run = (source: string): unknown[] =>
    evaluateXPath(source, dom.context, FACADE, variables, evaluateXPath.ALL_RESULTS_TYPE, {
      namespaceResolver: (prefix) => resolve(prefix.startsWith(ALIAS) ? prefix.slice(ALIAS.length) : prefix),
    }) as unknown[];
  const isOwn = (prefix: string): boolean =>
    (resolve(prefix) ?? standInUri(prefix)) !== standInUri(prefix) || dom.leavesUndeclared(prefix);
  let source = withAliases(expression, isOwn);
  try {
    let items: unknown[];
    try {
      items = run(source);
    } catch (error) {
      // Numbers are doubles, which may be divided by zero, unless the expression needs integers.
      const names = Object.keys(variables).filter((name) => variables[name] !== undefined);
      if (names.length === 0 || !isTypeMismatch(error)) throw error;
      source = withIntegers(source, names);
      items = run(source);
    }
    if (!holdsForeign(items)) return items;
    items = run(withDurationStrings(source));
    if (holdsForeign(items)) throw new TypeError("The result holds a function, which only XPath can call");
    return items;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TypeError(`Cannot evaluate the XPath expression ${describe(expression)}: ${reason}`, { cause });
  }
}
