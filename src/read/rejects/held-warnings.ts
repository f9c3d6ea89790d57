// The warnings of a record wait for its end. If it is left out they go with it, since they may be about the records
// that it took in, which will be read again.
import type { Problem, ProblemKind } from "../../errors/problem.js";
import type { Scanner } from "../../wasm/scanner.js";
import type { Listener } from "../faults/listener.js";

/** One record gives no more warnings than this, which bounds their memory. */
const MOST_HELD = 10_000;

export class HeldWarnings {
  private gives: (() => void)[] = [];
  private forgets: (() => void)[] = [];
  private readonly repeats = new Map<ProblemKind, number>();
  /** The offset of their record. */
  private record = -1;

  constructor(
    private readonly scanner: Scanner,
    private readonly listener: Listener | undefined,
  ) {}

  /** Gives the warnings of a record that has ended, and tells whether a warning would have to wait now. */
  update(): boolean {
    const record = this.scanner.wasm.heldOffset();
    if (record !== this.record) this.settle(true);
    this.record = record;
    return record >= 0;
  }

  /** The problem can be found only now. `forget` lets a warning that comes once come again. */
  add(findProblem: () => Problem, give: (problem: Problem) => void, forget: () => void): void {
    if (this.gives.length >= MOST_HELD) {
      forget();
      return;
    }
    const problem = findProblem();
    this.gives.push(() => give(problem));
    this.forgets.push(forget);
  }

  addNotice(give: () => void): void {
    this.gives.push(give);
  }

  repeat(kind: ProblemKind): void {
    this.repeats.set(kind, (this.repeats.get(kind) ?? 0) + 1);
  }

  settle(isKept: boolean): void {
    const calls = isKept ? this.gives : this.forgets;
    this.gives = [];
    this.forgets = [];
    for (const call of calls) call();
    for (let [kind, count] of isKept ? this.repeats : []) while (count--) this.listener?.onRepeat?.(kind);
    this.repeats.clear();
  }
}
