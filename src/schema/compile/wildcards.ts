import { admits, type Wildcard } from "../format.js";
import { tokensOf } from "../values/codec.js";
import type { Context } from "./context.js";
import { attribute, childrenOf, type Node } from "./document.js";
import type { Site } from "./sources.js";

/** Of an `<any>` or an `<anyAttribute>`. */
export function wildcardOf(context: Context, node: Node, { source }: Site): Wildcard {
  childrenOf(node, []);
  const strict = (attribute(node, "processContents") ?? "strict") === "strict" || undefined;
  const given = attribute(node, "namespace") ?? "##any";
  const target = context.namespace(source.target);
  if (given === "##any") return { namespaces: [], except: true, strict };
  if (given === "##other") return { namespaces: [0, target], except: true, strict };
  const namespaces = tokensOf(given).map((uri) => {
    if (uri === "##targetNamespace") return target;
    return uri === "##local" ? 0 : context.namespace(uri);
  });
  return { namespaces, strict };
}

/** What both wildcards admit, or what either does. It is as strict as the first. */
export function combine(
  first: Wildcard | undefined,
  second: Wildcard | undefined,
  how: "every" | "some",
): Wildcard | undefined {
  if (!first || !second) return first ?? second;
  const takes = (namespace: number): boolean => [first, second][how]((each) => admits(each, namespace));
  // No list has -1, which so stands for all the namespaces that neither mentions.
  const except = takes(-1);
  const mentioned = [...new Set([...first.namespaces, ...second.namespaces])];
  const namespaces = mentioned.filter((namespace) => takes(namespace) !== except);
  return { namespaces, except: except || undefined, strict: first.strict };
}
