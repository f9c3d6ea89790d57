// A content model as a tree, in which each substitution group has become a choice.
import type { CompiledSchema, Compositor, ElementDeclaration, Particle, Wildcard } from "../format.js";

export interface Term {
  /** Undefined for a leaf, which has an element or a wildcard. */
  group: Compositor | undefined;
  element: ElementDeclaration | undefined;
  wildcard: Wildcard | undefined;
  documentation: string | undefined;
  min: number;
  max: number;
  terms: Term[];
  parent: Term | undefined;
  /** Its place among its parent's terms. */
  position: number;
  /** Its place among all the terms, in the order of the schema. */
  order: number;
  /** It is satisfied by no elements at all. */
  isOptional: boolean;
  /** One turn of it is. */
  mayBeEmpty: boolean;
}

export interface Tree {
  root: Term;
  leaves: Term[];
}

export function treeOf({ elements }: CompiledSchema, content: Particle): Tree {
  const leaves: Term[] = [];
  let order = 0;

  // The compiler limits how deeply groups nest.
  function add(particle: Particle, parent: Term | undefined, position: number, expands = true): Term {
    const { min = 1, max = 1 } = particle;
    const term: Term = {
      group: undefined,
      element: undefined,
      wildcard: undefined,
      documentation: undefined,
      min,
      max: max === "unbounded" ? Infinity : max,
      terms: [],
      parent,
      position,
      order: order++,
      isOptional: false,
      mayBeEmpty: false,
    };
    if ("group" in particle) {
      term.group = particle.group;
      term.terms = particle.particles.map((each, index) => add(each, term, index));
      term.mayBeEmpty = term.terms[term.group === "choice" ? "some" : "every"]((each) => each.isOptional);
    } else if ("any" in particle) {
      term.wildcard = particle.any;
    } else if (expands && (elements[particle.element].substitutes || elements[particle.element].abstract)) {
      term.group = "choice";
      term.terms = [particle.element, ...(elements[particle.element].substitutes ?? [])]
        .filter((element) => !elements[element].abstract)
        .map((element, index) => add({ element }, term, index, false));
    } else {
      term.element = elements[particle.element];
      term.documentation = particle.documentation;
    }
    if (!term.group) leaves.push(term);
    term.isOptional = min === 0 || term.mayBeEmpty;
    return term;
  }

  return { root: add(content, undefined, 0), leaves };
}
