// The quick shaper, for options that call none of the program's functions and keep children by name.
import { EventKind, type EventReader } from "../../surface/events.js";
import { setKey } from "../../surface/utilities.js";
import { holdsOneText, isBlankText, takeOneText } from "../event-tests.js";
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

/** An open element. */
class Level {
  attributes: Members | undefined = undefined;
  text = "";
  /** Its text is more than blanks, or holds CDATA. */
  hasText = false;
  /** Where its entries start in `names` and `values`, and among the blanks. */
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
  /** The marks of blank texts. Most are indentation, which never has to become a string. */
  private readonly blanks: number[] = [];
  private blankCount = 0;
  private readonly attrkey: string;
  private readonly charkey: string;
  private readonly inArrays: boolean;
  private readonly tidies: boolean;
  private readonly wrapsText: boolean;
  private readonly groupsAttributes: boolean;
  /** An element with text alone becomes that text, even if it is blank. */
  private readonly keepsLeafText: boolean;

  constructor(private readonly options: ParserOptions) {
    this.attrkey = String(options.attrkey);
    this.charkey = String(options.charkey);
    this.inArrays = Boolean(options.explicitArray);
    this.tidies = Boolean(options.trim || options.normalize);
    this.wrapsText = Boolean(options.explicitCharkey);
    this.groupsAttributes = !options.ignoreAttrs && !options.mergeAttrs;
    this.keepsLeafText = !this.tidies && !this.wrapsText && options.emptyTag === "";
  }

  read(events: EventReader): void {
    const { levels } = this;
    let { depth } = this;
    let level = levels[depth];
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind === EventKind.Text) {
        if (level.hasText || !isBlankText(events)) this.addText(level, events);
        else this.blanks[this.blankCount++] = events.mark;
      } else if (kind === EventKind.Open) {
        if (this.keepsLeafText && depth > 0 && events.attributeCount === 0 && holdsOneText(events)) {
          this.push(events.name, takeOneText(events));
          continue;
        }
        if (++depth === levels.length) levels.push(new Level());
        level = levels[depth];
        this.open(level, events);
      } else if (kind === EventKind.Close) {
        const value = this.valueOf(level, events);
        this.memberCount = level.firstMember;
        this.blankCount = level.firstBlank;
        this.push(events.name, value);
        level = levels[--depth];
        if (depth === 0) this.root = { name: this.names[0], value };
      } else {
        // A CDATA section, the only node that is asked for. Its one field is its text.
        events.next();
        if (events.valueEnd > events.valueStart) this.addText(level, events);
      }
    }
    this.depth = depth;
    // The marks are no good after this step.
    for (; depth > 0 && this.blankCount > 0; depth--) {
      this.takeBlanks(levels[depth], events);
      levels[depth].firstBlank = 0;
    }
  }

  private open(level: Level, events: EventReader): void {
    const { attributeCount } = events;
    level.text = "";
    level.hasText = false;
    level.firstMember = this.memberCount;
    level.firstBlank = this.blankCount;
    level.attributes = undefined;
    if (attributeCount === 0) return;
    if (this.groupsAttributes) level.attributes = events.takeAttributes();
    else if (this.options.ignoreAttrs) events.skipAttributes();
    else {
      for (let left = attributeCount; left > 0; left--) {
        events.next();
        this.push(events.name, events.value);
      }
    }
  }

  private push(name: string, value: unknown): void {
    this.names[this.memberCount] = name;
    this.values[this.memberCount++] = value;
  }

  private addText(level: Level, events: EventReader): void {
    if (this.blankCount > level.firstBlank) this.takeBlanks(level, events);
    level.text += events.value;
    level.hasText = true;
  }

  private takeBlanks(level: Level, events: EventReader): void {
    for (let index = level.firstBlank; index < this.blankCount; index++) {
      level.text += events.valueAt(this.blanks[index]);
    }
    this.blankCount = level.firstBlank;
  }

  private valueOf(level: Level, events: EventReader): unknown {
    const { attributes, hasText, firstMember } = level;
    const text = hasText && this.tidies ? tidied(level.text, this.options) : level.text;
    if (attributes === undefined && firstMember === this.memberCount) {
      if (!hasText) return this.emptyValueOf(level, events);
      if (!this.wrapsText) return text;
    }
    const members: Members = {};
    if (hasText) members[this.charkey] = text;
    if (attributes !== undefined) members[this.attrkey] = attributes;
    if (firstMember < this.memberCount) this.addChildren(members, firstMember);
    return members;
  }

  private emptyValueOf(level: Level, events: EventReader): unknown {
    const { emptyTag } = this.options;
    if (emptyTag !== "") return emptyTag;
    this.takeBlanks(level, events);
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
