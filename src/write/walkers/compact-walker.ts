import { faultyOption, text } from "../../errors/text.js";
import { isName } from "../../names.js";
import { describe } from "../../options/validate.js";
import type { Serializer } from "../markup/serializer.js";
import type { WritePlan } from "../plan.js";
import { CompactKeys } from "./compact-keys.js";
import { CompactPaths, TextForm } from "./compact-paths.js";
import { KeyPath } from "./key-path.js";
import { refuseOtherShape } from "./shape-advice.js";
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

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

/** An object or a list that is being written. */
interface OpenContainer {
  /** The value as the caller gave it, before any conversion. A cycle is detected by this. */
  source: unknown;
  /** The object; `undefined` if this is a list. */
  entries: Entries | undefined;
  /** The keys of the entries, or the items of the list. */
  items: readonly unknown[];
  index: number;
  /** The element name of a list's items; `undefined` for `#children`. */
  name: string | undefined;
  /** Whether the open element ends when all the members have been written. */
  endsElement: boolean;
  form: TextForm;
}

/** Writes the compact shape, and plain data. */
export class CompactWalker implements Walker {
  private readonly stack: OpenContainer[] = [];
  private readonly path = new KeyPath((level) => {
    const { entries, items, index } = this.stack[level];
    return entries ? keyStep(items[index] as string) : `[${index}]`;
  });
  private readonly keys: CompactKeys;
  private readonly paths: CompactPaths | undefined;

  constructor(
    private readonly out: Serializer,
    private readonly plan: WritePlan,
  ) {
    this.keys = new CompactKeys(out, plan);
    this.paths = plan.raw || plan.cdata || plan.wrap ? new CompactPaths(out, plan) : undefined;
    out.locate = (attribute) =>
      this.path.place(
        this.stack.length,
        attribute === undefined ? "" : keyStep(plan.attributePrefix + attribute),
      );
  }

  document(value: unknown): void {
    const { root, record, declaration } = this.plan;
    const plain = toPlain(value, this.out);
    const isList = Array.isArray(plain);
    if (
      root !== undefined &&
      (record !== undefined || (isList && this.paths?.itemNameOf(root) === undefined))
    ) {
      this.openRoot(root);
      this.records(value, plain);
      return;
    }
    if (declaration) this.out.declaration(declaration);
    const name = root ?? record;
    if (name !== undefined) {
      this.writeMember(name, value, true);
    } else if (typeof plain === "object" && plain !== null && !isList) {
      refuseOtherShape(this.out, plain);
      this.pushEntries(value, plain, false, TextForm.Escaped);
    } else {
      const advice = isList
        ? {
            library: 'Options "root" and "record" name its elements',
            command: "--root and --record name its elements",
          }
        : { library: 'Option "root" names its element', command: "--root names its element" };
      this.out.fail("missing-root", text`There is no root element for ${describe(value)}. ${advice}`);
    }
    this.walk();
  }

  openRoot(name: string): void {
    if (this.plan.declaration) this.out.declaration(this.plan.declaration);
    this.open(name, undefined);
    this.out.prefixes?.check();
  }

  pass(name: string, attributes: Entries, staysOpen: boolean): void {
    this.paths?.enter(name, attributes, "");
    if (!staysOpen) this.paths?.leave();
  }

  content(value: unknown): void {
    const plain = toPlain(value, this.out);
    const { form = TextForm.Escaped, itemName } = this.paths ?? {};
    if (this.plan.record !== undefined || (Array.isArray(plain) && itemName === undefined))
      this.records(value, plain);
    else if (Array.isArray(plain)) this.pushList(value, plain, itemName, true, form);
    else if (typeof plain === "string") this.text(plain, form);
    else if (plain) this.pushEntries(value, plain, true, form);
    this.walk();
  }

  record(value: unknown, index: number): void {
    this.path.start = `[${index}]`;
    this.writeRecord(value);
  }

  private records(value: unknown, plain: Plain): void {
    if (!Array.isArray(plain)) this.writeRecord(value);
    else for (let index = 0; index < plain.length; index++) this.record(plain[index], index);
  }

  private writeRecord(value: unknown): void {
    if (this.plan.record !== undefined) {
      this.writeMember(this.plan.record, value, false);
    } else if (value !== undefined) {
      // Several keys would run into those of the next record, with nothing to tell them apart.
      const plain = toPlain(value, this.out);
      const keys =
        typeof plain === "object" && plain !== null && !Array.isArray(plain) ? Object.keys(plain) : [];
      if (keys.length !== 1 || (this.keys.isReserved(keys[0]) && !isName(keys[0]))) {
        this.out.fail(
          "invalid-value",
          text`A record needs a name: set ${faultyOption("record")}, or give it as {name: value}`,
        );
      }
      this.pushEntries(value, plain as Entries, false, TextForm.Escaped);
    }
    this.walk();
  }

