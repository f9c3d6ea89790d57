import { problemOf } from "../../errors/problem.js";
import { wordText } from "../../errors/text.js";
import { XmlError } from "../../errors/xml-error.js";
import type { Options } from "../../options/types.js";
import { check } from "../../read/check.js";

/** Why the reader refuses `content` inside a root element after `prolog`; `undefined` when it accepts it. */
export function readerObjection(prolog: string, content: string, options?: Options): string | undefined {
  try {
    // No start tag is shorter than three characters, so the content cannot reach this limit on depth.
    const limits = { depth: 2048 + Math.ceil(content.length / 3) };
    check(`${prolog}<content>${content}</content>`, { ...options, mode: "strict", limits });
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The reader's line and column are those of our wrapper, and its advice names options for reading, so both are left
    // out.
    const { what, excerpt } = problemOf(error);
    return [wordText(what), excerpt].filter(Boolean).join("\n");
  }
}
