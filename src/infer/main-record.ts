// Finds the one element that most looks like the record: it repeats, holds most of the content, and is no mere group.
import { keyedColumns } from "./keyed.js";
import { sumOf } from "./merge.js";
import type { OutlineElement } from "./outline.js";
import {
  dataAttributes,
  holdsPairs,
  isProse,
  isStructured,
  likeness,
  partsOf,
  recurses,
  repeatsKind,
  totalWeight,
  weightOf,
} from "./traits.js";
import {
  isNamedAsCollection,
  isNamedAsGroup,
  isNamedAsLine,
  isNamedAsRecord,
  isNamedAsRow,
  isPluralOf,
} from "./vocabulary.js";

/** The elements from a root down to one of its descendants. */
export type Chain = readonly OutlineElement[];

export const endOf = (chain: Chain): OutlineElement => chain[chain.length - 1];

/** From this many items on average, a list that makes up its parent is a table of its own. */
const LONG_LIST = 10;

const hasRepeats = ({ children }: OutlineElement): boolean =>
  children.some((child) => child.max > 1 || hasRepeats(child));

/** Most of it is in descendants that are named as records, or are too many to be one record's details. */
function holdsRecords(outer: OutlineElement, within: OutlineElement = outer): boolean {
  const bulk = within.children.find((child) => weightOf(child) > 0.7 * weightOf(outer));
  if (!bulk) return false;
  if (bulk.max === 1) return holdsRecords(outer, bulk);
  return isStructured(bulk) && (isNamedAsRecord(bulk) || bulk.max >= 100);
}

/** One of a document's lines, as an invoice has them, and not a line of an address or of a listing. */
const isLineOf = (parent: OutlineElement, element: OutlineElement): boolean =>
  isNamedAsLine(element) &&
  partsOf(element).length > 1 &&
  (element.max > 1 || /line|item/i.test(element.name)) &&
  weightOf(element) >= 0.05 * weightOf(parent);

/** The only record in a file that could hold many, such as a feed with one item. */
function isLoneRecord(element: OutlineElement, parent: OutlineElement): boolean {
  if (!isStructured(element) || element.recursive) return false;
  if (isLineOf(parent, element)) return true;
  if (weightOf(element) < 0.3 * weightOf(parent)) return false;
  if (isNamedAsRow(element)) return true;
  if (!isPluralOf(parent, element) && !(isNamedAsRecord(element) && element.children.length > 1))
    return false;
  return !holdsRecords(element);
}

/** The outermost elements below the chain's end that may be records. */
function candidatesBelow(chain: Chain): Chain[] {
  const parent = endOf(chain);
  if (isProse(parent)) return [];
  return parent.children.flatMap((child) => {
    if (child.recursive || keyedColumns(child, parent)) return [];
    return child.max > 1 || isLoneRecord(child, parent)
      ? [[...chain, child]]
      : candidatesBelow([...chain, child]);
  });
}

/** The same, but it looks through the groups that a group holds. */
function candidatesInGroup(chain: Chain, group: OutlineElement): Chain[] {
  return candidatesBelow(chain).flatMap((inner) =>
    repeatsKind(endOf(inner), group) ? candidatesInGroup(inner, group) : [inner],
  );
}

/** Candidates of one name count together, wherever they are. */
function heaviest(chains: Chain[]): Chain | undefined {
  const byName = new Map<string, number>();
  for (const end of chains.map(endOf)) byName.set(end.name, (byName.get(end.name) ?? 0) + weightOf(end));
  const weightOfName = (chain: Chain): number => byName.get(endOf(chain).name) ?? 0;
  return [...chains].sort(
    (one, other) => weightOfName(other) - weightOfName(one) || weightOf(endOf(other)) - weightOf(endOf(one)),
  )[0];
}

/** The weight of what its keys make columns of, such as a suite's properties, which says nothing about records. */
const keyedWeight = (element: OutlineElement): number =>
  sumOf(element.children, (child) =>
    keyedColumns(child, element) ? weightOf(child) : child.max === 1 ? keyedWeight(child) : 0,
  );

/** Whether rows for the end of the way can carry all that its start holds: each has one, and nothing else repeats. */
const carriesAll = (way: Chain): boolean =>
  way.slice(1).every((step, at) => {
    const { children, filled } = way[at];
    const others = children.filter((child) => child !== step);
    return step.min > 0 && filled === 0 && others.every((child) => child.max === 1 && !hasRepeats(child));
  });

