// Picks the elements that a person would call the records.
import type { Outline, OutlineElement } from "./outline.js";
import {
  dataAttributes,
  fitsInPath,
  hasManyNames,
  holdsPairs,
  isProse,
  likeness,
  partsOf,
  totalWeight,
  weightOf,
} from "./traits.js";
import {
  isNamedAsCollection,
  isNamedAsGroup,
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

export const endOf = (chain: Chain): OutlineElement => chain[chain.length - 1];

const stepTo = ({ name }: OutlineElement): string => (fitsInPath(name) ? name : "*");

export const pathOf = (chain: Chain): string => chain.map((element) => `/${stepTo(element)}`).join("");

const isStructured = (element: OutlineElement): boolean => partsOf(element).length > 0 && !isProse(element);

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

/** The only record in a file that could hold many, such as a feed with one item. */
function isLoneRecord(element: OutlineElement, parent: OutlineElement): boolean {
  if (!isStructured(element) || weightOf(element) < 0.3 * weightOf(parent)) return false;
  if (isNamedAsRow(element)) return true;
  if (!isPluralOf(parent, element) && !(isNamedAsRecord(element) && element.children.length > 1))
    return false;
  return !holdsRecords(element);
}

/** The outermost elements below the chain's end that may be records. */
function candidatesBelow(chain: Chain): Chain[] {
  const parent = endOf(chain);
  if (isProse(parent)) return [];
  return parent.children.flatMap((child) =>
    child.max > 1 || isLoneRecord(child, parent) ? [[...chain, child]] : candidatesBelow([...chain, child]),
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

/** The records inside the chain's end, if that does no more than group them. */
function groupedIn(chain: Chain): Chain | undefined {
  const group = endOf(chain);
  if (isNamedAsRecord(group) || holdsPairs(group)) return undefined;
  const inner = heaviest(candidatesBelow(chain).filter((each) => isStructured(endOf(each))));
  if (!inner) return undefined;
  const record = endOf(inner);
  const share = weightOf(record) / weightOf(group);
  if (isNamedAsGroup(group) || isPluralOf(group, record)) return share >= 0.3 ? inner : undefined;
  const hasOwnValues = dataAttributes(group).length > 0 || group.children.some(({ max }) => max === 1);
  const isRich = record.children.length > 1 || partsOf(record).length > 3;
  const isBare = !hasOwnValues && inner.length === chain.length + 1;
  const isHuge = share >= 0.9 && record.count >= 1000 * group.count;
  return isRich && (isBare || isHuge) ? inner : undefined;
}

/** Whether a root that is one of several holds the records, or is one itself, as an invoice with its lines is. */
function isContainer(chain: Chain): boolean {
  const [root] = chain;
  const record = endOf(chain);
  const around = chain.slice(0, -1);
  if (isNamedAsRecord(root)) return false;
  if (isNamedAsCollection(root) || isNamedAsGroup(root) || isPluralOf(root, chain[1])) return true;
  if (isStructured(record) && around.some(isNamedAsGroup)) return true;
  if (weightOf(record) >= 0.9 * weightOf(root) && record.count >= 20 * root.count) return true;
  const saysNothing = (element: OutlineElement): boolean =>
    element.children.length === 1 && element.attributes.every(({ name }) => /version|:/i.test(name));
  return around.every(saysNothing);
}

function mainRecord(root: OutlineElement, isOneOfMany: boolean): Chain {
  let chain = isOneOfMany || hasRepeats(root) ? heaviest(candidatesBelow([root])) : undefined;
  for (let inner = chain; inner; inner = groupedIn(inner)) chain = inner;
  if (!chain) return [root];
  if (isOneOfMany) return isContainer(chain) ? chain : [root];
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
    if (!isStructured(sibling) || isNamedAsGroup(sibling)) return false;
    // Beside a feed's items, its image is no record, much as it looks like one.
    if (isNamedAsRecord(record)) return sibling.max > 1 && likeness(sibling, record) >= 0.5;
    if (sibling.max === 1) return likeness(sibling, record) >= 0.5;
    return likeness(sibling, record) >= 0.25 || weightOf(sibling) >= 0.6 * weightOf(record);
  };
  return parent.children.filter(isKind);
}

/** The same kinds of record in other sections of the document. */
function namesakesBelow(chain: Chain, kinds: OutlineElement[], main: Chain): Chain[] {
  return endOf(chain).children.flatMap((child) => {
    const longer = [...chain, child];
    if (kinds.includes(child)) return [];
    if (kinds.some((kind) => kind.name === child.name && likeness(kind, child) >= 0.5)) return [longer];
    const holdsOnlyKinds = partsOf(child).every((part) => kinds.some(({ name }) => name === part));
    const isSection =
      child.max === 1 || holdsOnlyKinds || main.some(({ name }) => name === child.name) || groupedIn(longer);
    return isSection && !isProse(child) ? namesakesBelow(longer, kinds, main) : [];
  });
}

function unionOf(chains: Chain[]): string {
  const [main] = chains;
  const paths = [...new Set(chains.map(pathOf))];
  const nests = chains.some((chain) => endOf(chain.slice(0, -1)).children.some(({ recursive }) => recursive));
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

/** From 0 to 1: roughly how much of the input lies in these elements. */
export const shareOf = (elements: readonly OutlineElement[], { roots }: Outline): number =>
  Math.min(1, totalWeight(elements) / totalWeight(roots));
