// Picks the elements that a person would call the records.
import { likeGroups, stepsTo } from "./alike.js";
import { keyedColumns } from "./keyed.js";
import { sumOf } from "./merge.js";
import type { Outline, OutlineElement } from "./outline.js";
import {
  dataAttributes,
  fitsInPath,
  hasManyNames,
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

export interface Choice {
  select: string;
  /** The way to each kind of record. */
  chains: Chain[];
}

/** A longer union is shortened with `*` or `//`. */
const MAX_ALTERNATIVES = 8;

/** From this many items on average, a list that makes up its parent is a table of its own. */
const LONG_LIST = 10;

export const endOf = (chain: Chain): OutlineElement => chain[chain.length - 1];

const stepTo = ({ name }: OutlineElement): string => (fitsInPath(name) ? name : "*");

export const pathOf = (chain: Chain): string => chain.map((element) => `/${stepTo(element)}`).join("");

const hasRepeats = ({ children }: OutlineElement): boolean =>
  children.some((child) => child.max > 1 || hasRepeats(child));

/** Its children are records under names of their own, such as `<id17>` and `<id18>`. */
function isKeyedByName(element: OutlineElement): boolean {
  const { children } = element;
  return hasManyNames(element) && children.every((child) => likeness(child, children[0]) >= 0.5);
}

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

/** The records inside the chain's end, if that does no more than group them. */
function groupedIn(chain: Chain): Chain | undefined {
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
  // Otherwise nearly all of each row would be one long list in one cell.
  if (share >= 0.8 && !recurses(group) && carriesAll(inner.slice(chain.length - 1))) {
    if (record.count >= LONG_LIST * group.count || groupedIn(inner)) return inner;
  }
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

function mainRecord(root: OutlineElement, isOneOfMany: boolean): Chain {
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
function kindsBeside(record: OutlineElement, parent: OutlineElement): OutlineElement[] {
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

/** Whether the chain ends in the same kind of record: one with the same parts, or in the same kind of parent. */
function isNamesake(kind: OutlineElement, holder: OutlineElement, chain: Chain): boolean {
  const [parent, element] = chain.slice(-2);
  if (kind.name !== element.name) return false;
  return likeness(kind, element) >= 0.5 || parent.name === holder.name;
}

/** The same kinds of record in other sections of the document. */
function namesakesBelow(chain: Chain, kinds: OutlineElement[], main: Chain): Chain[] {
  return endOf(chain).children.flatMap((child) => {
    const longer = [...chain, child];
    if (kinds.includes(child) || child.recursive) return [];
    // A level above the records may share their name and nothing else.
    const isLevel = main.includes(child) && kinds.every((kind) => likeness(kind, child) === 0);
    if (!isLevel && kinds.some((kind) => isNamesake(kind, endOf(main), longer))) return [longer];
    const holdsOnlyKinds = partsOf(child).every((part) => kinds.some(({ name }) => name === part));
    const isSection =
      child.max === 1 || holdsOnlyKinds || main.some(({ name }) => name === child.name) || groupedIn(longer);
    return isSection && !isProse(child) ? namesakesBelow(longer, kinds, main) : [];
  });
}

const holdsRecursive = (name: string, { children }: OutlineElement): boolean =>
  children.some((child) => (child.name === name ? child.recursive : holdsRecursive(name, child)));

/** The place of the first element above the record that also stands for its namesakes at any depth below, or -1. */
const foldIn = (chain: Chain): number =>
  chain.slice(0, -1).findIndex((each) => holdsRecursive(each.name, each));

function unionOf(chains: Chain[]): string {
  const [main] = chains;
  const paths = [...new Set(chains.map(pathOf))];
  const nests = chains.some((chain) => foldIn(chain) >= 0);
  if (nests && chains.length === 1) {
    const above = main.slice(0, foldIn(main) + 1);
    const parent = main.length - 2;
    return `${pathOf(above)}/${pathOf(main.slice(Math.max(above.length, parent)))}`;
  }
  if (paths.length <= MAX_ALTERNATIVES && !nests) return paths.join(" | ");
  const names = new Set(chains.map((chain) => stepTo(endOf(chain))));
  const areSiblings = chains.every((chain) => chain.at(-2) === main.at(-2));
  if (areSiblings && !nests) {
    return chains.length === main.at(-2)?.children.length
      ? `${pathOf(main.slice(0, -1))}/*`
      : paths.join(" | ");
  }
  return [...names].map((name) => `${pathOf(main.slice(0, 1))}//${name}`).join(" | ");
}

/** Follows the child that holds nearly everything, to an element whose children are keyed by name. */
function keyedRecords(chain: Chain): Choice | undefined {
  const parent = endOf(chain);
  if (isKeyedByName(parent)) {
    return { select: `${pathOf(chain)}/*`, chains: parent.children.map((child) => [...chain, child]) };
  }
  // Values with names of their own are what a report is about, even where what they refer to weighs more.
  const isMain = (group: OutlineElement[]): boolean =>
    totalWeight(group) >= (group[0].children.length === 0 ? 0.3 : 0.5) * weightOf(parent);
  const group = likeGroups(parent.children, parent).find(isMain);
  const steps = group && !isProse(parent) && foldIn([...chain, group[0]]) < 0 && stepsTo(group, parent);
  if (steps) {
    const select = steps.map((step) => `${pathOf(chain)}/${step}`).join(" | ");
    return { select, chains: group.map((child) => [...chain, child]) };
  }
  const bulk = parent.children.find((child) => child.max === 1 && weightOf(child) > 0.8 * weightOf(parent));
  return bulk && keyedRecords([...chain, bulk]);
}

function chooseIn(root: OutlineElement, isOneOfMany: boolean): Choice {
  const keyed = keyedRecords([root]);
  if (keyed) return keyed;
  const main = mainRecord(root, isOneOfMany);
  if (main.length === 1) return { select: pathOf(main), chains: [main] };
  const above = main.slice(0, -1);
  const kinds = kindsBeside(endOf(main), endOf(above));
  const elsewhere = holdsPairs(endOf(above)) ? [] : namesakesBelow([root], kinds, above);
  const chains = [...kinds.map((kind) => [...above, kind]), ...elsewhere];
  return { select: unionOf(chains), chains };
}

/** Each kind of root has its own records, so that no input goes without rows. */
export function chooseRecords({ documents, roots }: Outline): Choice {
  const choices = roots.map((root) => chooseIn(root, documents > 1));
  const chains = choices.flatMap((choice) => choice.chains);
  const areAllRoots = chains.every((chain) => chain.length === 1);
  if (areAllRoots && roots.length > MAX_ALTERNATIVES) return { select: "/*", chains };
  return { select: choices.map(({ select }) => select).join(" | "), chains };
}

/** The name of the element that nests in its own kind, if a row for each of those is better than these records. */
export function treeAbove({ chains }: Choice): string | undefined {
  const [main] = chains;
  const record = endOf(main);
  const way = [...main];
  // Where nothing repeats, the tree may lie further in.
  for (
    let last: OutlineElement | undefined = main.length === 1 ? record : undefined;
    last && !isProse(last);
  ) {
    last = last.children.find((child) => weightOf(child) > 0.5 * weightOf(record));
    if (last) way.push(last);
  }
  const isNode = (element: OutlineElement, depth: number): boolean => {
    if (isProse(element) || !fitsInPath(element.name) || !recurses(element)) return false;
    // Without the nodes inside it, its keys and values would no longer come in turn.
    if (holdsPairs(element)) return false;
    if (element.name === record.name || depth >= main.length) return true;
    const isGroup = isNamedAsGroup(element) || isNamedAsCollection(element) || isNamedAsRecord(record);
    return !isGroup && dataAttributes(element).length > partsOf(record).length;
  };
  const node = way.find(isNode);
  const holdsAll =
    node && chains.every((chain) => chain.length === 1 || chain.some(({ name }) => name === node.name));
  return holdsAll && new Set(chains.map(([root]) => root)).size === 1 ? node.name : undefined;
}

/** From 0 to 1: roughly how much of the input lies in these elements. */
export const shareOf = (elements: readonly OutlineElement[], { roots }: Outline): number =>
  Math.min(1, totalWeight(elements) / totalWeight(roots));
