// The shaper for any options. It gathers tags and runs of text as the original would see them.
import { EventKind, type EventReader } from "../../surface/events.js";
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

  read(events: EventReader): void {
    const { tree } = this;
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind === EventKind.Text) {
        this.run += events.value;
        continue;
      }
      if (kind === EventKind.Node) {
        const { type, value } = events.takeNode();
        if (tree.depth > 0) this.readNode(type as string, value as string);
        continue;
      }
      this.endRun();
      const { position } = events;
      if (position) this.tagEnd = this.start + position.end.offset;
      if (kind === EventKind.Open) {
        tree.openElement(this.takeStartTag(events));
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

  private takeStartTag(events: EventReader): StartTag {
    const { namespaces } = this;
    const name = this.nameOf(events);
    const attributes: StartTag["attributes"] = [];
    for (let left = events.attributeCount; left > 0; left--) {
      events.next();
      const key = this.nameOf(events);
      const { value } = events;
      namespaces?.declare(key, value, this.tree.depth);
      attributes.push([key, value]);
    }
    const namespace = namespaces?.ofElement(name);
    if (namespaces)
      for (const each of attributes) each[1] = namespaces.ofAttribute(each[0], each[1] as string);
    const start = this.options.mapping && this.source.placeOf(this.tagEnd);
    return { name, attributes, namespace, map: start && { start, end: start } };
  }

  private nameOf({ name, isBare }: EventReader): string {
    return this.options.strict || isBare ? name : name.toUpperCase();
  }
}
