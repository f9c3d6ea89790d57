import type { Problem, ProblemKind } from "../../surface/errors.js";

/** The warnings with one code and subject. It is plain JSON. */
export interface WarningGroup {
  first: Problem;
  count: number;
  /** It stands for all the subjects of its code that came too late for a group of their own. */
  isRest?: boolean;
}

export const kindKey = ({ code, subject = "" }: ProblemKind): string => `${code} ${subject}`;

/** Counts warnings by code and subject. Those that mean loss are kept apart from those that do not. */
export class WarningGroups {
  /** In the order of their first warnings. */
  readonly list: WarningGroup[] = [];
  /** Under no subject lies the group for the rest. */
  private readonly byCode = new Map<string, Map<string | undefined, WarningGroup>>();

  /** Input decides the subjects, so `mostSubjects` bounds the groups of one code. */
  constructor(private readonly mostSubjects: number) {}

  /** The group that these warnings belong to. A new one is empty, and its `first` has still to be worded. */
  groupOf(kind: ProblemKind, isRest = false): WarningGroup {
    const { code, subject = "", loses } = kind;
    const key = loses ? `${code}!` : code;
    let bySubject = this.byCode.get(key);
    if (!bySubject) {
      bySubject = new Map();
      this.byCode.set(key, bySubject);
    }
    const isOwn = !isRest && (bySubject.size < this.mostSubjects || bySubject.has(subject));
    let group = bySubject.get(isOwn ? subject : undefined);
    if (!group) {
      group = { first: { ...kind, what: [] }, count: 0, isRest: !isOwn };
      bySubject.set(isOwn ? subject : undefined, group);
      this.list.push(group);
    }
    return group;
  }

  add({ first, count, isRest }: WarningGroup): WarningGroup {
    const group = this.groupOf(first, isRest);
    if (group.count === 0) group.first = first;
    group.count += count;
    return group;
  }
}
