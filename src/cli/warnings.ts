// The warnings of all inputs, counted by code and subject.
import { type Summary, type WarningGroup, WarningGroups } from "../node/internal.js";
import { type Problem, problemOf, type XmlError } from "../surface/errors.js";
import { counted, type Entry, entryFor, placeOf, sentencesFor } from "./wording.js";

/** Further subjects of one code share a line. */
const SUBJECTS_SHOWN = 20;

interface Spread {
  /** That of the first warning. */
  input: string;
  files: number;
  /** The number of the last document that had one. */
  lastDocument: number;
  /** How many were printed one by one. */
  printed: number;
}

const lineFor = (input: string, problem: Problem): string =>
  `${placeOf(input, problem)}: warning: ${sentencesFor(problem)}`;

export class Warnings {
  private readonly groups = new WarningGroups(SUBJECTS_SHOWN);
  private readonly spreads = new Map<WarningGroup, Spread>();
  private documents = 0;
  /** Printed one by one, and not yet set against their groups, which come with the document's summary. */
  private justPrinted: Problem[] = [];
  private printed = 0;

  /** With `oneByOne`, that many are printed as they come, and of the groups only those that mean loss. */
  constructor(
    private readonly oneByOne: number | undefined,
    private readonly print: (line: string) => void,
  ) {}

  warn(warning: XmlError, input: string): void {
    if (this.printed >= (this.oneByOne ?? 0)) return;
    const problem = problemOf(warning);
    this.printed++;
    this.justPrinted.push(problem);
    this.print(lineFor(input, problem));
  }

  /** Called once for each document, after its warnings. */
  add({ groups }: Summary, input: string): void {
    const document = ++this.documents;
    for (const found of groups) {
      const group = this.groups.add(found);
      const spread = this.spreads.get(group) ?? { input, files: 0, lastDocument: 0, printed: 0 };
      if (spread.lastDocument !== document) spread.files++;
      spread.lastDocument = document;
      this.spreads.set(group, spread);
    }
    for (const problem of this.justPrinted.splice(0)) {
      const spread = this.spreads.get(this.groups.groupOf(problem));
      if (spread) spread.printed++;
    }
  }

  /** For --report: each group, at the place of its first warning. */
  entries(): (Entry & { count: number })[] {
    return [...this.spreads].map(([{ first, count }, { input }]) => ({ ...entryFor(input, first), count }));
  }

  /** Prints the groups, those that mean loss last, where they are seen. */
  finish(oneByOne = this.oneByOne): void {
    const all = [...this.spreads].sort(([a], [b]) => Number(!!a.first.loses) - Number(!!b.first.loses));
    let leftOut = 0;
    for (const [{ first, count, isRest }, { input, files, printed }] of all) {
      if (printed >= count) continue;
      if (oneByOne !== undefined && !first.loses) {
        leftOut += count - printed;
        continue;
      }
      const where = files > 1 ? ` in ${counted(files, "file")}` : "";
      const times = isRest ? `this and others like it: ${count} times` : `${count} times`;
      this.print(lineFor(input, first) + (count > 1 ? ` (${times}${where})` : ""));
    }
    if (leftOut > 0 && oneByOne) {
      this.print(
        `xmltape: left out ${counted(leftOut, "more warning")}; without --max-warnings all are counted`,
      );
    }
  }
}
