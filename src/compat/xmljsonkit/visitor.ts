import { type Descent, descend } from "../../surface/descend.js";
import {
  type DeclarationNode,
  isBlank,
  type LosslessDocument,
  type LosslessElement,
  type LosslessNode,
  setKey,
} from "../../surface/utilities.js";
import { addMember } from "../members.js";

// biome-ignore lint/suspicious/noExplicitAny: programs written for the original walk its results untyped
export type Json = any;
type Members = Record<string, unknown>;

export const ORDERED_PROPERTY = "__elements";

/** The number that `Number` makes of the text, if any. */
export function convertNumeric(value: string): Json {
  const number = value ? Number(value) : Number.NaN;
  return Number.isNaN(number) ? value : number;
}

const withoutLeadingBlanks = (text: string): string => text.replace(/^[ \t\r\n]+/, "");

/** The child elements and the runs of text. CDATA joins a run; anything else ends it. */
function contentOf(nodes: LosslessNode[]): (LosslessElement | string)[] {
  const content: (LosslessElement | string)[] = [];
  let run = "";
  for (const node of nodes) {
    if (typeof node === "string") run += node;
    else if (node.type === "cdata") run += node.value;
    else {
      if (run) content.push(run);
      run = "";
      if (node.type === "element") content.push(node);
    }
  }
  return run ? [...content, run] : content;
}

/** Each run loses its leading blanks, except where they alone part two words. */
function joinedText(content: (LosslessElement | string)[]): string {
  let text = "";
  let gap = "";
  let endsInWord = false;
  for (const run of content) {
    if (typeof run !== "string") continue;
    const words = withoutLeadingBlanks(run);
    gap ||= run.slice(0, run.length - words.length);
    if (!words) continue;
    text += endsInWord ? gap + words : words;
    gap = "";
    endsInWord = !isBlank(words.slice(-1));
  }
  return text;
}

function declarationFields({ version, encoding, standalone }: DeclarationNode): Record<string, string> {
  return {
    version,
    ...(encoding !== undefined && { encoding }),
    ...(standalone !== undefined && { standalone: standalone ? "yes" : "no" }),
  };
}

/** How a document becomes an object. The original's spelling of the names is kept. */
export class XMLToJsonVistor {
  constructor(
    public cvt: (value: string) => Json = convertNumeric,
    public attrPreix: string = "_",
    public textProperty: string = "#text",
  ) {}

  /** Adds an element's value to its parent's. */
  setValue(parent: Members, name: string, value: unknown): void {
    addMember(parent, name, value);
  }

  visit(document: LosslessDocument): Json {
    const result: Members = {};
    for (const node of document.children) {
      if (typeof node === "string") continue;
      if (node.type === "declaration") result.prolog = this.membersOf(declarationFields(node));
      if (node.type === "element") descend(this.addElement(result, node));
    }
    return result;
  }

  protected keepsOrder(_name: string): boolean {
    return false;
  }

  private membersOf(attributes: Record<string, string>): Members {
    const members: Members = {};
    for (const [name, value] of Object.entries(attributes)) {
      setKey(members, this.attrPreix + name, this.cvt(value));
    }
    return members;
  }

  private *addElement(parent: Members, { name, attributes, children }: LosslessElement): Descent {
    const members = this.membersOf(attributes);
    const content = contentOf(children);
    const sequence: Members[] | undefined = this.keepsOrder(name) ? [] : undefined;
    const text = sequence ? "" : joinedText(content);
    if (text) addMember(members, this.textProperty, text);
    for (const child of content) {
      if (typeof child !== "string") {
        const holder = sequence ? {} : members;
        sequence?.push(holder);
        yield [undefined, this.addElement(holder, child)];
      } else if (!isBlank(child)) {
        sequence?.push({ [this.textProperty]: withoutLeadingBlanks(child) });
      }
    }
    if (sequence) addMember(members, ORDERED_PROPERTY, sequence);
    const isOnlyText = members[this.textProperty] === text && Object.keys(members).length === 1;
    this.setValue(parent, name, text && isOnlyText ? this.cvt(text) : members);
  }
}

/** Lists the content of the named elements in document order, under `__elements`. */
export class OrderedXMLToJsonVistor extends XMLToJsonVistor {
  constructor(
    public ordered: Set<string> = new Set(),
    cvt?: (value: string) => Json,
    attrPrefix?: string,
    textProperty?: string,
  ) {
    super(cvt, attrPrefix, textProperty);
  }

  protected override keepsOrder(name: string): boolean {
    return this.ordered.has(name);
  }
}
