import type * as ParseXml from "@rgrove/parse-xml";
import { onlyRoot, type Tree } from "../verify/tree.js";
import type { Adapter, Model } from "./adapter.js";

export function adapt({ parseXml, XmlElement, XmlText }: typeof ParseXml): Adapter {
  const toNodes = (nodes: ParseXml.XmlNode[]): Tree["children"] =>
    nodes.flatMap((node): Tree["children"] => {
      if (node instanceof XmlText) return [node.text];
      if (!(node instanceof XmlElement)) return [];
      return [{ name: node.name, attributes: node.attributes, children: toNodes(node.children) }];
    });
  const ordered: Model<ParseXml.XmlDocument> = {
    // It reads no DTD, and would otherwise stop at the first entity declared there.
    fromString: (xml) => parseXml(xml, { ignoreUndefinedEntities: true }),
    toTree: (document) => onlyRoot(toNodes(document.children)),
  };
  return { ordered };
}
