import type { LosslessDocument, LosslessNode } from "../../nodes.js";
import type { Options } from "../../options/types.js";
import { mergeOptions } from "../../options/validate.js";
import type { Checker } from "../checker.js";
import { planWriting } from "../plan.js";
import { Serializer } from "../serializer.js";
import { writeDocument } from "../to-xml.js";
import { readerObjection } from "../verify.js";

export type BuilderOptions = Pick<
  Options,
  "indent" | "declaration" | "emptyElements" | "illegal" | "namespaces" | "onWarning"
>;

/** What the builders of one document share. */
export class Draft {
  /** The DOCTYPE's entities, as of the last time that it was read whole. */
  private checker: Checker | undefined;

  constructor(
    readonly tree: LosslessDocument,
    readonly options: BuilderOptions,
  ) {
    planWriting(options);
  }

  /** A serializer whose output is not kept: a node is checked by writing it. */
  trial(path: string): Serializer {
    const { illegal = "error" } = this.options;
    const out = new Serializer(undefined, { fragment: true, verify: readerObjection, illegal });
    out.locate = (attribute) => (attribute === undefined ? path : `${path}/@${attribute}`);
    return out;
  }

  /** A trial that has read the declaration and the DOCTYPE among these nodes. */
  trialAfter(nodes: readonly LosslessNode[], path: string): Serializer {
    const out = this.trial(path);
    this.checker = undefined;
    for (const node of nodes) {
      if (typeof node === "string") continue;
      if (node.type === "declaration") out.declaration(node);
      else if (node.type === "doctype") out.doctype(node);
    }
    return out;
  }

  /** Spares reading the whole DOCTYPE for each addition. What it does not accept goes to `trialAfter`. */
  accepts(content: string, declarations = ""): boolean {
    this.checker ??= this.trialAfter(this.tree.children, "").checker;
    const { checker } = this;
    if (!checker.entities || checker.objection(content, declarations)) return false;
    checker.entities.add(declarations);
    return true;
  }

  /** A part's references were checked against the DOCTYPE when they were added. */
  write(given: BuilderOptions, part?: LosslessNode[]): string {
    const plan = planWriting({ ...mergeOptions(this.options, given), shape: "lossless" });
    if (!part) return writeDocument(this.tree, plan);
    const serializer = {
      ...plan.serializer,
      fragment: true,
      undeclared: "trust",
      prefixes: undefined,
    } as const;
    const declaration = given.declaration ? plan.declaration : undefined;
    return writeDocument({ type: "document", children: part }, { ...plan, declaration, serializer });
  }
}
