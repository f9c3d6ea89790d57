import type { LosslessNode } from "../../nodes.js";
import type { Serializer } from "../serializer.js";
import { toText } from "../values.js";
import type { BuilderOptions, Draft } from "./draft.js";

/** `null` and `undefined` add nothing. */
export type BuilderValue = string | number | boolean | bigint | Date | null | undefined;

/** What every place in a document can do. */
export abstract class Builder<Parent> {
  constructor(
    protected readonly draft: Draft,
    private readonly parent: Parent | undefined,
    protected readonly path: string,
  ) {}

  /** The builder that this one came from. For the root, the root. */
  up(): Parent {
    return this.parent ?? (this as unknown as Parent);
  }

  /** The whole document as XML. */
  end(options: BuilderOptions = {}): string {
    return this.draft.write(options);
  }

  comment(text: BuilderValue): this {
    const out = this.draft.trial(this.path);
    const value = toText(text, out);
    if (value === undefined) return this;
    out.comment(value);
    return this.add({ type: "comment", value }, out);
  }

  instruction(target: string, text?: BuilderValue): this {
    const out = this.draft.trial(this.path);
    const value = toText(text, out) ?? "";
    out.instruction(target, value);
    return this.add({ type: "instruction", target, value }, out);
  }

  /** This part of the document as XML. */
  abstract toString(options?: BuilderOptions): string;

  /** `written` is the trial that has just written the node. */
  protected abstract add(node: LosslessNode, written: Serializer): this;
}
