import { Departure, Fault, parserFor } from "../../surface/dialects.js";
import { XmlError } from "../../surface/errors.js";
import type { Input } from "../../surface/reading.js";
import type { LosslessDocument } from "../../surface/utilities.js";

export interface CSTResult {
  /** The document in the lossless shape, unless there is an error. */
  cst: LosslessDocument | undefined;
  /** Always empty: there is no separate lexer. */
  lexErrors: XmlError[];
  parseErrors: XmlError[];
}

/** Reads a document for `visitXMLResult`. A fault is returned in `parseErrors`. */
export function parseXML(xmlText: Input): CSTResult {
  const parse = parserFor(
    { shape: "lossless" },
    {
      departures: Departure.AsWritten | Departure.UnreadAsText | Departure.DropOuterBlanks,
      forgives: (fault) => fault <= Fault.LastInStandard || fault === Fault.UndeclaredEntity,
    },
  );
  try {
    return { cst: parse(xmlText) as LosslessDocument, lexErrors: [], parseErrors: [] };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { cst: undefined, lexErrors: [], parseErrors: [error] };
  }
}
