import { option, type Text, text } from "../../errors/text.js";
import { isName } from "../../names.js";
import { describe, isRecord } from "../../options/validate.js";
import { isQualifiedName } from "../markup/prefixes.js";
import type { Serializer } from "../markup/serializer.js";
import type { WritePlan } from "../plan.js";
import type { Entries } from "./values.js";

const MOST_KEYS = 1024;

const nameAdvice = (): Text =>
  text`; ${option("names", "escape")} or ${option("names", "replace")} makes one of it`;

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  return `_x${code
    .toString(16)
    .toUpperCase()
    .padStart(code > 0xffff ? 8 : 4, "0")}_`;
}

/**
 * Makes an XML name of any key, for the `names` option. A colon is changed like other punctuation, unless it joins two
 * names.
 */
export function makeName(key: string, escapes: boolean): string {
  // What looks like an escape is escaped itself, so that a receiver's decoding gives back the key.
  const lookalike = /_(?=x[\dA-F]{4}(?:[\dA-F]{4})?[^\dA-Z])/gi;
  const name = escapes ? key.replace(lookalike, escapeCharacter) : key;
  if (isQualifiedName(name)) return name;
  const made = name.replace(/\W|^\d/gu, (character, index: number) => {
    const mayFollow = character !== ":" && isName(`_${character}`);
    if (mayFollow && (index > 0 || isName(character))) return character;
    return escapes ? escapeCharacter(character) : mayFollow ? `_${character}` : "_";
  });
  return made || "_";
}

/**
 * Decides whether a key of a compact object stands for an attribute, the text or a child element. With a prefix such as
 * `_`, or a text key such as `value`, an element's name can look like the other two. Such a key is taken as an element
 * wherever it cannot be anything else. `isElementValue` says that the object is an element's value, and so can have attributes
 * and text.
 */
export class CompactKeys {
  private readonly prefixStart: number;
  private readonly isUsual: boolean;
  /** These caches save slicing, and then hashing, the same key again for each record. */
  private readonly attributeNames = new Map<string, string>();
  private readonly names: Map<string, string> | undefined;

  constructor(
    private readonly out: Serializer,
    private readonly plan: WritePlan,
  ) {
    const { attributePrefix, textKey, names } = plan;
    this.prefixStart = attributePrefix ? attributePrefix.charCodeAt(0) : -1;
    this.isUsual = attributePrefix === "@" && textKey === "#text";
    this.names = names === "error" ? undefined : new Map();
    out.guard.nameAdvice = nameAdvice;
  }

  isReserved(key: string): boolean {
    return key === this.plan.textKey || key === "#children" || this.hasPrefix(key);
  }

  isAttribute(key: string, entries: Entries, isElementValue: boolean): boolean {
    if (key.charCodeAt(0) !== this.prefixStart) return false;
    if (this.isUsual) return true;
    const isList = key === "#children" && Array.isArray(entries[key]);
    if (key === this.plan.textKey || isList || !this.hasPrefix(key)) return false;
    return !this.isElement(key, entries[key], isElementValue && isName(this.attributeNameOf(key)));
  }

  isText(key: string, value: unknown, isElementValue: boolean): boolean {
    return key === this.plan.textKey && (this.isUsual || !this.isElement(key, value, isElementValue));
  }

  nameOf(key: string): string {
    const { names } = this;
    if (!names) return key;
    const name = names.get(key) ?? makeName(key, this.plan.names === "escape");
    if (names.size < MOST_KEYS) names.set(key, name);
    return name;
  }

  attributeNameOf(key: string): string {
    const { attributeNames } = this;
    let name = attributeNames.get(key);
    if (name === undefined) {
      name = this.nameOf(key.slice(this.plan.attributePrefix.length));
      if (attributeNames.size < MOST_KEYS) attributeNames.set(key, name);
    }
    return name;
  }

  /**
   * True for an element with only attributes and a `null` text, unless one of the attributes is already its `xsi:nil`.
   */
  lacksNil(entries: Entries, keys: readonly string[]): boolean {
    const { textKey } = this.plan;
    const isOther = (key: string): boolean => this.isAttribute(key, entries, true) && !key.endsWith(":nil");
    return entries[textKey] === null && keys.every((key) => key === textKey || isOther(key));
  }

  /** Throws if the `names` option turns two keys of one object into the same name. */
  refuseClashes(entries: Entries, keys: readonly string[], isElementValue: boolean): void {
    const keysByName = new Map<string, string>();
    for (const key of keys) {
      if (key === "#children" || this.isText(key, entries[key], isElementValue)) continue;
      const name = this.isAttribute(key, entries, isElementValue)
        ? `@${this.attributeNameOf(key)}`
        : this.nameOf(key);
      const other = keysByName.get(name);
      if (other !== undefined) {
        const advice =
          this.plan.names === "replace" ? text`; ${option("names", "escape")} keeps them apart` : "";
        this.out.fail(
          "invalid-name",
          text`The keys ${describe(other)} and ${describe(key)} both become ${describe(name)}${advice}`,
        );
      }
      keysByName.set(name, key);
    }
  }

  private hasPrefix(key: string): boolean {
    return this.prefixStart >= 0 && key.startsWith(this.plan.attributePrefix);
  }

  private isElement(key: string, value: unknown, mayBeOther: boolean): boolean {
    return (!mayBeOther || Array.isArray(value) || isRecord(value)) && isName(key);
  }
}
