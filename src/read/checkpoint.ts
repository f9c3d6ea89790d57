// What a reader can tell of how far it has come, for converting the parts of one file independently.
import { PlaceField } from "../../assembly/shared/faults.js";
import type { Point } from "../nodes.js";
import type { Scanner } from "../wasm/scanner.js";
import { fromUnits } from "../wasm/strings.js";

export interface Checkpoint {
  /**
   * Two readers of one prolog and one set of options read the same further bytes alike when this is equal. It
   * is empty unless the reader stands between two tokens, inside the root and outside any record.
   */
  context: string;
  /** The end of the input so far. */
  point: Point;
  /** What entities and attribute defaults have added, as `limits.amplification` counts it. */
  expandedBytes: number;
}

/** The line, column and offset that `describePlace` has left from this field on. */
export function pointIn(place: Float64Array, line: PlaceField): Point {
  return { line: place[line], column: place[line + 1], offset: place[line + 2] };
}

export function checkpointOf(scanner: Scanner): Checkpoint {
  const { wasm } = scanner;
  const context = fromUnits(scanner.view(wasm.describeContext()));
  const point = pointIn(scanner.floats(wasm.describePlace(0, 0), PlaceField.Count), PlaceField.Line);
  return { context, point, expandedBytes: wasm.expandedBytes() };
}
