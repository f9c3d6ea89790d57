import type { Input } from "../../surface/reading.js";
import { ATTRIBS, CDATA, COMMENT, ELEMS, type JsObject, PROCESSING, TEXT } from "./keys.js";
import { readObject, type ToJsOptions } from "./to-js.js";
import { toObj } from "./to-obj.js";
import { type ToXmlOptions, writeObject } from "./to-xml.js";

export { ATTRIBS, CDATA, COMMENT, ELEMS, PROCESSING, TEXT, toObj };

/** Reads XML or HTML, repairing what is broken. */
export async function toJs(xml: Input, options?: ToJsOptions | null): Promise<JsObject> {
  return readObject(xml, options);
}

/** Writes an object in the form that `toJs` gives. */
export async function toXml(object: object, options?: ToXmlOptions | null): Promise<string> {
  return writeObject(object, options);
}

export default { toJs, toXml, toObj, TEXT, ELEMS, ATTRIBS, PROCESSING, CDATA, COMMENT };
