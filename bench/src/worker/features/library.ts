import type { Tree } from "../../verify/tree.js";

export type Options = Record<string, unknown>;

/** xmltape's entries as one. Declared here, so that the harness compiles when the package is not built. */
export interface Xmltape {
  check(xml: Uint8Array): void;
  parse(xml: Uint8Array): Tree;
  select(xml: Uint8Array, path: string, options: Options): unknown[];
  toJson(xml: Uint8Array): string;
  toJsonBytes(xml: Uint8Array, options?: Options): Uint8Array;
  jsonToXml(json: Uint8Array, options: Options): Uint8Array;
  jsonStream(options: Options): ReadableWritablePair<Uint8Array, Uint8Array>;
  csvStream(options: Options): ReadableWritablePair<Uint8Array, Uint8Array>;
  inferFields(outline: unknown): { select: string; fields: Options };
  inferTables(outline: unknown): Options;
  writeTables(
    source: Iterable<Uint8Array>,
    open: () => WritableStream<Uint8Array>,
    options: Options,
  ): Promise<unknown>;
  xmlStream(options: Options): ReadableWritablePair<Uint8Array, unknown>;
  inspect(source: Uint8Array | Iterable<Uint8Array>): Promise<unknown>;
  updateXml(xml: Uint8Array, value: Tree): Uint8Array;
}

/** Takes from `items` only as they are read. */
export function streamOf<Item>(items: Iterable<Item>): ReadableStream<Item> {
  const iterator = items[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const next = iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}
