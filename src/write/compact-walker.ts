import { describe } from "../options/validate.js";
import { PathMatcher } from "./matcher.js";
import type { WritePlan } from "./plan.js";
import type { Serializer } from "./serializer.js";
import {
  type Entries,
  firstRepeat,
  isCycleCheckpoint,
  keyStep,
  type Plain,
  toPlain,
  toText,
} from "./values.js";
import type { Walker } from "./walker.js";

const AT_SIGN = 0x40;

const enum TextForm {
  Escaped,
  Cdata,
  Raw,
}

/** An object or a list that is being written. */
interface Frame {
  /** The caller's own value, by which a cycle is known. */
  source: unknown;
  /** `undefined` for a list. */
  entries: Entries | undefined;
  /** The keys of the entries, or the items of the list. */
  items: readonly unknown[];
  index: number;
  /** The element name of a list's items; `undefined` for `#children`. */
  name: string | undefined;
  /** Whether an element ends with this frame. */
  closes: boolean;
  form: TextForm;
}

/** Writes the compact shape, and plain data. */
export class CompactWalker implements Walker {
  private readonly frames: Frame[] = [];
  /** The key path of the value that the walk started from. */
  private start = "";
  /** Spares slicing, and then hashing, the same `@key` again and again. */
  private readonly attributeNames = new Map<string, string>();
  private readonly raw: PathMatcher<true> | undefined;
  private readonly cdata: PathMatcher<true> | undefined;
  private readonly wrap: PathMatcher<string> | undefined;
  private readonly hasPaths: boolean;

  constructor(
    private readonly out: Serializer,
    private readonly plan: WritePlan,
  ) {
    this.raw = plan.raw && new PathMatcher(plan.raw);
    this.cdata = plan.cdata && new PathMatcher(plan.cdata);
    this.wrap = plan.wrap && new PathMatcher(plan.wrap);
    this.hasPaths = Boolean(plan.raw || plan.cdata || plan.wrap);
    out.locate = (attribute) => this.path(attribute);
  }

  document(value: unknown): void {
    const { root, record, declaration } = this.plan;
    const plain = toPlain(value, this.out);
    const isList = Array.isArray(plain);
    if (root !== undefined && (record !== undefined || (isList && this.wrap?.peek(root) === undefined))) {
      this.openRoot(root);
      if (!isList) this.writeRecord(value);
      else for (let index = 0; index < plain.length; index++) this.record(plain[index], index);
      return;
    }
    if (declaration) this.out.declaration(declaration);
    const name = root ?? record;
    if (name !== undefined) {
      this.member(name, value, true);
    } else if (typeof plain === "object" && plain !== null && !isList) {
      this.pushEntries(value, plain, false, TextForm.Escaped);
    } else {
      const advice = isList
        ? 'Options "root" and "record" name its elements'
        : 'Option "root" names its element';
      this.out.fail("missing-root", `There is no root element for ${describe(value)}. ${advice}`);
    }
    this.walk();
  }

  openRoot(name: string): void {
    if (this.plan.declaration) this.out.declaration(this.plan.declaration);
    this.open(name, undefined);
  }

  record(value: unknown, index: number): void {
    this.start = `[${index}]`;
    this.writeRecord(value);
  }

  private writeRecord(value: unknown): void {
    if (this.plan.record !== undefined) {
      this.member(this.plan.record, value, false);
    } else if (value !== undefined) {
      // Several keys would run into those of the next record, with nothing to tell them apart.
      const plain = toPlain(value, this.out);
      const keys =
        typeof plain === "object" && plain !== null && !Array.isArray(plain) ? Object.keys(plain) : [];
      if (keys.length !== 1 || /^[@#]/.test(keys[0])) {
        this.out.fail(
          "invalid-value",
          'A record needs a name: set option "record", or give it as {name: value}',
        );
      }
      this.pushEntries(value, plain as Entries, false, TextForm.Escaped);
    }
    this.walk();
  }

  private walk(): void {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const index = ++frame.index;
      if (index === frame.items.length) {
        frames.pop();
        if (frame.closes) this.close();
      } else if (frame.entries) {
        this.entry(frame, frame.entries, frame.items[index] as string);
      } else if (frame.name !== undefined) {
        this.member(frame.name, frame.items[index], false);
      } else {
        this.orderedChild(frame.items[index], frame.form);
      }
    }
  }

