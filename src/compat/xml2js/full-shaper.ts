// The shaper for any options. It takes tags and runs of text off the tape as the original would see them.
import {
  Flag,
  Kind,
  Layout,
  lastOf,
  positionAt,
  type Reader,
  type Tape,
  textAt,
} from "../../surface/tape.js";
import type { Shaper } from "./members.js";
import { Namespaces } from "./namespaces.js";
import { Source } from "./source.js";
import { type StartTag, Tree, type TreeOptions } from "./tree.js";

export class FullShaper implements Shaper {
  readonly tree: Tree;
  private readonly source: Source;
  private readonly namespaces: Namespaces | undefined;
  private run = "";
  /** Where the latest tag ends in the source, when the options need it. */
  private tagEnd = 0;

  /** The scanner reads `text` from the index `start`. Reading goes on if `onError` returns. */
  constructor(
    private readonly options: TreeOptions,
    text: string,
    private readonly start: number,
    onError: (error: unknown) => void,
  ) {
    this.tree = new Tree(options, onError);
    this.source = new Source(text);
    const complain = (problem: string): void => {
      if (options.strict) onError(this.source.errorAt(this.tagEnd - 1, problem));
    };
    this.namespaces = options.xmlns ? new Namespaces(complain) : undefined;
  }

  get root(): Shaper["root"] {
    return this.tree.root;
  }

  read(reader: Reader): void {
    const tape = reader.tape();
    const { words, names, end } = tape;
    const { tree } = this;
    for (let at = tape.start; at < end; at += Layout.EventWords) {
      const head = words[at];
      const kind = head & Layout.KindMask;
      if (kind === Kind.Text) {
        this.run += textAt(tape, at);
        continue;
      }
      if (kind === Kind.Node) {
        const last = lastOf(words, at);
        if (tree.depth > 0) this.readNode(names[words[at + 1]], textAt(tape, last));
        at = last;
        continue;
      }
      this.endRun();
      if (head & Flag.HasPosition) this.tagEnd = this.start + positionAt(tape, at).end.offset;
      if (kind === Kind.Open) {
        tree.openElement(this.startTagAt(tape, at));
        at = lastOf(words, at);
      } else {
        tree.closeElement(this.options.mapping && this.source.placeOf(this.tagEnd));
        this.namespaces?.leave(tree.depth);
      }
    }
  }

  private endRun(): void {
    if (this.run !== "") this.tree.addText(this.run, false);
    this.run = "";
  }

  private readNode(type: string, value: string): void {
    if (type !== "comment" || value !== "") this.endRun();
    if (type === "cdata" && value !== "") this.tree.addText(value, true);
  }

  private startTagAt(tape: Tape, open: number): StartTag {
    const { words } = tape;
    const { namespaces } = this;
    const name = this.nameAt(tape, open);
    const attributes: StartTag["attributes"] = [];
    for (let at = open + Layout.EventWords, last = lastOf(words, open); at <= last; at += Layout.EventWords) {
      const key = this.nameAt(tape, at);
      const value = textAt(tape, at);
      namespaces?.declare(key, value, this.tree.depth);
      attributes.push([key, value]);
    }
    const namespace = namespaces?.ofElement(name);
    if (namespaces)
      for (const each of attributes) each[1] = namespaces.ofAttribute(each[0], each[1] as string);
    const start = this.options.mapping && this.source.placeOf(this.tagEnd);
    return { name, attributes, namespace, map: start && { start, end: start } };
  }

  private nameAt({ words, names }: Tape, at: number): string {
    const name = names[words[at + 1]];
    return this.options.strict || words[at] & Flag.Bare ? name : name.toUpperCase();
  }
}
