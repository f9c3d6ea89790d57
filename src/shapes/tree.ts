// Builds the ordered, microxml and lossless shapes.
import { Flag, Kind, Layout } from "../../assembly/shared/tape.js";
import type { Attributes, OrderedElement, Shape } from "../nodes.js";
import type { Config } from "../read/config/config.js";
import type { Reader } from "../read/reader.js";
import type { Builder } from "./builder.js";
import { attributesAt, lastOf, nodeAt, positionAt, textAt, uriAt } from "./events.js";

export class TreeBuilder implements Builder {
  readonly values: unknown[] = [];
  /** For each open element: its attributes, then its children so far. A slice of it is an array of exact size. */
  private readonly stack: unknown[] = [null];
  private top = 0;
  /** Where each open element's children start. */
  private readonly starts: number[] = [];
  private readonly shape: Shape;

  constructor({ shape }: Config) {
    this.shape = shape;
  }

  read(reader: Reader): void {
    const tape = reader.tape();
    const { words, names, end } = tape;
    const { stack, starts, shape } = this;
    let top = this.top;
    for (let at = tape.start; at < end; at += Layout.EventWords) {
      const head = words[at];
      const kind = head & Layout.KindMask;
      if (kind === Kind.Open) {
        stack[top++] = attributesAt(tape, at);
        starts.push(top);
        at = lastOf(words, at);
      } else if (kind === Kind.Text) {
        if (head & Flag.Continues) stack[top - 1] += textAt(tape, at);
        else stack[top++] = textAt(tape, at);
      } else if (kind === Kind.Close) {
        const start = starts.pop() as number;
        const count = top - start;
        const name = names[words[at + 1]];
        const attributes = stack[start - 1] as Attributes;
        const children = count === 1 ? [stack[start]] : count === 0 ? [] : stack.slice(start, top);
        const element =
          shape === "ordered"
            ? { name, attributes, children }
            : shape === "microxml"
              ? [name, attributes, children]
              : { type: "element", name, attributes, children, selfClosing: (head & Flag.SelfClosing) !== 0 };
        top = start;
        stack[top - 1] = element;
        if (head < Flag.EndsRecord) continue;
        if (head & Flag.HasUri) (element as OrderedElement).uri = uriAt(tape, at);
        if (head & Flag.HasPosition) (element as OrderedElement).position = positionAt(tape, at);
        if (head & Flag.EndsRecord) this.values.push(stack[--top]);
      } else if (head & Flag.EndsRecord) {
        this.values.push({ type: "document", children: stack.slice(0, top) });
        top = 0;
      } else {
        stack[top++] = nodeAt(tape, at);
        at = lastOf(words, at);
      }
    }
    this.top = top;
  }
}
