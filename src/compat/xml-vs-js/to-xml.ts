import { type Descent, descend } from "../../surface/descend.js";
import { ElementTrait, htmlEntities, htmlTraits } from "../../surface/dialects.js";
import { describe } from "../../surface/utilities.js";
import type { Style } from "../../surface/writing.js";
import { MarkupSerializer } from "../as-written.js";
import { ATTRIBS, CDATA, COMMENT, ELEMS, type JsObject, NAMESPACE, PROCESSING, TEXT } from "./keys.js";

export interface ToXmlOptions {
  /** `false` writes HTML. */
  xmlMode?: boolean;
  /** Writes the characters beyond ASCII as references. */
  encodeEntities?: boolean;
}

let htmlNames: Map<number | undefined, string> | undefined;

const byNumber = (code: number): string => `&#x${code.toString(16)};`;

function byHtmlName(code: number): string {
  htmlNames ??= new Map([...htmlEntities()].map(([name, text]) => [text.codePointAt(0), `&${name};`]));
  return htmlNames.get(code) ?? byNumber(code);
}

// Reading leaves line ends alone, so writing must too.
const ESCAPES = { ">": "&gt;", '"': "&quot;", "'": "&apos;", "\r": "\r" };
const PLAIN: Style = { text: { ...ESCAPES, "'": "&#39;" }, loose: true };
const ENCODED_XML: Style = { text: ESCAPES, nonAscii: byNumber, loose: true };
const ENCODED_HTML: Style = { text: ESCAPES, nonAscii: byHtmlName, loose: true };

const isObject = (value: unknown): value is JsObject =>
  typeof value === "object" && value !== null && !(value instanceof Date);

/** In the order of `_elems`, where the last mention of a name also takes the values that are left. */
function childrenOf(parent: JsObject): [key: string, value: unknown][] {
  const order: string[] = Array.isArray(parent[ELEMS]) ? parent[ELEMS] : Object.keys(parent);
  const lastMentions = new Map(order.map((key, index) => [key, index]));
  const taken = new Map<string, number>();
  return order.flatMap((key, index) => {
    if (key === ATTRIBS || key === NAMESPACE || key === ELEMS || !Object.hasOwn(parent, key)) return [];
    const values: unknown[] = Array.isArray(parent[key]) ? parent[key] : [parent[key]];
    const start = taken.get(key) ?? 0;
    taken.set(key, start + 1);
    return values
      .slice(start, lastMentions.get(key) === index ? undefined : start + 1)
      .filter((value) => value !== undefined)
      .map((value): [string, unknown] => [key, value]);
  });
}

class Writer {
  private readonly isHtml: boolean;
  private readonly out: MarkupSerializer;
  private readonly traits = new Map<string, number>();

  constructor({ xmlMode = true, encodeEntities }: ToXmlOptions) {
    this.isHtml = !xmlMode;
    this.out = new MarkupSerializer(!encodeEntities ? PLAIN : xmlMode ? ENCODED_XML : ENCODED_HTML, !xmlMode);
  }

  write(root: unknown): string {
    if (!isObject(root) || Array.isArray(root))
      throw new TypeError(`Expected an object, not ${describe(root)}`);
    descend(this.content(childrenOf(root)));
    return this.out.finish();
  }

  private *content(children: [string, unknown][]): Descent {
    const { out } = this;
    for (const [key, value] of children) {
      if (key === TEXT) out.text(this.scalar(value));
      else if (key === CDATA) out.cdata(this.textIn(value));
      else if (key === COMMENT) this.comment(this.textIn(value));
      else if (key === PROCESSING) {
        out.asWritten(`<${this.textIn(value)}>`);
        out.text("\n");
      } else yield [value, this.element(key, value)];
    }
  }

  private comment(text: string): void {
    const { out } = this;
    // HTML allows the dashes that XML does not, and has more ways to end a comment.
    if (!this.isHtml) out.comment(text);
    else if (/^-?>|--!?>/.test(text))
      out.fail("invalid-comment", `${describe(text)} would end its comment early`);
    else out.unescaped(`<!--${out.guard.legal(text)}-->`);
  }

  private *element(key: string, value: unknown): Descent {
    const { out } = this;
    if (Array.isArray(value)) out.fail("invalid-value", `"${key}" holds an array inside an array`);
    const node: JsObject = isObject(value) ? value : value === null ? {} : { [TEXT]: value };
    const name = node[NAMESPACE] ? `${node[NAMESPACE]}:${key}` : key;
    out.open(name);
    for (const [attribute, text] of Object.entries(node[ATTRIBS] ?? {})) {
      if (text !== undefined && text !== null) out.attribute(attribute, String(text));
    }
    const children = childrenOf(node).filter(([kind, child]) => kind !== TEXT || (child ?? "") !== "");
    const traits = this.traitsOf(name);
    if (children.length === 0) {
      if (traits & ElementTrait.Void) out.closeVoid();
      else out.close(value === "" || (traits & ElementTrait.RawText) !== 0);
      return;
    }
    if (traits & ElementTrait.RawText && children.every(([kind]) => kind === TEXT)) {
      this.rawText(name, children.map(([, text]) => this.scalar(text)).join(""));
    } else yield* this.content(children);
    out.close(true);
  }

  private traitsOf(name: string): number {
    if (this.isHtml && !this.traits.has(name)) this.traits.set(name, htmlTraits(name));
    return this.traits.get(name) ?? 0;
  }

  /** HTML reads no references in a script or a style, so escaping would change it. */
  private rawText(name: string, text: string): void {
    if (text.toLowerCase().includes(`</${name}`)) {
      this.out.fail("invalid-value", `The text of <${name}> cannot hold "</${name}"`);
    }
    this.out.unescaped(this.out.guard.legal(text));
  }

  /** A comment, section or instruction is either its text or an object with `_text`. */
  private textIn(value: unknown): string {
    const pieces: unknown[] = isObject(value) ? [value[TEXT]].flat() : [value];
    return pieces.map((piece) => this.scalar(piece)).join("");
  }

  private scalar(value: unknown): string {
    if (isObject(value)) this.out.fail("invalid-value", `Expected text, not ${describe(value)}`);
    return value instanceof Date ? value.toISOString() : String(value ?? "");
  }
}

export function writeObject(object: object, options?: ToXmlOptions | null): string {
  return new Writer(options ?? {}).write(object);
}
