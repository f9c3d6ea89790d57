// The quick shaper, for options that call none of the program's functions and keep children by name.
import {
  attributesAt,
  Flag,
  Kind,
  Layout,
  lastOf,
  type Reader,
  type Tape,
  textAt,
} from "../../surface/tape.js";
import { setKey } from "../../surface/utilities.js";
import { addMember, type Members, type Shaper, tidied } from "./members.js";
import type { ParserOptions } from "./options.js";

export function suitsLeanShaper(options: ParserOptions): boolean {
  const { emptyTag } = options;
  const renames =
    options.normalizeTags || options.tagNameProcessors?.length || options.attrNameProcessors?.length;
  const converts =
    options.validator || options.valueProcessors?.length || options.attrValueProcessors?.length;
  const restructures = options.explicitChildren || options.xmlns || !options.strict;
  return !renames && !converts && !restructures && emptyTag !== Object(emptyTag);
}

/** Blank is what JavaScript's `trim` removes. */
function isBlankAt(tape: Tape, at: number): boolean {
  const { words, narrow } = tape;
  if (words[at] & (Flag.Wide | Flag.InSource)) return textAt(tape, at).trim() === "";
  for (let index = words[at + 2], end = words[at + 3]; index < end; index++) {
    const code = narrow.charCodeAt(index);
    if (code !== 32 && (code > 13 || code < 9)) return false;
  }
  return true;
}

/** An open element. */
class Level {
  attributes: Members | undefined = undefined;
  text = "";
  /** Its text is more than blanks, or holds CDATA. */
  hasText = false;
  /** Where its entries start in `names` and `values`, and in `blanks`. */
  firstMember = 0;
  firstBlank = 0;
}

export class LeanShaper implements Shaper {
  root: Shaper["root"] = undefined;
  /** Reused from one element to the next. The first is the document's. */
  private readonly levels = [new Level()];
  private depth = 0;
  /** The children so far of every open element. An object is made at the end tag, since text is its first key. */
  private readonly names: string[] = [""];
  private readonly values: unknown[] = [null];
  private memberCount = 0;
  /** The events of blank texts. Most are indentation, which never has to become a string. */
  private readonly blanks: number[] = [];
  private blankCount = 0;
  private readonly attrkey: string;
  private readonly charkey: string;
  private readonly inArrays: boolean;
  private readonly tidies: boolean;
  private readonly wrapsText: boolean;
  private readonly groupsAttributes: boolean;

  constructor(private readonly options: ParserOptions) {
    this.attrkey = String(options.attrkey);
    this.charkey = String(options.charkey);
    this.inArrays = Boolean(options.explicitArray);
    this.tidies = Boolean(options.trim || options.normalize);
    this.wrapsText = Boolean(options.explicitCharkey);
    this.groupsAttributes = !options.ignoreAttrs && !options.mergeAttrs;
  }

  read(reader: Reader): void {
    const tape = reader.tape();
    const { words, names, end } = tape;
    const { levels } = this;
    let { depth } = this;
    let level = levels[depth];
    for (let at = tape.start; at < end; at += Layout.EventWords) {
      const kind = words[at] & Layout.KindMask;
      if (kind === Kind.Text) {
        if (level.hasText || !isBlankAt(tape, at)) this.addText(level, tape, at);
        else this.blanks[this.blankCount++] = at;
      } else if (kind === Kind.Open) {
        if (++depth === levels.length) levels.push(new Level());
        level = levels[depth];
        this.open(level, tape, at);
        at = lastOf(words, at);
      } else if (kind === Kind.Close) {
        const value = this.valueOf(level, tape);
        this.memberCount = level.firstMember;
        this.blankCount = level.firstBlank;
        this.push(names[words[at + 1]], value);
        level = levels[--depth];
        if (depth === 0) this.root = { name: this.names[0], value };
      } else {
        // A CDATA section, the only node that is asked for.
        at += Layout.EventWords;
        if (words[at + 3] > words[at + 2]) this.addText(level, tape, at);
      }
    }
    this.depth = depth;
    // The events are gone after this tape.
    for (; depth > 0 && this.blankCount > 0; depth--) {
      this.takeBlanks(levels[depth], tape);
      levels[depth].firstBlank = 0;
    }
  }

  private open(level: Level, tape: Tape, open: number): void {
    const { words, names } = tape;
    const last = lastOf(words, open);
    level.text = "";
    level.hasText = false;
    level.firstMember = this.memberCount;
    level.firstBlank = this.blankCount;
    level.attributes = last > open && this.groupsAttributes ? attributesAt(tape, open) : undefined;
    if (this.groupsAttributes || this.options.ignoreAttrs) return;
    for (let at = open + Layout.EventWords; at <= last; at += Layout.EventWords) {
      this.push(names[words[at + 1]], textAt(tape, at));
    }
  }

  private push(name: string, value: unknown): void {
    this.names[this.memberCount] = name;
    this.values[this.memberCount++] = value;
  }

  private addText(level: Level, tape: Tape, at: number): void {
    if (this.blankCount > level.firstBlank) this.takeBlanks(level, tape);
    level.text += textAt(tape, at);
    level.hasText = true;
  }

  private takeBlanks(level: Level, tape: Tape): void {
    for (let index = level.firstBlank; index < this.blankCount; index++) {
      level.text += textAt(tape, this.blanks[index]);
    }
    this.blankCount = level.firstBlank;
  }

  private valueOf(level: Level, tape: Tape): unknown {
    const { attributes, hasText, firstMember } = level;
    const text = hasText && this.tidies ? tidied(level.text, this.options) : level.text;
    if (attributes === undefined && firstMember === this.memberCount) {
      if (!hasText) return this.emptyValueOf(level, tape);
      if (!this.wrapsText) return text;
    }
    const members: Members = {};
    if (hasText) members[this.charkey] = text;
    if (attributes !== undefined) members[this.attrkey] = attributes;
    if (firstMember < this.memberCount) this.addChildren(members, firstMember);
    return members;
  }

  private emptyValueOf(level: Level, tape: Tape): unknown {
    const { emptyTag } = this.options;
    if (emptyTag !== "") return emptyTag;
    this.takeBlanks(level, tape);
    return level.text;
  }

  /** Takes the children a run of one name at a time, which gives arrays of exact size. */
  private addChildren(members: Members, first: number): void {
    const { names, values, memberCount, inArrays } = this;
    for (let start = first, end = first; start < memberCount; start = end) {
      const name = names[start];
      do end++;
      while (end < memberCount && names[end] === name);
      const mayBeTaken = start > first || name === this.charkey || name === this.attrkey;
      if (mayBeTaken && Object.hasOwn(members, name)) {
        for (let index = start; index < end; index++) addMember(members, name, values[index], inArrays);
      } else if (end - start > 1) {
        setKey<unknown>(members, name, values.slice(start, end));
      } else {
        setKey(members, name, inArrays ? [values[start]] : values[start]);
      }
    }
  }
}
