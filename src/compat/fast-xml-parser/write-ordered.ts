// Writes the arrays of nodes that `preserveOrder` gives.
import { type Descent, descend } from "../../surface/descend.js";
import { cdata, comment, type Markup, textOf, type Written, withoutQuotes } from "./markup.js";
import type { BuilderSettings } from "./options.js";
import { ATTRIBUTES, type Members, withoutPrefix } from "./results.js";

const keyOf = (node: Members): string | undefined => Object.keys(node).find((key) => key !== ATTRIBUTES);

export class OrderedWriter {
  constructor(
    private readonly settings: BuilderSettings,
    private readonly markup: Markup,
  ) {}

  write(nodes: unknown): string {
    const document = { content: "" };
    descend(this.nodes(nodes, this.settings.format ? "\n" : "", document));
    return document.content;
  }

  /** `lineStart` goes before each tag, and before text that follows one. */
  private *nodes(nodes: unknown, lineStart: string, out: Pick<Written, "content">): Descent {
    const { markup } = this;
    const { matcher } = markup;
    const { cdataPropName, commentPropName, indentBy, textNodeName } = this.settings;
    markup.checkDepth(matcher.getDepth());
    if (!Array.isArray(nodes)) {
      out.content = markup.escaped(nodes ?? "");
      return;
    }
    let beforeText = "";
    for (const node of nodes as Members[]) {
      const key = keyOf(node);
      if (key === undefined) continue;
      const value = node[key];
      const isText = key === textNodeName || key === cdataPropName;
      const name = isText || key === commentPropName ? key : markup.sanitized(key, false);
      matcher.enter(name, markup.watchesAttributes ? this.attributesForMatcher(node) : undefined);
      const isStop = markup.isAtStop;
      if (name === textNodeName) {
        out.content += beforeText + (isStop ? textOf(value) : markup.text(name, value));
      } else if (name === cdataPropName) {
        out.content += beforeText + cdata(this.textIn(value));
      } else if (name === commentPropName) {
        out.content += lineStart + comment(this.textIn(value));
      } else if (name[0] === "?") {
        out.content += `${name === "?xml" ? "" : lineStart}${markup.opener(name)}${this.attributes(node, isStop)}?>`;
      } else {
        const inner = { attributes: this.attributes(node, isStop), content: "" };
        const innerStart = lineStart && lineStart + indentBy;
        yield [
          value,
          isStop ? this.raw(value, inner, matcher.getDepth()) : this.nodes(value, innerStart, inner),
        ];
        out.content += lineStart + this.element(name, inner, lineStart);
      }
      beforeText = isText ? "" : lineStart;
      matcher.leave();
    }
  }

  private element(name: string, { attributes, content }: Written, lineStart: string): string {
    const { indentBy, suppressEmptyNode, suppressUnpairedNode } = this.settings;
    const start = this.markup.opener(name) + attributes;
    if (this.markup.isUnpaired(name)) return start + (suppressUnpairedNode ? ">" : "/>");
    if (content === "" && suppressEmptyNode) return `${start}/>`;
    if (lineStart === "") return `${start}>${content}</${name}>`;
    if (content.endsWith(">")) return `${start}>${content}${lineStart}</${name}>`;
    const hasTags = /<\/|\/>/.test(content);
    return `${start}>${hasTags ? lineStart + indentBy + content + lineStart : content}</${name}>`;
  }

  private textIn(children: unknown): unknown {
    return (children as Members[])[0][this.settings.textNodeName];
  }

  private attributesOf(node: Members): [key: string, value: unknown][] {
    return this.settings.ignoreAttributes ? [] : Object.entries(node[ATTRIBUTES] ?? {});
  }

  private attributesForMatcher(node: Members): Members {
    const { attributeNamePrefix } = this.settings;
    return Object.fromEntries(
      this.attributesOf(node).map(([key, value]) => [
        withoutPrefix(key, attributeNamePrefix),
        withoutQuotes(value),
      ]),
    );
  }

  private attributes(node: Members, isRaw: boolean): string {
    const { markup } = this;
    let written = "";
    for (const [key, value] of this.attributesOf(node)) {
      const bare = key.slice(this.settings.attributeNamePrefix.length);
      const name = isRaw ? bare : markup.sanitized(bare, true);
      const given = isRaw ? value : markup.attributeValue(key, value);
      written += markup.attribute(name, isRaw ? given : markup.escaped(given), given === true);
    }
    return written;
  }

  /** The content of a stop node, where comments and CDATA sections are bare text and instructions are left out. */
  private *raw(nodes: unknown, out: Written, depth: number): Descent {
    const { cdataPropName, commentPropName, textNodeName } = this.settings;
    this.markup.checkDepth(depth);
    if (!Array.isArray(nodes)) {
      out.content = textOf(nodes ?? "");
      return;
    }
    for (const node of nodes as Members[]) {
      const name = keyOf(node);
      if (!name || name[0] === "?") continue;
      const value = node[name];
      if (name === textNodeName) {
        out.content += textOf(value);
      } else if (name === cdataPropName || name === commentPropName) {
        out.content += this.textIn(value);
      } else {
        const inner = { attributes: this.attributes(node, true), content: "" };
        yield [value, this.raw(value, inner, depth + 1)];
        out.content += this.markup.rawElement(name, inner);
      }
    }
  }
}
