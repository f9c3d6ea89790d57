import { type Descent, descend } from "../../surface/descend.js";
import { describe, isRecord } from "../../surface/utilities.js";
import type { Style } from "../../surface/writing.js";
import { MarkupSerializer } from "../as-written.js";
import { type ContentNode, type DocumentNode, USUAL_DECLARATION } from "./nodes.js";

// Reading leaves line ends alone, so writing must too.
const STYLE: Style = {
  empty: " />",
  text: { ">": "&gt;", '"': "&quot;", "'": "&apos;", "\r": "\r" },
  loose: true,
};

const listOf = (content: unknown): unknown[] =>
  Array.isArray(content) ? content : content === undefined || content === null ? [] : [content];

function textOf(value: unknown, out: MarkupSerializer): string {
  const pieces = listOf(value);
  const stranger = pieces.find((piece) => typeof piece === "object");
  if (stranger) out.fail("invalid-value", `Expected text, not ${describe(stranger)}`);
  return pieces.join("");
}

function* write(node: unknown, out: MarkupSerializer): Descent {
  if (typeof node === "string") return out.text(node);
  if (!isRecord(node)) return out.fail("invalid-value", `Expected a node or a string, not ${describe(node)}`);
  const { type, name, content, attrs, declaration = USUAL_DECLARATION } = node;
  if (type === "xml") {
    if (out.depth > 0) out.fail("misplaced-node", "A document cannot stand inside an element");
    if (declaration !== null) out.asWritten(`<?xml ${textOf(declaration, out)}?>`);
    for (const child of listOf(content)) yield [child, write(child, out)];
  } else if (type === "element") {
    out.open(name as string);
    for (const [key, value] of Object.entries(attrs ?? {})) {
      if (value !== undefined && value !== null) out.attribute(key, String(value));
    }
    for (const child of listOf(content)) yield [child, write(child, out)];
    out.close(!node.selfClosing);
  } else if (type === "text") out.text(textOf(content, out));
  else if (type === "comment") out.comment(textOf(content, out));
  else if (type === "cdata") out.cdata(textOf(content, out));
  else if (type === "instruction") out.instruction(name as string, textOf(content, out));
  else if (type === "doctype") out.asWritten(`<!DOCTYPE ${textOf(content, out)}>`);
  else out.fail("invalid-value", `${describe(type)} is not a type of node`);
}

/** A document or any node in one, from any profile, as XML. */
export function toXml(node: DocumentNode | ContentNode): string {
  const out = new MarkupSerializer(STYLE);
  descend(write(node, out));
  return out.finish();
}
