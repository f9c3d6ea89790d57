import type { Input } from "../../surface/reading.js";
import { type CSTResult, parseXML } from "./parse.js";
import {
  convertNumeric,
  type Json,
  ORDERED_PROPERTY,
  OrderedXMLToJsonVistor,
  XMLToJsonVistor,
} from "./visitor.js";

export {
  type CSTResult,
  convertNumeric,
  ORDERED_PROPERTY,
  OrderedXMLToJsonVistor,
  parseXML,
  XMLToJsonVistor,
};

/** The visitor that `xml2json` uses. */
export const xmlToJsonVisitor: XMLToJsonVistor = new XMLToJsonVistor();

/** The object for a result of `parseXML`; `null` when that has errors. */
export function visitXMLResult(result: CSTResult, visitor: XMLToJsonVistor = xmlToJsonVisitor): Json {
  return result?.cst ? visitor.visit(result.cst) : null;
}

/** The document as an object; `null` when it is not well-formed, and `parseXML` then says why. */
export function xml2json(xmlText: Input): Json {
  return visitXMLResult(parseXML(xmlText));
}

/** As `xml2json`, with the content of the named elements in document order. */
export function orderedxml2json(xmlText: Input, ...orderedElements: string[]): Json {
  return visitXMLResult(parseXML(xmlText), new OrderedXMLToJsonVistor(new Set(orderedElements)));
}

export default {
  convertNumeric,
  ORDERED_PROPERTY,
  OrderedXMLToJsonVistor,
  orderedxml2json,
  parseXML,
  visitXMLResult,
  XMLToJsonVistor,
  xml2json,
  xmlToJsonVisitor,
};
