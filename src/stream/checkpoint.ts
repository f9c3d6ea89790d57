// What a reader can tell of how far it has come, for converting the parts of one file independently.
import { PlaceField } from "../../assembly/shared/faults.js";
import type { Point } from "../nodes.js";
import type { Reader } from "../read/reader.js";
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

/** For a reader that selects records, once `step` has returned false. */
export function checkpointOf({ scanner }: Reader): Checkpoint {
  const { wasm } = scanner;
  const context = fromUnits(scanner.view(wasm.describeContext()));
  const expandedBytes = wasm.expandedBytes();
  const place = scanner.floats(wasm.describePlace(0, 0), PlaceField.Count);
  const point = {
    line: place[PlaceField.Line],
    column: place[PlaceField.Column],
    offset: place[PlaceField.Offset],
  };
  return { context, point, expandedBytes };
}
