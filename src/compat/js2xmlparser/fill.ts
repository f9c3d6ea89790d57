import { type Descent, descend } from "../../surface/descend.js";
import { isRecord } from "../../surface/utilities.js";
import type { XmlElement } from "../xmlcreate/element.js";
import type { IOptions } from "./options.js";

/** A type handler returns `Absent.instance` to leave a value out. */
export class Absent {
  static readonly instance: Absent = new Absent();
  private constructor() {}
}

/** Only what xmlcreate 2 offers, so that an element of the original package will do. */
type Target = XmlElement<unknown>;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);
const isList = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || tagOf(value) === "[object Set]";

function handlerFor<T>(handlers: Record<string, T> | undefined, key: string): T | undefined {
  return handlers && Object.hasOwn(handlers, key) ? handlers[key] : handlers?.["*"];
}

export function fill(element: Target, value: unknown, options: IOptions): void {
  const filler = new Filler(options);
  descend(filler.merge(element, element.name, value));
}

class Filler {
  constructor(private readonly options: IOptions) {}

  /** Adds a value to the content of an element. The items of a list are called `key`. */
  *merge(element: Target, key: string, value: unknown): Descent {
    const handled = this.handle(value);
    if (!this.isAbsent(value, handled)) yield* this.content(element, key, handled);
  }

  private *content(element: Target, key: string, value: unknown): Descent {
    if (isList(value)) {
      const wrap = handlerFor(this.options.wrapHandlers, key);
      const itemName = wrap ? wrap(key, value) : null;
      const parent = itemName === null ? element : this.element(element, key);
      for (const item of value) yield [item, this.member(parent, itemName ?? key, item)];
    } else if (isRecord(value) || tagOf(value) === "[object Map]") {
      const entries = isRecord(value) ? Object.entries(value) : (value as Map<unknown, unknown>);
      for (const [name, item] of entries) yield [item, this.entry(element, String(name), item)];
    } else {
      this.text(element, String(value));
    }
  }

  private *entry(element: Target, key: string, value: unknown): Descent {
    const { aliasString = "=", attributeString = "@", valueString = "#" } = this.options;
    if (key === aliasString) {
      element.name = String(value);
    } else if (key.startsWith(attributeString) && isRecord(value)) {
      for (const [name, item] of Object.entries(value)) this.attribute(element, name, item);
    } else if (key.startsWith(valueString)) {
      yield* this.merge(element, key, value);
    } else {
      yield* this.member(element, key, value);
    }
  }

  /** The element or elements that a value makes under a name. */
  private *member(parent: Target, key: string, value: unknown): Descent {
    if (isList(value)) return yield* this.merge(parent, key, value);
    const handled = this.handle(value);
    if (!this.isAbsent(value, handled)) yield* this.content(this.element(parent, key), key, handled);
  }

  private element(parent: Target, name: string): Target {
    const { replaceInvalidChars: replaceInvalidCharsInName, useSelfClosingTagIfEmpty } = this.options;
    return parent.element({ name, replaceInvalidCharsInName, useSelfClosingTagIfEmpty });
  }

  private attribute(element: Target, name: string, value: unknown): void {
    const handled = this.handle(value);
    if (this.isAbsent(value, handled)) return;
    const replace = this.options.replaceInvalidChars;
    element
      .attribute({ name, replaceInvalidCharsInName: replace })
      .text({ charData: String(handled), replaceInvalidCharsInCharData: replace });
  }

  private text(element: Target, text: string): void {
    const {
      cdataKeys = [],
      cdataInvalidChars,
      replaceInvalidChars: replaceInvalidCharsInCharData,
    } = this.options;
    const always = cdataKeys.includes("*") || cdataKeys.includes(element.name);
    (always || cdataInvalidChars ? text.split("]]>") : [text]).forEach((charData, index) => {
      if (index > 0) element.charData({ charData: "]]>" });
      const isCdata = always || (cdataInvalidChars && /[<&]/.test(charData));
      element[isCdata ? "cdata" : "charData"]({ charData, replaceInvalidCharsInCharData });
    });
  }

  private handle(value: unknown): unknown {
    const handler = handlerFor(this.options.typeHandlers, tagOf(value));
    return handler ? handler(value) : value;
  }

  /** `Absent.instance` counts only as a handler's answer; in the data it is an empty object. */
  private isAbsent(value: unknown, handled: unknown): boolean {
    return handled === Absent.instance && handlerFor(this.options.typeHandlers, tagOf(value)) !== undefined;
  }
}
