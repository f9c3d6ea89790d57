// The cells that one element gives to its row. `way` leads to it from the row's element, and is empty for that one.
import { sumOf } from "../merge.js";
import { OTHER_NAMES, type OutlineElement } from "../outline.js";
import { dataAttributes, fitsInPath, isAmount, isProse, localOf, shownName, weightOf } from "../traits.js";
import { isNamedAsHolder, isVagueName } from "../vocabulary.js";
import type { Cell } from "./draft.js";
import { treeAt } from "./trees.js";

/** An element that is larger than this, on average, is too much for one cell. */
const LARGEST_XML = 2 ** 20;
const MANY_TEXTS = 20;

type Way = readonly string[];

const pathOf = (...steps: string[]): string => steps.join("/") || ".";

const hasUnspeltAttributes = ({ attributes }: OutlineElement): boolean =>
  attributes.some(({ name }) => !fitsInPath(name));

/** Beyond the outline's bounds lie children, or attributes of theirs, that no path can name. */
export function keepsChildrenAsXml(element: OutlineElement): boolean {
  const { children, count } = element;
  if (element.truncated || children.some(({ truncated }) => truncated)) return true;
  if (children.some(hasUnspeltAttributes) && weightOf(element) <= LARGEST_XML * count) return true;
  // Otherwise `*` makes rows of them all, but that would also take the rows of a tree.
  return children.some(treeAt) && children.some((child) => !treeAt(child) && !fitsInPath(child.name));
}

/** `Acct/Id` is `Acct_Id`, since `Id` alone would seem to be the row's. */
function naming(way: Way): Pick<Cell, "way" | "name" | "fullName"> {
  const last = way.at(-1);
  if (last === undefined) return { way, name: "value" };
  const [name, parent] = [localOf(last), way.at(-2)];
  const needsParent = parent !== undefined && isVagueName(name) && !isNamedAsHolder({ name: parent });
  if (!needsParent) return { way: way.slice(0, -1), name, fullName: shownName(last) };
  const outer = naming(way.slice(0, -1));
  const isImplied = outer.name.toLowerCase().endsWith(name.toLowerCase());
  return { way: outer.way, name: isImplied ? outer.name : `${outer.name}_${name}` };
}

export function attributeCells(element: OutlineElement, way: Way, around: OutlineElement[]): Cell[] {
  const attributes = dataAttributes(element);
  // Some values of a named attribute may have been counted among the other names.
  const areKnown = attributes.every(({ name }) => name !== OTHER_NAMES);
  const stem = naming(way);
  const isOnlyValue = attributes.length === 1 && element.filled === 0 && element.children.length === 0;
  const nameFor = (local: string): string => {
    if (way.length === 0) return local;
    const isImplied = isOnlyValue && (/^(value|val|v)$/i.test(local) || local === stem.name);
    return isImplied ? stem.name : `${stem.name}_${local}`;
  };
  const cells = attributes
    .filter(({ name }) => fitsInPath(name))
    .map((attribute) => ({
      way: stem.way,
      name: nameFor(localOf(attribute.name)),
      fullName: way.length === 0 ? shownName(attribute.name) : undefined,
      path: pathOf(...way, `@${attribute.name}`),
      values: areKnown ? attribute : undefined,
      isAmount: isAmount(attribute, [...around, element]),
    }));
  if (!hasUnspeltAttributes(element) && !element.truncated) return cells;
  return [...cells, { way: stem.way, name: nameFor("attributes"), path: pathOf(...way, "@*"), isList: true }];
}

/** An element with nothing in it has a cell too, since it may mean something by being there. */
export function cellsOfText(element: OutlineElement, way: Way, around: OutlineElement[]): Cell[] {
  const isLeaf = element.children.length === 0;
  if (element.filled === 0 && !(isLeaf && dataAttributes(element).length === 0)) return [];
  const path = isLeaf ? pathOf(...way) : pathOf(...way, "text()");
  return [{ ...naming(way), path, values: element, isAmount: isAmount(element, around) }];
}

/** For prose, and for content that the outline could not tell apart. */
export function cellsOfWhole(element: OutlineElement, way: Way): Cell[] {
  const { name, way: outer } = naming(way);
  const markup = { way: outer, name: `${name}_xml`, path: pathOf(...way), isXml: true };
  return isProse(element) ? [{ ...naming(way), path: markup.path, values: element }, markup] : [markup];
}

/** Markup that nearly all of many texts have once, such as the name in each declaration, is a field as well. */
export function fieldsInProse(element: OutlineElement): OutlineElement[] {
  if (element.count < MANY_TEXTS || keepsChildrenAsXml(element)) return [];
  return element.children.filter(
    ({ name, max, filled, children, recursive }) =>
      max === 1 && filled >= 0.9 * element.count && children.length === 0 && !recursive && fitsInPath(name),
  );
}

/** About how many cells it would give. */
export const widthOf = (element: OutlineElement): number =>
  element.attributes.length +
  (element.children.length === 0 || isProse(element)
    ? 1
    : sumOf(element.children, (child) => (child.max > 1 ? 0 : widthOf(child))));
