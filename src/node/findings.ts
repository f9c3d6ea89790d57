// The warnings and notices of one document, or of one range of it.
import { errorFrom, type Problem, type ProblemKind, problemOf, type XmlError } from "../surface/errors.js";
import type { Notice } from "../surface/reading.js";
import { type WarningGroup, WarningGroups } from "./warning-groups.js";

/** Of one code of warning, and of one kind of notice, in one document. */
const MOST_SUBJECTS = 1000;

/** All that was found, counted. It is plain JSON. */
export interface Summary {
  groups: WarningGroup[];
  notices: Notice[];
}

/** What the reader of a range found. It is plain JSON. */
export interface RangeFindings extends Summary {
  warnings: Problem[];
}

interface Wishes {
  maxWarnings: number;
  summarizes?: boolean;
}

/** Listens to a reader: passes on the first `maxWarnings` warnings, and for a summary counts them all. */
export class Findings {
  /** How many warnings have gone to `warn`. */
  passed = 0;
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
    private readonly wishes: Wishes,
    private readonly warn: (warning: XmlError) => void,
    private readonly isRange = false,
  ) {
    this.onNotice = wishes.summarizes ? (notice) => this.addNotice(notice) : undefined;
  }

  get isListening(): boolean {
    return this.wishes.maxWarnings > 0 || Boolean(this.wishes.summarizes);
  }

  readonly wantsWarning = (kind: ProblemKind): boolean => {
    const group = this.wishes.summarizes ? this.ownGroups().groupOf(kind) : undefined;
    this.nextGroup = group && group.count++ === 0 ? group : undefined;
    this.passesNext = this.passed < this.wishes.maxWarnings;
    if (this.passesNext && !(this.isRange && kind.once)) this.passed++;
    return this.passesNext || this.nextGroup !== undefined;
  };

  readonly onWarning = (warning: XmlError): void => {
    if (this.nextGroup) this.nextGroup.first = problemOf(warning);
    if (this.passesNext) this.warn(warning);
  };

  readonly onNotice: ((notice: Notice) => void) | undefined;

  /** For a warning that was worded without asking. */
  readonly offer = (warning: XmlError): void => {
    if (this.wantsWarning(problemOf(warning))) this.onWarning(warning);
  };

  /** Takes what the next range of the document found. */
  addRange({ warnings, groups, notices }: RangeFindings): void {
    this.given ??= new Set();
    const { given } = this;
    const keyOf = ({ code, subject }: Problem): string => `${code} ${subject}`;
    const isNew = (problem: Problem): boolean => !problem.once || !given.has(keyOf(problem));
    for (const problem of warnings.filter(isNew)) {
      if (this.passed >= this.wishes.maxWarnings) break;
      this.passed++;
      this.warn(errorFrom(problem));
    }
    for (const group of groups) if (isNew(group.first)) this.ownGroups().add(group);
    for (const problem of [...warnings, ...groups.map(({ first }) => first)]) {
      if (problem.once) given.add(keyOf(problem));
    }
    for (const notice of notices) this.addNotice(notice);
  }

  /** What has been counted since the last call. Names of elements matter only while there is no record. */
  takeSummary(): Summary {
    const { groups, notices } = this;
    this.groups = undefined;
    this.notices = undefined;
    if (notices?.has("record")) notices.delete("element");
    return {
      groups: groups?.list ?? [],
      notices: [...(notices ?? [])].flatMap(([kind, names]) => [...names].map((name) => ({ kind, name }))),
    };
  }

  private ownGroups(): WarningGroups {
    this.groups ??= new WarningGroups(this.isRange ? Infinity : MOST_SUBJECTS);
    return this.groups;
  }

  private addNotice({ kind, name }: Notice): void {
    this.notices ??= new Map();
    const names = this.notices.get(kind) ?? new Set();
    this.notices.set(kind, names);
    if (names.size < (kind === "record" ? 1 : MOST_SUBJECTS)) names.add(name);
  }
}
