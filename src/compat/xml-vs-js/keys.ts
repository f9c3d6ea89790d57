export const TEXT = "_text";
export const ELEMS = "_elems";
export const ATTRIBS = "_attrs";
export const NAMESPACE = "_ns";
export const PROCESSING = "_PROCESSING";
export const CDATA = "_CDATA";
export const COMMENT = "_COMMENT";

// biome-ignore lint/suspicious/noExplicitAny: programs written for the original walk its results untyped
export type JsObject = Record<string, any>;
