// Complex types. Each is compiled with all that it inherits, so that reading never has to look at a base.
import { ANY_TYPE, type ComplexType, type TypeDefinition } from "../format.js";
import { ATTRIBUTE_PARTS, attributesIn, useKey } from "./attributes.js";
import type { Context } from "./context.js";
import { childrenOf, isSet, type Node, refuse, required } from "./document.js";
import { groupOf, MODEL_PARTS, modelOf } from "./particles.js";
import { FACETS, restrict, simpleTypeIn } from "./simple-types.js";
import type { Site } from "./sources.js";
import { combine } from "./wildcards.js";

type Body = Pick<ComplexType, "text" | "content" | "mixed">;

/** The `<extension>` or `<restriction>` of a type. One that has neither restricts `anyType`, and is its own node. */
interface Derivation {
  node: Node;
  site: Site;
  base: number;
  inherited: TypeDefinition;
  isExtension: boolean;
}

function simpleContent(context: Context, { node, site, base, inherited, isExtension }: Derivation): Body {
  childrenOf(node, isExtension ? ATTRIBUTE_PARTS : ["simpleType", ...FACETS, ...ATTRIBUTE_PARTS]);
  const mixedText = (inherited as ComplexType).mixed && !isExtension ? context.builtin("string") : undefined;
  const text =
    simpleTypeIn(context, node, site, "") ??
    (inherited.kind === "simple" ? base : (inherited.text ?? mixedText)) ??
    refuse(node, "<simpleContent> needs a base whose content is text");
  const facets = node.children.filter(({ name }) => FACETS.includes(name));
  return { text: facets.length > 0 ? context.addType(restrict(context, text, facets)) : text };
}

function complexContent(context: Context, derivation: Derivation, isMixed: boolean): Body {
  const { node, site, inherited, isExtension } = derivation;
  if (inherited.kind === "simple") refuse(node, "<complexContent> needs a base that is a complex type");
  const [model, second] = childrenOf(node, [...MODEL_PARTS, ...ATTRIBUTE_PARTS]).filter(({ name }) =>
    MODEL_PARTS.includes(name),
  );
  if (second) refuse(second, `<${node.name}> can have only one group of elements`);
  const own = model && modelOf(context, model, site);
  const before = isExtension ? inherited.content : undefined;
  const content = own && before ? groupOf(node, "sequence", [before, own]) : (own ?? before);
  const mixed = isMixed || (isExtension && inherited.mixed) || undefined;
  if (isExtension && inherited.text !== undefined && !inherited.mixed) {
    if (own) refuse(node, "A type whose content is text cannot be extended with elements");
    return { text: inherited.text };
  }
  // Mixed content without any elements is plain text.
  return mixed && !content ? { mixed, text: context.builtin("string") } : { mixed, content };
}

export function compileComplexType(context: Context, definition: Node, site: Site): ComplexType {
  const wrapper = definition.children.find(({ name }) => name.endsWith("Content"));
  let node = definition;
  if (wrapper) {
    childrenOf(definition, ["simpleContent", "complexContent"]);
    [node] = childrenOf(wrapper, ["extension", "restriction"]);
    if (!node) refuse(wrapper, `<${wrapper.name}> needs an <extension> or a <restriction>`);
  }
  const base = wrapper ? context.namedType(node, site, required(node, "base")) : ANY_TYPE;
  const inherited = context.definitionOf(base, node);
  const isExtension = node.name === "extension";
  const derivation = { node, site, base, inherited, isExtension };
  const isMixed = isSet(wrapper?.attributes.mixed !== undefined ? wrapper : definition, "mixed") === true;
  const body =
    wrapper?.name === "simpleContent"
      ? simpleContent(context, derivation)
      : complexContent(context, derivation, isMixed);

  const { attributes: baseUses = [], anyAttribute } = inherited as ComplexType;
  const { uses, wildcard } = attributesIn(context, node, site);
  const all = new Map(baseUses.map((use) => [useKey(use), use]));
  for (const [key, use] of uses) {
    if (use) all.set(key, use);
    else if (!isExtension) all.delete(key);
  }
  return {
    kind: "complex",
    base,
    extends: isExtension || undefined,
    abstract: isSet(definition, "abstract"),
    attributes: all.size > 0 ? [...all.values()] : undefined,
    anyAttribute: combine(wildcard, isExtension ? anyAttribute : undefined, "some"),
    ...body,
  };
}
