// What the builders of both forms share. The native serializer is no use here: the original's output has bare
// attributes, unescaped content and indentation inside text, and programs compare it or sign it.

import { XmlError } from "../../surface/errors.js";
import { describe, isName } from "../../surface/utilities.js";
import { Matcher } from "./matcher.js";
import type { BuilderSettings } from "./options.js";
import type { Pattern } from "./path-types.js";

const REFERENCES: Record<string, string> = {
  '"': "&quot;",
  "&": "&amp;",
  "'": "&apos;",
  "<": "&lt;",
  ">": "&gt;",
};
const referenceTo = (character: string): string => REFERENCES[character];

/** Where the work on a value leaves what it has written. */
export interface Written {
  attributes: string;
  content: string;
}

export const textOf = (value: unknown): string => (Object.is(value, -0) ? "-0" : String(value));
export const withoutQuotes = (value: unknown): string => textOf(value).replace(/["']/g, referenceTo);
export const comment = (value: unknown): string => `<!--${textOf(value).replace(/-(?=-|$)/g, "- ")}-->`;
export const cdata = (value: unknown): string =>
  `<![CDATA[${textOf(value).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;

function isQualifiedName(name: string): boolean {
  const parts = name.split(":");
  return parts.length <= 2 && parts.every(isName);
}

/** Serves one call of `build`. */
export class Markup {
  readonly matcher: Matcher;
  /** Whether anything asks the matcher about attributes. */
  readonly watchesAttributes: boolean;
  private readonly goodNames = new Set<string>();

  constructor(
    private readonly settings: BuilderSettings,
    private readonly stops: readonly Pattern[],
  ) {
    this.matcher = new Matcher(settings.jPath);
    this.watchesAttributes = stops.length > 0 || !settings.jPath || Boolean(settings.sanitizeName);
  }

  get isAtStop(): boolean {
    return this.matcher.matchesOneOf(this.stops);
  }

  isUnpaired(name: string): boolean {
    return this.settings.unpairedTags?.includes(name) ?? false;
  }

  checkDepth(depth: number): void {
    const { maxNestedTags } = this.settings;
    if (maxNestedTags && depth > maxNestedTags) {
      throw new Error(`The value is nested deeper than maxNestedTags, which is ${maxNestedTags}`);
    }
  }

  /** What `sanitizeName` makes of a key. An instruction's keeps its `?`. */
  sanitized(key: string, isAttribute: boolean): string {
    const { sanitizeName } = this.settings;
    if (!sanitizeName) return key;
    const mark = !isAttribute && key[0] === "?" ? "?" : "";
    const given = key.slice(mark.length);
    if (isQualifiedName(given)) return key;
    const name = sanitizeName(given, { isAttribute, matcher: this.matcher });
    if (typeof name === "string" && isQualifiedName(name)) return mark + name;
    throw this.badName(`sanitizeName gave ${describe(name)} for ${describe(given)}, which is no XML name`);
  }

  /** A tag up to its attributes. What `unpairedTags` lists is trusted, as programs write a DOCTYPE that way. */
  opener(name: string): string {
    if (!this.goodNames.has(name) && !this.isUnpaired(name)) {
      if (name[0] === "?") this.checkName(name.slice(1), "an instruction");
      else this.checkName(name, "an element");
    }
    return `<${name}`;
  }

  attribute(name: string, value: unknown, isTrue: boolean): string {
    if (!this.goodNames.has(name)) this.checkName(name, "an attribute");
    return isTrue && this.settings.suppressBooleanAttributes
      ? ` ${name}`
      : ` ${name}="${withoutQuotes(value)}"`;
  }

  /** The escaped text of what `tagValueProcessor` makes of a value. */
  text(name: string, value: unknown): string {
    const { tagValueProcessor } = this.settings;
    return this.escaped(tagValueProcessor ? tagValueProcessor(name, value) : value);
  }

  attributeValue(name: string, value: unknown): unknown {
    const { attributeValueProcessor } = this.settings;
    return attributeValueProcessor ? attributeValueProcessor(name, value) : value;
  }

  escaped(value: unknown): string {
    const { entities, processEntities } = this.settings;
    const text = textOf(value);
    if (!processEntities) return text;
    if (!entities) return text.replace(/["&'<>]/g, referenceTo);
    return entities.reduce((partly, { regex, val }) => partly.replace(regex, val), text);
  }

  /** An element inside a stop node, where nothing is escaped or indented. */
  rawElement(name: string, { attributes, content }: Written): string {
    return this.opener(name) + attributes + (content === "" ? "/>" : `>${content}</${name}>`);
  }

  private checkName(name: string, kind: string): void {
    if (isName(name)) {
      this.goodNames.add(name);
      return;
    }
    const { attributeNamePrefix, ignoreAttributes } = this.settings;
    const isMeantAsAttribute =
      ignoreAttributes === true && attributeNamePrefix && name.startsWith(attributeNamePrefix);
    const advice = isMeantAsAttribute ? "; `ignoreAttributes: false` writes it as an attribute" : "";
    throw this.badName(`${describe(name)} cannot be the name of ${kind}${advice}`);
  }

  private badName(problem: string): XmlError {
    return new XmlError("invalid-name", problem, this.matcher.toString());
  }
}
