import { type Descent, descend } from "../../surface/descend.js";
import { isRecord } from "../../surface/utilities.js";
import { Serializer, type Style } from "../../surface/writing.js";
import { type Options, type Settings, settingsOf } from "./options.js";

export type { Options };

const ALL_FIVE = { ">": "&gt;", '"': "&quot;", "'": "&apos;" };
const STYLE: Style = { text: ALL_FIVE, attribute: ALL_FIVE };

class Writer {
  readonly out: Serializer;
  private elementCount = 0;

  constructor(private readonly settings: Settings) {
    this.out = new Serializer(STYLE, { indent: settings.indent, newline: settings.newline });
  }

  /** The element or elements that a value makes under a name. */
  *member(name: string, value: unknown): Descent {
    const { out } = this;
    const { itemName } = this.settings;
    if (Array.isArray(value) && itemName === undefined) {
      for (const item of value) yield [item, this.member(name, item)];
      return;
    }
    if (out.depth === 0 && this.elementCount > 0) {
      out.fail("multiple-roots", "An array would make several root elements; wrapArray puts one around them");
    }
    out.open(name);
    const count = ++this.elementCount;
    let hasText = false;
    if (Array.isArray(value)) {
      for (const item of value) yield [item, this.member(itemName as string, item)];
    } else if (isRecord(value)) {
      const { attributeString, valueString } = this.settings;
      const attributes = value[attributeString];
      const keys = Object.keys(value).filter((key) => key !== attributeString || !isRecord(attributes));
      if (isRecord(attributes)) {
        for (const [key, item] of Object.entries(attributes)) out.attribute(key, this.textOf(item));
      }
      if (keys.length === 0) return out.close();
      hasText = keys.includes(valueString);
      yield* this.entries(value, keys);
    } else {
      hasText = true;
      this.text(value);
    }
    // Content that came to nothing still has its line break in the original.
    const { newline, indent } = this.settings;
    if (!hasText && count === this.elementCount) out.text(newline + indent.repeat(out.depth - 1));
    out.close(true);
  }

  private *entries(object: Record<string, unknown>, keys: string[]): Descent {
    const { attributeString, valueString, childString } = this.settings;
    for (const key of keys) {
      const value = object[key];
      if (key === valueString) {
        this.text(value);
      } else if (key === childString && Array.isArray(value)) {
        for (const child of value) {
          if (isRecord(child)) yield [child, this.entries(child, Object.keys(child))];
          else this.text(child);
        }
      } else if (key !== attributeString || (value !== null && value !== undefined)) {
        yield [value, this.member(key, value)];
      }
    }
  }

  private text(value: unknown): void {
    if (this.settings.useCDATA) this.out.cdata(this.textOf(value));
    else this.out.text(this.textOf(value));
  }

  private textOf(value: unknown): string {
    const { convertMap, callFunctions } = this.settings;
    const convert = convertMap[Object.prototype.toString.call(value)] ?? convertMap["*"];
    let result = convert ? convert(value) : value;
    while (callFunctions && typeof result === "function") result = result();
    if (result === null || result === undefined) return "";
    return isRecord(result) && Object.keys(result).length === 0 ? "" : String(result);
  }
}

/** Writes an object, or the JSON text of one, as the element `root`. */
export function js2xmlparser(root: string, data: object | string | null, options?: Options | null): string {
  if (typeof root !== "string") throw new TypeError("root element must be a string");
  if (typeof data !== "object" && typeof data !== "string")
    throw new TypeError("data must be an object or a string");
  const settings = settingsOf(options ?? {});
  const writer = new Writer(settings);
  if (settings.declaration) writer.out.declaration(settings.declaration);
  descend(writer.member(root, typeof data === "string" ? JSON.parse(data) : data));
  return writer.out.finish();
}

export default js2xmlparser;
