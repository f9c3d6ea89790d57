import { XmlError } from "./errors.js";

/** Work on one value. Where it would recurse it yields the inner value with the work on that. */
export type Descent = Generator<readonly [value: unknown, work: Descent], void, void>;

/** Runs recursive work on a stack of its own, so that depth has no limit, and refuses cycles. */
export function descend(work: Descent): void {
  const stack: (readonly [unknown, Descent])[] = [[undefined, work]];
  const open = new Set<unknown>();
  while (stack.length > 0) {
    const [current, currentWork] = stack[stack.length - 1];
    const step = currentWork.next();
    if (step.done) {
      open.delete(current);
      stack.pop();
      continue;
    }
    const [value] = step.value;
    if (open.has(value)) throw new XmlError("cycle", "The value contains itself");
    if (typeof value === "object" && value !== null) open.add(value);
    stack.push(step.value);
  }
}