  private walk(): void {
    const { stack } = this;
    while (stack.length > 0) {
      const container = stack[stack.length - 1];
      const index = ++container.index;
      if (index === container.items.length) {
        stack.pop();
        this.path.leave(stack.length);
        if (container.endsElement) this.close();
      } else if (container.entries) {
        this.entry(container, container.entries, container.items[index] as string);
      } else if (container.name !== undefined) {
        this.writeMember(container.name, container.items[index], false);
      } else {
        this.orderedChild(container.items[index], container.form);
      }
    }
  }

  private entry({ endsElement, form }: OpenContainer, entries: Entries, key: string): void {
    const { out, keys } = this;
    if (keys.isAttribute(key, entries, endsElement)) {
      if (endsElement) return;
      const advice = out.depth === 0 ? text`; ${faultyOption("root")} names one` : "";
      out.fail("misplaced-node", text`The attribute ${describe(key)} is not a key of an element${advice}`);
    }
    const value = entries[key];
    if (keys.isText(key, value, endsElement)) {
      this.text(toText(value, out) ?? "", form);
    } else if (key !== "#children") {
      this.writeMember(keys.nameOf(key), value, true);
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

  /** Writes a value under a name: one element, or one for each item of an array. */
  private writeMember(name: string, value: unknown, mayRepeat: boolean): void {
    const plain: Plain = typeof value === "string" ? value : toPlain(value, this.out);
    const { out, paths } = this;
    if (plain === undefined || (plain === null && this.plan.nulls === "omit" && out.depth > 0)) return;
    if (typeof plain === "string" && !paths && out.tryTextElement(name, plain)) return;
    if (typeof plain === "string" || plain === null) {
      const form = this.open(name, undefined);
      if (plain === null) this.markNil();
      out.prefixes?.check();
      if (plain !== null) this.text(plain, form);
      this.close();
    } else if (!Array.isArray(plain)) {
      this.pushEntries(value, plain, true, this.open(name, plain));
    } else {
      const itemName = paths?.itemNameOf(name);
      if (itemName !== undefined) {
        const form = this.open(name, undefined);
        out.prefixes?.check();
        this.pushList(value, plain, itemName, true, form);
      } else if (mayRepeat) {
        this.pushList(value, plain, name, false, TextForm.Escaped);
      } else {
        out.fail(
          "invalid-value",
          text`The items of an array inside an array need a name; ${faultyOption("wrap")} gives one`,
        );
      }
    }
  }

  private markNil(): void {
    const { out } = this;
    if (this.plan.nulls !== "nil") return;
    if (out.prefixes?.uriOf("xsi") !== XSI) out.attribute("xmlns:xsi", XSI);
    out.attribute("xsi:nil", "true");
  }

  private pushEntries(source: unknown, entries: Entries, endsElement: boolean, form: TextForm): void {
    const keys = Object.keys(entries);
    if (this.plan.names !== "error") this.keys.refuseClashes(entries, keys, endsElement);
    const first = endsElement ? this.attributes(entries, keys) : 0;
    if (endsElement && first === keys.length) this.close();
    else this.push({ source, entries, items: keys, index: first - 1, name: undefined, endsElement, form });
  }

  private pushList(
    source: unknown,
    items: unknown[],
    name: string | undefined,
    endsElement: boolean,
    form: TextForm,
  ): void {
    this.push({ source, entries: undefined, items, index: -1, name, endsElement, form });
  }

  private push(container: OpenContainer): void {
    const { stack } = this;
    if (!isCycleCheckpoint(stack.push(container))) return;
    const repeat = firstRepeat(stack.map((each) => each.source));
    if (repeat < 0) return;
    stack.length = repeat;
    this.out.fail("cycle", "The value contains itself");
  }

  /** Writes the attributes among the entries, and returns the index of the first key that is not an attribute. */
  private attributes(entries: Entries, all: readonly string[]): number {
    const { out, keys } = this;
    let first = 0;
    for (let index = 0; index < all.length; index++) {
      const key = all[index];
      if (!keys.isAttribute(key, entries, true)) continue;
      if (first === index) first++;
      const name = keys.attributeNameOf(key);
      const value = entries[key];
      const text = typeof value === "string" ? value : toText(value, out, name);
      if (text !== undefined) out.attribute(name, text);
    }
    if (out.prefixes) {
      if (keys.lacksNil(entries, all)) this.markNil();
      out.prefixes.check();
    }
    return first;
  }

  private open(name: string, entries: Entries | undefined): TextForm {
    const prefix = this.plan.attributePrefix;
    this.out.open(name);
    return this.paths ? this.paths.enter(name, prefix ? entries : undefined, prefix) : TextForm.Escaped;
  }

  private close(): void {
    this.out.close();
    this.paths?.leave();
  }

  private text(text: string, form: TextForm): void {
    if (form === TextForm.Escaped) this.out.text(text);
    else if (form === TextForm.Raw) this.out.raw(text);
    else if (text !== "") this.out.cdata(text);
  }
}
