import type { Text } from "../../surface/errors.js";
import type { ElementDeclaration } from "../format.js";
import type { State } from "../model/automaton.js";
import type { Child } from "../model/content.js";
import type { Move, TypePlan } from "../model/plan.js";
import type { Codec } from "../values/codec.js";

export type Entries = Record<string, unknown>;

/** An open element. There is one frame for each depth, which its elements use in turn. */
export class Frame {
  /** As it is written. */
  name = "";
  element: ElementDeclaration = undefined as never;
  type: TypePlan = undefined as never;
  state: State<Move> = undefined as never;
  /** Its value so far, where that is an object. */
  object: Entries | undefined = undefined;
  /** Its text so far; in mixed content, that since the last child. */
  text = "";
  isNil = false;
  /** Where `xsi:type` has left the value plain, what reads it. `object` then has only the attributes. */
  plainCodec: Codec | undefined = undefined;
  hints: Entries | undefined = undefined;
  /** The child that is open, or was last. */
  child: Child | undefined = undefined;
  /** The array of that child, or `#children`. The schema keeps the elements of each together. */
  list: unknown[] | undefined = undefined;
}

/** What is wrong with a start tag. `attribute` ends the path. */
export class Mismatch {
  constructor(
    readonly what: string,
    readonly attribute?: string,
    readonly advice?: Text[],
  ) {}
}
