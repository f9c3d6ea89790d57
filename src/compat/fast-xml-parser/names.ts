// From the names in a document to the keys of the result.
import { describe } from "../../surface/utilities.js";
import type { ParserSettings } from "./options.js";

const REFUSED = ["__proto__", "constructor", "prototype"];
const RENAMED = [
  "__defineGetter__",
  "__defineSetter__",
  "__lookupGetter__",
  "__lookupSetter__",
  "hasOwnProperty",
  "toString",
  "valueOf",
];
const RISKY: ReadonlySet<string> = new Set([...REFUSED, ...RENAMED]);
const SHORTEST_RISKY = "valueOf".length;
const KEY_OPTIONS = ["attributesGroupName", "cdataPropName", "commentPropName", "textNodeName"] as const;
const RISKY_IN_ANY_CASE = new RegExp(`^(?:${[...RISKY].join("|")})$`, "i");

export function checkKeyOptions(settings: ParserSettings): void {
  for (const option of ["attributeNamePrefix", ...KEY_OPTIONS] as const) {
    const key = settings[option];
    if (key && RISKY_IN_ANY_CASE.test(key)) {
      throw new Error(`[SECURITY] The option "${option}" cannot be "${key}", which objects use themselves`);
    }
  }
}

export function prefixOf(written: string): string | undefined {
  const prefix = written.slice(0, Math.max(written.indexOf(":"), 0));
  return prefix === "" || prefix === "xmlns" ? undefined : prefix;
}

/** The names of one document. */
export class Names {
  /** Those that no element may have. */
  private readonly reserved: unknown[];
  private readonly withoutPrefixes = new Map<string, string>();
  private readonly attributeKeys = new Map<string, string>();

  constructor(private readonly settings: ParserSettings) {
    const keys = settings.strictReservedNames ? KEY_OPTIONS.map((option) => settings[option]) : [];
    // No name starts with "#", unless the program makes one.
    this.reserved = keys.filter((key) => key && (key[0] !== "#" || settings.transformTagName));
  }

  ofElement(written: string): string {
    return this.safe(this.renamed(written));
  }

  /** An element's name after `removeNSPrefix` and `transformTagName`. End tags are matched by this. */
  renamed(written: string): string {
    const { removeNSPrefix, transformTagName } = this.settings;
    const name = removeNSPrefix ? this.withoutPrefix(written) : written;
    return transformTagName ? transformTagName(name) : name;
  }

  transformed(name: string): string {
    const { transformTagName } = this.settings;
    return this.safe(transformTagName ? transformTagName(name) : name);
  }

  checkUnreserved(name: string): void {
    if (this.reserved.length > 0 && this.reserved.includes(name)) {
      throw new Error(`An element cannot be named ${describe(name)}, which the options use as a key`);
    }
  }

  /** Empty for a namespace declaration that is to be left out. */
  ofAttribute(written: string): string {
    if (!this.settings.removeNSPrefix) return written;
    if (written === "xmlns" || written.startsWith("xmlns:")) return "";
    const local = this.withoutPrefix(written);
    return local.includes(":") ? written : local;
  }

  keyOfAttribute(name: string): string {
    const { attributeNamePrefix, transformAttributeName } = this.settings;
    if (transformAttributeName) return this.safe(transformAttributeName(attributeNamePrefix + name));
    let key = this.attributeKeys.get(name);
    if (key === undefined) {
      key = this.safe(attributeNamePrefix + name);
      this.attributeKeys.set(name, key);
    }
    return key;
  }

  /** The same string each time, which the engine then need not look up anew as a key. */
  private withoutPrefix(written: string): string {
    let local = this.withoutPrefixes.get(written);
    if (local === undefined) {
      local = written.slice(written.indexOf(":") + 1);
      this.withoutPrefixes.set(written, local);
    }
    return local;
  }

  private safe(name: string): string {
    if (name.length < SHORTEST_RISKY || !RISKY.has(name)) return name;
    if (REFUSED.includes(name)) {
      throw new Error(`[SECURITY] "${name}" cannot be a key of the result, as objects use it themselves`);
    }
    const { onDangerousProperty } = this.settings;
    return onDangerousProperty ? onDangerousProperty(name) : `__${name}`;
  }
}
