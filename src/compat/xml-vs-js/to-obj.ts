import { type Descent, descend } from "../../surface/descend.js";
import { isRecord, setKey } from "../../surface/utilities.js";
import { ATTRIBS, ELEMS, type JsObject, TEXT } from "./keys.js";

export interface ToObjOptions {
  /** `false` removes `_elems`. */
  elems?: boolean;
  /** `false` removes `_attrs`. */
  attrs?: boolean;
  /** Ignored, as in the original. `toJs` can leave `_ns` out. */
  ns?: boolean;
}

function typed(value: unknown): unknown {
  if (value === "true" || value === "false") return value === "true";
  return typeof value === "string" && /^-?(?:\d+(?:\.\d*)?|\.\d+)$/.test(value) ? Number(value) : value;
}

function* simplify(value: unknown, options: ToObjOptions, store: (simple: unknown) => void): Descent {
  if (Array.isArray(value)) {
    const items: unknown[] = [];
    for (const item of value) yield [item, simplify(item, options, (simple) => items.push(simple))];
    return store(items);
  }
  if (!isRecord(value)) return store(typed(value));
  const keys = Object.keys(value).filter(
    (key) => !(key === ELEMS && options.elems === false) && !(key === ATTRIBS && options.attrs === false),
  );
  const text = value[TEXT];
  if (keys.length === 1 && keys[0] === TEXT && text)
    return store(typed(Array.isArray(text) ? text.join("") : text));
  const members: JsObject = {};
  for (const key of keys) {
    yield [value[key], simplify(value[key], options, (simple) => setKey(members, key, simple))];
  }
  store(members);
}

/** A copy in which an object that has only text is that text, and numbers and booleans are converted. */
export function toObj(object: object, options?: ToObjOptions | null): JsObject {
  const results: unknown[] = [];
  descend(simplify(object, options ?? {}, (simple) => results.push(simple)));
  return results[0] as JsObject;
}
