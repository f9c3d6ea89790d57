// A range's reader counts lines and offsets as if the range came straight after the lead-in.
import type { Part, Problem, Text } from "../../../surface/errors.js";
import type { Point } from "../../../surface/utilities.js";
import type { RangeFindings } from "../../reports/findings.js";

/** Where `point` really is, given that `from` is really `to`. */
export function relocate(point: Point, from: Point, to: Point): Point {
  return {
    line: point.line - from.line + to.line,
    column: point.line === from.line ? point.column - from.column + to.column : point.column,
    offset: point.offset - from.offset + to.offset,
  };
}

/** Undefined when a warning speaks of a place before the range, which the range's reader cannot know. */
export function relocateFindings(findings: RangeFindings, from: Point, to: Point): RangeFindings | undefined {
  let isKnown = true;
  function movePoint(point: Point): Point {
    isKnown &&= point.offset >= from.offset;
    return relocate(point, from, to);
  }
  const movePart = (part: Part): Part =>
    typeof part === "object" && "place" in part ? { place: movePoint(part.place) } : part;
  const moveText = (parts: Text): Text => parts.map(movePart);
  const move = (problem: Problem): Problem => ({
    ...problem,
    what: moveText(problem.what),
    advice: problem.advice?.map(moveText),
    point: problem.point && movePoint(problem.point),
  });
  const warnings = findings.warnings.map(move);
  const groups = findings.groups.map((group) => ({ ...group, first: move(group.first) }));
  const rejects = findings.rejects.map((reject) => ({ ...reject, problem: move(reject.problem) }));
  return isKnown ? { ...findings, warnings, groups, rejects } : undefined;
}
