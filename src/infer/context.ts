// Fields from outside the record. Without its suite's name, its statement's account or its invoice's number and
// total, a row would not say where it belongs.
import { keyedColumns } from "./keyed.js";
import type { Column } from "./keys.js";
import { type Chain, endOf, isCollection } from "./main-record.js";
import { groupBy, mergeElements, sumOf } from "./merge.js";
import type { Outline, OutlineElement } from "./outline.js";
import { stepsOf } from "./routes.js";
import { shortNames } from "./short-names.js";
import type { Typer } from "./spelling/column-type.js";
import { attributeCells, cellsOfText, cellsOfWhole } from "./tables/cells.js";
import type { Cell } from "./tables/draft.js";
import {
  descendantsOf,
  fitsInPath,
  hasOtherNames,
  holdsPairs,
  isProse,
  localOf,
  repeatsKind,
  totalWeight,
} from "./traits.js";
import {
  isNamedAsBatch,
  isNamedAsCollection,
  isNamedAsGroup,
  isNamedAsLine,
  isPluralOf,
} from "./vocabulary.js";

const MAX_COLUMNS = 500;
const LONGEST_NAME = 63;
/** A longer value, such as an embedded file, is not repeated in every row. */
const LONGEST_VALUE = 16 * 1024;
/** One value's copies may be this long, or so many times the input's size. Both are within `limits.amplification`. */
const FREE_GROWTH = 2 ** 25;
const MOST_GROWTH = 400;
/** Half of `limits.recordBytes`, as an outline knows only the average size of a row. */
const MOST_WAITING_BYTES = 8 * 2 ** 20;
const BYTES_PER_CELL = 32;

interface ContextCell extends Cell {
  /** The child of the group that it lies in, if any. */
  child?: OutlineElement;
}

export interface Context {
  columns: Column[];
  /** Repeated elements whose keys became columns, as `parent/child`. */
  keyed: Set<string>;
  /** The names of the elements that the columns lie in. */
  carried: Set<string>;
  /** Values that belong with the rows, but are too large to go with each. */
  skipped: { name: string; count: number }[];
}

/** The values that the element has at most once, in itself and in these children. */
function singleCells(
  around: OutlineElement[],
  way: string[],
  children: OutlineElement[],
  keyed: Set<string>,
): ContextCell[] {
  const element = endOf(around);
  const inner = (hasOtherNames(element) ? [] : children).flatMap((child): ContextCell[] => {
    if (child.recursive || !fitsInPath(child.name)) return [];
    const steps = [...way, child.name];
    const byKey = keyedColumns(child, element);
    if (byKey && !byKey.rest) keyed.add(`${element.name}/${child.name}`);
    if (byKey)
      return byKey.columns.map((each) => ({ ...each, way, child, path: [...way, each.path].join("/") }));
    if (child.max > 1) return [];
    const cells = isProse(child)
      ? [...attributeCells(child, steps, around), cellsOfWhole(child, steps)[0]]
      : [
          ...cellsOfText(child, steps, around),
          ...singleCells([...around, child], steps, child.children, keyed),
        ];
    return cells.map((cell) => ({ ...cell, child }));
  });
  const all = [...attributeCells(element, way, around.slice(0, -1)), ...inner];
  return all.filter(({ values, path }) => values?.filled && !/text\(\)$|schemaLocation$/i.test(path));
}

/** Whether the element's own values are part of what its records say, as a collection's title is not. */
function belongsToRecords(chain: Chain, depth: number, counts: ReadonlyMap<string, number>): boolean {
  const element = chain[depth];
  if (isNamedAsBatch(element)) return true;
  if (element.max > 1 || ((counts.get(element.name) ?? 0) > 1 && isNamedAsGroup(element))) return true;
  // A level with the record's own name, such as the day above its rates, is no wrapper.
  if (element.name === endOf(chain).name) return true;
  // The only item of a list, which another file could have many of.
  if (depth > 0 && isPluralOf(chain[depth - 1], element)) return true;
  const isWrapper =
    isNamedAsCollection(element) || isNamedAsGroup(element) || isPluralOf(element, chain[depth + 1]);
  return !isWrapper && (isNamedAsLine(endOf(chain)) || !isCollection(chain));
}

/** About how many bytes of rows the largest group has, where each row has so many of context. */
function waitingBytes(chains: readonly Chain[], group: string, contextBytes: number): number {
  return sumOf(chains, (chain) => {
    const record = endOf(chain);
    const depth = chain.findLastIndex(({ name }, at) => name === group && at < chain.length - 1);
    const most = chain.slice(depth + 1).reduce((product, { max }) => product * max, 1);
    const parts = [record, ...descendantsOf(record)].flatMap((each) => [each, ...each.attributes]);
    const bytes = sumOf(
      parts,
      ({ count, characters }) => characters + BYTES_PER_CELL * Math.max(count, record.count),
    );
    return depth < 0 || record.count === 0
      ? 0
      : (bytes / record.count + contextBytes) * Math.min(most, record.count);
  });
}

