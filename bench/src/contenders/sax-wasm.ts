import { readFileSync } from "node:fs";
import { decodeXML } from "entities";
import type * as SaxWasm from "sax-wasm";
import type { Adapter } from "./adapter.js";

/** It copies each chunk into its memory unchecked, so a whole document may not fit. */
const CHUNK_BYTES = 64 * 1024;

export async function adapt({ SAXParser, SaxEventType }: typeof SaxWasm): Promise<Adapter> {
  const { OpenTag, CloseTagSignal, Text, Cdata } = SaxEventType;
  const parser = new SAXParser(OpenTag | CloseTagSignal | Text | Cdata);
  const wasm = readFileSync(new URL(import.meta.resolve("sax-wasm/lib/sax-wasm.wasm")));
  await parser.prepareWasm(new WebAssembly.Module(wasm));
  return {
    events(xml, sink) {
      // It leaves references as written.
      parser.eventHandler = (event, detail) => {
        if (event === OpenTag) {
          const tag = detail as SaxWasm.Tag;
          const attributes: Record<string, string> = {};
          for (const { name, value } of tag.attributes) attributes[name.value] = decodeXML(value.value);
          sink.open(tag.name, attributes);
        } else if (event === CloseTagSignal) sink.close();
        else {
          const { value } = detail as SaxWasm.Text;
          sink.text(event === Text ? decodeXML(value) : value);
        }
      };
      for (let at = 0; at < xml.length; at += CHUNK_BYTES) parser.write(xml.subarray(at, at + CHUNK_BYTES));
      parser.end();
    },
  };
}
