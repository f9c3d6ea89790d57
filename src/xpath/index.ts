import {
  badOption,
  type CommentNode,
  describe,
  type InstructionNode,
  isRecord,
  type LosslessDocument,
  type LosslessElement,
  type OrderedElement,
  stringEntries,
} from "../surface/utilities.js";
import { Dom, DomNode, standInUri, type Tree } from "./dom.js";
import { evaluate } from "./evaluate.js";

export interface XPathOptions {
  /** The URI for each prefix in the expression, and under `""` for unprefixed elements. Default: the tree's own. */
  namespaces?: Record<string, string>;
  /** The values of `$name`: strings, numbers, booleans, and arrays and objects of them. */
  variables?: Record<string, unknown>;
}

/** Text and attributes are strings. Arrays and objects come from XPath's arrays and maps. */
export type XPathItem<Node> =
  Node | string | number | boolean | Date | XPathItem<Node>[] | { [key: string]: XPathItem<Node> };

function checkOptions(options: unknown): void {
  if (!isRecord(options)) throw new TypeError(`The options must be an object, not ${describe(options)}`);
  const stranger = Object.keys(options).find((name) => name !== "namespaces" && name !== "variables");
  if (stranger !== undefined) {
    throw new TypeError(`Unknown option "${stranger}". The options are: namespaces, variables`);
  }
  if (options.variables !== undefined && !isRecord(options.variables)) {
    throw badOption("variables", "an object of names and values", options.variables);
  }
}

function toTreeValue(item: unknown): unknown {
  if (item instanceof DomNode) return item.source ?? item.data;
  if (Array.isArray(item)) return item.map(toTreeValue);
  if (!isRecord(item)) return item;
  return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, toTreeValue(value)]));
}

/** Every item that an XPath 3.1 expression gives. Elements are the tree's own objects, not copies. */
export function xpath(
  tree: LosslessDocument | LosslessElement,
  expression: string,
  options?: XPathOptions,
): XPathItem<LosslessDocument | LosslessElement | CommentNode | InstructionNode>[];
export function xpath(
  tree: OrderedElement,
  expression: string,
  options?: XPathOptions,
): XPathItem<OrderedElement>[];
export function xpath(tree: Tree, expression: string, options: XPathOptions = {}): unknown[] {
  checkOptions(options);
  const { namespaces = {}, variables } = options;
  const given = new Map(stringEntries("namespaces", namespaces, "an object of prefixes and URIs"));
  const dom = new Dom(tree, given);
  const resolve = (prefix: string): string | null =>
    (given.get(prefix) ?? dom.prefixes.get(prefix) ?? (prefix && standInUri(prefix))) || null;
  return evaluate(dom, expression, resolve, variables).map(toTreeValue);
}

export default { xpath };
