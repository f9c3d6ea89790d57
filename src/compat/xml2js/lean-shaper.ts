// The quick shaper, for options that call none of the program's functions and keep children by name.
import { EventKind, type EventReader } from "../../surface/events.js";
import { setKey } from "../../surface/utilities.js";
import { isBlankText } from "../event-tests.js";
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
  /** Where the blank texts lie. Most are indentation, which never has to become a string. */
  private blankHolder = "";
  private readonly blankBounds: number[] = [];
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

  read(events: EventReader): void {
    const { levels } = this;
    let { depth } = this;
    let level = levels[depth];
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind === EventKind.Text) {
        if (level.hasText || !isBlankText(events)) this.addText(level, events.value);
        else this.noteBlank(events, depth);
      } else if (kind === EventKind.Open) {
        if (++depth === levels.length) levels.push(new Level());
        level = levels[depth];
        this.open(level, events);
      } else if (kind === EventKind.Close) {
        const value = this.valueOf(level);
        this.memberCount = level.firstMember;
        this.blankCount = level.firstBlank;
        this.push(events.name, value);
        level = levels[--depth];
        if (depth === 0) this.root = { name: this.names[0], value };
      } else {
        // A CDATA section, the only node that is asked for. Its one field is its text.
        events.next();
        if (events.valueEnd > events.valueStart) this.addText(level, events.value);
      }
    }
    this.depth = depth;
    // The next step's string may be equal to this one, which would make each comparison slow.
    this.changeHolder("", depth);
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

  private addText(level: Level, text: string): void {
    if (this.blankCount > level.firstBlank) this.takeBlanks(level);
    level.text += text;
    level.hasText = true;
  }

  private noteBlank(events: EventReader, depth: number): void {
    const holder = events.valueHolder;
    if (holder !== this.blankHolder) this.changeHolder(holder, depth);
    const index = this.blankCount++;
    this.blankBounds[2 * index] = events.valueStart;
    this.blankBounds[2 * index + 1] = events.valueEnd;
  }

  /** The bounds so far are those of the other string, so their texts are taken first. */
  private changeHolder(holder: string, depth: number): void {
    for (let open = depth; open > 0 && this.blankCount > 0; open--) {
      this.takeBlanks(this.levels[open]);
      this.levels[open].firstBlank = 0;
    }
    this.blankHolder = holder;
  }

  private takeBlanks(level: Level): void {
    const { blankHolder, blankBounds } = this;
    for (let index = level.firstBlank; index < this.blankCount; index++) {
      level.text += blankHolder.substring(blankBounds[2 * index], blankBounds[2 * index + 1]);
    }
    this.blankCount = level.firstBlank;
  }

  private valueOf(level: Level): unknown {
    const { attributes, hasText, firstMember } = level;
    const text = hasText && this.tidies ? tidied(level.text, this.options) : level.text;
    if (attributes === undefined && firstMember === this.memberCount) {
      if (!hasText) return this.emptyValueOf(level);
      if (!this.wrapsText) return text;
    }
    const members: Members = {};
    if (hasText) members[this.charkey] = text;
    if (attributes !== undefined) members[this.attrkey] = attributes;
    if (firstMember < this.memberCount) this.addChildren(members, firstMember);
    return members;
  }

  private emptyValueOf(level: Level): unknown {
    const { emptyTag } = this.options;
    if (emptyTag !== "") return emptyTag;
    this.takeBlanks(level);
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
