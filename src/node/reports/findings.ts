// The warnings, notices, rejects and counts of rows of one document, or of one range of it.
import { errorFrom, type Problem, type ProblemKind, problemOf, type XmlError } from "../../surface/errors.js";
import type { Converter, Notice } from "../../surface/reading.js";
import type { Reject } from "../../surface/utilities.js";
import { kindKey, type WarningGroup, WarningGroups } from "./warning-groups.js";

/** Of one code of warning, and of one kind of notice, in one document. */
const MOST_SUBJECTS = 1000;
/** The warning that comes once for a subject, and whose later occurrences are still counted. */
const COUNTS_REPEATS = "unmapped-content";

/** All that was found, counted. It is plain JSON. */
export interface Summary {
  groups: WarningGroup[];
  notices: Notice[];
  /** For each table, if they are counted. */
  rows?: number[];
}

export const isEmpty = ({ groups, notices, rows }: Summary): boolean =>
  groups.length + notices.length === 0 && !rows;

/** A rejected record as plain JSON. */
export interface PackedReject {
  problem: Problem;
  xml: string;
}

export const packReject = ({ error, xml }: Reject): PackedReject => ({ problem: problemOf(error), xml });
export const unpackReject = ({ problem, xml }: PackedReject): Reject => ({ error: errorFrom(problem), xml });

/** What the reader of a range found. It is plain JSON. */
export interface RangeFindings extends Summary {
  warnings: Problem[];
  rejects: PackedReject[];
}

interface FindingsOptions {
  maxWarnings: number;
  summarizes?: boolean;
  countsRows?: boolean;
}

/** Listens to a reader: passes on the first `maxWarnings` warnings, and counts the losses, or with `summarizes` all. */
export class Findings {
  /** How many warnings have gone to `warn`. */
  passed = 0;
  /** How many records have gone to `reject`. */
  rejected = 0;
  private rows: number[] | undefined;
  /** The reader's own counts, when they were last taken. */
  private rowsBefore: readonly number[] = [];
  private groups: WarningGroups | undefined;
  private notices: Map<Notice["kind"], Set<string>> | undefined;
  /** Warnings that come once in a document, and have come. */
  private given: Set<string> | undefined;
  /** What is to become of the warning that the reader is wording. */
  private passesNext = false;
  private nextGroup: WarningGroup | undefined;

  /**
   * A range cannot know which subjects came before it. So it gives each a group, and does not count the warnings
   * that may turn out to be repeats.
   */
  constructor(
    private readonly options: FindingsOptions,
    private readonly warn: (warning: XmlError) => void,
    private readonly reject?: (reject: Reject) => void,
    private readonly isRange = false,
  ) {
    this.onNotice = options.summarizes ? (notice) => this.addNotice(notice) : undefined;
  }

  get isListening(): boolean {
    return this.options.maxWarnings > 0 || Boolean(this.options.summarizes);
  }

  readonly wantsWarning = (kind: ProblemKind): boolean => {
    const group = this.options.summarizes || kind.loses ? this.ownGroups().groupOf(kind) : undefined;
    this.nextGroup = group && group.count++ === 0 ? group : undefined;
    this.passesNext = this.passed < this.options.maxWarnings;
    if (this.passesNext && !(this.isRange && kind.once)) this.passed++;
    return this.passesNext || this.nextGroup !== undefined;
  };

  readonly onWarning = (warning: XmlError): void => {
    if (this.nextGroup) this.nextGroup.first = problemOf(warning);
    if (this.passesNext) this.warn(warning);
  };

  readonly onNotice: ((notice: Notice) => void) | undefined;

  /** For a later occurrence of what is warned of only once. */
  readonly onRepeat = (kind: ProblemKind): void => {
    if (this.options.summarizes) this.ownGroups().groupOf(kind).count++;
  };

  readonly onReject = (reject: Reject): void => {
    this.rejected++;
    this.reject?.(reject);
  };

  /** Adds the rows that the reader has written since the last call. */
  countRows(reader: Converter): void {
    if (!this.options.countsRows) return;
    const counts = [...reader.rowCounts()];
    this.addRows(counts.map((count, table) => count - (this.rowsBefore[table] ?? 0)));
    this.rowsBefore = counts;
  }

  /** For a warning that was worded without asking. */
  readonly offer = (warning: XmlError): void => {
    if (this.wantsWarning(problemOf(warning))) this.onWarning(warning);
  };

  /** Takes what the next range of the document found. */
  addRange({ warnings, rejects, groups, notices, rows }: RangeFindings): void {
    this.given ??= new Set();
    const { given } = this;
    const isNew = (problem: Problem): boolean => !problem.once || !given.has(kindKey(problem));
    for (const problem of warnings.filter(isNew)) {
      if (this.passed >= this.options.maxWarnings) break;
      this.passed++;
      this.warn(errorFrom(problem));
    }
    for (const group of groups) {
      if (isNew(group.first) || group.first.code === COUNTS_REPEATS) this.ownGroups().add(group);
    }
    for (const problem of [...warnings, ...groups.map(({ first }) => first)]) {
      if (problem.once) given.add(kindKey(problem));
    }
    for (const notice of notices) this.addNotice(notice);
    for (const reject of rejects) this.onReject(unpackReject(reject));
    if (rows) this.addRows(rows);
  }

  /** What has been counted since the last call. Names of elements matter only while there is no record. */
  takeSummary(): Summary {
    const { groups, notices, rows } = this;
    this.rows = undefined;
    this.groups = undefined;
    this.notices = undefined;
    if (notices?.has("record")) notices.delete("element");
    const summary: Summary = { groups: groups?.list ?? [], notices: [] };
    if (rows) summary.rows = rows;
    for (const [kind, names] of notices ?? []) for (const name of names) summary.notices.push({ kind, name });
    return summary;
  }

  private addRows(counts: readonly number[]): void {
    if (counts.some((count) => count > 0))
      this.rows = counts.map((count, table) => count + (this.rows?.[table] ?? 0));
  }

  private ownGroups(): WarningGroups {
    this.groups ??= new WarningGroups(this.isRange ? Infinity : MOST_SUBJECTS);
    return this.groups;
  }

  private addNotice({ kind, name }: Notice): void {
    this.notices ??= new Map();
    const names = this.notices.get(kind) ?? new Set();
    this.notices.set(kind, names);
    // The options bound the number of fields, while the input decides all other names.
    if (kind === "field" || names.size < (kind === "record" ? 1 : MOST_SUBJECTS)) names.add(name);
  }
}
