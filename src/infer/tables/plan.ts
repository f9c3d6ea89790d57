// From an outline to linked tables whose columns have their paths and types, and have yet to get their names.
import { chooseRecords, treeAbove } from "../choose.js";
import type { Earlier } from "../drift/earlier.js";
import { endOf, isCollection } from "../main-record.js";
import { OTHER_NAMES, type Outline, type OutlineElement } from "../outline.js";
import type { Nameable } from "../short-names.js";
import { narrowestType, type Typing } from "../spelling/column-type.js";
import { isStructured, localOf, partsOf, shownName, weightOf } from "../traits.js";
import { isNamedAsCollection, isNamedAsLine, isNamedAsRecord, isPluralOf } from "../vocabulary.js";
import type { Cell, Draft } from "./draft.js";
import { Layout, type Rules } from "./layout.js";
import { impostorsAbove, parentPath, withinPaths } from "./links.js";
import { forestOf, treeAt } from "./trees.js";

/** A root that is larger than this collects records, whatever it is called. */
const LARGEST_RECORD = 2 ** 20;

export interface PlannedColumn extends Cell {
  /** It keeps its name, as `_id` does. */
  isFixed?: boolean;
  typing: Typing;
}

export interface PlannedTable {
  draft: Draft;
  naming: Nameable;
  columns: PlannedColumn[];
  isContainer: boolean;
  /** The children of one of its elements, with those of the trees that were cut out. */
  childrenOf(element: OutlineElement): OutlineElement[];
}

function layOut(outline: Outline, rules: Rules): Draft[] {
  const size = (): number =>
    rules.trees.size + rules.takingAll.size + rules.promoted.size + rules.parented.size;
  for (;;) {
    const before = size();
    const { drafts } = new Layout(forestOf(outline, rules.trees, rules.takingAll), rules);
    if (size() > before) continue;
    for (const draft of drafts.filter((each) => each.isTree && parentPath(each) === undefined)) {
      const impostors = impostorsAbove(draft).filter((name) => !rules.promoted.has(name));
      for (const name of impostors) rules.promoted.add(name);
      if (impostors.length === 0 && size() === before) rules.parented.add(draft.kinds[0]);
    }
    if (size() === before) return drafts;
  }
}

/** A tree is drafted where it is first met, which may be before the table around it. */
function inDocumentOrder(drafts: readonly Draft[]): Draft[] {
  const ordered = new Set<Draft>();
  function add(parent: Draft | undefined): void {
    const inner = drafts.filter(({ links }) => links[0].parent === parent);
    for (const draft of inner.sort((one, other) => Number(one.isTree) - Number(other.isTree))) {
      ordered.add(draft);
      add(draft);
    }
  }
  add(undefined);
  return [...ordered];
}

const holdsRoots = ({ links }: Draft): boolean => links.some(({ parent }) => !parent);

/** Tables that only group others: the roots', and those on the way from there to the records. */
function containersAmong(drafts: readonly Draft[], groups: ReadonlySet<string>): Set<Draft> {
  const containers = new Set<Draft>();
  for (const draft of drafts) {
    const [{ parent }] = draft.links;
    const onlyGroups = draft.kinds.every((name) => groups.has(name));
    if (holdsRoots(draft) || (parent && containers.has(parent) && onlyGroups)) containers.add(draft);
  }
  return containers;
}

/** The elements around a table's, without wrappers such as `<items>` that only repeat its name. */
function wayOf(draft: Draft): string[] {
  const [{ parent, way }] = draft.links;
  if (draft.isTree || !parent) return [];
  const own = draft.links.length > 1 ? [] : way.filter((name) => !isPluralOf({ name }, draft));
  return [...wayOf(parent), parent.name, ...own];
}

const isSmall = (element: OutlineElement): boolean => weightOf(element) <= LARGEST_RECORD * element.count;

const isTruncated = (element: OutlineElement): boolean =>
  element.truncated === true || element.children.some(isTruncated);

/** It has the record's name and is no level above it, or has so many of its parts that it is hardly a header. */
const isOfKind = (element: OutlineElement, record: OutlineElement): boolean =>
  (element.name === record.name && !partsOf(element).includes(record.name)) ||
  partsOf(element).filter((part) => partsOf(record).includes(part)).length >= 3;

