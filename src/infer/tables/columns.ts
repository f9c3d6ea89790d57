// Gives a table's columns their names. Those of an earlier table keep theirs and their order.
import type { Field, Fields } from "../../surface/utilities.js";
import { pathsIn } from "../drift/earlier.js";
import { describeType, read, type Tell, valueFieldOf, withChanges } from "../drift/field.js";
import type { OutlineElement } from "../outline.js";
import { alternativesOf } from "../routes.js";
import { shortNames } from "../short-names.js";
import { mergeValues } from "../values.js";
import type { PlannedColumn, PlannedTable } from "./plan.js";

/** PostgreSQL has columns of these names in every table. */
const SYSTEM_COLUMNS = ["tableoid", "xmin", "xmax", "cmin", "cmax", "ctid"];
const LINK_COLUMNS = ["_id", "_parent_id", "_position", "_within"];

function fieldOf({ path, typing, isList }: PlannedColumn): Field {
  if (isList) return [path];
  return typing.type ? { path, ...typing } : path;
}

/** An element's text is the same column whether or not the element has children too. */
const identityOf = (path: string, isXml: boolean): string =>
  `${isXml} ${path
    .replace(/^\.\//, "")
    .replace(/\/text\(\)$/, "")
    .replace(/^text\(\)$/, ".")}`;

const withoutPrefixes = (identity: string): string =>
  identity.replace(/("[^"]*"|'[^']*')|[^\s/@[:]+:(?!:)/g, (_, quoted = "") => quoted);

/** Gives the earlier fields as they are now, and takes the columns that they stand for out of `left`. */
function carryOver(
  earlier: Fields,
  table: Pick<PlannedTable, "columns"> & Partial<Pick<PlannedTable, "childrenOf">>,
  element: OutlineElement,
  left: Set<PlannedColumn>,
  tell: Tell,
  selected: readonly OutlineElement[] = [],
): [string, Field][] {
  const identities = new Map(table.columns.map((each) => [each, identityOf(each.path, each.isXml === true)]));
  const take = (test: (identity: string, column: PlannedColumn) => boolean): PlannedColumn | undefined => {
    const column = [...left].find((each) => test(identities.get(each) as string, each));
    if (column) left.delete(column);
    return column;
  };
  const entries = Object.entries(earlier).map(([key, field]) => {
    const value = valueFieldOf(field);
    const own = pathsIn(field).map((path) => identityOf(path, value?.type === "xml"));
    const isParentId = (path: string): boolean => /\/id\(\)$/.test(path);
    const isSame = (identity: string, { name }: PlannedColumn): boolean =>
      own.includes(identity) || (name === "_parent_id" && key === name && own.every(isParentId));
    return { key, field, value, own, column: take(isSame) };
  });
  return entries.map(({ key, field, value, own, column }) => {
    if (!value) return [key, field];
    const readings = alternativesOf(value.path).map((path) => read(path, element, table.childrenOf));
    const values = readings.flatMap((each) => each.values ?? []);
    const isInUse = (each: OutlineElement): boolean =>
      alternativesOf(value.path).some((path) => read(path, each).values !== undefined);
    const isGone = !column && values.length === 0 && !selected.some(isInUse);
    const renamed = isGone
      ? take((identity) => own.map(withoutPrefixes).includes(withoutPrefixes(identity)))
      : undefined;
    const found = column ?? renamed;
    const paths = [...readings.map((each) => each.path), ...(renamed ? [renamed.path] : [])];
    const isSole = column && (own.length === 1 || column.name === "_parent_id");
    const all = renamed?.values ? [renamed.values] : values;
    const now = isSole
      ? column
      : { path: paths.join(" | "), values: all.length > 0 ? mergeValues(all) : undefined };
    const { path } = now;
    if (!found && !now.values && !/\)$|\.\.|::/.test(path)) tell(key, "matches nothing in these inputs");
    return [key, withChanges(key, field, value, now, found?.isAmount === true, tell)];
  });
}

/** Earlier fields with the paths and types that these elements need, and no new ones. */
export const refitted = (earlier: Fields, element: OutlineElement, tell: Tell): Fields =>
  Object.fromEntries(carryOver(earlier, { columns: [] }, element, new Set(), tell));

/** `selected` is all that the table's path finds. A name that is still in use there has not been replaced. */
export function fieldsOf(
  table: PlannedTable,
  earlier: Fields | undefined,
  selected: readonly OutlineElement[],
  tell: Tell,
): Fields {
  const left = new Set(table.columns);
  const kept = earlier ? carryOver(earlier, table, table.draft.element, left, tell, selected) : [];
  const keptKeys = kept.map(([key]) => key);
  // Whether a table has places was settled when it was made.
  const added = [...left].filter(({ name, isFixed }) => !(earlier && isFixed && name === "_position"));
  const isFixed = (column: PlannedColumn): boolean =>
    column.isFixed === true && !keptKeys.includes(column.name);
  const reserved = [
    ...keptKeys,
    ...added.filter(isFixed).map(({ name }) => name),
    ...LINK_COLUMNS,
    ...SYSTEM_COLUMNS,
  ];
  const names = shortNames(
    added.filter((column) => !isFixed(column)),
    reserved,
    true,
  );
  const entries = added.map((column): [string, Field] => {
    const key = isFixed(column) ? column.name : (names.shift() as string);
    tell(key, `is new: ${column.path}, as ${describeType(column.typing)}`);
    return [key, fieldOf(column)];
  });
  return Object.fromEntries([...kept, ...entries]);
}
