import { parserFor } from "../../surface/dialects.js";
import type { Input } from "../../surface/reading.js";
import type { LosslessDocument, LosslessElement } from "../../surface/utilities.js";
import { Dom, DomNode, NodeType } from "../../xpath/dom.js";
import { evaluate } from "../../xpath/evaluate.js";
import { type Callback, callBack } from "../call-back.js";
import { type Converted, convertMatch, convertRoot, isElement } from "./convert.js";
import { asLibxmlError, type LibxmlError } from "./errors.js";

function read(xml: Input): LosslessDocument {
  try {
    // Under a dialect, even an empty one, errors advise none of the native options.
    return parserFor({ shape: "lossless", mode: "strict" }, {})(xml) as LosslessDocument;
  } catch (error) {
    throw asLibxmlError(error);
  }
}

function convert(xml: Input, query: string | null | undefined): Converted {
  const root = read(xml).children.find(isElement) as LosslessElement;
  const whole = convertRoot(root);
  if (!query) return whole;

  // As in libxmljs, a relative query starts at the root element, and an unprefixed name has no namespace.
  const dom = new Dom(root);
  const listed = new Map<string, string>(Object.entries(whole["@"]?.xmlns ?? {}));
  const resolve = (prefix: string): string | null =>
    prefix ? (listed.get(prefix) ?? dom.prefixes.get(prefix) ?? null) : null;
  return evaluate(dom, query, resolve).map((item) => {
    if (!(item instanceof DomNode)) return item;
    const holdsElement = item.nodeType === NodeType.Element || item.nodeType === NodeType.Document;
    return holdsElement ? convertMatch(item.source as LosslessElement) : { "#": item.data.trim() };
  });
}

/** Converts a document, or with an XPath query each match, and calls back at once. */
export function parser(xml: Input, callback: Callback<Converted, LibxmlError>): void;
export function parser(xml: Input, xpath: string, callback: Callback<Converted[], LibxmlError>): void;
export function parser(xml: Input, xpath: null | undefined, callback: Callback<Converted, LibxmlError>): void;
export function parser(
  xml: Input,
  xpath: string | null | undefined | Callback<Converted, LibxmlError>,
  callback?: Callback<never, LibxmlError>,
): void {
  if (typeof xpath === "function") callBack(xpath, () => convert(xml, null));
  else callBack(callback as Callback<Converted, LibxmlError>, () => convert(xml, xpath));
}

export default parser;
