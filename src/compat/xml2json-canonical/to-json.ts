import { type Descent, descend } from "../../surface/descend.js";
import type { Input } from "../../surface/reading.js";
import { describe, isBlank } from "../../surface/utilities.js";
import { readNodes, splitInstruction, type WrittenNode } from "../as-written.js";
import {
  type ContentNode,
  type DocumentNode,
  type ElementNode,
  type InstructionNode,
  type TextualNode,
  USUAL_DECLARATION,
} from "./nodes.js";
import { type Options, optionsOf, type Profile } from "./options.js";

const printError = (message: string): void => console.error("Error:", message);

function markupNode(markup: string): InstructionNode | TextualNode {
  if (markup[1] === "!") {
    return { type: "doctype", content: markup.slice("<!DOCTYPE".length).replace(/>$/, "").trimStart() };
  }
  const { name, body } = splitInstruction(markup);
  return { type: "instruction", name, content: body };
}

function* fill(parent: DocumentNode | ElementNode, nodes: WrittenNode[], options: Options): Descent {
  const content: ContentNode[] = [];
  for (const node of nodes) {
    if (typeof node === "string") {
      if (options.skipEmptyTexts && isBlank(node)) continue;
      content.push(options.textNodesToStr ? node : { type: "text", content: node });
    } else if (node.type === "element") {
      const { name, attributes: attrs, selfClosing } = node;
      const element: ElementNode =
        options.omitEmptyAttrs && Object.keys(attrs).length === 0
          ? { type: "element", name, selfClosing }
          : { type: "element", name, attrs, selfClosing };
      content.push(element);
      yield [undefined, fill(element, node.children, options)];
    } else if (node.type === "markup") {
      content.push(markupNode(node.value));
    } else if (node.type === "comment" || node.type === "cdata") {
      content.push({ type: node.type, content: node.value });
    }
  }
  if (options.omitEmptyContent && content.length === 0 && parent.type === "element") return;
  parent.content = options.extractOnlyChilds && content.length === 1 ? content[0] : content;
}

/** Removes the blanks and the declaration that open a document, and returns the latter. */
function takeDeclaration(nodes: WrittenNode[]): string | null {
  if (typeof nodes[0] === "string" && isBlank(nodes[0])) nodes.shift();
  const first = nodes[0];
  if (typeof first !== "object" || first.type !== "markup") return null;
  const node = markupNode(first.value);
  if (node.type !== "instruction" || node.name !== "xml") return null;
  nodes.shift();
  return node.content;
}

/** The document as canonical nodes. Faults go to `reportError` and are repaired. */
export function toJson(xml: Input, optionsOrProfile?: Options | Profile): DocumentNode {
  const options = optionsOf(optionsOrProfile);
  const { reportError = printError } = options;
  const nodes = readNodes(xml, {
    mode: "recover",
    onWarning: ({ code, message }) => {
      if (code !== "html-entity") reportError(message);
    },
  });
  for (const node of nodes) {
    if (typeof node === "string" && !isBlank(node)) {
      reportError(`The text ${describe(node)} stands outside the root element.`);
    }
  }
  const declaration = takeDeclaration(nodes);
  const document: DocumentNode = { type: "xml", declaration };
  // The original has two releases: one has this key, and the other implies the usual declaration without it.
  if (declaration === USUAL_DECLARATION) hideUntilChanged(document);
  descend(fill(document, nodes, options));
  return document;
}

/** Once it is assigned to, the declaration is an ordinary key again, so that JSON carries the change. */
function hideUntilChanged(document: DocumentNode): void {
  Object.defineProperty(document, "declaration", {
    enumerable: false,
    get: () => USUAL_DECLARATION,
    set(value: string | null) {
      Object.defineProperty(document, "declaration", { value, enumerable: true, writable: true });
    },
  });
}
