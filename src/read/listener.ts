import type { ProblemKind } from "../errors/problem.js";

/**
 * Something that the command remarks on. It is no warning, since a program that had none on an input must get
 * none. A document gives each once.
 */
export interface Notice {
  /**
   * - `split-prose`: the compact shape took the text of the element `name` apart from its children.
   * - `dropped-space`: blanks were dropped in an element inside `name`, which then turned out to hold text.
   * - `element`: an element of this name came before the first record. A thousand at most are told.
   * - `record`: the first record has begun.
   */
  kind: "split-prose" | "dropped-space" | "element" | "record";
  name: string;
}

/** For callers that count or gather what a reader finds. */
export interface Listener {
  /** Asked for every warning; only those that it wants are placed, worded and passed to `onWarning`. */
  wantsWarning?(kind: ProblemKind): boolean;
  onNotice?(notice: Notice): void;
}
