// A range's reader counts lines and offsets as if the range came straight after the lead-in.

import { XmlError } from "../../surface/errors.js";
import type { Point } from "../../surface/utilities.js";
import type { PackedError } from "../errors.js";

const PLACE = /\bline (\d+), column (\d+)/g;

/** Where `point` really is, given that `from` is really `to`. */
export function relocate(point: Point, from: Point, to: Point): Point {
  return {
    line: point.line - from.line + to.line,
    column: point.line === from.line ? point.column - from.column + to.column : point.column,
    offset: point.offset - from.offset + to.offset,
  };
}

/** Undefined when the warning speaks of a place before the range, which the range's reader cannot know. */
export function relocateWarning(warning: PackedError, from: Point, to: Point): XmlError | undefined {
  const { code = "", path, line = 0, column = 0, offset = 0 } = warning;
  const [sentences, ...excerpt] = warning.message.split("\n");
  let isKnown = offset >= from.offset;
  const reworded = sentences.replace(PLACE, (_, lineText: string, columnText: string) => {
    const named = { line: Number(lineText), column: Number(columnText), offset };
    if (named.line < from.line || (named.line === from.line && named.column < from.column)) isKnown = false;
    const real = relocate(named, from, to);
    return `line ${real.line}, column ${real.column}`;
  });
  if (!isKnown) return undefined;
  return new XmlError(
    code,
    [reworded, ...excerpt].join("\n"),
    path,
    relocate({ line, column, offset }, from, to),
  );
}
