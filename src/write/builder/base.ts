import type { LosslessNode } from "../../nodes.js";
import type { Serializer } from "../markup/serializer.js";
import { toText } from "../walkers/values.js";
import type { BuilderOptions, Draft } from "./draft.js";

/** `null` and `undefined` add nothing. */
export type BuilderValue = string | number | boolean | bigint | Date | null | undefined;

/** The methods that all builders share, whether they stand for an element, the DOCTYPE or the space around the root. */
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
    const out = this.draft.scratchSerializer(this.path);
    const value = toText(text, out);
    if (value === undefined) return this;
    out.comment(value);
    return this.add({ type: "comment", value }, out);
  }

  instruction(target: string, text?: BuilderValue): this {
    const out = this.draft.scratchSerializer(this.path);
    const value = toText(text, out) ?? "";
    out.instruction(target, value);
    return this.add({ type: "instruction", target, value }, out);
  }

  /** This part of the document as XML. */
  abstract toString(options?: BuilderOptions): string;

  /** Stores a node that has been checked. `written` is the serializer that checked it, and still holds its markup. */
  protected abstract add(node: LosslessNode, written: Serializer): this;
}
