import { isName } from "../../names.js";
import { DeclaredEntities } from "./entities.js";
import { CONTROLS, type Guard, type GuardOptions } from "./guard.js";
import { type Doctype, doctypeMarkup, doctypeProblem } from "./prolog.js";

export interface CheckerOptions extends GuardOptions {
  /** For a reference that no DOCTYPE allows: refuse (default), write it as text with a warning, or trust it. */
  undeclared?: "error" | "text" | "trust";
  /**
   * `readerObjection`, for raw content, DOCTYPE subsets and the references that depend on them. It is passed in
   * so that a writer that has none of these does not bundle the reader.
   */
  verify?: (
    prolog: string,
    content: string,
    options: { illegal?: "keep"; namespaces?: "resolve" },
  ) => string | undefined;
  /**
   * These are passed in too, for the same reason. With them, faulty markup is repaired with a warning and not refused.
   */
  repairs?: {
    /** Returns well-formed content that has lost none of this content's text. */
    raw(content: string, prolog: string, options: CheckerOptions): string;
    /**
     * Repairs a DOCTYPE's subset, and adds its entities to the checker. It returns `undefined` for a subset that not
     * even a forgiving mode could have read.
     */
    subset(subset: string, checker: Checker): string | undefined;
  };
}

const PREDEFINED = /^(?:amp|lt|gt|quot|apos)$/;
const CHARACTER_REFERENCE = /^#(?:[0-9]+|x[0-9A-Fa-f]+)$/;

/** Checks the markup that has to be parsed to be judged: a DOCTYPE, raw content, and references to entities. */
export class Checker {
  standalone = false;
  /** The entities of the DOCTYPE; `undefined` until one has been written. */
  entities: DeclaredEntities | undefined = undefined;
  private allowedReferences: Set<string> | undefined = undefined;

  constructor(
    private readonly options: CheckerOptions,
    private readonly guard: Guard,
  ) {}

  /** Why the reader refuses this content, or these further declarations of the DTD; `undefined` if it accepts them. */
  objection(content: string, declarations?: string, namespaces?: "resolve"): string | undefined {
    return this.verify(this.prologFor(content, declarations), content, namespaces);
  }

  /** The XML declaration, and a DOCTYPE with just the entities that the content or the declarations use. */
  prologFor(content: string, declarations?: string): string {
    return this.guard.prolog + (this.entities?.doctypeFor(content, declarations) ?? "");
  }

  doctypeMarkup(given: Doctype, quote: string): string {
    const { guard } = this;
    const { repairs } = this.options;
    const doctype = { ...given };
    if (repairs && doctype.publicId !== undefined && doctype.systemId === undefined) {
      guard.warn("invalid-doctype", "A public identifier needs a system identifier; wrote an empty one");
      doctype.systemId = "";
    }
    const problem = doctypeProblem(doctype);
    if (problem) guard.fail("invalid-doctype", problem);
    doctype.systemId &&= guard.withoutControls(doctype.systemId);
    doctype.subset &&= guard.withoutControls(doctype.subset);
    this.entities = new DeclaredEntities(this.standalone, doctype.systemId !== undefined);
    const markup = doctypeMarkup(doctype, quote);
    if (!doctype.subset) return markup;

    const objection = this.verify(this.guard.prolog + markup, "");
    if (!objection) {
      // A serializer that trusts references has no use for the entities, and `add` may be given only checked ones.
      if (this.options.undeclared !== "trust") this.entities.add(doctype.subset);
      return markup;
    }
    const fault = "The DOCTYPE's subset is not well-formed";
    doctype.subset =
      repairs?.subset(doctype.subset, this) ?? guard.fail("invalid-doctype", fault, undefined, objection);
    guard.warn("invalid-doctype", `${fault}; wrote it repaired`, undefined, objection);
    return doctypeMarkup(doctype, quote);
  }

  rawMarkup(xml: string): string {
    const { options } = this;
    const guard: Guard = this.guard;
    const content = guard.legal(xml);
    const objection = this.objection(content);
    if (!objection && !(guard.keepsControls && content.search(CONTROLS) >= 0)) return content;
    const fault = "Raw content is not well-formed";
    if (!options.repairs) guard.fail("invalid-raw", fault, undefined, objection);
    if (objection) guard.warn("invalid-raw", `${fault}; wrote it repaired`, undefined, objection);
    return options.repairs.raw(content, this.prologFor(content), options);
  }

  referenceMarkup(name: string, attribute?: string): string {
    const { guard } = this;
    const markup = `&${name};`;
    if (typeof name === "string" && CHARACTER_REFERENCE.test(name)) {
      const code = Number(`0${name.slice(1)}`);
      if (code <= 0x10ffff && guard.findIllegal(String.fromCodePoint(code)) < 0) return markup;
      guard.fail("illegal-character", `XML cannot hold the character ${markup}`, attribute);
    }
    if (typeof name !== "string" || !isName(name)) guard.refuseName("an entity", name, attribute);
    const { undeclared } = this.options;
    if (undeclared === "trust" || PREDEFINED.test(name)) return markup;

    const sample = attribute === undefined ? markup : `<a b="${markup}"/>`;
    if (this.allowedReferences?.has(sample)) return markup;
    const objection = this.entities ? this.objection(sample) : "";
    if (objection === undefined) {
      this.allowedReferences ??= new Set();
      this.allowedReferences.add(sample);
      return markup;
    }
    const problem = `No DOCTYPE allows the reference ${markup}`;
    if (undeclared !== "text") guard.fail("undeclared-entity", problem, attribute, objection);
    guard.warn("undeclared-entity", `${problem}; wrote it as text`, attribute);
    return `&amp;${name};`;
  }

  private verify(prolog: string, content: string, namespaces?: "resolve"): string | undefined {
    const { verify } = this.options;
    if (!verify) throw new TypeError('Checking ready-made XML needs the serializer option "verify"');
    return verify(prolog, content, { illegal: this.guard.keepsControls ? "keep" : undefined, namespaces });
  }
}
