import { type Descent, descend } from "../../surface/descend.js";
import { Departure, ElementTrait, htmlTraits } from "../../surface/dialects.js";
import { XmlError } from "../../surface/errors.js";
import type { Input } from "../../surface/reading.js";
import { setKey } from "../../surface/utilities.js";
import { readNodes, type WrittenElement, type WrittenNode } from "../as-written.js";
import { addMember } from "../members.js";
import { ATTRIBS, CDATA, COMMENT, ELEMS, type JsObject, NAMESPACE, PROCESSING, TEXT } from "./keys.js";
import { References } from "./references.js";

export interface ToJsOptions {
  /** `false` reads HTML. */
  xmlMode?: boolean;
  /** `false` leaves references as they are written. */
  decodeEntities?: boolean;
  /** In HTML, `false` makes a comment of CDATA. */
  recognizeCDATA?: boolean;
  /** Accepted for the original's sake: `<a/>` is always an empty element. */
  recognizeSelfClosing?: boolean;
  /** Both are on for HTML and off for XML by default. */
  lowerCaseTags?: boolean;
  lowerCaseAttributeNames?: boolean;
  /** `false` leaves out `_elems`; a string renames it. */
  elems?: boolean | string;
  /** The same for `_attrs`. */
  attrs?: boolean | string;
  /** The same for `_ns`. */
  ns?: boolean | string;
}

const hasContent = (text: string): boolean => /\S/.test(text);

function keyFor(option: boolean | string | undefined, usual: string): string | undefined {
  return option === undefined || option === true ? usual : option || undefined;
}

class Converter {
  private readonly isHtml: boolean;
  private readonly orderKey: string | undefined;
  private readonly attributesKey: string | undefined;
  private readonly prefixKey: string | undefined;
  private readonly references: References | undefined;

  constructor(private readonly options: ToJsOptions) {
    this.isHtml = !(options.xmlMode ?? true);
    this.orderKey = keyFor(options.elems, ELEMS);
    this.attributesKey = keyFor(options.attrs, ATTRIBS);
    this.prefixKey = keyFor(options.ns, NAMESPACE);
    this.references = (options.decodeEntities ?? true) ? new References(this.isHtml) : undefined;
  }

  convert(xml: Input): JsObject {
    const departures =
      Departure.KeepReferences |
      Departure.SkipSubset |
      Departure.AnyCharacter |
      Departure.LooseTags |
      (this.options.lowerCaseTags === false ? Departure.KeepCase : 0);
    const nodes = readNodes(xml, { mode: this.isHtml ? "html" : "recover" }, departures);
    const result: JsObject = {};
    descend(this.fill(result, nodes, ""));
    return result;
  }

  private *fill(target: JsObject, nodes: WrittenNode[], parentName: string): Descent {
    for (const node of nodes) {
      if (typeof node === "string") {
        const isRaw = this.isHtml && node.includes("&") && htmlTraits(parentName) & ElementTrait.RawText;
        this.addText(target, isRaw || !this.references ? [node] : this.references.split(node));
      } else if (node.type === "element") {
        yield [undefined, this.fill(this.addElement(target, node), node.children, node.name)];
      } else if (node.type === "markup") {
        this.add(target, PROCESSING, { [TEXT]: node.value.slice(1).replace(/>$/, "") });
      } else if (node.type === "comment") {
        this.addSection(target, COMMENT, node.value);
      } else if (node.type === "cdata") {
        if (!this.isHtml || (this.options.recognizeCDATA ?? true)) this.addSection(target, CDATA, node.value);
        else this.addSection(target, COMMENT, `[CDATA[${node.value}]]`);
      }
    }
  }

  private add(target: JsObject, key: string, value: unknown): void {
    if (this.orderKey) {
      if (!Object.hasOwn(target, this.orderKey)) setKey(target, this.orderKey, []);
      target[this.orderKey].push(key);
    }
    addMember(target, key, value);
  }

  private addSection(target: JsObject, key: string, text: string): void {
    const section: JsObject = {};
    this.addText(section, [text]);
    this.add(target, key, section);
  }

  /** The original joins the pieces of an element's first text, and only when it records the order. */
  private addText(target: JsObject, pieces: string[]): void {
    if (!pieces.some(hasContent)) return;
    if (this.orderKey && !Object.hasOwn(target, TEXT)) {
      this.add(target, TEXT, pieces.join(""));
      return;
    }
    // The blank pieces that the original would drop go with a neighbour.
    const kept: string[] = [];
    let blanks = "";
    for (const piece of pieces) {
      if (hasContent(piece) || (this.orderKey && kept.length > 0)) {
        kept.push(blanks + piece);
        blanks = "";
      } else blanks += piece;
    }
    kept[kept.length - 1] += blanks;
    for (const piece of kept) this.add(target, TEXT, piece);
  }

  private addElement(target: JsObject, { name: written, attributes }: WrittenElement): JsObject {
    const { attributesKey, prefixKey, options } = this;
    const name = (options.lowerCaseTags ?? this.isHtml) ? written.toLowerCase() : written;
    const colon = name.indexOf(":");
    const key = name.slice(colon + 1);
    if (key === TEXT || key === this.orderKey || key === attributesKey || key === prefixKey) {
      throw new XmlError("invalid-name", `The element <${name}> would take the reserved key "${key}"`);
    }
    const element: JsObject = {};
    if (prefixKey && colon > 0) setKey(element, prefixKey, name.slice(0, colon));
    const entries = Object.entries(attributes);
    if (attributesKey && entries.length > 0) {
      const lowers = options.lowerCaseAttributeNames ?? this.isHtml;
      const values: Record<string, string> = {};
      for (const [attribute, value] of entries) {
        const spelt = lowers ? attribute.toLowerCase() : attribute;
        if (!Object.hasOwn(values, spelt))
          setKey(values, spelt, this.references?.split(value).join("") ?? value);
      }
      setKey(element, attributesKey, values);
    }
    this.add(target, key, element);
    return element;
  }
}

export function readObject(xml: Input, options?: ToJsOptions | null): JsObject {
  return new Converter(options ?? {}).convert(xml);
}
