// Writes a value whose keys are the names of elements and attributes.
import { type Descent, descend } from "../../surface/descend.js";
import { cdata, comment, type Markup, textOf, type Written, withoutQuotes } from "./markup.js";
import { attributeFilter, type BuilderSettings } from "./options.js";
import { type Members, withoutPrefix } from "./results.js";

const isObject = (value: unknown): value is Members =>
  typeof value === "object" && value !== null && !(value instanceof Date);

/** What of an object's members has a place in the output. */
const enum Part {
  Attributes = 1,
  Content = 2,
  All = Attributes | Content,
}

const nothing = (): Written => ({ attributes: "", content: "" });

export class KeyedWriter {
  private readonly isIgnored: ReturnType<typeof attributeFilter>;
  private readonly lineEnd: string;

  constructor(
    private readonly settings: BuilderSettings,
    private readonly markup: Markup,
  ) {
    this.isIgnored = attributeFilter(settings.ignoreAttributes);
    this.lineEnd = settings.format ? "\n" : "";
  }

  write(value: Members): string {
    const { arrayNodeName = "" } = this.settings;
    const document = nothing();
    descend(
      this.members(
        Array.isArray(value) && arrayNodeName ? { [arrayNodeName]: value } : value,
        document,
        Part.Content,
      ),
    );
    return document.content;
  }

  /** Of the children of the element that the matcher is in. */
  private get indentation(): string {
    const { format, indentBy = "" } = this.settings;
    return format ? indentBy.repeat(this.markup.matcher.getDepth()) : "";
  }

  /** The attribute's name if the key is one, and otherwise `""`. */
  private attributeName(key: string): string {
    const { attributeNamePrefix, attributesGroupName, ignoreAttributes, textNodeName } = this.settings;
    if (ignoreAttributes === true || attributesGroupName || key === textNodeName) return "";
    return key.startsWith(attributeNamePrefix) ? key.slice(attributeNamePrefix.length) : "";
  }

