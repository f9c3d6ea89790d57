// Builds the compact shape. assembly/output/compact.ts writes the same values as JSON.
import { Setting } from "../../assembly/shared/settings.js";
import { Flag, Kind, Layout } from "../../assembly/shared/tape.js";
import type { CompactObject, CompactValue } from "../nodes.js";
import type { CompactKeys } from "../read/config/compact-options.js";
import type { Config } from "../read/config/config.js";
import type { Reader } from "../read/reader.js";
import { setKey } from "../set-key.js";
import type { Tape } from "../wasm/scanner.js";
import type { Builder } from "./builder.js";
import { lastOf, textAt } from "./events.js";

const PLAIN_DECIMAL = /^-?(?!0\d|0\.0{6})\d+(\.\d*[1-9])?$/;

/** What `types: "auto"` makes of a text. */
function inferType(text: string): CompactValue {
  if (text === "true" || text === "false") return text === "true";
  if (text.length > 17 || text === "-0" || !PLAIN_DECIMAL.test(text)) return text;
  return text.length - Number(text[0] === "-") - Number(text.includes(".")) > 15 ? text : Number(text);
}

const fromLiteral = (text: string): CompactValue => (text > "a" ? JSON.parse(text) : Number(text));

/** Only a repeated name holds an array: no element's own value is one. */
function withRepeat(earlier: CompactValue, value: CompactValue): CompactValue[] {
  const array = Array.isArray(earlier) ? earlier : [earlier];
  array.push(value);
  return array;
}

const isBlank = (code: number): boolean => code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;

/** Unlike `String.trim`, it leaves a no-break space and the control characters. */
function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.substring(start, end);
}

/** An open element. */
class Level {
  flags = 0;
  /** Made for the first attribute or child. */
  object: CompactObject | undefined = undefined;
  text = "";
  hasChild = false;
  endsInText = false;
  /** The key of its xsi:nil="true". */
  nilKey = "";
  /** The child added last, and its array if it has one; a name mostly repeats at once. */
  lastName = "";
  lastArray: CompactValue[] | undefined = undefined;
}

export class CompactBuilder implements Builder {
  readonly values: unknown[] = [];
  /** Reused from one element to the next. The first is the document's. */
  private readonly levels = [new Level()];
  private depth = 0;
  private readonly settings: number;

  private readonly keys: CompactKeys;
  private readonly hasUsualKeys: boolean;

  constructor({ flags, keys }: Config) {
    this.settings = flags;
    this.keys = keys ?? { attributePrefix: "@", textKey: "#text", mayCollide: false };
    this.hasUsualKeys = !keys;
  }

  read(reader: Reader): void {
    const tape = reader.tape();
    const { words, names, end } = tape;
    const { levels } = this;
    let level = levels[this.depth];
    for (let at = tape.start; at < end; at += Layout.EventWords) {
      const head = words[at];
      const kind = head & Layout.KindMask;
      if (kind === Kind.Open) {
        if (++this.depth === levels.length) levels.push(new Level());
        level = levels[this.depth];
        this.open(level, tape, at, reader.scanner.attributeKeys);
        at = lastOf(words, at);
      } else if (kind === Kind.Close) {
        const { flags } = level;
        const value = this.valueOf(level);
        level = levels[--this.depth];
        if (head & Flag.EndsRecord && this.settings & Setting.Select) this.values.push(value);
        else this.addChild(level, names[words[at + 1]], value, flags);
        if (head & Flag.EndsRecord && level.object) {
          this.values.push(level.object);
          level = levels[0] = new Level();
        }
      } else if (level.flags & Flag.KeepOrder) {
        const children = level.lastArray as CompactValue[];
        children.push(head & Flag.Continues ? children.pop() + textAt(tape, at) : textAt(tape, at));
      } else {
        const text = textAt(tape, at);
        // The texts of <p>1<br/>2</p> touch once they are joined, but are not the number 12.
        if (level.endsInText && !(head & Flag.Continues) && text.charCodeAt(0) > 0x20)
          level.flags |= Flag.AsString;
        if (this.settings & Setting.Types) level.endsInText = text.charCodeAt(text.length - 1) > 0x20;
        level.text += text;
        level.flags |= head & Flag.Literal;
      }
    }
  }

  private open(level: Level, tape: Tape, open: number, keys: (string | undefined)[]): void {
    const { words, names } = tape;
    const flags = this.settings & Setting.AllObjects ? words[open] | Flag.Object : words[open];
    const last = lastOf(words, open);
    level.flags = flags;
    level.text = level.nilKey = level.lastName = "";
    level.hasChild = level.endsInText = false;
    level.object = undefined;
    if (last === open && !(flags & (Flag.Object | Flag.KeepOrder))) return;
    const object: CompactObject = {};
    level.object = object;
    for (let at = open; at < last; ) {
      at += Layout.EventWords;
      const id = words[at + 1];
      const value = this.scalar(textAt(tape, at), words[at]);
      let key: string;
      if (this.hasUsualKeys) {
        key = keys[id] ??= `@${names[id]}`;
        object[key] = value;
      } else {
        key = this.keys.attributePrefix + names[id];
        setKey(object, key, value);
      }
      if (words[at] & Flag.Nil) level.nilKey = key;
    }
    if (flags & Flag.KeepOrder) object["#children"] = level.lastArray = [];
  }

  private scalar(text: string, flags: number): CompactValue {
    if (flags & Flag.Literal) return fromLiteral(text);
    const infers = this.settings & Setting.AutoTypes || flags & Flag.AsAuto;
    return infers && !(flags & (Flag.Raw | Flag.AsString)) ? inferType(text) : text;
  }

  private valueOf(level: Level): CompactValue {
    const { object, flags } = level;
    const text = this.settings & Setting.Trim && !(flags & Flag.Raw) ? trimBlanks(level.text) : level.text;
    if (!object) return this.scalar(text, flags);
    if (flags & Flag.KeepOrder) return object;
    if (level.nilKey && !level.hasChild && text === "") {
      delete object[level.nilKey];
      if (!(flags & Flag.Object) && (flags & Flag.Nil || Object.keys(object).length === 0)) return null;
      this.setText(object, null);
    } else if (level.hasChild ? text !== "" && trimBlanks(text) !== "" : text !== "" || flags & Flag.Object) {
      this.setText(object, this.scalar(text, flags));
    }
    return object;
  }

  private setText(object: CompactObject, value: CompactValue): void {
    const { textKey } = this.keys;
    if (this.hasUsualKeys) object["#text"] = value;
    else setKey(object, textKey, Object.hasOwn(object, textKey) ? withRepeat(object[textKey], value) : value);
  }

  private addChild(parent: Level, name: string, value: CompactValue, flags: number): void {
    if (parent.flags & Flag.KeepOrder) {
      parent.lastArray?.push({ [name]: value });
      return;
    }
    if (name === parent.lastName && parent.lastArray) {
      parent.lastArray.push(value);
      return;
    }
    parent.object ??= {};
    const { object } = parent;
    let array: CompactValue[] | undefined;
    if ((parent.hasChild || this.keys.mayCollide) && Object.hasOwn(object, name)) {
      array = withRepeat(object[name], value);
    } else if (flags & Flag.Array || (this.settings & Setting.AllArrays && this.depth > 0)) {
      array = [value];
    }
    setKey(object, name, array ?? value);
    parent.hasChild = true;
    parent.lastName = name;
    parent.lastArray = array;
  }
}
