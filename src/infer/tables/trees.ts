// Elements that nest in their own kind. All the elements of such a name are one table, wherever they lie, so the
// outline is cut at each of them and the pieces are merged.
import { groupBy, mergeElements } from "../merge.js";
import type { Outline, OutlineElement } from "../outline.js";
import { fitsInPath, likeness } from "../traits.js";

/** Stands where an element of a tree was cut out. No name in a document begins like its name. */
const STUB = "<";

/** The name of the tree that was cut out here, if one was. */
export const treeAt = ({ name }: OutlineElement): string | undefined =>
  name.startsWith(STUB) ? name.slice(STUB.length) : undefined;

export interface Tree {
  element: OutlineElement;
  selects: string[];
}

export interface Forest {
  /** Its children are the roots. */
  top: OutlineElement;
  trees: Map<string, Tree>;
}

interface Occurrence {
  element: OutlineElement;
  /** Empty for a root. */
  parentName: string;
}

const topOf = ({ documents, roots }: Outline): OutlineElement => ({
  ...{ name: "", count: documents, min: 1, max: 1, firstPlace: 1, lastPlace: 1, prose: false },
  ...{ type: "empty", filled: 0, characters: 0, sample: "", attributes: [], children: roots },
});

function occurrencesOf(names: ReadonlySet<string>, parent: OutlineElement): Occurrence[] {
  return parent.children.flatMap((element) => [
    ...(names.has(element.name) ? [{ element, parentName: parent.name }] : []),
    ...occurrencesOf(names, element),
  ]);
}

/** The parents in which the name is only a plain value, as a product's `<category>` is beside a tree of them. */
function parentsOfValues(occurrences: readonly Occurrence[]): Set<string> {
  const nodes = occurrences.map(({ element }) => element).filter(({ children }) => children.length > 0);
  const isValue = ({ element, parentName }: Occurrence): boolean =>
    parentName !== element.name &&
    parentName !== "" &&
    element.children.length === 0 &&
    !element.recursive &&
    element.filled > 0 &&
    nodes.every((node) => node.filled === 0 && likeness(node, element) === 0);
  const byParent = groupBy(occurrences, ({ parentName }) => parentName);
  const canBeSpelt = occurrences.every(({ parentName }) => parentName === "" || fitsInPath(parentName));
  const values = canBeSpelt && nodes.length > 0 ? byParent.filter((group) => group.every(isValue)) : [];
  return new Set(values.map(([{ parentName }]) => parentName));
}

/** The trees in `takingAll` take even the plain values of their name. */
export function forestOf(
  outline: Outline,
  names: ReadonlySet<string>,
  takingAll: ReadonlySet<string>,
): Forest {
  const top = topOf(outline);
  const members = new Set<OutlineElement>();
  const found = groupBy(occurrencesOf(names, top), ({ element }) => element.name).map((occurrences) => {
    const { name } = occurrences[0].element;
    const apart = takingAll.has(name) ? new Set() : parentsOfValues(occurrences);
    const own = occurrences.filter(({ parentName }) => !apart.has(parentName));
    for (const { element } of own) members.add(element);
    const ways = own.map(({ parentName }) => (parentName ? `//${parentName}/${name}` : `/${name}`));
    return { name, own, selects: apart.size === 0 ? [`//${name}`] : [...new Set(ways)] };
  });
  const stubOf = ({ name, count, min, max, firstPlace, lastPlace }: OutlineElement): OutlineElement => ({
    ...top,
    ...{ name: STUB + name, count, min, max, firstPlace, lastPlace, children: [] },
  });
  const cut = (element: OutlineElement): OutlineElement => ({
    ...element,
    children: element.children.map((child) => (members.has(child) ? stubOf(child) : cut(child))),
  });
  // A recursive element has been counted once more with the one that holds its content.
  const counted = ({ recursive, ...element }: OutlineElement): OutlineElement =>
    recursive ? { ...element, count: 0 } : element;
  const trees = found.map(({ name, own, selects }): [string, Tree] => [
    name,
    { element: mergeElements(own.map(({ element }) => counted(cut(element)))), selects },
  ]);
  return { top: cut(top), trees: new Map(trees) };
}

/** Whether rows of a tree may lie in it, also in content that is counted with an element around it. */
export function mayHoldTree(element: OutlineElement, inside: readonly string[] = []): boolean {
  const names = [...inside, element.name];
  return element.children.some(
    (child) =>
      treeAt(child) !== undefined ||
      (child.recursive && !names.includes(child.name)) ||
      mayHoldTree(child, names),
  );
}
