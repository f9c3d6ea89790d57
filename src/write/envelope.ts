import { problemOf, usageError } from "../errors/problem.js";
import { faultyOption, text } from "../errors/text.js";
import { XmlError } from "../errors/xml-error.js";
import type { LosslessDocument, LosslessElement, LosslessNode } from "../nodes.js";
import type { Options } from "../options/types.js";
import { badOption, indentOf } from "../options/validate.js";
import { parse } from "../parse/values.js";
import { compilePaths, PathMatcher } from "./walkers/matcher.js";

/** The `envelope` option, parsed: a document that is written around the value or the records. */
export interface Envelope {
  document: LosslessDocument;
  /** The elements from the root down to the one that `into` matches. */
  ancestors: LosslessElement[];
}

export const isElement = (node: LosslessNode): node is LosslessElement =>
  typeof node !== "string" && node.type === "element";

function readDocument(xml: string, options: Options): LosslessDocument {
  try {
    // With `indent`, the envelope's own indentation is dropped, since it would count as text and prevent the new one.
    return parse(xml, { shape: "lossless", whitespace: indentOf(options) ? "content" : "keep" });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { what, excerpt } = problemOf(error);
    throw usageError(text`${faultyOption("envelope")} must be a well-formed document. ${what}`, { excerpt });
  }
}

export function readEnvelope(options: Options): Envelope | undefined {
  const { envelope, into = "/*" } = options;
  if (envelope === undefined) {
    if (options.into === undefined) return undefined;
    throw usageError(text`${faultyOption("into")} needs ${faultyOption("envelope")}`);
  }
  if (typeof envelope !== "string") throw badOption("envelope", "a string of XML", envelope);
  if (typeof into !== "string") throw badOption("into", "a path", into);
  if (options.root !== undefined) {
    throw usageError(text`${faultyOption("envelope")} takes the place of ${faultyOption("root")}`);
  }
  const document = readDocument(envelope, options);
  const matcher = new PathMatcher(compilePaths("into", [[into, true]]));
  const open: LosslessElement[] = [];
  let ancestors = open;
  let matches = 0;
  for (const levels = [document.children.values()]; levels.length > 0; ) {
    const { value: node, done } = levels[levels.length - 1].next();
    if (done) {
      levels.pop();
      open.pop();
      matcher.leave();
    } else if (isElement(node)) {
      const { name, attributes, children } = node;
      levels.push(children.values());
      open.push(node);
      const isMatch = matcher.enter(name, (key) =>
        Object.hasOwn(attributes, key) ? attributes[key] : undefined,
      );
      if (isMatch && matches++ === 0) ancestors = [...open];
    }
  }
  if (matches === 1) return { document, ancestors };
  throw usageError(
    text`${faultyOption("into")} must match one element of the envelope, and matches ${matches}`,
  );
}
