// The parameter entities of a DTD, and the values that refer to them.
import { characterOf, type Expansion, type Value } from "./expansion.js";
import { type DtdFile, readIncluded } from "./files.js";

/** One that stands for a file, which is read when it is first referred to. */
export interface Include {
  systemId: string;
  declaredIn: string;
}

const IN_LITERAL = /%[^\s%&;<>"']+;|&#(?:\d+|x[\da-fA-F]+);/g;
const TEXT_DECLARATION = /^<\?xml\s[^>]*>/;

export class Parameters {
  private readonly declared = new Map<string, Value | Include | DtdFile>();

  constructor(
    private readonly firstPath: string,
    private readonly expansion: Expansion,
  ) {}

  has(name: string): boolean {
    return this.declared.has(name);
  }

  declare(name: string, value: Value | Include): void {
    this.declared.set(name, value);
  }

  get(name: string): Value | DtdFile {
    const found = this.declared.get(name) ?? { cause: `%${name}; is not declared` };
    if (typeof found === "string" || !("systemId" in found)) return found;
    const file = readIncluded(found.systemId, found.declaredIn, this.firstPath);
    this.declared.set(name, file);
    return file;
  }

  /** The replacement text of a quoted value (XML 1.0, section 4.5): references to general entities stay. */
  expand(literal: string): Value {
    let failure: Value | undefined;
    const text = literal.replace(IN_LITERAL, (reference) => {
      if (reference[0] === "&") return characterOf(reference);
      const value = failure ?? this.inLiteral(reference);
      if (typeof value === "string") return value;
      failure = value;
      return "";
    });
    return failure ?? text;
  }

  /** The text is read once more, which is why sets write `&#38;#38;#x1D` for the start of a reference. */
  private inLiteral(reference: string): Value {
    const found = this.get(reference.slice(1, -1));
    if (typeof found !== "string" && "cause" in found) return found;
    this.expansion.enter(reference);
    const text = typeof found === "string" ? found : found.text.replace(TEXT_DECLARATION, "");
    const value = this.expand(this.expansion.charge(text));
    this.expansion.leave();
    return value;
  }
}
