import type * as Libxml2 from "libxml2-wasm";
import type { Adapter } from "./adapter.js";

export function adapt({ ParseOption, XmlDocument }: typeof Libxml2): Adapter {
  // It can only check by building its tree, so have that tree cost as little as it may.
  const option = ParseOption.XML_PARSE_NOBLANKS | ParseOption.XML_PARSE_COMPACT | ParseOption.XML_PARSE_HUGE;
  return { check: (xml) => XmlDocument.fromBuffer(xml, { option }).dispose() };
}
