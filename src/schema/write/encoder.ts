// Walks a value in the order of its schema, and writes it. It keeps a stack of its own, so depth has no limit.
import { describe, isRecord } from "../../surface/utilities.js";
import { keyStep, type Serializer } from "../../surface/writing.js";
import { ANY_TYPE, type ElementDeclaration } from "../format.js";
import type { State } from "../model/automaton.js";
import type { Child } from "../model/content.js";
import {
  anyOf,
  inNamespace,
  MISMATCH,
  misplaced,
  missing,
  shown,
  tooMany,
  undeclared,
  wrongValue,
} from "../model/mismatches.js";
import type { Move, SchemaPlan, TypePlan } from "../model/plan.js";
import { ATTRIBUTES, CHILDREN, childKey, expandedName, localOf, NIL, TEXT, TYPE, XSI } from "../names.js";
import { type Codec, JsonNumber } from "../values/codec.js";
import { type Beside, besideIn, entriesOf, namesChild } from "./beside.js";
import { checkedElement, namespaceOf, typeAttribute, writeKept } from "./kept.js";
import type { Prefixes } from "./prefixes.js";
import { type Entries, type Writer, writeAttributes, writeType } from "./start-tag.js";

/** An element whose children are being written. */
interface Level {
  element: ElementDeclaration;
  type: TypePlan;
  state: State<Move>;
  object: Entries;
  beside: Beside | undefined;
  keys: string[];
  /** The index of the current key; -1 while the element itself is what an error is about. */
  at: number;
  /** The current key's array, and the index of its current item. */
  items: unknown[] | undefined;
  index: number;
  /** The key in the current item of `#children`. */
  itemKey: string | undefined;
}

const NO_ENTRIES: Entries = {};

export class Encoder implements Writer {
  private readonly levels: Level[] = [];
  private readonly openValues = new Set<unknown>();

  constructor(
    readonly plan: SchemaPlan,
    readonly out: Serializer,
    readonly prefixes: Prefixes,
    private readonly rootKey: string,
  ) {
    out.locate = (key) => this.keyPath(key);
  }

  /** Writes the rest of an element whose start tag has its name. */
  write(element: ElementDeclaration, value: unknown, beside: Entries | undefined): void {
    const { levels } = this;
    this.fill(element, value, beside);
    while (levels.length > 0) {
      const level = levels[levels.length - 1];
      if (level.items && ++level.index < level.items.length) this.writeItem(level, level.items[level.index]);
      else if (++level.at < level.keys.length) this.startKey(level, level.keys[level.at]);
      else this.finish(level);
    }
  }

  private fail(what: string, key?: string): never {
    this.out.fail(MISMATCH, what, key);
  }

  /** `beside` has the attributes of a value that is no object. */
  private fill(element: ElementDeclaration, value: unknown, beside: Entries | undefined): void {
    const { out, prefixes } = this;
    const object = isRecord(value) && !(value instanceof JsonNumber) ? value : undefined;
    if (object && beside && Object.keys(beside).length > 0)
      this.fail(`<${element.name}> is an object, so its attributes belong in it, and not in "${ATTRIBUTES}"`);
    const attributes = object ?? beside;
    const type = writeType(this, element, attributes?.[TYPE]);
    const isPlainText = type.index === ANY_TYPE ? typeof value === "string" : beside && type.codec;
    // An object stands for a simple value only to carry attributes, of XSI if of nothing else.
    const isWrapped = object && !type.isObject && !Object.keys(object).some((key) => key.startsWith("@"));
    if (type.codec && isWrapped) this.fail(wrongValue(`<${element.name}>`, type.codec, value));
    if (type.isObject && !object && value !== null && !isPlainText) {
      const form = type.codec ? `, with its text in "${TEXT}"` : "";
      this.fail(`<${element.name}> must be an object${form}, not ${describe(value)}`);
    }
    const keys =
      attributes || type.isObject ? writeAttributes(this, element, type, attributes ?? NO_ENTRIES) : [];
    const text = object ? object[TEXT] : value;
    const textKey = object && TEXT;
    if (attributes?.[NIL] === false && text !== null && element.nillable)
      out.attribute(prefixes.attribute(XSI, "nil"), "false");

    if (text === null) {
      if (!element.nillable) this.fail(`<${element.name}> cannot be null; leave out what is absent`, textKey);
      if (keys.length > 0) this.fail(`<${element.name}> is nil, and must be empty`, keys[0]);
      out.attribute(prefixes.attribute(XSI, "nil"), "true");
    } else if (type.codec) {
      const written = this.spell(element, type.codec, text, type.index);
      out.text(written ?? this.fail(wrongValue(`The text of <${element.name}>`, type.codec, text), textKey));
    } else if (!object) {
      out.text(text as string);
    } else {
      if (this.openValues.size === this.openValues.add(object).size)
        out.fail("cycle", "The value contains itself");
      if (type.hasText) out.keepFlat();
      const state = type.start;
      this.levels.push({
        element,
        type,
        state,
        object,
        beside:
          object[ATTRIBUTES] === undefined
            ? undefined
            : besideIn(out, object, (key) => namesChild(type, key)),
        keys,
        at: -1,
        items: undefined,
        index: 0,
        itemKey: undefined,
      });
      return;
    }
    out.close();
  }

