// Finds the paths of an outline that a `select` may match. An outline cannot decide a predicate, so this errs
// towards too many: a field that stays null does no harm, and a missing one would lose values.
import { matchesName, parsePath } from "../surface/utilities.js";
import { OTHER_NAMES, type Outline, type OutlineElement } from "./outline.js";
import { alternativesOf, type RouteStep, stepsOf } from "./routes.js";
import { localOf } from "./traits.js";

interface Step extends RouteStep {
  /** It may skip levels. */
  anyDepth: boolean;
}

/** The steps that may match next, by their index, each with whether the way there was certain. */
type Expected = Map<number, boolean>;

function stepsFor(path: string): Step[] {
  const all = stepsOf(path);
  // A single slash at the start is the only way to begin at the root.
  const anyDepthAt = (index: number): boolean => index === 0 || (index > 1 && all[index - 1].name === "");
  return all
    .map((step, index) => ({ ...step, anyDepth: anyDepthAt(index) }))
    .filter(({ name }) => name !== "");
}

/** An element named `*:item` stands for all its prefixes. */
const takes = (test: string, name: string): boolean =>
  matchesName(test, name) || (name.startsWith("*:") && [localOf(name), "*"].includes(localOf(test)));

function mayMatch({ name, tests }: Step, element: OutlineElement): boolean {
  if (element.name === OTHER_NAMES) return true;
  const needed = /^\[\s*@([^\s\]=!<>]+)\s*(=\s*("[^"]*"|'[^']*')\s*)?\]/.exec(tests)?.[1];
  const mayHave = (test: string): boolean =>
    test.startsWith("xmlns") ||
    element.attributes.some((each) => each.name === OTHER_NAMES || takes(test, each.name));
  return takes(name, element.name) && (needed === undefined || mayHave(needed));
}

/** It has no test, or asks only for an attribute that all these elements have. */
const isSure = ({ name, tests }: Step, element: OutlineElement): boolean =>
  takes(name, element.name) &&
  (tests === "" ||
    element.attributes.some((each) => tests === `[@${each.name}]` && each.count === element.count));

export interface Matches {
  /** The way from a root to each. */
  chains: OutlineElement[][];
  /** Every one of these elements is a record. */
  areCertain: boolean;
}

/** With `nested`, it also looks inside the matches. */
export function findMatches({ roots }: Outline, select: string, nested = false): Matches {
  parsePath(select, "select");
  const alternatives = alternativesOf(select).map(stepsFor);
  let areCertain = true;
  const steps = alternatives.flat();
  const lastSteps = new Set(alternatives.map((each) => each.at(-1)));
  const parents = new Map<OutlineElement, OutlineElement>();
  const matches = new Set<OutlineElement>();
  const visited = new Map<OutlineElement, Set<string>>();

  /** The element, and those that its content is counted with. Merging may have left one of them nameless. */
  function holdersOf(element: OutlineElement): OutlineElement[] {
    const holders = [element];
    for (let above = element.recursive && parents.get(element); above; above = parents.get(above)) {
      if (above.name === element.name || above.name === OTHER_NAMES) holders.push(above);
      if (above.name === element.name) break;
    }
    return holders;
  }

  /** What is expected inside the element; nothing if it is sure to be a record. */
  function enter(element: OutlineElement, expected: Expected): Expected {
    const inside: Expected = new Map();
    const expect = (index: number, isCertain: boolean): unknown =>
      inside.set(index, isCertain || inside.get(index) === true);
    let isRecord = false;
    for (const [index, wasCertain] of expected) {
      const step = steps[index];
      if (step.anyDepth) expect(index, wasCertain);
      if (!mayMatch(step, element)) continue;
      const isCertain = wasCertain && isSure(step, element);
      if (lastSteps.has(step)) {
        for (const holder of holdersOf(element)) matches.add(holder);
        isRecord ||= isCertain;
        areCertain &&= isCertain;
      } else expect(index + 1, isCertain);
    }
    return isRecord && !nested ? new Map() : inside;
  }

  const atTop: Expected = new Map(alternatives.map(([first]) => [steps.indexOf(first), true]));
  const queue = roots.map((root): [OutlineElement, Expected] => [root, atTop]);
  for (const [element, expected] of queue) {
    const inside = enter(element, expected);
    if (inside.size === 0) continue;
    if (element.truncated) matches.add(element);
    const key = [...inside].sort().join();
    for (const holder of holdersOf(element)) {
      const keys = visited.get(holder) ?? new Set();
      if (keys.has(key)) continue;
      visited.set(holder, keys.add(key));
      for (const child of holder.children) {
        parents.set(child, holder);
        queue.push([child, inside]);
      }
    }
  }
  const chainTo = (element: OutlineElement): OutlineElement[] => {
    const parent = parents.get(element);
    return parent ? [...chainTo(parent), element] : [element];
  };
  return { chains: [...matches].map(chainTo), areCertain };
}

export const matchingElements = (outline: Outline, select: string, nested = false): OutlineElement[] =>
  findMatches(outline, select, nested).chains.map((chain) => chain[chain.length - 1]);
