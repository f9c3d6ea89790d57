// Makes the value of an element that has ended, and puts it into its parent's.
import { isBlank, isRecord, setKey } from "../../surface/utilities.js";
import { ANY_TYPE } from "../format.js";
import type { Child } from "../model/content.js";
import { missing, shown, wrongValue } from "../model/mismatches.js";
import type { SchemaPlan } from "../model/plan.js";
import { ATTRIBUTES, CHILDREN, childKey, TEXT, TYPE } from "../names.js";
import { type Codec, type Scope, trim } from "../values/codec.js";
import { type Entries, type Frame, Mismatch } from "./frame.js";

export function startList(frame: Frame, key: string): void {
  frame.list = [];
  frame.object ??= {};
  setKey<unknown>(frame.object, key, frame.list);
}

export function takeText(frame: Frame): void {
  frame.list?.push(frame.text);
  frame.text = "";
}

/** As in the compact shape, a nil element that has attributes keeps them. */
function nilValue({ name, text, object, type, element, plainCodec }: Frame): unknown {
  if (!isBlank(text)) throw new Mismatch(`<${shown(name)}> is nil, and must be empty`);
  const isPlain =
    !object || plainCodec || (type.index === element.type && Object.keys(object).join() === TYPE);
  return isPlain ? null : { ...object, [TEXT]: null };
}

function complexValue(plan: SchemaPlan, frame: Frame): unknown {
  const { type, state } = frame;
  if (frame.text !== "" && !type.hasText) {
    const text = JSON.stringify(shown(trim(frame.text)));
    throw new Mismatch(`<${shown(frame.name)}> cannot hold text, and has ${text}`);
  }
  if (state.needed) throw new Mismatch(missing(plan, frame.name, state.needed));
  // An element without a type is most often plain text.
  if (type.index === ANY_TYPE && !frame.object) return frame.text;
  if (frame.text !== "") {
    if (!frame.list) startList(frame, CHILDREN);
    takeText(frame);
  }
  return frame.object ?? {};
}

function readText({ name, text, element }: Frame, codec: Codec, scope: Scope): unknown {
  const value = codec.read(text, scope);
  if (value !== undefined) return value;
  // Putting the default in its place would add content to a document that is written back.
  if (text === "" && element.default !== undefined) return "";
  throw new Mismatch(wrongValue(`<${shown(name)}>`, codec, text));
}

export function finishValue(plan: SchemaPlan, frame: Frame, scope: Scope): unknown {
  if (frame.isNil) return nilValue(frame);
  const { codec, isObject } = frame.type;
  if (!codec) return complexValue(plan, frame);
  const value = readText(frame, codec, scope);
  if (!frame.object && !isObject) return value;
  if (frame.plainCodec) return readText(frame, frame.plainCodec, scope);
  const object = frame.object ?? {};
  object[TEXT] = value;
  return object;
}

function define(object: Entries, key: string, value: unknown, enumerable: boolean): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Gives the element its hints, and returns its attributes if its value has no place for them. */
export function besideValue({ object = {}, hints = {} }: Frame, value: unknown): Entries | undefined {
  const holder = isRecord(value) ? value : object;
  for (const [key, hint] of Object.entries(hints)) define(holder, key, hint, false);
  return holder === value ? undefined : holder;
}

/** `#attributes` is enumerable only once it has more than hints. */
export function storeBeside(holder: Entries, key: string, attributes: Entries): void {
  const all = (holder[ATTRIBUTES] ?? {}) as Entries;
  const isContent = Object.keys(attributes).length > 0;
  define(all, key, attributes, isContent);
  if (isContent || !holder[ATTRIBUTES]) define(holder, ATTRIBUTES, all, isContent);
}

export function store(parent: Frame, value: unknown, beside?: Entries): void {
  const child = parent.child as Child;
  if (child.isArray) {
    const length = (parent.list as unknown[]).push(value);
    if (beside) storeBeside(parent.object as Entries, childKey(child.key, length - 1), beside);
    return;
  }
  let holder: Entries;
  if (child.isListed) {
    holder = {};
    (parent.list as unknown[]).push(holder);
  } else {
    parent.object ??= {};
    holder = parent.object;
  }
  if (child.isInherited) setKey(holder, child.key, value);
  else holder[child.key] = value;
  if (beside) storeBeside(holder, child.key, beside);
}
