import type { LosslessDocument, LosslessNode } from "../../nodes.js";
import type { Options } from "../../options/types.js";
import { mergeOptions } from "../../options/validate.js";
import type { Checker } from "../markup/checker.js";
import { Serializer } from "../markup/serializer.js";
import { readerObjection } from "../markup/verify.js";
import { planWriting } from "../plan.js";
import { writeDocument } from "../to-xml.js";

export type BuilderOptions = Pick<
  Options,
  "indent" | "declaration" | "emptyElements" | "illegal" | "namespaces" | "onWarning"
>;

/** The document that is being built, which all of its builders share. */
export class Draft {
  /** It knows the entities of the DOCTYPE, so that an addition can be checked without reading all of that again. */
  private checker: Checker | undefined;

  constructor(
    readonly tree: LosslessDocument,
    readonly options: BuilderOptions,
  ) {
    planWriting(options);
  }

  /**
   * A serializer whose output is thrown away. Each new node is written to one, so that a fault is thrown by the call
   * that adds it.
   */
  scratchSerializer(path: string): Serializer {
    const { illegal = "error" } = this.options;
    const out = new Serializer(undefined, { fragment: true, verify: readerObjection, illegal });
    out.locate = (attribute) => (attribute === undefined ? path : `${path}/@${attribute}`);
    return out;
  }

  /** The same, but it has already been given the declaration and the DOCTYPE among these nodes. */
  scratchSerializerAfter(nodes: readonly LosslessNode[], path: string): Serializer {
    const out = this.scratchSerializer(path);
    this.checker = undefined;
    for (const node of nodes) {
      if (typeof node === "string") continue;
      if (node.type === "declaration") out.declaration(node);
      else if (node.type === "doctype") out.doctype(node);
    }
    return out;
  }

  /**
   * Checks content or declarations against only the entities that they use, which keeps many additions linear. After a
   * no, the caller checks against the whole DOCTYPE with `scratchSerializerAfter`, which words the error.
   */
  accepts(content: string, declarations = ""): boolean {
    this.checker ??= this.scratchSerializerAfter(this.tree.children, "").checker;
    const { checker } = this;
    if (!checker.entities || checker.objection(content, declarations)) return false;
    checker.entities.add(declarations);
    return true;
  }

  /**
   * Writes the whole document, or only the nodes in `part`. The references in a part are trusted, as they were checked
   * against the DOCTYPE when they were added.
   */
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
