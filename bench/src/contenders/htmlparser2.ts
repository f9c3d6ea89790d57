import type * as Htmlparser2 from "htmlparser2";
import { onlyRoot, type Tree } from "../verify/tree.js";
import { type Adapter, decode, type Model } from "./adapter.js";

type Document = ReturnType<typeof Htmlparser2.parseDocument>;

export function adapt({ DomUtils, ElementType, Parser, parseDocument }: typeof Htmlparser2): Adapter {
  const options = { xmlMode: true };
  const toNodes = (nodes: Document["children"]): Tree["children"] =>
    nodes.flatMap((node): Tree["children"] => {
      if ("attribs" in node)
        return [{ name: node.name, attributes: node.attribs, children: toNodes(node.children) }];
      const isText = node.type === ElementType.Text || node.type === ElementType.CDATA;
      return isText ? [DomUtils.textContent(node)] : [];
    });
  const ordered: Model<Document> = {
    fromString: (xml) => parseDocument(xml, options),
    toTree: (document) => onlyRoot(toNodes(document.children)),
  };
  return {
    ordered,
    events(xml, sink) {
      new Parser({ onopentag: sink.open, ontext: sink.text, onclosetag: sink.close }, options).end(
        decode(xml),
      );
    },
  };
}
