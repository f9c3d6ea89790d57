import {
  documentConfig,
  Fault,
  type Input,
  type LosslessDocument,
  readValues,
  Setting,
  XmlError,
} from "../../core.js";

export interface CSTResult {
  /** The document in the lossless shape, unless there is an error. */
  cst: LosslessDocument | undefined;
  /** Always empty: there is no separate lexer. */
  lexErrors: XmlError[];
  parseErrors: XmlError[];
}

/** Reads a document for `visitXMLResult`. A fault is returned in `parseErrors`. */
export function parseXML(xmlText: Input): CSTResult {
  const config = documentConfig({ shape: "lossless" });
  config.flags = (config.flags & ~Setting.Lossless) | Setting.Verbatim;
  config.dialect = { forgives: (fault) => fault <= Fault.LastInStandard || fault === Fault.UndeclaredEntity };
  try {
    return { cst: readValues(xmlText, config)[0] as LosslessDocument, lexErrors: [], parseErrors: [] };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { cst: undefined, lexErrors: [], parseErrors: [error] };
  }
}
