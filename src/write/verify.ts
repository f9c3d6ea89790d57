import { problemOf } from "../errors/problem.js";
import { wordText } from "../errors/text.js";
import { XmlError } from "../errors/xml-error.js";
import type { Options } from "../options/types.js";
import { check } from "../read/check.js";

/** Why the reader refuses `content` inside a root element after `prolog`; `undefined` when it accepts it. */
export function readerObjection(prolog: string, content: string, options?: Options): string | undefined {
  try {
    // No element is shorter than three characters, so the limit on depth cannot be what fails.
    const limits = { depth: 2048 + Math.ceil(content.length / 3) };
    check(`${prolog}<content>${content}</content>`, { ...options, mode: "strict", limits });
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The reader's place is one in the wrapper, and its advice names options that writing ignores.
    const { what, excerpt } = problemOf(error);
    return [wordText(what), excerpt].filter(Boolean).join("\n");
  }
}