function linkColumns(draft: Draft, isList: boolean): PlannedColumn[] {
  const plain = (name: string, path: string): PlannedColumn => ({ name, path, typing: {}, way: [] });
  const fixed = (name: string, path: string, typing: Typing = {}): PlannedColumn => ({
    ...plain(name, path),
    typing,
    isFixed: true,
  });
  const parent = parentPath(draft);
  const { kinds, links, selects, isTree } = draft;
  const isPaired = links.some((link) => link.isPaired);
  const takesAnyName = kinds[0] === OTHER_NAMES || selects.some((path) => /\/\*(\[@[^/]*)?$/.test(path));
  const hasKinds =
    kinds.length > 1 || takesAnyName || (isPaired && !isTree && draft.element.children.length === 0);
  return [
    fixed("_id", "id()"),
    ...(parent ? [fixed("_parent_id", parent)] : []),
    ...(isList ? [fixed("_position", "position()", { type: "integer" })] : []),
    ...withinPaths(draft).map((path, index) => fixed(index === 0 ? "_within" : `_within_${index + 1}`, path)),
    ...(isPaired ? [plain("key", "../key")] : []),
    ...(hasKinds ? [plain("kind", "name()")] : []),
  ];
}

/** Each comes after the table around it. */
export function planTables(outline: Outline, earlier: Earlier): PlannedTable[] {
  const choice = chooseRecords(outline);
  const tree = treeAbove(choice);
  const chains = choice.chains.map((chain) =>
    chain.slice(0, chain.findIndex(({ name }) => name === tree) + 1 || undefined),
  );
  const records = new Set(chains.map((chain) => endOf(chain).name));
  const groups = new Set(chains.flatMap((chain) => chain.slice(0, -1).map(({ name }) => name)));
  for (const name of records) groups.delete(name);
  const repeated = chains.map(endOf).filter(({ max }) => max > 1);
  const isLoneRecord = (element: OutlineElement, parent: OutlineElement): boolean =>
    isStructured(element) &&
    (isPluralOf(parent, element) ||
      (records.has(element.name) &&
        groups.has(parent.name) &&
        (isNamedAsRecord(element) ||
          isNamedAsLine(element) ||
          repeated.some((each) => isOfKind(element, each)))));
  const trees = new Set(earlier.trees.keys());
  const rules = {
    trees,
    takingAll: new Set<string>(),
    promoted: new Set<string>(),
    parented: new Set<string>(),
    isLoneRecord,
    earlier,
  };
  const drafts = inDocumentOrder(layOut(outline, rules));
  const containers = containersAmong(drafts, groups);
  const collections = new Set(chains.filter(isCollection).map(([root]) => root.name));
  for (const root of outline.roots) {
    if (isNamedAsCollection(root) || root.children.some((child) => isPluralOf(root, child)))
      collections.add(root.name);
  }
  // Places in a collection, or in the groups of a large file, are left out, because threads could not count them from the middle of a file.
  const isRecord = (draft: Draft): boolean => {
    if (!containers.has(draft)) return true;
    if (!holdsRoots(draft)) return outline.roots.every(isSmall);
    return isSmall(draft.element) && !draft.kinds.some((name) => collections.has(name));
  };
  // A tree's name may also lie in content that the outline had no room for, with values that it has not seen.
  const areTypesKnown = trees.size === 0 || !outline.roots.some(isTruncated);
  const typed = (cell: Cell): PlannedColumn => {
    const { values, isXml, isAmount = false } = cell;
    if (isXml) return { ...cell, typing: { type: "xml" } };
    return { ...cell, typing: values && areTypesKnown ? narrowestType(values, isAmount) : {} };
  };
  const childrenOf = ({ children }: OutlineElement): OutlineElement[] =>
    children.map((child) => {
      const tree = drafts.find(({ isTree, kinds }) => isTree && kinds[0] === treeAt(child));
      return tree ? { ...tree.element, max: child.max } : child;
    });
  const cellNames = new Set(drafts.flatMap(({ cells }) => cells.map(({ name }) => name)));
  return drafts.map((draft) => {
    const isList = draft.links.some(
      ({ parent }) => parent && isRecord(parent) && (draft.kinds.length === 1 || !containers.has(parent)),
    );
    const [kind] = draft.kinds;
    const fullName = localOf(kind) === draft.name ? shownName(kind) : undefined;
    // A list of ids in `<Deleted>` must not seem to be the table of all ids, and `value` says nothing anywhere.
    const [{ parent, way }] = draft.links;
    const wrapper = draft.element.children.length === 0 ? way.at(-1) : undefined;
    const isVague =
      (parent !== undefined && containers.has(parent) && cellNames.has(draft.name)) ||
      (draft.links.length === 1 && partsOf(draft.element).length === 0 && /^val(ue)?$/i.test(draft.name));
    const needsWrapper = isVague && wrapper !== undefined && !isPluralOf({ name: wrapper }, draft);
    const name = needsWrapper ? `${localOf(wrapper)}_${draft.name}` : draft.name;
    return {
      draft,
      naming: { name, fullName, way: wayOf(draft) },
      columns: [...linkColumns(draft, isList), ...draft.cells.map(typed)],
      isContainer: containers.has(draft),
      childrenOf,
    };
  });
}
