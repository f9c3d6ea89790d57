// The errors for a value whose shape is not the one that the options name, with advice on which it seems to be.
import { faultyOption, type Text, text } from "../../errors/text.js";
import type { Shape } from "../../nodes.js";
import { describe, isRecord } from "../../options/validate.js";
import type { Serializer } from "../markup/serializer.js";
import type { Entries } from "./values.js";

const EXPECTED: Partial<Record<Shape, string>> = {
  microxml: "[name, attributes, children]",
  ordered: "{name, attributes, children}",
  lossless: 'a node with a known "type"',
};

function shapeOfNode(node: unknown): Shape | undefined {
  if (Array.isArray(node)) {
    return typeof node[0] === "string" && isRecord(node[1]) && Array.isArray(node[2])
      ? "microxml"
      : undefined;
  }
  const { type, name, attributes, children, value } = (node ?? {}) as Entries;
  if (Array.isArray(children) && (type === "document" || type === "element")) return "lossless";
  if (Array.isArray(children) && typeof name === "string" && isRecord(attributes) && !type) return "ordered";
  const isMarkup =
    typeof (value ?? name) === "string" && /^(comment|cdata|instruction|reference)$/.test(type as string);
  return isMarkup ? "lossless" : undefined;
}

/** The shape that a node, or an array of nodes, seems to have. Anything else is plain data. */
export function likelyShape(value: unknown): Shape {
  return shapeOfNode(value) ?? (Array.isArray(value) ? shapeOfNode(value[0]) : undefined) ?? "compact";
}

function needs(shape: Shape): Text {
  const subject = shape === "compact" ? "plain data" : "this one";
  const naming = { library: `shape: "${shape}"`, command: `--shape ${shape}` };
  return text`${{ library: 'Option "shape"', command: "--shape" }} says what the value is; ${subject} needs ${naming}`;
}

export function refuseNode(out: Serializer, shape: Shape, node: unknown, detail = ""): never {
  const likely = likelyShape(node);
  const listing = Array.isArray(node) && !shapeOfNode(node) && likely !== "compact";
  const root = listing ? text`; an array needs ${faultyOption("root")}` : "";
  const advice = likely === shape ? "" : text`. ${needs(likely)}`;
  out.fail(
    "invalid-value",
    text`Expected ${EXPECTED[shape] ?? ""} for shape "${shape}", not ${describe(node)}${detail}${advice}${root}`,
  );
}

/**
 * Throws if the top of a compact value looks like a node of another shape. Its keys would otherwise be taken for
 * several roots, and the error would wrongly advise `root`.
 */
export function refuseOtherShape(out: Serializer, entries: Entries): void {
  const likely = Array.isArray(entries.children) && entries.children.length > 0 && shapeOfNode(entries);
  if (likely)
    out.fail(
      "multiple-roots",
      text`The keys of this object would be several root elements. ${needs(likely)}`,
    );
}
