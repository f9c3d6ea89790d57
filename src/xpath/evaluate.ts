// Node cannot find the names in fontoxpath's UMD build, so it is imported whole.
import fontoxpath from "fontoxpath";
import { describe } from "../surface/utilities.js";
import { type Dom, FACADE } from "./dom.js";

/** The items of the result, with nodes as `DomNode`s. A faulty expression is a `TypeError`, as a faulty path is. */
export function evaluate(
  dom: Dom,
  expression: string,
  namespaceResolver: (prefix: string) => string | null,
  variables: Record<string, unknown> = {},
): unknown[] {
  if (typeof expression !== "string") {
    throw new TypeError(`The XPath expression must be a string, not ${describe(expression)}`);
  }
  const { evaluateXPath } = fontoxpath;
  try {
    return evaluateXPath(expression, dom.context, FACADE, variables, evaluateXPath.ALL_RESULTS_TYPE, {
      namespaceResolver,
    }) as unknown[];
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TypeError(`Cannot evaluate the XPath expression ${describe(expression)}: ${reason}`, { cause });
  }
}
