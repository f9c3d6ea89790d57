import { type Adapter, decode } from "./adapter.js";

type DecodeEntities = (text: string) => string;

/** The package ships no types. */
interface SaxenParser {
  on(
    event: "openTag",
    handler: (name: string, getAttributes: () => Record<string, string>, decode: DecodeEntities) => void,
  ): void;
  on(event: "text", handler: (value: string, decode: DecodeEntities) => void): void;
  on(event: "cdata" | "closeTag", handler: (value: string) => void): void;
  parse(xml: string): void;
}

export function adapt({ Parser }: { Parser: new () => SaxenParser }): Adapter {
  return {
    events(xml, sink) {
      const parser = new Parser();
      // It reads attributes and decodes references only when asked to.
      parser.on("openTag", (name, getAttributes, decodeEntities) => {
        const attributes = getAttributes();
        for (const key in attributes) attributes[key] = decodeEntities(attributes[key] as string);
        sink.open(name, attributes);
      });
      parser.on("text", (value, decodeEntities) => sink.text(decodeEntities(value)));
      parser.on("cdata", sink.text);
      parser.on("closeTag", sink.close);
      parser.parse(decode(xml));
    },
  };
}
