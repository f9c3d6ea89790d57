import { type Tree, treeFromKeyed } from "../verify/tree.js";
import type { Adapter, Model } from "./adapter.js";

declare const Bun: {
  version: string;
  XML?: { parse(xml: string | Uint8Array, options: { compact: boolean }): unknown };
};

/** Comments and instructions are the nodes without a name. */
function elementsAndText({ name, attributes, children }: Tree): Tree {
  const kept = children.filter((child) => typeof child === "string" || "name" in child);
  return {
    name,
    attributes,
    children: kept.map((child) => (typeof child === "string" ? child : elementsAndText(child))),
  };
}

export function adapt(): Adapter {
  const { XML } = Bun;
  if (!XML) throw new Error(`Bun ${Bun.version} has no Bun.XML`);
  const model = (compact: boolean, toTree: Model["toTree"]): Model => {
    const parse = (xml: string | Uint8Array): unknown => XML.parse(xml, { compact });
    return { fromString: parse, fromBytes: parse, toTree };
  };
  return {
    ordered: model(false, (root) => elementsAndText(root as Tree)),
    compact: model(true, treeFromKeyed),
  };
}
