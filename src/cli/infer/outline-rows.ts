// An outline as the rows of a tree, folded to a length that a person can take in.
import type { Outline, OutlineAttribute, OutlineElement } from "../../infer/outline.js";
import { isProse, weightOf } from "../../infer/traits.js";

export interface Row {
  /** The lines that lead to it. */
  branch: string;
  /** With `@` for an attribute, and with its mark. For folded rows, how many they are. */
  label: string;
  count?: number;
  /** The most in one parent, if that is above 1. */
  most?: number;
  type: string;
  sample: string;
  /** From the root down to it, unless it is an attribute or stands for folded rows. */
  chain?: OutlineElement[];
}

/** More children or attributes than this are folded, however much room there is. */
const MAX_SIBLINGS = 40;

/** In prose only the way to a record is worth showing. */
const shownChildren = (element: OutlineElement, wanted: Set<OutlineElement>): OutlineElement[] =>
  isProse(element) ? element.children.filter((child) => wanted.has(child)) : element.children;

const pathCount = ({ attributes, children }: OutlineElement): number =>
  children.reduce((sum, child) => sum + 1 + pathCount(child), attributes.length);

/** The first few records and their ancestors. */
function waysTo(records: readonly OutlineElement[], roots: OutlineElement[]): Set<OutlineElement> {
  const ways = new Set(records.slice(0, 8));
  const leadsThere = (element: OutlineElement): boolean => {
    if (element.children.filter(leadsThere).length > 0) ways.add(element);
    return ways.has(element);
  };
  roots.forEach(leadsThere);
  return ways;
}

/** Opens the ways to the records, and then the heaviest elements for as long as there is room. */
function openElements(
  roots: OutlineElement[],
  wanted: Set<OutlineElement>,
  room: number,
): Set<OutlineElement> {
  const open = new Set<OutlineElement>();
  const closed = roots.slice(0, MAX_SIBLINGS);
  const urgency = (element: OutlineElement): number => (wanted.has(element) ? Infinity : weightOf(element));
  let left = room - closed.length;
  while (closed.length > 0) {
    const element = closed.reduce((best, each) => (urgency(each) > urgency(best) ? each : best));
    closed.splice(closed.indexOf(element), 1);
    const children = fewOf(shownChildren(element, wanted), wanted);
    const rows = children.length + Math.min(element.attributes.length, MAX_SIBLINGS);
    if (rows > left && !wanted.has(element)) continue;
    left -= rows;
    open.add(element);
    closed.push(...children);
  }
  return open;
}

function fewOf<T extends object>(siblings: T[], wanted: Set<object>): T[] {
  if (siblings.length <= MAX_SIBLINGS) return siblings;
  const kept = siblings.length > 5 * MAX_SIBLINGS ? 5 : MAX_SIBLINGS - 1;
  return siblings.filter((sibling, index) => index < kept || wanted.has(sibling));
}

const markOf = (isOptional: boolean, repeats: boolean): string =>
  repeats ? (isOptional ? "*" : "+") : isOptional ? "?" : "";

const nameOf = ({ name }: { name: string }): string => (name === "*" ? "(other names)" : name);

function typeOf(element: OutlineElement): string {
  if (element.recursive) return "recursive";
  if (element.truncated) return "not read";
  if (isProse(element)) return "prose";
  const hasParts = element.attributes.length + element.children.length > 0;
  return element.type === "empty" && hasParts ? "" : element.type;
}

function attributeRow(attribute: OutlineAttribute, element: OutlineElement): Omit<Row, "branch"> {
  const { count, type, sample } = attribute;
  return { label: `@${nameOf(attribute)}${markOf(count < element.count, false)}`, count, type, sample };
}

/** About `room` rows at most, among which are the records. */
export function outlineRows({ roots }: Outline, records: readonly OutlineElement[], room: number): Row[] {
  const wanted = waysTo(records, roots);
  const open = openElements(roots, wanted, room);
  const rows: Row[] = [];
  const addFolded = (branch: string, count: number): unknown =>
    count > 0 && rows.push({ branch, label: `… ${count} more`, type: "", sample: "" });

  function addElement(chain: OutlineElement[], branch: string, indent: string): void {
    const element = chain[chain.length - 1];
    const { count, min, max, sample } = element;
    const isOpen = open.has(element);
    const inside = isOpen ? "" : ` (${pathCount(element)} inside)`;
    const label = nameOf(element) + markOf(min === 0, max > 1) + inside;
    rows.push({
      branch,
      label,
      count,
      most: max > 1 ? max : undefined,
      type: typeOf(element),
      sample,
      chain,
    });
    if (!isOpen) return;
    const allChildren = shownChildren(element, wanted);
    const [attributes, children] = [fewOf(element.attributes, wanted), fewOf(allChildren, wanted)];
    const folded = element.attributes.length + allChildren.length - attributes.length - children.length;
    let left = attributes.length + children.length + Math.sign(folded);
    const nextBranch = (): string => indent + (--left > 0 ? "├ " : "└ ");
    for (const each of attributes) rows.push({ branch: nextBranch(), ...attributeRow(each, element) });
    for (const child of children)
      addElement([...chain, child], nextBranch(), indent + (left > 0 ? "│ " : "  "));
    addFolded(nextBranch(), folded);
  }

  const shownRoots = fewOf(roots, wanted);
  for (const root of shownRoots) addElement([root], "", "");
  addFolded("", roots.length - shownRoots.length);
  return rows;
}
