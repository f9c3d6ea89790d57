// Picks the elements that a person would call the records, and writes their path.
import { likeGroups, stepsTo } from "./alike.js";
import { type Chain, endOf, groupedIn, kindsBeside, mainRecord } from "./main-record.js";
import type { Outline, OutlineElement } from "./outline.js";
import {
  dataAttributes,
  fitsInPath,
  hasManyNames,
  holdsPairs,
  isProse,
  likeness,
  partsOf,
  recurses,
  totalWeight,
  weightOf,
} from "./traits.js";
import { isNamedAsCollection, isNamedAsGroup, isNamedAsRecord } from "./vocabulary.js";

export interface Choice {
  select: string;
  /** The way to each kind of record. */
  chains: Chain[];
}

/** A longer union is shortened with `*` or `//`. */
const MAX_ALTERNATIVES = 8;

const stepTo = ({ name }: OutlineElement): string => (fitsInPath(name) ? name : "*");

export const pathOf = (chain: Chain): string => chain.map((element) => `/${stepTo(element)}`).join("");

/** Its children are records under names of their own, such as `<id17>` and `<id18>`. */
function isKeyedByName(element: OutlineElement): boolean {
  const { children } = element;
  return hasManyNames(element) && children.every((child) => likeness(child, children[0]) >= 0.5);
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
