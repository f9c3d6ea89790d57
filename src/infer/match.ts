// Finds the paths of an outline that a `select` may match. An outline cannot decide a predicate, so this errs
// towards too many: a field that stays null does no harm, and a missing one would lose values.
import { matchesName, parsePath } from "../surface/utilities.js";
import { OTHER_NAMES, type Outline, type OutlineElement } from "./outline.js";

type Step = ReturnType<typeof parsePath>[number][number];

/** The steps that may match next, by their index, each with whether the way there was certain. */
type Expected = Map<number, boolean>;

function mayMatch({ name, predicates }: Step, element: OutlineElement): boolean {
  if (element.name === OTHER_NAMES) return true;
  const mayHave = (test: string): boolean =>
    test.startsWith("xmlns") ||
    element.attributes.some((each) => each.name === OTHER_NAMES || matchesName(test, each.name));
  return (
    matchesName(name, element.name) &&
    predicates.every((each) => "position" in each || mayHave(each.attribute))
  );
}

export function matchingElements({ roots }: Outline, select: string): OutlineElement[] {
  const alternatives = parsePath(select, "select");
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
      const isCertain = wasCertain && step.predicates.length === 0 && matchesName(step.name, element.name);
      if (lastSteps.has(step)) {
        for (const holder of holdersOf(element)) matches.add(holder);
        isRecord ||= isCertain;
      } else expect(index + 1, isCertain);
    }
    return isRecord ? new Map() : inside;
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
  return [...matches];
}
