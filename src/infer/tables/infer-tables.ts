import { badOption, isRecord, type Table, type Tables } from "../../surface/utilities.js";
import { Earlier } from "../drift/earlier.js";
import type { Tell } from "../drift/field.js";
import { matchingElements } from "../match.js";
import { mergeElements, sumOf } from "../merge.js";
import type { Outline } from "../outline.js";
import { outlineFrom } from "../outlines.js";
import { alternativesOf, covers, routeOf } from "../routes.js";
import { shortNames } from "../short-names.js";
import { fieldsOf, refitted } from "./columns.js";
import { type PlannedTable, planTables } from "./plan.js";
import { mayHoldTree } from "./trees.js";

/** Options for `tableRows` and `writeTables`. */
export interface InferredTables {
  tables: Tables;
  unmapped: "warn";
}

export interface TableSummary {
  name: string;
  rows: number;
  columns: number;
  /** The tables that its `_parent_id` refers to. */
  parents: string[];
}

export interface TablesInference {
  options: InferredTables;
  summaries: TableSummary[];
  /** A sentence for each difference from the earlier tables. */
  changes: string[];
}

/** A table's name may become a file's, and Windows keeps these for devices. */
const DEVICES = ["con", "prn", "aux", "nul"];

function tablesIn(previous: unknown): Tables {
  const tables = isRecord(previous) ? previous.tables : undefined;
  const isTable = (table: unknown): boolean =>
    isRecord(table) && typeof table.select === "string" && isRecord(table.fields);
  if (isRecord(tables) && Object.values(tables).every(isTable)) return tables as Tables;
  throw badOption("previous", "options with tables, as inferTables() returns them", previous);
}

/** The earlier paths stay, since they may serve other inputs. Only a list of the keys that are columns is replaced. */
function selectFor(selects: readonly string[], earlier?: string): string {
  const listsKeys = (path: string): boolean => /\[not\(.*=.*\)\]$/.test(path);
  const kept = earlier === undefined ? [] : alternativesOf(earlier).filter((path) => !listsKeys(path));
  const added = selects.filter((path) => !kept.some((old) => covers(routeOf(old), routeOf(path))));
  if (earlier !== undefined && added.length === 0 && kept.length === alternativesOf(earlier).length)
    return earlier;
  const isOutgrown = (old: string): boolean =>
    !old.includes("[") && added.some((path) => !path.includes("[") && covers(routeOf(path), routeOf(old)));
  return [...kept.filter((old) => !isOutgrown(old)), ...added].join(" | ");
}

function tableFor(
  planned: PlannedTable,
  name: string,
  earlier: Table | undefined,
  outline: Outline,
  changes: string[],
): Table {
  const { draft, isContainer } = planned;
  const select = selectFor(draft.selects, earlier?.select);
  if (earlier && select !== earlier.select) changes.push(`table ${name} now selects ${select}`);
  const tell = (key: string, change: string): unknown =>
    earlier && changes.push(`column ${name}.${key} ${change}`);
  const selected = earlier ? matchingElements(outline, select, true) : [];
  const fields = fieldsOf(planned, earlier?.fields, selected, tell);
  // What lies between the nodes of a tree comes again inside itself.
  const nests = draft.isTree || (draft.selects[0].startsWith("//") && mayHoldTree(draft.element));
  const nested = nests && { nested: true };
  if (earlier) return { ...earlier, select, ...nested, fields };
  return { select, ...nested, ...(isContainer && { container: true }), fields };
}

/** `inferTables`, with what the command says about them. */
export function inferenceOfTables(
  outlines: Outline | readonly Outline[],
  previous?: unknown,
): TablesInference {
  const old = previous === undefined ? {} : tablesIn(previous);
  const outline = outlineFrom(outlines);
  const planned = planTables(outline, new Earlier(old, outline));
  const names = new Map<PlannedTable["draft"], string>();
  const continued = new Set<string>();
  for (const { draft } of planned) {
    if (draft.earlier === undefined || continued.has(draft.earlier)) continue;
    continued.add(draft.earlier);
    names.set(draft, draft.earlier);
  }
  const added = planned.filter(({ draft }) => !names.has(draft));
  const newNames = shortNames(
    added.map(({ naming }) => naming),
    [...Object.keys(old), ...DEVICES],
  );
  for (const [index, { draft }] of added.entries()) names.set(draft, newNames[index]);

  const tables = new Map(Object.entries(old));
  const changes: string[] = [];
  const summaries = planned.map((table): TableSummary => {
    const { draft } = table;
    const name = names.get(draft) as string;
    const earlier = tables.get(name);
    const now = tableFor(table, name, earlier, outline, changes);
    if (!earlier && previous !== undefined) changes.push(`table ${name} is new: ${now.select}`);
    tables.set(name, now);
    const parents = new Set(
      draft.links.flatMap(({ parent }) => (parent ? [names.get(parent) as string] : [])),
    );
    const columns = Object.keys(now.fields).length;
    return { name, rows: draft.rows ?? draft.element.count, columns, parents: [...parents] };
  });
  for (const name of Object.keys(old)) {
    // An earlier path may find more than was planned for: elements of other tables, or of what has become prose.
    const table = tables.get(name) as Table;
    const found = matchingElements(outline, table.select, table.nested);
    const expected = planned.find(({ draft }) => names.get(draft) === name)?.draft.element.count;
    const tell: Tell = (key, change) => changes.push(`column ${name}.${key} ${change}`);
    if (found.length === 0) changes.push(`table ${name} has no rows in these inputs`);
    else if (sumOf(found, ({ recursive, count }) => (recursive ? 0 : count)) !== expected)
      tables.set(name, { ...table, fields: refitted(table.fields, mergeElements(found), tell) });
  }
  return {
    options: { tables: Object.fromEntries(tables), unmapped: "warn" },
    summaries,
    changes: [...new Set(changes)],
  };
}

/** Linked tables that hold every value. Those of `previous` keep their names, and so do their columns. */
export function inferTables(
  outlines: Outline | readonly Outline[],
  previous?: { readonly tables: Tables },
): InferredTables {
  return inferenceOfTables(outlines, previous).options;
}
