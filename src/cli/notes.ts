// Remarks on what a conversion left out or took apart without any fault in the input. None changes the status.

import { shellWord } from "../node/shell-word.js";
import type { Notice } from "../surface/reading.js";
import { parsePath } from "../surface/utilities.js";
import { counted, nameOfInput } from "./wording.js";

const MOST_NAMES_KEPT = 1000;
const NAMES_SHOWN = 5;

function listOf(names: readonly string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  return (
    names
      .slice(0, NAMES_SHOWN)
      .map((name) => `<${name}>`)
      .join(", ") + more
  );
}

const localPart = (name: string): string => name.slice(name.indexOf(":") + 1).toLowerCase();

/** Its pairs of neighbouring letters, the two ends included. */
const pairsOf = (name: string): Set<string> =>
  new Set(Array.from({ length: name.length + 1 }, (_, at) => ` ${name} `.slice(at, at + 2)));

/** From 0 to 1, which two names have that differ only in prefix or case. */
function likeness(a: string, b: string): number {
  const [ofA, ofB] = [a, b].map((name) => pairsOf(localPart(name)));
  return (2 * [...ofA].filter((pair) => ofB.has(pair)).length) / (ofA.size + ofB.size);
}

const LEAST_LIKENESS = 0.35;

function noMatch(select: string, present: Set<string>): string {
  const steps = parsePath(select, "select").flat();
  const absent = steps.map(({ name }) => name).filter((name) => !present.has(name) && !name.endsWith("*"));
  const nearest = [...present]
    .map((name) => ({ name, score: Math.max(0, ...absent.map((wanted) => likeness(wanted, name))) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .slice(0, NAMES_SHOWN)
    .map(({ name }) => name);
  let hint = `The input has ${listOf([...present])}.`;
  if (nearest.length > 0)
    hint = `The nearest ${nearest.length > 1 ? "names are" : "name is"} ${listOf(nearest)}.`;
  else if (absent.length === 0) hint = `${hint} None lies where the path says, or fits its predicate.`;
  return `--select ${shellWord(select)} matched nothing. ${hint} \`--inspect\` shows the paths.`;
}

function splitProse(names: string[]): string {
  const path = shellWord(names.slice(0, NAMES_SHOWN).join("|"));
  return (
    `the compact shape took the text of ${listOf(names)} apart from the elements inside it. ` +
    `To keep it together use \`--keep-order ${path}\`, \`--raw ${path}\`, \`--fields\` or \`--shape ordered\`.`
  );
}

const droppedSpace = (names: string[]): string =>
  `a space between elements was dropped inside ${listOf(names)}, which also holds text. To keep it use \`--whitespace keep\`.`;

export function passedOver(input: string, count: number, isArchive: boolean): string {
  const glob = `${input.replace(/\/+$/, "")}/**`;
  const way = isArchive ? "`--member '**'` takes them" : `A glob such as ${shellWord(glob)} takes them`;
  return `passed over ${counted(count, "file")} in ${nameOfInput(input)} without a known extension. ${way}.`;
}

/** Gathers the notices of all documents. */
export class Notices {
  private readonly names = new Map<Notice["kind"], Set<string>>();

  add(notices: readonly Notice[]): void {
    for (const { kind, name } of notices) {
      const names = this.names.get(kind) ?? new Set();
      if (names.size < MOST_NAMES_KEPT) this.names.set(kind, names.add(name));
    }
  }

  /** `select` is given only if some document was read to its end. */
  notes(select: string | undefined): string[] {
    const [prose, spaces] = [this.names.get("split-prose"), this.names.get("dropped-space")];
    const notes: string[] = [];
    if (prose) notes.push(splitProse([...prose]));
    if (spaces) notes.push(droppedSpace([...spaces]));
    const present = this.names.get("element");
    if (select !== undefined && present && !this.names.has("record")) notes.push(noMatch(select, present));
    return notes;
  }
}
