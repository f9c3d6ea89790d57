// Patterns for paths, such as `feed.*.script`, `..ns::pre[lang=en]` and `list.item:first`.
import type { Pattern, Segment } from "./path-types.js";

/** An open element. */
export interface Place {
  tag: string;
  prefix: string | undefined;
  /** Known only until its first child. */
  attributes: Record<string, unknown> | undefined;
  /** How many siblings came before it, and how many of those have its name. */
  position: number;
  counter: number;
}

const CONDITION = /(?<=.)\[([^\]]*)\]/s;
const POSITION = /:\s*(first|last|odd|even|nth(?=\((\d+)\)$))(?:\(\d+\))?$/;

function segmentOf(step: string): Segment {
  const segment: Segment = { type: "tag" };
  const condition = CONDITION.exec(step)?.[1];
  if (condition) {
    const [name, ...value] = condition.split("=");
    segment.attrName = name.trim();
    if (value.length > 0) segment.attrValue = value.join("=").trim();
  }
  let name = step.replace(CONDITION, "").trim();
  const colons = name.indexOf("::");
  if (colons >= 0) {
    segment.namespace = name.slice(0, colons).trim();
    name = name.slice(colons + 2);
  }
  const position = POSITION.exec(name);
  if (position) {
    segment.position = position[1] as Segment["position"];
    segment.positionValue = Number(position[2]);
  }
  segment.tag = name.slice(0, position?.index).trim();
  if (segment.tag === "" || segment.namespace === "") {
    throw new TypeError(`The step ${JSON.stringify(step)} in "stopNodes" lacks a name`);
  }
  return segment;
}

function patternOf(pattern: string): Pattern {
  const steps = pattern.replace(/^\*\./, "..").match(/\.\.|[^.]+/g) ?? [];
  const segments = steps
    .map((step) => step.trim())
    .filter((step) => step !== "")
    .map((step): Segment => (step === ".." ? { type: "deep-wildcard" } : segmentOf(step)));
  return { segments };
}

export function patternsOf(stopNodes: unknown): Pattern[] {
  if (!Array.isArray(stopNodes)) return [];
  return stopNodes
    .map((each) => (typeof each === "string" ? patternOf(each) : each))
    .filter((each) => Array.isArray(each?.segments));
}

function isAtPosition({ position, positionValue }: Segment, counter: number): boolean {
  if (position === "first") return counter === 0;
  if (position === "nth") return counter === positionValue;
  // Nothing tells which sibling is the last, so each of them counts as that.
  return position === "last" || counter % 2 === (position === "odd" ? 1 : 0);
}

function fits(segment: Segment, places: readonly Place[], index: number): boolean {
  const { tag, namespace, attrName, attrValue, position } = segment;
  const { attributes, counter, prefix, tag: name } = places[index];
  if (tag !== "*" && tag !== name) return false;
  if (namespace !== undefined && namespace !== "*" && namespace !== prefix) return false;
  if (attrName === undefined && position === undefined) return true;
  // Conditions hold of the innermost element alone.
  if (index < places.length - 1) return false;
  if (position !== undefined && !isAtPosition(segment, counter)) return false;
  if (attrName === undefined) return true;
  if (!attributes || !Object.hasOwn(attributes, attrName)) return false;
  return attrValue === undefined || String(attributes[attrName]) === attrValue;
}

const isDeep = (segment: Segment): boolean => segment.type === "deep-wildcard";

/** Matches from the inside out. A pattern with `..` need not reach the root, and `..a` never means the root. */
export function matches({ segments }: Pattern, places: readonly Place[]): boolean {
  if (segments.length === 0 || (segments.length !== places.length && !segments.some(isDeep))) return false;
  let index = places.length - 1;
  for (let step = segments.length - 1; step >= 0; step--, index--) {
    if (index < 0) return false;
    if (isDeep(segments[step])) {
      if (--step < 0) return true;
      while (index >= 0 && !fits(segments[step], places, index)) index--;
      if (index < 0) return false;
    } else if (!fits(segments[step], places, index)) {
      return false;
    }
  }
  return true;
}
