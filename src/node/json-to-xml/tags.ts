// The tags of one record, as the serializer would write them.
import type { Serializer, WritePlan } from "../../surface/writing.js";
import { MOST_DEPTH, type Name, type Words, wordsOf } from "./names.js";
import type { Output } from "./output.js";

const GREATER_THAN = 0x3e;
/** More declarations than this in one record go the general way, which keeps looking through them cheap. */
const MOST_DECLARATIONS = 64;

const enum Content {
  Nothing = 0,
  Elements = 1,
  Text = 2,
  Mixed = 3,
}

/** A method that returns false has met what only the general way can write, or refuse. */
export class Tags {
  /** The open elements inside the record's parent. */
  depth = 0;
  private readonly contents = new Uint8Array(MOST_DEPTH + 1);
  private readonly declared: { prefix: string; depth: number }[] = [];
  /** For each depth; none without indentation. */
  private readonly breaks: Words[] | undefined;
  private readonly emptyEnd: Words | undefined;

  constructor(
    private readonly output: Output,
    private readonly prefixes: Serializer["prefixes"],
    { indent = "", empty = "/>" }: WritePlan["serializer"],
    lineBreak: string,
  ) {
    this.breaks = lineBreak
      ? Array.from(this.contents, (_, depth) => wordsOf(lineBreak + indent.repeat(depth)))
      : undefined;
    this.emptyEnd = empty === "pair" ? undefined : wordsOf(empty);
  }

  startRecord(): void {
    this.depth = 0;
    this.contents[0] = Content.Elements;
    if (this.declared.length > 0) this.declared.length = 0;
  }

  open(name: Name): boolean {
    if (this.depth === MOST_DEPTH) return false;
    this.startContent(Content.Elements);
    if (this.breaks) this.output.words(this.breaks[this.depth]);
    this.output.words(name.start);
    this.contents[++this.depth] = Content.Nothing;
    return true;
  }

  /** Writes up to the opening quote. */
  startAttribute(name: Name, isEmpty: boolean): boolean {
    if (this.contents[this.depth] !== Content.Nothing) return false;
    this.output.words(name.attribute);
    if (name.declares === "") return name.prefix === "" || this.isDeclared(name.prefix);
    return !isEmpty && this.declared.push({ prefix: name.declares, depth: this.depth }) <= MOST_DECLARATIONS;
  }

  startText(): void {
    this.startContent(Content.Text);
  }

  close(name: Name, pair: boolean): boolean {
    const { output, breaks, declared } = this;
    const content = this.contents[this.depth--];
    if (content === Content.Nothing && this.emptyEnd && !pair) {
      output.words(this.emptyEnd);
    } else {
      if (content === Content.Nothing) output.byte(GREATER_THAN);
      // Mixed content must lose the breaks that it has been given.
      else if (breaks && content === Content.Mixed) return false;
      else if (breaks && content === Content.Elements) output.words(breaks[this.depth]);
      output.words(name.end);
    }
    if (name.prefix !== "" && !this.isDeclared(name.prefix)) return false;
    while (declared.length > 0 && declared[declared.length - 1].depth > this.depth) declared.pop();
    return true;
  }

  private startContent(kind: Content): void {
    const content = this.contents[this.depth];
    if (content === Content.Nothing) this.output.byte(GREATER_THAN);
    this.contents[this.depth] = content | kind;
  }

  private isDeclared(prefix: string): boolean {
    const { prefixes } = this;
    if (!prefixes || prefixes.policy === "allow" || prefixes.uriOf(prefix)) return true;
    return this.declared.some((each) => each.prefix === prefix);
  }
}
