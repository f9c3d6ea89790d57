// The prefixes of a document that is being written. They are all declared on its root, once it is known which are used.
import { Serializer } from "../../surface/writing.js";
import type { Name } from "../format.js";
import type { SchemaPlan } from "../model/plan.js";
import { splitExpanded, XML } from "../names.js";

/** Thrown when a name in no namespace must be written where there is a default one. */
export class DefaultInTheWay {}

export class Prefixes {
  /** The prefix of each URI that is used. */
  private readonly used = new Map<string, string>();
  private readonly elementNames = new Map<Name, string>();
  private invented = 0;

  constructor(
    private readonly plan: SchemaPlan,
    readonly defaultUri: string,
  ) {}

  element(element: Name): string {
    let name = this.elementNames.get(element);
    if (name === undefined) {
      name = this.inContent(this.plan.uriOf(element), element.name);
      this.elementNames.set(element, name);
    }
    return name;
  }

  attribute(uri: string, local: string): string {
    return uri === "" ? local : `${this.prefixFor(uri)}:${local}`;
  }

  /** For a value that is a qualified name. */
  readonly qualify = (name: string): string => this.inContent(...splitExpanded(name));

  /** The attributes for the root. `outerDefault` is the default namespace that an envelope gives it. */
  declarations(outerDefault: string): string {
    const out = new Serializer();
    out.open("a");
    if (this.defaultUri !== outerDefault) out.attribute("xmlns", this.defaultUri);
    for (const [uri, prefix] of this.used) out.attribute(`xmlns:${prefix}`, uri);
    return out.finish().slice("<a".length, -"/>".length);
  }

  private inContent(uri: string, local: string): string {
    if (uri === this.defaultUri) return local;
    if (uri === "") throw new DefaultInTheWay();
    return this.attribute(uri, local);
  }

  private prefixFor(uri: string): string {
    if (uri === XML) return "xml";
    let prefix = this.used.get(uri);
    if (prefix !== undefined) return prefix;
    const { namespaces } = this.plan.schema;
    prefix = namespaces[this.plan.namespaces.get(uri) ?? -1]?.[1];
    while (prefix === undefined) {
      const next = `ns${++this.invented}`;
      if (!namespaces.some(([, taken]) => taken === next)) prefix = next;
    }
    this.used.set(uri, prefix);
    return prefix;
  }
}
