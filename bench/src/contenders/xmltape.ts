import { type EventSink, type Tree, treeFromKeyed } from "../verify/tree.js";
import { streamOf } from "../worker/features/library.js";
import type { Adapter, Model } from "./adapter.js";

interface Options {
  shape?: "compact";
  select?: string;
}

/** Declared here, so that the harness compiles, and can say so, when the package is not built. */
interface Xmltape {
  parse(input: string | Uint8Array, options?: Options): unknown;
  toJsonBytes(input: Uint8Array, options?: Options): Uint8Array;
  toXml(value: unknown, options?: Options): string;
  check(input: Uint8Array): void;
  eventParser(handlers: EventSink): { write(chunk: Uint8Array): void; end(): void };
  records(source: Iterable<Uint8Array>, path: string): AsyncIterable<Tree>;
  jsonStream(options: Options): ReadableWritablePair<Uint8Array, Uint8Array>;
}

export function adapt(xmltape: Xmltape): Adapter {
  const model = (toTree: Model["toTree"], options?: Options): Model => ({
    fromString: (xml) => xmltape.parse(xml, options),
    fromBytes: (xml) => xmltape.parse(xml, options),
    toJsonBytes: (xml) => xmltape.toJsonBytes(xml, options),
    toXml: (value) => xmltape.toXml(value, options),
    toTree,
  });
  return {
    ordered: model((root) => root as Tree),
    compact: model(treeFromKeyed, { shape: "compact" }),
    check: (xml) => xmltape.check(xml),
    events(xml, sink) {
      const parser = xmltape.eventParser(sink);
      parser.write(xml);
      parser.end();
    },
    async records(chunks, name, onRecord) {
      for await (const record of xmltape.records(chunks, name)) onRecord(record);
    },
    async ndjson(chunks, name, onOutput) {
      for await (const json of streamOf(chunks).pipeThrough(xmltape.jsonStream({ select: name })))
        onOutput(json);
    },
  };
}