  /** `codec` is that of the element's true type. A plain value is one of its declared type, as "5" is a decimal. */
  private spell(element: ElementDeclaration, codec: Codec, value: unknown, type: number): string | undefined {
    if (value === "" && element.default !== undefined) return "";
    const { qualify } = this.prefixes;
    const own = codec.write(value, qualify);
    if (own !== undefined || type === element.type) return own;
    const plain = this.plan.plainCodec(element, type)?.write(value, qualify);
    return plain !== undefined && codec.read(plain, undefined) !== undefined ? plain : undefined;
  }

  private startKey(level: Level, key: string): void {
    const value = level.object[key];
    const child = level.type.content.children.get(key);
    level.items = level.itemKey = undefined;
    if (child && !child.isArray) {
      this.writeChild(level, child, value, level.beside?.get(key));
      return;
    }
    if (!Array.isArray(value)) this.fail(`"${key}" may repeat, and must be an array, not ${describe(value)}`);
    if (child && value.length > child.limit) this.fail(tooMany(level.element.name, key, child.limit));
    level.items = value;
    level.index = -1;
  }

  private writeItem(level: Level, item: unknown): void {
    const { content, hasText } = level.type;
    const key = level.keys[level.at];
    level.itemKey = undefined;
    if (key !== CHILDREN) {
      this.writeChild(
        level,
        content.children.get(key) as Child,
        item,
        level.beside?.get(childKey(key, level.index)),
      );
    } else if (hasText && typeof item === "string") {
      this.out.text(item);
    } else {
      const entries = entriesOf(item);
      const child = entries.length === 1 ? content.children.get(entries[0][0]) : undefined;
      if (!child?.isListed) {
        const keys = [...content.children.values()]
          .filter(({ isListed }) => isListed)
          .map((it) => `"${it.key}"`);
        const given =
          entries.length > 0 ? `"${shown(entries.map(([name]) => name).join('", "'))}"` : describe(item);
        this.fail(
          `Expected ${hasText ? "a string or " : ""}an object with one key, ${anyOf(keys)}, not ${given}`,
        );
      }
      const beside = besideIn(this.out, item as Entries, (each) => each === child.key);
      level.itemKey = child.key;
      this.writeChild(level, child, entries[0][1], beside?.get(child.key));
    }
  }

  private writeChild(level: Level, child: Child, value: unknown, beside: Entries | undefined): void {
    const { state, type } = level;
    const [{ element: declared }] = child.leaves;
    if (!declared) {
      this.writeAny(level, child, value);
      return;
    }
    let move = state.writeMoves.get(child.key);
    if (!move) {
      move = this.plan.declaredMove(type, state, this.plan.uriOf(declared), declared.name);
      if (!move) this.refuseChild(level, child, declared.name);
      if (move.state.isKept) state.writeMoves.set(child.key, move);
    }
    level.state = move.state;
    this.out.open(this.prefixes.element(declared));
    this.fill(move.element as ElementDeclaration, value, beside);
  }

  private writeAny(level: Level, child: Child, value: unknown): void {
    const { plan, out } = this;
    const element = checkedElement(out, value);
    const { name } = element;
    const uri = namespaceOf(element);
    if (!child.leaves.some(({ wildcard }) => wildcard && plan.admitsNamespace(wildcard, uri))) {
      this.fail(
        `The wildcard of <${level.element.name}> does not admit <${shown(name)}> ${inNamespace(uri)}`,
      );
    }
    const { state } = plan.wildcardMove(level.type, level.state, uri) ?? this.refuseChild(level, child, name);
    const isKnown =
      plan.globals.byName.has(expandedName(uri, localOf(name))) || typeAttribute(element) !== undefined;
    if (state.leaf?.wildcard?.strict && !isKnown) this.fail(undeclared(name, uri));
    level.state = state;
    writeKept(out, element, this.prefixes.defaultUri);
  }

  private refuseChild(level: Level, child: Child, name: string): never {
    const { what, lacks } = misplaced(this.plan, level.element.name, level.state, child, name);
    if (lacks) level.at = -1;
    this.fail(what);
  }

  private finish(level: Level): void {
    const { needed } = level.state;
    level.at = -1;
    if (needed) this.fail(missing(this.plan, level.element.name, needed));
    this.out.close();
    this.levels.pop();
    this.openValues.delete(level.object);
  }

  private keyPath(lastKey: string | undefined): string {
    let path = keyStep(this.rootKey);
    for (const { keys, at, items, index, itemKey } of this.levels) {
      if (at < 0) break;
      path +=
        keyStep(keys[at]) + (items ? `[${index}]` : "") + (itemKey === undefined ? "" : keyStep(itemKey));
    }
    return lastKey === undefined ? path : path + keyStep(lastKey);
  }
}
