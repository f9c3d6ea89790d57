import type { EventSink, Tree } from "../verify/tree.js";

/** One kind of value that a library makes. Where a method for bytes is missing, the harness converts. */
export interface Model<Value = unknown> {
  fromString(xml: string): Value;
  fromBytes?(xml: Uint8Array): Value;
  toJsonBytes?(xml: Uint8Array): Uint8Array;
  toXml?(value: Value): string;
  /** For verification only; never timed. */
  toTree(value: Value): Tree;
}

/** What a library can do, in the terms that the jobs ask for. */
export interface Adapter {
  ordered?: Model;
  compact?: Model;
  xml2js?: Model;
  events?(xml: Uint8Array, sink: EventSink): void;
  /** Throws on a malformed document. */
  check?(xml: Uint8Array): void;
  records?(chunks: Iterable<Uint8Array>, name: string, onRecord: (record: Tree) => void): Promise<void>;
  ndjson?(chunks: Iterable<Uint8Array>, name: string, onOutput: (json: Uint8Array) => void): Promise<void>;
}

const decoder = new TextDecoder();
const encoder = new TextEncoder();

export function decode(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export function encode(text: string): Uint8Array {
  return encoder.encode(text);
}

export function readBytes(model: Model, xml: Uint8Array): unknown {
  return model.fromBytes ? model.fromBytes(xml) : model.fromString(decode(xml));
}

export function convertToJson(model: Model, xml: Uint8Array): Uint8Array {
  return model.toJsonBytes ? model.toJsonBytes(xml) : encode(JSON.stringify(readBytes(model, xml)));
}

export function ability<Name extends keyof Adapter>(
  adapter: Adapter,
  name: Name,
): NonNullable<Adapter[Name]> {
  const found = adapter[name];
  if (!found) throw new Error(`the adapter has no "${name}"`);
  return found;
}

/** The ordered model, or the compact one of a library that has no other. */
export function firstModel(adapter: Adapter): Model {
  return adapter.ordered ?? ability(adapter, "compact");
}
