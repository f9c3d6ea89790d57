import type { Input } from "../../surface/reading.js";
import { type Callback, callBack } from "../call-back.js";
import { ATTRIBS, CDATA, COMMENT, ELEMS, type JsObject, PROCESSING, TEXT } from "./keys.js";
import { readObject, type ToJsOptions } from "./to-js.js";
import { type ToObjOptions, toObj } from "./to-obj.js";
import { type ToXmlOptions, writeObject } from "./to-xml.js";

export type { ToJsOptions, ToObjOptions, ToXmlOptions };
export { ATTRIBS, CDATA, COMMENT, ELEMS, PROCESSING, TEXT, toObj };

/** Reads XML or HTML, repairing what is broken, and calls back at once. */
export function toJs(xml: Input, callback: Callback<JsObject>): void;
export function toJs(xml: Input, options: ToJsOptions | null | undefined, callback: Callback<JsObject>): void;
export function toJs(
  xml: Input,
  options?: ToJsOptions | Callback<JsObject> | null,
  callback?: Callback<JsObject>,
): void {
  if (typeof options === "function") callBack(options, () => readObject(xml));
  else callBack(callback, () => readObject(xml, options));
}

/** Writes an object in the form that `toJs` gives, and calls back at once. */
export function toXml(object: object, callback: Callback<string>): void;
export function toXml(
  object: object,
  options: ToXmlOptions | null | undefined,
  callback: Callback<string>,
): void;
export function toXml(
  object: object,
  options?: ToXmlOptions | Callback<string> | null,
  callback?: Callback<string>,
): void {
  if (typeof options === "function") callBack(options, () => writeObject(object));
  else callBack(callback, () => writeObject(object, options));
}

export default { toJs, toXml, toObj, TEXT, ELEMS, ATTRIBS, PROCESSING, CDATA, COMMENT };
