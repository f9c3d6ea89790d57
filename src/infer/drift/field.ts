// One of last time's fields, set against this time's outline.
import type { Field } from "../../surface/utilities.js";
import { mergeElements, sumOf } from "../merge.js";
import { OTHER_NAMES, type OutlineAttribute, type OutlineElement, type OutlineValues } from "../outline.js";
import { pathFrom, type RouteStep, stepsOf, takesName } from "../routes.js";
import type { Typing } from "../spelling/column-type.js";
import { mergeValues } from "../values.js";
import { widened } from "./widen.js";

type ValueField = Typing & { path: string };

const ANY_TEXT: OutlineValues = { type: "string", filled: 1, characters: 1, sample: "" };

/** Says what has changed about a column. */
export type Tell = (key: string, change: string) => void;

/** Undefined for a list, an object and paths in order of preference, which only their author could change. */
export function valueFieldOf(field: Field): ValueField | undefined {
  if (typeof field === "string") return { path: field };
  if (!("path" in field) || "fields" in field || typeof field.path !== "string") return undefined;
  const { type, ...others } = field;
  return (type === "string" ? others : field) as ValueField;
}

export const describeType = ({ type, precision, scale }: Typing): string =>
  type === "decimal" && scale !== undefined ? `decimal(${precision ?? 38}, ${scale})` : (type ?? "string");

interface Reading {
  /** With `[1]` wherever a step has come to repeat. */
  path: string;
  values?: OutlineValues;
  element?: OutlineElement;
}

/** The outline may know a name as `*:name`, and so may the path. */
const isNamed =
  (step: string) =>
  ({ name }: { name: string }): boolean =>
    takesName(step, name) || (name !== OTHER_NAMES && takesName(name, step));

/** The most elements in one parent that pass the step's tests. */
function mostPassing({ tests }: RouteStep, element: OutlineElement): number {
  const [, at, part, value] = /^\[(@?)([^=\]]+)=["'](.*)["']\]$/.exec(tests) ?? [];
  if (part === undefined) return tests === "" ? element.max : 1;
  const parts: OutlineAttribute[] = at ? element.attributes : element.children;
  const { keys = [], filled = 0 } = parts.find(({ name }) => name === part) ?? {};
  const areAllKnown = sumOf(keys, ({ count }) => count) === filled;
  return areAllKnown ? (keys.find(({ key }) => key === value)?.max ?? 0) : element.max;
}

/** What a plain path finds in this time's elements. `childrenOf` gives back those that were cut out of one. */
export function read(
  path: string,
  element: OutlineElement,
  childrenOf = ({ children }: OutlineElement): OutlineElement[] => children,
): Reading {
  const steps = stepsOf(path);
  let found = element;
  // The content of a recursive element is counted with another, so anything may lie in it.
  let isFolded = false;
  for (const step of steps) {
    if (step.name === "text()") return { path: pathFrom(steps), values: isFolded ? ANY_TEXT : found };
    if (step.name.startsWith("@")) {
      const attributes = found.attributes.filter(isNamed(step.name.slice(1)));
      const values = attributes.length > 0 ? mergeValues(attributes) : undefined;
      return { path: pathFrom(steps), values: isFolded ? ANY_TEXT : values };
    }
    if (step.name === ".") continue;
    const children = childrenOf(found).filter(isNamed(step.name));
    if (isFolded) {
      if (!step.tests.endsWith("[1]")) step.tests += "[1]";
      continue;
    }
    const most = sumOf(children, (child) => mostPassing(step, child));
    if (most === 0) return { path: pathFrom(steps) };
    if (most > 1) step.tests += "[1]";
    found = mergeElements(children);
    isFolded = found.recursive === true;
  }
  // The value of an element is all the text inside it, its children's too.
  const values = isFolded || found.children.length > 0 ? ANY_TEXT : found;
  return { path: pathFrom(steps), values, element: found };
}

/** The field with the path and the type that it needs now. */
export function withChanges(
  key: string,
  field: Field,
  earlier: ValueField,
  now: Reading,
  isAmount: boolean,
  tell: Tell,
): Field {
  const typing = now.values ? widened(earlier, now.values, isAmount) : earlier;
  if (typing === earlier && now.path === earlier.path) return field;
  if (typing !== earlier) tell(key, `was ${describeType(earlier)}, and is now ${describeType(typing)}`);
  if (now.path !== earlier.path) tell(key, `now has the path ${now.path}`);
  const { type, precision, scale, format, ...others } = earlier;
  const changed = { ...others, ...typing, path: now.path };
  return Object.keys(changed).length === 1 ? changed.path : changed;
}
