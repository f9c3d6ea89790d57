// One table: its records, their fields, and what it leaves out.
import { faultyOption, text, usageError } from "../surface/errors.js";
import { badOption, type Fields } from "../surface/utilities.js";
import { chooseRecords, shareOf, treeAbove } from "./choose.js";
import { KIND, recordColumns } from "./columns.js";
import { type Context, contextOf } from "./context.js";
import { type Column, withKeys } from "./keys.js";
import { type Chain, endOf } from "./main-record.js";
import { findMatches, matchingElements } from "./match.js";
import { groupBy, mergeElements, sumOf } from "./merge.js";
import { OTHER_NAMES, type Outline, type OutlineElement } from "./outline.js";
import { outlineFrom } from "./outlines.js";
import { jsonType, type Typer } from "./spelling/column-type.js";
import { isProse, isStructured, recurses, shownName } from "./traits.js";
import { isPluralOf } from "./vocabulary.js";

/** Options for `jsonStream` and `csvStream`; `select` and `records` take the path apart. */
export interface InferredOptions {
  select: string;
  fields: Fields;
}

export interface TableWishes {
  select?: string;
  /** Whether matches inside others are rows too. With `"auto"`, the nodes of a tree are. */
  nested?: boolean | "auto";
  typer?: Typer;
}

/** The records that a `select` finds in an outline. */
export interface Selection {
  select: string;
  nested: boolean;
  chains: Chain[];
  rows: number;
  /** A test in the path may pass over some of them. */
  isUpperBound: boolean;
  /** From 0 to 1: how much of the content they hold. */
  share: number;
}

export interface LeftOut {
  /** An element's name, or the path of a value. */
  name: string;
  count: number;
}

export interface TableInference extends Selection {
  fields: Fields;
  leftOut: LeftOut[];
  /** All the records, merged. */
  record: OutlineElement;
}

/** One name at any depth, which is how a tree's nodes are selected. */
const ANY_DEPTH = /^(?:(?:\/[^/|[\]]+)*\/\/)?[^/|[\]*]+$|^\/\/\*:[^/|[\]]+$/;

/** The outline's prefixes must have been unified. There are no chains if `select` matches nothing. */
export function selectRecords(outline: Outline, wishes: TableWishes): Selection {
  const { nested: wish = false } = wishes;
  const choice = wishes.select === undefined ? chooseRecords(outline) : undefined;
  const tree = choice && wish !== false ? treeAbove(choice) : undefined;
  const select = wishes.select ?? (tree ? `//${tree}` : (choice?.select as string));
  const outermost = matchingElements(outline, select);
  const isTree = ANY_DEPTH.test(select) && outermost.some((record) => recurses(record) && !isProse(record));
  const nested = wish === "auto" ? isTree : wish;
  const { chains, areCertain } = findMatches(outline, select, nested);
  // A recursive element is counted with another that is among the matches.
  const rows = sumOf(chains.map(endOf), ({ recursive, count }) => (recursive ? 0 : count));
  const isUpperBound = !areCertain && select.includes("[");
  return { select, nested, chains, rows, isUpperBound, share: shareOf(outermost, outline) };
}

/** The element without the rows inside it, and without the wrappers that held nothing else. */
function withoutRows(element: OutlineElement, rows: ReadonlySet<string>): OutlineElement {
  const children = element.children.flatMap((child) => {
    if (rows.has(child.name)) return [];
    const rest = withoutRows(child, rows);
    const isEmptied =
      child.children.length > 0 && rest.children.length + rest.attributes.length + rest.filled === 0;
    return isEmptied ? [] : [rest];
  });
  return { ...element, children };
}

function treeColumns(records: readonly OutlineElement[]): Column[] {
  const parents = [...new Set(records.map(({ name }) => `ancestor::${name}/id()`))];
  return [
    { name: "_id", field: "id()", claim: "first" },
    { name: "_parent_id", field: parents.join(" | "), claim: "first" },
  ];
}

/** The outermost repeated elements, and only items of lists, that lie in no record and hold none. */
function repeatedOutside(
  { roots }: Outline,
  chains: readonly Chain[],
  { keyed, carried }: Context,
): LeftOut[] {
  const records = new Set(chains.map(endOf));
  const onTheWay = new Set(chains.flat());
  const groups = new Set([...onTheWay].map(({ name }) => name));
  const leadsOn = (element: OutlineElement): boolean =>
    onTheWay.has(element) || (element.recursive ? groups.has(element.name) : element.children.some(leadsOn));
  const below = (parent: OutlineElement): OutlineElement[] =>
    records.has(parent) || (isProse(parent) && !onTheWay.has(parent))
      ? []
      : parent.children.flatMap((child) => {
          if (keyed.has(`${parent.name}/${child.name}`)) return [];
          const isItem =
            child.max > 1 || (isPluralOf(parent, child) && isStructured(child) && !carried.has(child.name));
          return isItem && !leadsOn(child) ? [child] : below(child);
        });
  return groupBy(roots.flatMap(below), ({ name }) => name)
    .map((group) => ({ name: shownName(group[0].name), count: sumOf(group, ({ count }) => count) }))
    .sort((one, other) => other.count - one.count);
}

/** `inferFields`, with what the command says about the table. */
export function inferenceOfTable(
  outlines: Outline | readonly Outline[],
  wishes: TableWishes,
): TableInference {
  const { typer = jsonType } = wishes;
  const outline = outlineFrom(outlines);
  const selection = selectRecords(outline, wishes);
  const { select, chains, nested } = selection;
  if (chains.length === 0) {
    throw usageError(text`${faultyOption("select")} matches no element: ${select}`, {
      advice: [text`The likely record is ${chooseRecords(outline).select}`],
    });
  }
  const matches = chains.map(endOf);
  const isTree = nested && ANY_DEPTH.test(select) && matches.some((each) => recurses(each));
  const names = new Set(matches.map(({ name }) => name));
  const hasKinds = names.size > 1 || names.has(OTHER_NAMES);
  // One kind of record that is prose must not take their columns from the others.
  const prose = matches.every((each) => each.children.length === 0 || isProse(each));
  const merged = mergeElements(matches);
  const record = { ...(isTree ? withoutRows(merged, names) : merged), prose: prose && merged.prose };
  const context = contextOf(outline, chains, typer);
  const own = recordColumns(record, typer);
  // A node's own text is not that of the nodes inside it.
  const ownText = (column: Column): Column[] => {
    const isWhole = isTree && column.field === "." && !isProse(record);
    return isWhole ? (record.filled > 0 ? [{ ...column, field: "text()" }] : []) : [column];
  };
  const columns = [
    ...(isTree ? treeColumns(matches) : []),
    ...context.columns,
    ...(hasKinds ? [KIND] : []),
    ...own.flatMap(ownText),
  ];
  // Whoever names other records than the likely ones has chosen what to leave out.
  const isLikely =
    wishes.select === undefined || select === selectRecords(outline, { nested: wishes.nested }).select;
  const outside = isLikely ? repeatedOutside(outline, chains, context) : [];
  return { ...selection, record, fields: withKeys(columns), leftOut: [...outside, ...context.skipped] };
}

/** Fields that hold every value of the records. Without `select`, it picks the records too. */
export function inferFields(outlines: Outline | readonly Outline[], select?: string): InferredOptions {
  if (select !== undefined && typeof select !== "string") {
    throw badOption("select", 'a path such as "//item"', select);
  }
  const inferred = inferenceOfTable(outlines, { select });
  return { select: inferred.select, fields: inferred.fields };
}
