import type { LosslessDocument, LosslessNode } from "../../nodes.js";
import type { Options } from "../../options/types.js";
import { planWriting } from "../plan.js";
import { Serializer } from "../serializer.js";
import { writeDocument } from "../to-xml.js";
import { toText } from "../values.js";
import { readerObjection } from "../verify.js";

/** `null` and `undefined` add nothing. */
export type BuilderValue = string | number | boolean | bigint | Date | null | undefined;
export type BuilderOptions = Pick<Options, "indent" | "declaration">;

/** A serializer whose output is not kept: a node is checked by writing it. */
export function trial(path: string): Serializer {
  const out = new Serializer(undefined, { fragment: true, verify: readerObjection });
  out.locate = (attribute) => (attribute === undefined ? path : `${path}/@${attribute}`);
  return out;
}

/** A trial that has read the declaration and the DOCTYPE among these nodes. */
export function trialAfter(nodes: readonly LosslessNode[], path: string): Serializer {
  const out = trial(path);
  for (const node of nodes) {
    if (typeof node === "string") continue;
    if (node.type === "declaration") out.declaration(node);
    else if (node.type === "doctype") out.doctype(node);
  }
  return out;
}

/** Writes part of a document, whose references were checked against the DOCTYPE when they were added. */
export function writePart(children: LosslessNode[], options: BuilderOptions): string {
  const plan = planWriting({ ...options, shape: "lossless" });
  const serializer = { ...plan.serializer, fragment: true, undeclared: "trust" } as const;
  return writeDocument({ type: "document", children }, { ...plan, serializer });
}

/** What every place in a document can do. */
export abstract class Builder<Parent> {
  constructor(
    protected readonly tree: LosslessDocument,
    private readonly parent: Parent | undefined,
    protected readonly path: string,
  ) {}

  /** The builder that this one came from. For the root, the root. */
  up(): Parent {
    return this.parent ?? (this as unknown as Parent);
  }

  /** The whole document as XML. */
  end(options: BuilderOptions = {}): string {
    return writeDocument(this.tree, planWriting({ ...options, shape: "lossless" }));
  }

  comment(text: BuilderValue): this {
    const out = trial(this.path);
    const value = toText(text, out);
    if (value === undefined) return this;
    out.comment(value);
    return this.add({ type: "comment", value }, out);
  }

  instruction(target: string, text?: BuilderValue): this {
    const out = trial(this.path);
    const value = toText(text, out) ?? "";
    out.instruction(target, value);
    return this.add({ type: "instruction", target, value }, out);
  }

  /** This part of the document as XML. */
  abstract toString(options?: BuilderOptions): string;

  /** `written` is the trial that has just written the node. */
  protected abstract add(node: LosslessNode, written: Serializer): this;
}
