import type * as FastXmlParser from "fast-xml-parser";
import { onlyRoot, type Tree, treeFromKeyed } from "../verify/tree.js";
import type { Adapter, Model } from "./adapter.js";

type OrderedNode = Record<string, unknown>;

const READING: FastXmlParser.X2jOptions = {
  parseTagValue: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  // Numeric references are decoded only with this.
  htmlEntities: true,
  // Spares it a path string for each callback.
  jPath: false,
  processEntities: { maxExpandedLength: Number.POSITIVE_INFINITY },
};

function toNode({ ":@": attributes = {}, ...content }: OrderedNode): Tree | string {
  const [name = "", value] = Object.entries(content)[0] ?? [];
  if (name === "#text") return String(value);
  return {
    name,
    attributes: attributes as Tree["attributes"],
    children: (value as OrderedNode[]).map(toNode),
  };
}

export function adapt(library: typeof FastXmlParser): Adapter {
  const model = (preserveOrder: boolean, toTree: Model["toTree"]): Model => {
    const attributeNamePrefix = preserveOrder ? "" : "@";
    const shape = { preserveOrder, attributeNamePrefix, ignoreAttributes: false, maxNestedTags: 2048 };
    const parser = new library.XMLParser({ ...READING, ...shape });
    const writing = { ...shape, suppressEmptyNode: true, suppressBooleanAttributes: false };
    // Made on first use, so that a cold start does not pay for it.
    let builder: FastXmlParser.XMLBuilder | undefined;
    return {
      fromString: (xml) => parser.parse(xml),
      toXml(value) {
        builder ??= new library.XMLBuilder(writing);
        return builder.build(value);
      },
      toTree,
    };
  };
  return {
    ordered: model(true, (nodes) => onlyRoot((nodes as OrderedNode[]).map(toNode))),
    compact: model(false, treeFromKeyed),
  };
}
