import type { LosslessNode } from "../nodes.js";
import { badOption } from "../options/validate.js";
import { isElement } from "./envelope.js";
import type { WritePlan } from "./plan.js";
import { Serializer } from "./serializer.js";
import { TreeWalker } from "./tree-walker.js";
import { createWalker, type Walker } from "./walker.js";

/** A document that is written up to the place of its records. */
export interface Frame {
  out: Serializer;
  walker: Walker;
  /** Writes what follows the records, and returns the rest of the output. */
  finish(): string;
}

const isText = (node: LosslessNode): boolean =>
  typeof node === "string" || node.type === "cdata" || node.type === "reference";

/** Opens the plan's `root`, or its `envelope`. */
export function openFrame(plan: WritePlan): Frame {
  const { root, envelope, declaration } = plan;
  const out = new Serializer(undefined, plan.serializer);
  const outer = new TreeWalker(out, { shape: "lossless", declaration });
  const walker = createWalker(out, plan);
  if (!envelope) {
    if (root === undefined)
      throw badOption("root", 'the name of the element around the records, if there is no "envelope"', root);
    walker.openRoot(root);
    return { out, walker, finish: () => out.finish() };
  }

  const { locate } = out;
  out.locate = () => "envelope";
  const { document, ancestors } = envelope;
  const footers: LosslessNode[][] = [];
  for (const [depth, parent] of [document, ...ancestors].entries()) {
    const { children } = parent;
    const index = depth < ancestors.length ? children.indexOf(ancestors[depth]) : children.length;
    const header = children.slice(0, index);
    footers.push(children.slice(index + 1));
    if (parent.type === "document") {
      outer.document({ ...parent, children: header });
      continue;
    }
    outer.startTag(parent.name, parent.attributes);
    walker.pass(parent.name, parent.attributes, true);
    // Line breaks that have been sent cannot be taken back when a footer turns out to be text.
    if (children.some(isText)) out.keepFlat();
    outer.content(header);
    for (const { name, attributes } of header.filter(isElement)) walker.pass(name, attributes, false);
  }
  out.locate = locate;

  function finish(): string {
    out.locate = () => "envelope";
    for (let depth = ancestors.length; depth-- > 0; ) {
      if (out.depth > depth) out.close();
      outer.content(footers[depth]);
    }
    return out.finish();
  }
  return { out, walker, finish };
}