  private entry({ closes, form }: Frame, entries: Entries, key: string): void {
    const { out } = this;
    if (key.charCodeAt(0) === AT_SIGN) {
      if (closes) return;
      const advice = out.depth === 0 ? '; option "root" names one' : "";
      out.fail("misplaced-node", `The attribute ${describe(key)} is not a key of an element${advice}`);
    }
    const value = entries[key];
    if (key === "#text") {
      this.text(toText(value, out) ?? "", form);
    } else if (key !== "#children") {
      this.member(key, value, true);
    } else if (value !== undefined && value !== null) {
      const list = toPlain(value, out);
      if (Array.isArray(list)) this.pushList(value, list, undefined, false, form);
      else out.fail("invalid-value", `"#children" must be an array, not ${describe(value)}`);
    }
  }

  private orderedChild(value: unknown, form: TextForm): void {
    const plain = toPlain(value, this.out) ?? "";
    if (typeof plain === "string") this.text(plain, form);
    else if (!Array.isArray(plain)) this.pushEntries(value, plain, false, form);
    else this.out.fail("invalid-value", 'An item of "#children" must be text or {name: value}, not an array');
  }

  /** The element or elements that a value makes under a name. */
  private member(name: string, value: unknown, mayRepeat: boolean): void {
    const plain: Plain = typeof value === "string" ? value : toPlain(value, this.out);
    if (plain === undefined) return;
    if (typeof plain === "string" && !this.hasPaths && this.out.tryTextElement(name, plain)) return;
    if (typeof plain === "string" || plain === null) {
      const form = this.open(name, undefined);
      if (plain !== null) this.text(plain, form);
      this.close();
    } else if (!Array.isArray(plain)) {
      this.pushEntries(value, plain, true, this.open(name, plain));
    } else {
      const itemName = this.wrap?.peek(name);
      if (itemName !== undefined) this.pushList(value, plain, itemName, true, this.open(name, undefined));
      else if (mayRepeat) this.pushList(value, plain, name, false, TextForm.Escaped);
      else
        this.out.fail(
          "invalid-value",
          'The items of an array inside an array need a name; option "wrap" gives one',
        );
    }
  }

  private pushEntries(source: unknown, entries: Entries, closes: boolean, form: TextForm): void {
    const keys = Object.keys(entries);
    if (closes) this.attributes(entries, keys);
    this.push({ source, entries, items: keys, index: -1, name: undefined, closes, form });
  }

  private pushList(
    source: unknown,
    items: unknown[],
    name: string | undefined,
    closes: boolean,
    form: TextForm,
  ): void {
    this.push({ source, entries: undefined, items, index: -1, name, closes, form });
  }

  private push(frame: Frame): void {
    const { frames } = this;
    if (!isCycleCheckpoint(frames.push(frame))) return;
    const repeat = firstRepeat(frames.map((each) => each.source));
    if (repeat < 0) return;
    frames.length = repeat;
    this.out.fail("cycle", "The value contains itself");
  }

  private attributes(entries: Entries, keys: readonly string[]): void {
    const { out, attributeNames } = this;
    for (const key of keys) {
      if (key.charCodeAt(0) !== AT_SIGN) continue;
      let name = attributeNames.get(key);
      if (name === undefined) {
        name = key.slice(1);
        if (attributeNames.size < 1024) attributeNames.set(key, name);
      }
      const value = entries[key];
      const text = typeof value === "string" ? value : toText(value, out, name);
      if (text !== undefined) out.attribute(name, text);
    }
  }

  private open(name: string, entries: Entries | undefined): TextForm {
    this.out.open(name);
    return this.hasPaths ? this.enterPaths(name, entries) : TextForm.Escaped;
  }

  private enterPaths(name: string, entries: Entries | undefined): TextForm {
    const lookup = (attribute: string): string | undefined =>
      toText(entries?.[`@${attribute}`], this.out, attribute);
    this.wrap?.enter(name, lookup);
    const isCdata = this.cdata?.enter(name, lookup);
    return this.raw?.enter(name, lookup) ? TextForm.Raw : isCdata ? TextForm.Cdata : TextForm.Escaped;
  }

  private close(): void {
    this.out.close();
    this.raw?.leave();
    this.cdata?.leave();
    this.wrap?.leave();
  }

  private text(text: string, form: TextForm): void {
    if (form === TextForm.Escaped) this.out.text(text);
    else if (form === TextForm.Raw) this.out.raw(text);
    else if (text !== "") this.out.cdata(text);
  }

  private path(attribute: string | undefined): string {
    let path = this.start;
    for (const { entries, items, index } of this.frames)
      path += entries ? keyStep(items[index] as string) : `[${index}]`;
    if (attribute !== undefined) path += keyStep(`@${attribute}`);
    return path.replace(/^\./, "");
  }
}
