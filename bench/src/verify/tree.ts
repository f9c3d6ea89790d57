/** The common form that every contender's result is turned into, outside the timing, to be compared. */
export interface Tree {
  name: string;
  attributes: Record<string, string>;
  children: (Tree | string)[];
}

export interface EventSink {
  open(name: string, attributes: Record<string, string>): void;
  text(value: string): void;
  close(): void;
}

export function onlyRoot(nodes: (Tree | string)[]): Tree {
  const [root, ...others] = nodes.filter((node) => typeof node !== "string");
  if (!root || others.length > 0) throw new Error("the result does not have exactly one root element");
  return root;
}

export function treeFromEvents(emit: (sink: EventSink) => void): Tree {
  const top: Tree["children"] = [];
  const open = [top];
  emit({
    open(name, attributes) {
      const element: Tree = { name, attributes, children: [] };
      open.at(-1)?.push(element);
      open.push(element.children);
    },
    text: (value) => open.at(-1)?.push(value),
    close: () => open.pop(),
  });
  if (open.length !== 1) throw new Error("open and close events do not pair up");
  return onlyRoot(top);
}

/** How a shape that is keyed by name marks attributes and text. */
export interface Convention {
  textKey: string;
  attributePrefix?: string;
  attributesKey?: string;
}

export const COMPACT: Convention = { textKey: "#text", attributePrefix: "@" };

function keyedElement(name: string, value: unknown, convention: Convention): Tree {
  if (typeof value !== "object" || value === null) return { name, attributes: {}, children: [String(value)] };
  const { textKey, attributePrefix, attributesKey } = convention;
  const element: Tree = { name, attributes: Object.create(null), children: [] };
  for (const [key, content] of Object.entries(value)) {
    if (key === textKey) element.children.push(String(content));
    else if (key === attributesKey) Object.assign(element.attributes, content);
    else if (attributePrefix && key.startsWith(attributePrefix)) {
      element.attributes[key.slice(attributePrefix.length)] = String(content);
    } else for (const item of [content].flat()) element.children.push(keyedElement(key, item, convention));
  }
  return element;
}

export function treeFromKeyed(document: unknown, convention: Convention = COMPACT): Tree {
  return onlyRoot(keyedElement("", document, convention).children);
}

export function treeFromLines(rootName: string, ndjson: string): Tree {
  const lines = ndjson.split("\n");
  if (lines.pop() !== "") throw new Error("the last line is not ended");
  return { name: rootName, attributes: {}, children: lines.map((line): Tree => JSON.parse(line)) };
}
