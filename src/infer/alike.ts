// Like siblings with names of their own, such as the facts of a financial report or `<user17>` and `<user18>`.
// Their names are data, so they share a table.
import { groupBy, sumOf } from "./merge.js";
import { OTHER_NAMES, type OutlineElement } from "./outline.js";
import { dataAttributes, fitsInPath, likeness, localOf, MANY_NAMES, partsOf } from "./traits.js";

/** Attributes that many different fields have, and that say nothing of a common kind. */
const QUALIFIER =
  /^(lang|space|type|nil|null|format|class|style)$|^(currency|unit|scheme|list)(id|code)?$|^ccy$/i;
/** An attribute by which its element is a thing of its own, and no field of its parent. */
const IDENTITY = /^id$|ref$/i;

const repeating = (elements: readonly OutlineElement[]): number =>
  elements.filter(({ max }) => max > 1).length;

/** Nearly every parent has nearly all of them once, as the rows of a wide table have their columns. */
const areColumns = (elements: readonly OutlineElement[], parent: OutlineElement): boolean =>
  parent.count > 1 &&
  repeating(elements) * 4 < elements.length &&
  2 * sumOf(elements, ({ count }) => count) > parent.count * elements.length;

/** The names of the attributes that every one of these elements has. */
const constantAttributes = (element: OutlineElement): string[] =>
  dataAttributes(element)
    .filter(({ name, count }) => count === element.count && name !== OTHER_NAMES)
    .map(({ name }) => name);

/** Values that all carry the same attribute. */
function likeValues(
  children: readonly OutlineElement[],
  parent: OutlineElement,
): OutlineElement[] | undefined {
  const marked = children
    .filter((child) => child.children.length === 0)
    .flatMap((child) => constantAttributes(child).map((attribute) => ({ child, attribute })))
    .filter(({ attribute }) => !QUALIFIER.test(localOf(attribute)));
  for (const found of groupBy(marked, ({ attribute }) => attribute).sort((a, b) => b.length - a.length)) {
    const group = found.map(({ child }) => child);
    const withText = group.filter(({ filled }) => filled > 0).length;
    const isIdentified = IDENTITY.test(localOf(found[0].attribute)) && !areColumns(group, parent);
    const isEnough = isIdentified
      ? group.length >= 3
      : group.length >= 4 && 2 * repeating(group) >= group.length;
    if (isEnough && 2 * withText >= group.length) return group;
  }
  return undefined;
}

/** Structures with much the same parts, which are many or are numbered. */
function likeStructures(children: readonly OutlineElement[]): OutlineElement[] | undefined {
  const structures = children.filter(
    (child) => child.children.length > 0 || (partsOf(child).length > 0 && !child.filled),
  );
  const bySignature = groupBy(structures, (child) => partsOf(child).sort().join(" "));
  const [model] = bySignature.sort((a, b) => b.length - a.length)[0] ?? [];
  if (
    !model ||
    partsOf(model).every((part) => part.startsWith("@") && QUALIFIER.test(localOf(part.slice(1))))
  ) {
    return undefined;
  }
  const group = structures.filter((child) => likeness(child, model) >= 0.5);
  // One value in a wrapper, such as `<size val="12"/>`, is a field.
  const areFields = partsOf(model).length === 1 && model.children.every(({ max }) => max === 1);
  if (group.length >= 8 && (!areFields || 2 * repeating(group) >= group.length)) return group;
  const numbered = groupBy(group, ({ name }) => name.replace(/\d+/g, "0")).find(({ length }) => length >= 3);
  return numbered;
}

/** The groups that should each be one table. */
export function likeGroups(children: readonly OutlineElement[], parent: OutlineElement): OutlineElement[][] {
  const groups: OutlineElement[][] = [];
  let left = children;
  for (;;) {
    const values = left.filter((child) => child.children.length === 0);
    const isSparse = values.length >= MANY_NAMES && !areColumns(values, parent);
    const found = likeValues(left, parent) ?? likeStructures(left) ?? (isSparse ? values : undefined);
    if (!found) return groups;
    groups.push(found);
    const taken = new Set(found);
    left = left.filter((child) => !taken.has(child));
  }
}

/**
 * The steps from the parent to just these children. `*` and a test on an attribute are better than a list of
 * names, as they also take next month's. Undefined if some have no name, and no test tells them from the others.
 */
export function stepsTo(group: readonly OutlineElement[], parent: OutlineElement): string[] | undefined {
  const members = new Set(group.map(({ name }) => name));
  const others = parent.children.filter(({ name }) => !members.has(name));
  if (others.length === 0) return ["*"];
  const mark = constantAttributes(group[0]).find(
    (name) =>
      fitsInPath(name) &&
      group.every((member) => constantAttributes(member).includes(name)) &&
      others.every(({ attributes }) =>
        attributes.every((each) => each.name !== name && each.name !== OTHER_NAMES),
      ),
  );
  if (mark !== undefined) return [`*[@${mark}]`];
  return [...members].every(fitsInPath) ? [...members] : undefined;
}
