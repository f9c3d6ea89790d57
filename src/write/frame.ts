// Writes what stands around a list of records: the `root` element or the `envelope`, first the part before them and
// then the rest.
import type { LosslessNode } from "../nodes.js";
import { badOption } from "../options/validate.js";
import { isElement } from "./envelope.js";
import { Serializer } from "./markup/serializer.js";
import type { WritePlan } from "./plan.js";
import { createWalker } from "./walkers/create-walker.js";
import { TreeWalker } from "./walkers/tree-walker.js";
import type { Walker } from "./walkers/walker.js";

/** A document that has been written up to the place where its records go. */
export interface Frame {
  out: Serializer;
  walker: Walker;
  /** Writes what follows the records, and returns the rest of the output. */
  finish(): string;
}

const isText = (node: LosslessNode): boolean =>
  typeof node === "string" || node.type === "cdata" || node.type === "reference";

/** Writes the start tag of the plan's `root`, or its `envelope` up to the place of the records. */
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
    // An element with text gets no indentation. That must be settled now, as a stream will have sent the line breaks
    // before it reaches text that follows the records.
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
