import { LiveElement } from "./live-element.js";
import { type Declaration, Renderer } from "./render.js";
import { XmlStream } from "./stream.js";

export interface Option {
  /** One level of indentation; `true` for four spaces. */
  indent?: string | number | boolean;
  stream?: boolean;
  declaration?: boolean | { encoding?: string; standalone?: string | boolean };
}

export type XmlAtom = string | number | boolean | null;
export type XmlAttrs = Record<string, XmlAtom | undefined>;
export type XmlObject = object | XmlAtom;
export type ElementObject = Pick<LiveElement, "push" | "close">;
export type { XmlStream };

function declarationOf({ declaration }: Option): Declaration | undefined {
  if (!declaration) return undefined;
  const { encoding, standalone } =
    declaration === true ? ({} as Exclude<typeof declaration, true>) : declaration;
  if (standalone && standalone !== true && standalone !== "yes" && standalone !== "no") {
    throw new TypeError('Option "declaration.standalone" must be "yes" or "no"');
  }
  return { encoding: encoding || "UTF-8", standalone: standalone ? standalone !== "no" : undefined };
}

/** XML as a string, or as a stream with `stream: true` or when the input holds an `xml.element`. */
export function xml(input: XmlObject | undefined, options: Option & { stream: true }): XmlStream;
export function xml(input?: XmlObject, options?: Option | Option["indent"]): string;
export function xml(input?: XmlObject, options?: Option | Option["indent"]): string | XmlStream {
  const settings = typeof options === "object" && options !== null ? options : { indent: options };
  const size = settings.indent === true ? 4 : settings.indent || "";
  const indent = typeof size === "number" ? " ".repeat(size) : size;
  const pieces = new Renderer(indent, 0).document(input, declarationOf(settings));
  return settings.stream || pieces.length > 1 ? new XmlStream(pieces) : (pieces[0] as string);
}

/** An element to `push` children into, and then `close`, once it has been given to `xml`. */
export function element(...content: XmlObject[]): ElementObject {
  return new LiveElement(content);
}

export { element as Element };

xml.element = element;
xml.Element = element;

export default xml;
