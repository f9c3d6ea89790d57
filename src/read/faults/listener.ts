import type { ProblemKind } from "../../errors/problem.js";

/**
 * Something that the command mentions in its report. It is not a warning, because a released program must not get new
 * warnings for the same input. A document gives each notice once.
 */
export interface Notice {
  /**
   * - `split-prose`: the compact shape took the text of the element `name` apart from its children.
   * - `dropped-space`: blanks were dropped in an element inside `name`, which then turned out to hold text.
   * - `element`: an element of this name came before the first record. At most a thousand are reported.
   * - `record`: the first record has begun.
   * - `nested-match`: an element of this name matches `select`, but lies inside a record and so is none itself.
   * - `field`: the field with this label has had its first match.
   */
  kind: "split-prose" | "dropped-space" | "element" | "record" | "nested-match" | "field";
  name: string;
}

/** Lets the command and inference count or collect what a reader finds. */
export interface Listener {
  /**
   * It is asked about every warning. Only for those that it wants is the place found, the message worded and
   * `onWarning` called.
   */
  wantsWarning?(kind: ProblemKind): boolean;
  /** For each later occurrence of unmapped content, whose warning comes once. */
  onRepeat?(kind: ProblemKind): void;
  onNotice?(notice: Notice): void;
}