  private *members(object: Members, out: Written, parts: Part): Descent {
    const { markup, settings } = this;
    const { matcher } = markup;
    markup.checkDepth(matcher.getDepth() + 1);
    const isRaw = markup.isAtStop;
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (value === undefined) continue;
      const attribute = this.attributeName(key);
      if (attribute && (value === null || typeof value !== "object")) {
        if (!(parts & Part.Attributes) || value === null || this.isIgnored?.(attribute, matcher.argument))
          continue;
        out.attributes += this.attribute(attribute, value, isRaw);
      } else if (key === settings.attributesGroupName && isObject(value) && !Array.isArray(value)) {
        if (!(parts & Part.Attributes)) continue;
        for (const name of Object.keys(value)) out.attributes += this.attribute(name, value[name], isRaw);
      } else if (!(parts & Part.Content)) {
        // An instruction has none.
      } else if (key === settings.textNodeName && typeof value !== "object") {
        out.content += markup.text(key, textOf(value));
      } else if (value !== null || (key !== settings.cdataPropName && key !== settings.commentPropName)) {
        const name = attribute || this.isSpecial(key) ? key : markup.sanitized(key, false);
        if (Array.isArray(value)) yield [value, this.list(name, value, out)];
        else if (isObject(value)) yield [value, this.element(name, value, out)];
        else out.content += this.leaf(name, value);
      }
    }
  }

  private isSpecial(key: string): boolean {
    const { attributesGroupName, cdataPropName, commentPropName, textNodeName } = this.settings;
    return (
      key === textNodeName || key === cdataPropName || key === commentPropName || key === attributesGroupName
    );
  }

  private attribute(key: string, value: unknown, isRaw: boolean): string {
    const { markup } = this;
    const name = markup.sanitized(key, true);
    const given = isRaw ? textOf(value) : markup.attributeValue(name, textOf(value));
    return markup.attribute(name, isRaw ? given : markup.escaped(given), given === "true");
  }

  private *list(name: string, items: readonly unknown[], out: Written): Descent {
    const { markup } = this;
    const { attributesGroupName, oneListGroup } = this.settings;
    const group = nothing();
    for (const item of items) {
      if (item === null) {
        // These come before the other items.
        out.content += this.leaf(name, item);
      } else if (!isObject(item)) {
        if (item !== undefined)
          group.content += oneListGroup ? markup.text(name, item) : this.leaf(name, item);
      } else if (oneListGroup) {
        markup.matcher.enter(name);
        // Only grouped attributes pass from the items to their shared element.
        yield [item, this.members(item, group, attributesGroupName ? Part.All : Part.Content)];
        markup.matcher.leave();
      } else {
        yield [item, this.element(name, item, group)];
      }
    }
    out.content += oneListGroup ? this.parentElement(name, group) : group.content;
  }

  private *element(name: string, object: Members, out: Written): Descent {
    const { markup } = this;
    const { matcher } = markup;
    const inner = nothing();
    matcher.enter(name, markup.watchesAttributes ? this.attributesForMatcher(object) : undefined);
    const isStop = markup.isAtStop;
    const text = object[this.settings.textNodeName];
    const isText = !isStop && text !== undefined && Object.keys(object).length === 1;
    if (isStop) yield* this.raw(object, inner, matcher.getDepth());
    else yield* this.members(object, inner, isText || name[0] === "?" ? Part.Attributes : Part.All);
    matcher.leave();
    out.content += isText ? this.textElement(name, text) : this.parentElement(name, inner);
  }

  private leaf(name: string, value: unknown): string {
    const { markup } = this;
    if (value === null) return this.line(markup.opener(name) + (name[0] === "?" ? "?>" : "/>"));
    if (value instanceof Date || !markup.watchesAttributes) return this.textElement(name, value);
    markup.matcher.enter(name);
    const isStop = markup.isAtStop;
    markup.matcher.leave();
    return isStop ? this.inline(name, "", textOf(value)) : this.textElement(name, value);
  }

  private textElement(name: string, value: unknown): string {
    if (name === this.settings.cdataPropName) return this.line(cdata(value));
    if (name === this.settings.commentPropName) return this.line(comment(value));
    return this.inline(name, "", name[0] === "?" ? "" : this.markup.text(name, value));
  }

  private parentElement(name: string, { attributes, content }: Written): string {
    if (name[0] === "?" || !content.includes("<")) return this.inline(name, attributes, content);
    if (name === this.settings.commentPropName) return this.line(comment(content));
    return this.line(`${this.markup.opener(name) + attributes}>`) + content + this.line(`</${name}>`);
  }

  private inline(name: string, attributes: string, content: string): string {
    const { suppressEmptyNode, suppressUnpairedNode } = this.settings;
    const start = this.markup.opener(name) + attributes;
    if (name[0] === "?") return this.line(`${start}?>`);
    if (content === "" && this.markup.isUnpaired(name))
      return this.line(start + (suppressUnpairedNode ? ">" : "/>"));
    return this.line(content === "" && suppressEmptyNode ? `${start}/>` : `${start}>${content}</${name}>`);
  }

  private line(markup: string): string {
    return this.indentation + markup + this.lineEnd;
  }

  private attributesOf(object: Members): [name: string, value: unknown][] {
    const { attributeNamePrefix, attributesGroupName } = this.settings;
    const group = attributesGroupName && object[attributesGroupName];
    if (group)
      return Object.entries(group).map(([key, value]) => [withoutPrefix(key, attributeNamePrefix), value]);
    const named = Object.keys(object).map((key): [string, unknown] => [this.attributeName(key), object[key]]);
    return named.filter(([name]) => name !== "");
  }

  private attributesForMatcher(object: Members): Members {
    return Object.fromEntries(this.attributesOf(object).map(([name, value]) => [name, withoutQuotes(value)]));
  }

  /** A stop node or an element in one. Its text, if it has any, is all of its content. */
  private *raw(object: Members, out: Written, depth: number): Descent {
    const { markup } = this;
    const { attributesGroupName, textNodeName } = this.settings;
    markup.checkDepth(depth + 1);
    for (const [name, value] of this.attributesOf(object)) {
      out.attributes += markup.attribute(name, value, value === true);
    }
    if (object[textNodeName] !== undefined) {
      out.content = String(object[textNodeName]);
      return;
    }
    for (const [key, value] of Object.entries(object)) {
      if (this.attributeName(key) || key === attributesGroupName || value === undefined) continue;
      for (const item of Array.isArray(value) ? value : [value]) {
        if (isObject(item)) {
          const inner = nothing();
          yield [item, this.raw(item, inner, depth + 1)];
          out.content += markup.rawElement(key, inner);
        } else if (item === value || typeof item === "string" || typeof item === "number") {
          out.content += `${markup.opener(key)}>${item}</${key}>`;
        }
      }
    }
  }
}
