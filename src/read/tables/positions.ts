// Whether the tables count elements that ranges would divide. Such a count differs at every record, so no range could
// be proved, and it is quicker not to try.
import type { Step } from "../../path/parse.js";
import type { FieldPath } from "./columns.js";
import type { TableLayout } from "./tables.js";

/** How many steps of the path lead to the outermost record on it. No range begins inside a record. */
function stepsToRecord(path: Step[], tables: TableLayout[]): number {
  const starts = tables
    .flatMap(({ select, container }) => (container ? [] : select))
    .filter((other) => other.length > 1 || other[0].anyDepth)
    .filter((other) => JSON.stringify(other) === JSON.stringify(path.slice(0, other.length)));
  return Math.min(path.length, ...starts.map(({ length }) => length));
}

export function countsRecords(tables: TableLayout[]): boolean {
  return tables.some(({ select, columns }) =>
    select.some((path) => {
      const outside = stepsToRecord(path, tables);
      const isCounted = ({ from = 0, steps, call }: FieldPath): boolean =>
        call === "position()" &&
        steps.length === 0 &&
        typeof from === "number" &&
        path.length - from === outside;
      return (
        path.slice(0, outside).some(({ position }) => position) ||
        columns.some(({ choices }) => choices.flat().some(isCounted))
      );
    }),
  );
}