/** Whether a row for the group would be one long list in one cell, and rows for the items would lose nothing. */
function isLongList(chain: Chain, inner: Chain): boolean {
  const [parent, group] = chain.slice(-2);
  if (recurses(group) || kindsBeside(group, parent).length > 1) return false;
  if (!carriesAll(inner.slice(chain.length - 1))) return false;
  return endOf(inner).count >= LONG_LIST * group.count || groupedIn(inner) !== undefined;
}

/** The records inside the chain's end, if that does no more than group them. */
export function groupedIn(chain: Chain): Chain | undefined {
  const group = endOf(chain);
  if (isNamedAsRecord(group) || holdsPairs(group)) return undefined;
  const candidates = candidatesInGroup(chain, group).filter((each) => isStructured(endOf(each)));
  const inner = heaviest(candidates);
  if (!inner) return undefined;
  const record = endOf(inner);
  const share =
    totalWeight(candidates.map(endOf).filter(({ name }) => name === record.name)) /
    (weightOf(group) - keyedWeight(group));
  if (isNamedAsGroup(group) || isPluralOf(group, record))
    return share >= (recurses(group) ? 0.1 : 0.3) ? inner : undefined;
  if (share >= 0.7 && (isNamedAsRow(record) || record.name === group.name)) return inner;
  if (share >= 0.8 && isLongList(chain, inner)) return inner;
  const hasOwnValues = dataAttributes(group).length > 0 || group.children.some(({ max }) => max === 1);
  const isRich = record.children.length > 1 || partsOf(record).length > 3;
  const isBare = !hasOwnValues && inner.length === chain.length + 1;
  const isHuge = share >= 0.9 && record.count >= 1000 * group.count;
  return isRich && (isBare || isHuge) ? inner : undefined;
}

/** Whether the root only collects the chain's records, or is a record itself, as an invoice with its lines is. */
export function isCollection(chain: Chain): boolean {
  const [root] = chain;
  const record = endOf(chain);
  const around = chain.slice(0, -1);
  if (chain.length === 1 || isNamedAsRecord(root)) return false;
  if (isNamedAsCollection(root) || isNamedAsGroup(root) || isPluralOf(root, chain[1])) return true;
  if (isStructured(record) && around.some(isNamedAsGroup)) return true;
  const isBulk =
    weightOf(record) >= 0.9 * weightOf(root) && (record.count >= 20 * root.count || isNamedAsRecord(record));
  if (isBulk && !isNamedAsLine(record)) return true;
  const saysNothing = (element: OutlineElement): boolean =>
    element.children.length === 1 && element.attributes.every(({ name }) => /version|:/i.test(name));
  return around.every(saysNothing);
}

export function mainRecord(root: OutlineElement, isOneOfMany: boolean): Chain {
  const candidates = candidatesBelow([root]);
  const lines = candidates.find((each) => isLineOf(root, endOf(each)));
  const isList = candidates.some((each) => isPluralOf(root, endOf(each)));
  let chain = isOneOfMany || hasRepeats(root) || lines || isList ? heaviest(candidates) : undefined;
  if (lines && chain && !isCollection(chain)) return lines;
  for (let inner = chain; inner; inner = groupedIn(inner)) chain = inner;
  if (!chain) return [root];
  if (isOneOfMany) return isCollection(chain) ? chain : [root];
  const record = endOf(chain);
  const parent = endOf(chain.slice(0, -1));
  // A few tags or authors in a document that is about something else.
  const isDetail =
    totalWeight(kindsBeside(record, parent)) < weightOf(root) * (isStructured(record) ? 0.05 : 0.2);
  return isDetail && !holdsPairs(parent) ? [root] : chain;
}

/** The record, and those of its siblings that are records of another kind. */
export function kindsBeside(record: OutlineElement, parent: OutlineElement): OutlineElement[] {
  const isPairs = holdsPairs(parent) && (!isStructured(record) || weightOf(record) < 0.7 * weightOf(parent));
  if (isPairs) return parent.children.filter(({ name }) => name !== "key");
  const isKind = (sibling: OutlineElement): boolean => {
    if (sibling === record) return true;
    if (!isStructured(sibling) || isNamedAsGroup(sibling) || isNamedAsLine(record)) return false;
    if (sibling.recursive || repeatsKind(sibling, parent)) return false;
    // Beside a feed's items, its image is no record, much as it looks like one.
    if (isNamedAsRecord(record)) return sibling.max > 1 && likeness(sibling, record) >= 0.5;
    if (sibling.max === 1) return likeness(sibling, record) >= 0.5;
    return likeness(sibling, record) >= 0.25 || weightOf(sibling) >= 0.6 * weightOf(record);
  };
  return parent.children.filter(isKind);
}
