// Content models, with their named groups opened.
import type { Compositor, Occurrence, Particle } from "../format.js";
import { shown } from "../model/mismatches.js";
import { XSD } from "../names.js";
import type { Context } from "./context.js";
import { attribute, childrenOf, type Node, refuse, required, unsupported } from "./document.js";
import { resolveName, type Site } from "./sources.js";
import { wildcardOf } from "./wildcards.js";

export const MODEL_PARTS: readonly string[] = ["sequence", "choice", "all", "group"];
/** Groups that each use the next one twice would double a model at every step. */
const MOST_PARTICLES = 100_000;

function countIn(node: Node, name: string): number {
  const given = attribute(node, name) ?? "1";
  if (given === "unbounded" && name === "maxOccurs") return Infinity;
  if (!/^(?:\+?\d+|-0+)$/.test(given)) refuse(node, `"${shown(given)}" is no number for ${name}`);
  return Math.min(Math.abs(Number(given)), Number.MAX_SAFE_INTEGER);
}

function occurrenceOf(node: Node): Occurrence {
  const min = countIn(node, "minOccurs");
  const max = countIn(node, "maxOccurs");
  if (min > max && max > 0) refuse(node, "minOccurs is greater than maxOccurs");
  const most = max === Infinity ? "unbounded" : max;
  return { min: min === 1 ? undefined : min, max: most === 1 ? undefined : most };
}

const isOnce = ({ min, max }: Occurrence): boolean => min === undefined && max === undefined;

/** Makes a group, in which each plain group of the same kind is replaced by its particles. */
export function groupOf(node: Node, group: Compositor, parts: Particle[], occurs: Occurrence = {}): Particle {
  const particles = parts.flatMap((part) =>
    "group" in part && part.group === group && isOnce(part) ? part.particles : [part],
  );
  if (particles.length === 1 && isOnce(occurs)) return particles[0];
  const holdsAll = particles.some((part) => "group" in part && part.group === "all");
  if (holdsAll || (group === "all" && [occurs, ...particles].some(({ max }) => max !== undefined))) {
    unsupported(node, "An <all> that repeats, has repeating elements or is part of another group (XSD 1.1)");
  }
  return { group, particles, ...occurs };
}

/** The content model of a type. It is undefined if it can hold no element. */
export function modelOf(context: Context, top: Node, topSite: Site): Particle | undefined {
  let count = 0;

  function elementParticle(node: Node, site: Site): Particle {
    const reference = attribute(node, "ref");
    // The WSDLs of .NET say so that a schema comes along with the data.
    if (reference && resolveName(node, site, reference)[0] === XSD && site.source.target !== XSD) {
      return { any: { namespaces: [context.namespace(XSD)] } };
    }
    return { element: context.element(node, site), documentation: reference && node.documentation };
  }

  function particleOf(node: Node, site: Site, occurs = occurrenceOf(node)): Particle | undefined {
    if (++count > MOST_PARTICLES) unsupported(top, `A content model of over ${MOST_PARTICLES} particles`);
    if (occurs.max === 0) return undefined;
    if (node.name === "element") return { ...elementParticle(node, site), ...occurs };
    if (node.name === "any") return { any: wildcardOf(context, node, site), ...occurs };
    if (node.name === "group") {
      const group = context.sources.find("group", node, site, required(node, "ref"));
      const [model] = childrenOf(group.node, ["sequence", "choice", "all"]);
      return model && particleOf(model, group, occurs);
    }
    const children = childrenOf(node, ["element", "any", ...MODEL_PARTS]);
    const parts = context.within(node, () => children.flatMap((child) => particleOf(child, site) ?? []));
    if (parts.length === 0) return undefined;
    // A branch that holds nothing lets a choice be left out.
    const isOptional = node.name === "choice" && parts.length < children.length;
    return groupOf(node, node.name as Compositor, parts, isOptional ? { ...occurs, min: 0 } : occurs);
  }

  return particleOf(top, topSite);
}
