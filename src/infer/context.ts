// Fields from outside the record, for records that were chosen from inside groups: without its suite's name or
// its statement's account, a row would not say where it belongs.
import { type Chain, type Choice, endOf } from "./choose.js";
import { valueField } from "./columns.js";
import type { Column } from "./keys.js";
import type { OutlineElement } from "./outline.js";
import { dataAttributes, fitsInPath, holdsPairs, isProse } from "./traits.js";
import { isNamedAsGroup } from "./vocabulary.js";

const MAX_COLUMNS = 16;

/** The paths of the values that every such element has just once, from these children and below. */
function constantPaths(element: OutlineElement, children: OutlineElement[]): string[][] {
  const attributes = dataAttributes(element)
    .filter(({ name, filled }) => filled === element.count && fitsInPath(name))
    .map(({ name }) => [`@${name}`]);
  const below = children
    .filter(({ name, min, max, recursive }) => min === 1 && max === 1 && !recursive && fitsInPath(name))
    .flatMap((child) => {
      const inner = constantPaths(child, isProse(child) ? [] : child.children);
      return [...(child.filled === child.count ? [[]] : []), ...inner].map((steps) => [child.name, ...steps]);
    });
  return [...attributes, ...below];
}

function groupColumns(main: Chain, depth: number, { select, chains }: Choice): Column[] {
  const group = main[depth];
  const namesakes = chains.flatMap((chain) => chain.slice(0, -1).filter(({ name }) => name === group.name));
  const isOnePath = namesakes.every((each) => each === group) && !/\/\/|\*/.test(select);
  // What may follow a record is no context for it, and places can be compared at one path only.
  const firstRecord = Math.min(
    ...chains.map((chain) => (chain[depth] === group ? chain[depth + 1].firstPlace : Infinity)),
  );
  const before = isOnePath ? group.children.filter(({ lastPlace }) => lastPlace < firstRecord) : [];
  return constantPaths(group, before).map((steps) => ({
    name: [group.name, ...steps].join("_").replace("@", ""),
    field: valueField(`ancestor::${group.name}/${steps.join("/")}`, "string"),
    claim: "last",
  }));
}

export function contextColumns(choice: Choice): Column[] {
  const { chains } = choice;
  const [main] = chains;
  const parent = main.at(-2);
  if (!parent) return [];
  const arePairs =
    holdsPairs(parent) && chains.every((chain) => chain.at(-2) === parent && endOf(chain).name !== "key");
  if (arePairs) return [{ name: "key", field: "../key", claim: "last" }];
  const columns = main.slice(0, -1).flatMap((element, depth) => {
    const isGroup = element.max > 1 || (element.count > 1 && isNamedAsGroup(element));
    const isNearest = main.slice(depth + 1, -1).every(({ name }) => name !== element.name);
    return isGroup && isNearest && fitsInPath(element.name) ? groupColumns(main, depth, choice) : [];
  });
  return columns.slice(0, MAX_COLUMNS);
}
