import { StringDecoder } from "node:string_decoder";
import type * as Saxes from "saxes";
import type { EventSink, Tree } from "../verify/tree.js";
import { type Adapter, decode, encode } from "./adapter.js";

/** Builds records in xmltape's ordered shape, without the indentation between elements. */
function recordBuilder(recordName: string, onRecord: (record: Tree) => void): EventSink {
  const open: Tree[] = [];
  return {
    open(name, attributes) {
      if (open.length === 0 && name !== recordName) return;
      const element: Tree = { name, attributes, children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text(value) {
      if (value.trim() !== "") open.at(-1)?.children.push(value);
    },
    close() {
      const element = open.pop();
      if (element && open.length === 0) onRecord(element);
    },
  };
}

export function adapt({ SaxesParser }: typeof Saxes): Adapter {
  // Tracking lines and columns would only slow it down.
  const newParser = () => new SaxesParser({ xmlns: false, position: false });
  const parserFor = (sink: EventSink): ReturnType<typeof newParser> => {
    const parser = newParser();
    parser.on("opentag", (tag) => sink.open(tag.name, tag.attributes));
    parser.on("text", sink.text);
    parser.on("cdata", sink.text);
    parser.on("closetag", sink.close);
    return parser;
  };
  const feed = (chunks: Iterable<Uint8Array>, sink: EventSink, afterChunk?: () => void): void => {
    const parser = parserFor(sink);
    const decoder = new StringDecoder();
    for (const chunk of chunks) {
      parser.write(decoder.write(chunk));
      afterChunk?.();
    }
    parser.close();
  };
  return {
    events: (xml, sink) => parserFor(sink).write(decode(xml)).close(),
    check: (xml) => newParser().write(decode(xml)).close(),
    records: async (chunks, name, onRecord) => feed(chunks, recordBuilder(name, onRecord)),
    async ndjson(chunks, name, onOutput) {
      let lines = "";
      const builder = recordBuilder(name, (record) => {
        lines += `${JSON.stringify(record)}\n`;
      });
      feed(chunks, builder, () => {
        onOutput(encode(lines));
        lines = "";
      });
    },
  };
}
