// Writes objects of the shape that the parser makes.

import { type Descent, descend } from "../../surface/descend.js";
import { XmlError } from "../../surface/errors.js";
import { Serializer, type Style } from "../../surface/writing.js";
import type { BuilderOptions, RenderOptions, Unchecked } from "./options.js";

/** An element; or text, when it has no name. */
export type Child = [name: string | undefined, value: unknown];

const SPELLING: Style = {
  text: { ">": "&gt;", "\r": "&#xD;" },
  attribute: { "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;" },
};
const SPACED: Style = { ...SPELLING, empty: " />" };
const PAIRED: Style = { ...SPELLING, empty: "pair" };

const isAbsent = (value: unknown): value is null | undefined => value === null || value === undefined;
const hasMembers = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(value instanceof Date);

function styleOf(options: RenderOptions & { spacebeforeslash?: unknown }): Style {
  return options.allowEmpty
    ? PAIRED
    : (options.spaceBeforeSlash ?? options.spacebeforeslash)
      ? SPACED
      : SPELLING;
}

/** An array of objects is the ordered content of one element. Any other array stands for several elements. */
function addElements(children: Child[], name: string, value: unknown): void {
  const repeats = Array.isArray(value) && value.some((item) => !hasMembers(item) && !isAbsent(item));
  for (const item of repeats ? value : [value]) children.push([name, item]);
}

/** What the builders of xml2js and xmljs2 have in common. */
export class BaseBuilder<Given extends BuilderOptions> {
  constructor(
    public options: Given,
    private readonly defaults: BuilderOptions,
  ) {}

  buildObject(value: Unchecked): string {
    const render = this.options.renderOpts ?? {};
    const indent = render.pretty ? (render.indent ?? "  ") : "";
    const margin = indent.repeat(render.offset ?? 0);
    const newline = render.pretty ? (render.newline ?? "\n") + margin : "";
    const out = new Serializer(styleOf(render), { indent, newline });
    const [name, content] = this.rootOf(value);
    if (!this.options.headless) this.writeProlog(out, name);
    descend(this.writeElements(out, [[name, content]]));
    return margin + out.finish();
  }

  /** The members of an object other than its attributes, in the order to write them. */
  protected childrenOf(members: [string, unknown][]): Child[] {
    const { attrkey, charkey } = this.options;
    const children: Child[] = [];
    for (const [key, value] of members) {
      if (key === attrkey) continue;
      if (key === charkey && !hasMembers(value)) children.push([undefined, value]);
      else if (!Array.isArray(value)) children.push([key, value]);
      else {
        value.forEach((item) => {
          addElements(children, key, item);
        });
      }
    }
    return children;
  }

  private rootOf(value: unknown): [name: string, content: unknown] {
    if (isAbsent(value)) throw new TypeError(`buildObject needs an object, not ${value}`);
    const { attrkey, rootName } = this.options;
    const members = hasMembers(value) && !Array.isArray(value) ? Object.entries(value) : [];
    const namesRoot =
      members.length === 1 && members[0][0] !== attrkey && rootName === this.defaults.rootName;
    const [name, content] = namesRoot ? members[0] : [rootName as string, value];
    const roots: Child[] = [];
    addElements(roots, name, content);
    if (roots.length > 1) {
      const advice = "put the array in an object, under the name of its items";
      throw new XmlError(
        "multiple-roots",
        `There would be ${roots.length} root elements <${name}>; ${advice}`,
      );
    }
    return [name, roots[0][1]];
  }

  private writeProlog(out: Serializer, name: string): void {
    const { xmldec, doctype } = this.options;
    out.declaration({
      version: String(xmldec?.version || "1.0"),
      encoding: xmldec?.encoding ?? undefined,
      standalone: isAbsent(xmldec?.standalone) ? undefined : Boolean(xmldec.standalone),
    });
    if (isAbsent(doctype?.sysID) && isAbsent(doctype?.pubID)) return;
    const systemId: string | undefined = doctype.sysID || undefined;
    out.doctype({ name, systemId, publicId: (systemId && doctype.pubID) || undefined });
  }

  private *writeElements(out: Serializer, children: Child[]): Descent {
    for (const [name, value] of children) {
      if (name !== undefined) out.open(name);
      if (hasMembers(value)) yield [value, this.writeElements(out, this.startContent(out, value))];
      else this.writeText(out, value);
      if (name !== undefined) out.close();
    }
  }

  /** Writes the attributes, wherever they stand among the keys, and returns the rest. */
  private startContent(out: Serializer, content: object): Child[] {
    if (Array.isArray(content)) {
      const children: Child[] = [];
      for (const item of content) {
        if (!hasMembers(item)) children.push([undefined, item]);
        else for (const [name, value] of Object.entries(item)) addElements(children, name, value);
      }
      return children;
    }
    const members = Object.entries(content);
    const attributes: unknown = members.find(([key]) => key === this.options.attrkey)?.[1];
    for (const [name, given] of hasMembers(attributes) ? Object.entries(attributes) : []) {
      const value: unknown = typeof given === "function" ? given() : given;
      if (!isAbsent(value)) out.attribute(name, String(value));
    }
    return this.childrenOf(members);
  }

  private writeText(out: Serializer, value: unknown): void {
    if (isAbsent(value)) return;
    const text = value instanceof Date ? value.toISOString() : String(value);
    if (this.options.cdata && /[&<>]/.test(text)) out.cdata(text);
    else out.text(text);
  }
}
