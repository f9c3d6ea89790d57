// What the options say. JavaScript sets all of it before each run.
import { Buffer, BUFFER } from "../base/buffer";
import { EmptyTag, Nulls, Shape } from "./shared";

export namespace settings {
  export let shape: Shape = Shape.Compact;
  export let nulls: Nulls = Nulls.Empty;
  export let emptyTag: EmptyTag = EmptyTag.SelfClosing;
  export let depth: usize = 0;
  export let tokenBytes: usize = 0;
  /** A prefix must be declared. */
  export let checksPrefixes: bool = false;
}

/** One level of indentation. */
export const indent = changetype<Buffer>(memory.data(BUFFER));
