// The attributes of a complex type, with its groups opened.
import type { AttributeUse, Wildcard } from "../format.js";
import type { Context } from "./context.js";
import { attribute, childrenOf, type Node, required } from "./document.js";
import { fixedType, simpleTypeIn } from "./simple-types.js";
import type { Site } from "./sources.js";
import { combine, wildcardOf } from "./wildcards.js";

export const ATTRIBUTE_PARTS: readonly string[] = ["attribute", "attributeGroup", "anyAttribute"];

export interface Attributes {
  /** By `useKey`. One that is prohibited is undefined. */
  uses: Map<string, AttributeUse | undefined>;
  wildcard: Wildcard | undefined;
}

export const useKey = ({ namespace, name }: AttributeUse): string => `${namespace} ${name}`;

/** The namespace of an element or an attribute that is declared inside a type. */
export function localNamespace(context: Context, node: Node, { source }: Site): number {
  const form = attribute(node, "form") ?? attribute(source.root, `${node.name}FormDefault`);
  return context.namespace(attribute(node, "targetNamespace") ?? (form === "qualified" ? source.target : ""));
}

function useOf(context: Context, node: Node, site: Site): AttributeUse {
  const reference = attribute(node, "ref");
  const global = reference ? context.sources.find("attribute", node, site, reference) : undefined;
  const declaration = global?.node ?? node;
  childrenOf(declaration, ["simpleType"]);
  const type = simpleTypeIn(context, declaration, global ?? site, "type") ?? context.builtin("anySimpleType");
  const fixing = [node, declaration].find(({ attributes }) => "fixed" in attributes);
  return {
    namespace: global ? context.namespace(global.source.target) : localNamespace(context, node, site),
    name: required(declaration, "name"),
    type: fixing ? fixedType(context, type, fixing, fixing.attributes.fixed as string) : type,
    required: attribute(node, "use") === "required" || undefined,
    documentation: node.documentation ?? declaration.documentation,
  };
}

/** The attributes among a node's children. `opened` holds the groups that need not be opened again. */
export function attributesIn(
  context: Context,
  parent: Node,
  site: Site,
  opened = new Set<Site>(),
): Attributes {
  const uses: Attributes["uses"] = new Map();
  let wildcard: Wildcard | undefined;
  for (const node of parent.children) {
    if (node.name === "attribute") {
      const use = useOf(context, node, site);
      uses.set(useKey(use), attribute(node, "use") === "prohibited" ? undefined : use);
    } else if (node.name === "anyAttribute") {
      wildcard = combine(wildcardOf(context, node, site), wildcard, "every");
    } else if (node.name === "attributeGroup") {
      const group = context.sources.find("attributeGroup", node, site, required(node, "ref"));
      if (opened.has(group)) continue;
      childrenOf(group.node, ATTRIBUTE_PARTS);
      const inner = context.within(group.node, () => attributesIn(context, group.node, group, opened));
      opened.add(group);
      // A prohibition counts only where it stands in the restriction itself.
      for (const [key, use] of inner.uses) if (use) uses.set(key, use);
      wildcard = combine(wildcard, inner.wildcard, "every");
    }
  }
  return { uses, wildcard };
}
