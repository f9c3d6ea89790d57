// Paths taken apart as text, for comparing an earlier table's with those that are inferred now.
import { localOf } from "./traits.js";

export interface RouteStep {
  /** Empty between the two slashes of `//`. */
  name: string;
  /** Its predicates as they are written. */
  tests: string;
}

/** Splits at a separator that stands outside all brackets and quotes. */
function splitOutside(path: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of path.matchAll(/"[^"]*"|'[^']*'|[\s\S]/g)) {
    depth += token === "[" ? 1 : token === "]" ? -1 : 0;
    if (token === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

export const alternativesOf = (path: string): string[] => splitOutside(path, "|");

export const stepsOf = (path: string): RouteStep[] =>
  splitOutside(path, "/").map((step) => {
    const at = step.includes("[") ? step.indexOf("[") : step.length;
    return { name: step.slice(0, at), tests: step.slice(at) };
  });

export const pathFrom = (steps: readonly RouteStep[]): string =>
  steps.map(({ name, tests }) => name + tests).join("/");

/** The steps of a `select` after its last `//`, and whether they begin at the root. */
export interface Route {
  steps: RouteStep[];
  isFromRoot: boolean;
}

export function routeOf(select: string): Route {
  const steps = stepsOf(select);
  const gap = steps.findLastIndex(({ name }) => name === "");
  return { steps: steps.slice(gap + 1), isFromRoot: gap === 0 };
}

/** Whether a step of this name takes an element of that name. */
export type NameTest = (step: string, name: string) => boolean;

export const takesName: NameTest = (step, name) =>
  step === name || step === "*" || step === `*:${localOf(name)}`;

/** Whether the two end alike for as long as both are known. */
export function leadAlike(earlier: Route, now: Route, takes: NameTest): boolean {
  const [a, b] = [earlier.steps, now.steps];
  if ((earlier.isFromRoot && a.length < b.length) || (now.isFromRoot && b.length < a.length)) return false;
  const shared = Math.min(a.length, b.length);
  return a.slice(-shared).every(({ name }, index) => {
    const other = b[b.length - shared + index].name;
    return takes(name, other) || (other === "*" && index < shared - 1);
  });
}

/** Whether the earlier one takes all that the other does, its own tests aside. */
export const covers = (earlier: Route, now: Route): boolean =>
  (now.isFromRoot || (!earlier.isFromRoot && earlier.steps.length <= now.steps.length)) &&
  leadAlike(earlier, now, takesName) &&
  now.steps.every(
    ({ name }, index) => name !== "*" || (earlier.steps.at(index - now.steps.length)?.name ?? "*") === "*",
  );
