// What each key stands for, by the rules of the walkers in src/write. The module asks once for each spelling.
import { Role } from "../../assembly/json/shared.js";
import { isName } from "../surface/utilities.js";
import { isQualifiedName, makeName, type WritePlan } from "../surface/writing.js";

interface KeyFacts {
  role: Role;
  name: string;
  /** Two keys of one object that have the same are repeated, or clash. */
  identity: string;
  /** The prefix that the JSON itself must declare. */
  prefix?: string;
  /** The prefix that an attribute of this name declares. */
  declares?: string;
}

const DECLINED: KeyFacts = { role: Role.Declined, name: "", identity: "" };

export class KeyRules {
  /** It is equal for rules that give the same answers. An envelope has prefixes of its own, so there is none then. */
  readonly id: string | undefined;

  constructor(
    private readonly plan: WritePlan,
    private readonly isDeclaredOutside: (prefix: string) => boolean,
  ) {
    const { shape, names, attributePrefix, textKey, envelope } = plan;
    if (!envelope) this.id = shape === "compact" ? JSON.stringify([names, attributePrefix, textKey]) : "tree";
  }

  /** Takes a JSON string with its quotes. */
  ofKey(json: string): KeyFacts {
    let key: string;
    try {
      key = JSON.parse(json);
    } catch {
      return DECLINED;
    }
    const { shape, names, attributePrefix, textKey } = this.plan;
    if (shape !== "compact") return this.ofElement(key);
    // An object puts such keys before its others.
    if (/^\d+$/.test(key)) return DECLINED;
    if (key === textKey) return { role: Role.Text, name: "", identity: "#text" };
    if (key === "#children") return { role: Role.Children, name: "", identity: key };
    const isAttribute = attributePrefix !== "" && key.startsWith(attributePrefix);
    const given = isAttribute ? key.slice(attributePrefix.length) : key;
    const facts = this.ofElement(names === "error" ? given : makeName(given, names === "escape"));
    if (!isAttribute || facts === DECLINED) return facts;
    return { ...facts, role: Role.Attribute, identity: `@${facts.name}` };
  }

  ofElement(name: string): KeyFacts {
    if (!isName(name)) return DECLINED;
    const facts: KeyFacts = { role: Role.Element, name, identity: name };
    if (!name.includes(":")) return facts;
    const [prefix, local] = name.split(":");
    // Nothing can declare the empty prefix, so such a name is declined wherever prefixes are checked.
    if (!isQualifiedName(name)) return { ...facts, prefix: "" };
    if (prefix === "xmlns") return { ...facts, declares: local };
    return prefix === "xml" || this.isDeclaredOutside(prefix) ? facts : { ...facts, prefix };
  }
}
