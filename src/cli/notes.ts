// Remarks on what a conversion left out or took apart without any fault in the input. None changes the status.

import { type PlainOptions, shellWord } from "../node/internal.js";
import { type Column, type Notice, tableLayouts } from "../surface/reading.js";
import { parsePath } from "../surface/utilities.js";
import { counted, nameOfInput } from "./wording.js";

const MOST_NAMES_KEPT = 1000;
const NAMES_SHOWN = 5;

function listOf(names: readonly string[], count = names.length): string {
  return (
    names.slice(0, NAMES_SHOWN).join(", ") + (count > NAMES_SHOWN ? ` and ${count - NAMES_SHOWN} more` : "")
  );
}

const elements = (names: readonly string[]): string => listOf(names.map((name) => `<${name}>`));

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
  let hint = `The input has ${elements([...present])}.`;
  if (nearest.length > 0)
    hint = `The nearest ${nearest.length > 1 ? "names are" : "name is"} ${elements(nearest)}.`;
  else if (absent.length === 0) hint = `${hint} None lies where the path says, or passes its test.`;
  return `--select ${shellWord(select)} matched nothing. ${hint} \`--inspect\` shows the paths.`;
}

function splitProse(names: string[]): string {
  const path = shellWord(names.slice(0, NAMES_SHOWN).join("|"));
  return (
    `the compact shape took the text of ${elements(names)} apart from the elements inside it. ` +
    `To keep it together use \`--keep-order ${path}\`, \`--raw ${path}\`, \`--fields\` or \`--shape ordered\`.`
  );
}

const droppedSpace = (names: string[]): string =>
  `a space between elements was dropped inside ${elements(names)}, which also holds text. To keep it use \`--whitespace keep\`.`;

function nestedMatches(names: string[], options: PlainOptions | undefined): string {
  const way = options?.tables ? '`"nested": true` in the table' : "`--nested`";
  return `${elements(names)} also matched inside a record, and got no record of its own. ${way} gives it one.`;
}

/** Of an object that never matched, only the object itself is named. */
function unmatchedIn(columns: readonly Column[], matched: Set<string>): string[] {
  return columns.flatMap((column) => {
    if (!matched.has(column.label)) return [column.label];
    return column.columns ? unmatchedIn(column.columns, matched) : [];
  });
}

function unmatchedFields(options: PlainOptions, matched: Set<string>): string[] {
  const emptyTables: string[] = [];
  const labels: string[] = [];
  for (const { name, columns } of tableLayouts(options)) {
    if (options.tables && !columns.some(({ label }) => matched.has(label))) emptyTables.push(name);
    else labels.push(...unmatchedIn(columns, matched));
  }
  const named = (noun: string, names: string[]): string =>
    `the ${noun}${names.length > 1 ? "s" : ""} ${listOf(names.map((name) => JSON.stringify(name)))}`;
  const notes: string[] = [];
  if (emptyTables.length > 0) notes.push(`${named("table", emptyTables)} matched nothing.`);
  if (labels.length > 0) notes.push(`${named("field", labels)} matched in no record.`);
  return notes.map((note) => `${note} \`--inspect\` shows the paths.`);
}

export function passedOver(input: string, count: number, isArchive: boolean): string {
  const glob = `${input.replace(/\/+$/, "")}/**`;
  const way = isArchive ? "`--member '**'` takes them" : `A glob such as ${shellWord(glob)} takes them`;
  return `passed over ${counted(count, "file")} in ${nameOfInput(input)} without a known extension. ${way}.`;
}

/** Gathers the notices of all documents. */
export class Notices {
  private readonly names = new Map<Notice["kind"], Set<string>>();
  /** The first few documents that were read to their end and had no record, and how many there were. */
  private readonly withoutRecords: string[] = [];
  private countWithoutRecords = 0;

  /** `input` is given only if the document was read to its end. */
  add(notices: readonly Notice[], input?: string): void {
    // Elements are told only while there is no record.
    if (input !== undefined && notices.some(({ kind }) => kind === "element")) {
      if (this.countWithoutRecords++ < NAMES_SHOWN) this.withoutRecords.push(nameOfInput(input));
    }
    for (const { kind, name } of notices) {
      // In a document that failed, such a match is likely to follow a record that lacks its end tag.
      if (kind === "nested-match" && input === undefined) continue;
      const names = this.names.get(kind) ?? new Set();
      if (kind === "field" || names.size < MOST_NAMES_KEPT) this.names.set(kind, names.add(name));
    }
  }

  /** The options are given only if some document was read to its end. */
  notes(options: PlainOptions | undefined): string[] {
    const select = options?.select;
    const [prose, spaces] = [this.names.get("split-prose"), this.names.get("dropped-space")];
    const notes: string[] = [];
    if (prose) notes.push(splitProse([...prose]));
    if (spaces) notes.push(droppedSpace([...spaces]));
    const present = this.names.get("element");
    if (this.names.has("record")) {
      if (this.countWithoutRecords > 0)
        notes.push(
          `no record was found in ${listOf(this.withoutRecords, this.countWithoutRecords)}. \`--inspect\` shows the paths.`,
        );
    } else if (select !== undefined && present) notes.push(noMatch(select, present));
    const nested = this.names.get("nested-match");
    if (nested) notes.push(nestedMatches([...nested], options));
    const hasRows =
      options?.tables || (options?.fields && (select === undefined || this.names.has("record")));
    if (hasRows) notes.push(...unmatchedFields(options, this.names.get("field") ?? new Set()));
    return notes;
  }
}