/** The whole way from the group, as in `Stmt_Acct_Id_IBAN`, unless that makes some name too long for a database. */
function namesFor(cells: readonly (Cell & { group: string })[]): string[] {
  const full = cells.map(({ group, path, way, name }) => {
    const steps = path.includes("[") ? [...way, name] : path.split("/");
    return [group, ...steps].map((step) => localOf(step.replace("@", ""))).join("_");
  });
  if (full.every(({ length }) => length <= LONGEST_NAME)) return full;
  const sources = cells.map(({ group, path, way, name }) =>
    /^[^/]*(\/@[^/]*)?$/.test(path)
      ? { name: `${localOf(group)}_${name}`, way }
      : { name, way: [group, ...way] },
  );
  return shortNames(sources, [], true);
}

export function contextOf(outline: Outline, chains: readonly Chain[], typer: Typer): Context {
  const context: Context = { columns: [], keyed: new Set(), carried: new Set(), skipped: [] };
  const parent = chains[0].at(-2);
  if (
    parent &&
    holdsPairs(parent) &&
    chains.every((chain) => chain.at(-2) === parent && endOf(chain).name !== "key")
  ) {
    context.keyed.add(`${parent.name}/key`);
    context.columns.push({ name: "key", field: "../key", claim: "last" });
    return context;
  }
  const all = outline.roots.flatMap((root) => [root, ...descendantsOf(root)]);
  const folds = all.some(({ recursive }) => recursive);
  const onTheWay = new Set(chains.flat());
  const leadsToRecords = (element: OutlineElement): boolean =>
    onTheWay.has(element) || element.recursive === true || element.children.some(leadsToRecords);
  const counts = new Map(
    groupBy(onTheWay, ({ name }) => name).map((each) => [each[0].name, sumOf(each, ({ count }) => count)]),
  );
  const groups = new Set(
    chains.flatMap((chain) =>
      chain
        .slice(0, -1)
        .filter((_, depth) => belongsToRecords(chain, depth, counts))
        .map(({ name }) => name),
    ),
  );
  const rows = sumOf(chains, (chain) => endOf(chain).count);
  const recordNames = new Set(chains.map((chain) => endOf(chain).name));
  // Where a record's parent shares its name and nothing else, `ancestor::` finds that parent as any other group.
  const record = endOf(chains[0]);
  const levelAbove =
    chains.length === 1 && !folds && parent?.name === record.name && !repeatsKind(record, parent)
      ? [parent]
      : [];
  const found: (Cell & { group: string; isLate: boolean; length: number })[] = [];
  for (const name of groups) {
    // Folded content may lie in any element of the name.
    const namesakes = recordNames.has(name)
      ? levelAbove
      : all.filter((element) => element.name === name && (folds || onTheWay.has(element)));
    if (!fitsInPath(name) || namesakes.length === 0) continue;
    const ways = new Set(
      namesakes.flatMap(({ children }) => children.filter(leadsToRecords).map((child) => child.name)),
    );
    const group = mergeElements(namesakes);
    const firstRecord = Math.min(
      ...group.children.filter((each) => ways.has(each.name)).map((each) => each.firstPlace),
    );
    const others = isProse(group) ? [] : group.children.filter((child) => !ways.has(child.name));
    for (const cell of singleCells([group], [], others, context.keyed)) {
      const { characters = 0, filled = 1 } = cell.values ?? {};
      const isLate = cell.child !== undefined && cell.child.lastPlace >= firstRecord;
      found.push({ ...cell, group: name, isLate, length: characters / filled });
    }
  }
  const longest = Math.min(
    LONGEST_VALUE,
    Math.max(FREE_GROWTH, MOST_GROWTH * totalWeight(outline.roots)) / rows,
  );
  const short = found.filter(({ length }) => length <= longest).slice(0, MAX_COLUMNS);
  const contextBytes = sumOf(short, ({ length }) => BYTES_PER_CELL + length);
  const mayWait = new Set(
    [...groups].filter((name) => waitingBytes(chains, name, contextBytes) <= MOST_WAITING_BYTES),
  );
  const carried = short.filter(({ group, isLate }) => !isLate || mayWait.has(group));
  context.skipped = found
    .filter((cell) => !carried.includes(cell))
    .map(({ group, path, values }) => ({ name: `${group}/${path}`, count: values?.filled ?? 0 }));
  context.carried = new Set(carried.flatMap(({ path }) => stepsOf(path).map(({ name }) => name)));
  const names = namesFor(carried);
  context.columns = carried.map(({ group, values, isAmount = false, isLate, ...cell }, index) => {
    const path = `ancestor::${group}/${cell.path}`;
    const settings = { ...(values && typer(values, isAmount)), ...(isLate && { late: true }) };
    return {
      name: names[index],
      field: Object.keys(settings).length > 0 ? { path, ...settings } : path,
      claim: "last",
    };
  });
  return context;
}
