import { faultyOption, type Text, text } from "../../errors/text.js";
import { isName } from "../../names.js";
import type { Checker } from "./checker.js";
import type { Guard } from "./guard.js";

/** What to do about a prefix that nothing declares. `"warn"` warns only about the first. */
export type PrefixPolicy = "allow" | "warn" | "refuse";

/** Whether a reader that knows namespaces accepts this name: it has no colon, or one between two names. */
export function isQualifiedName(name: string): boolean {
  const parts = name.split(":");
  return parts.length < 3 && parts.every((part) => isName(part));
}

/** Tracks the namespace declarations in force where the serializer is writing, and checks the names against them. */
export class Prefixes {
  private readonly uris = new Map<string, string | undefined>([
    ["xml", "-"],
    ["xmlns", "-"],
  ]);
  /** The outer declarations that inner ones hide. Each is put back when the element at its depth ends. */
  private readonly shadowed: [depth: number, prefix: string, uri: string | undefined][] = [];
  private elementName = "";
  private readonly prefixedAttributes: string[] = [];

  constructor(
    public policy: PrefixPolicy,
    private readonly guard: Guard,
    private readonly checker: Checker,
  ) {}

  /** The default namespace has the prefix `""`. */
  uriOf(prefix: string): string | undefined {
    return this.uris.get(prefix);
  }

  /** The name's prefix, if it has one that is not declared. */
  undeclaredIn(name: string): string | undefined {
    const colon = name.lastIndexOf(":");
    return colon < 0 || (colon > 0 && this.uris.get(name.slice(0, colon))) ? undefined : name.slice(0, colon);
  }

  element(name: string): void {
    this.elementName = name;
  }

  attribute(name: string, value: string, depth: number): void {
    if (name === "xmlns" || name.startsWith("xmlns:")) {
      const prefix = name.slice(6);
      this.shadowed.push([depth, prefix, this.uris.get(prefix)]);
      this.uris.set(prefix, value);
    } else if (name.includes(":")) {
      this.prefixedAttributes.push(name);
    }
  }

  /** To be called when only `depth` elements are left open. */
  leave(depth: number): void {
    const { shadowed, uris } = this;
    for (let last = shadowed.at(-1); last && last[0] > depth; last = shadowed.at(-1)) {
      if (last[2] === undefined) uris.delete(last[1]);
      else uris.set(last[1], last[2]);
      shadowed.pop();
    }
  }

  /** Checks the start tag, whose own attributes may declare its prefixes. */
  check(): void {
    const { prefixedAttributes } = this;
    this.checkName(this.elementName);
    while (prefixedAttributes.length > 0) {
      const name = prefixedAttributes.pop() as string;
      this.checkName(name, name);
    }
  }

  /** Has the reader check raw content, inside an element that declares those of its prefixes that are in force. */
  checkRaw(content: string): void {
    if (this.policy === "allow" || !content.includes(":")) return;
    const declared = [...new Set(content.split(/[<\s:]/))].filter(
      (word) => word !== "" && this.uris.get(word) && !/^xml(ns)?$/.test(word),
    );
    const bindings = declared.map((prefix, index) => ` xmlns:${prefix}="urn:${index}"`).join("");
    const objection = this.checker.objection(`<a${bindings}>${content}</a>`, "", "resolve");
    if (objection) this.report(["Raw content misuses a prefix"], undefined, objection);
  }

  private checkName(name: string, attribute?: string): void {
    if (this.policy === "allow" || !name.includes(":")) return;
    if (!isQualifiedName(name)) {
      const advice = this.guard.nameAdvice?.() ?? "";
      this.report(text`"${name}" is not a prefix and a name, so most readers refuse it${advice}`, attribute);
    }
    const prefix = this.undeclaredIn(name);
    if (prefix === undefined) return;
    const advice = text`add the attribute "xmlns:${prefix}" to the value, or to the root of ${faultyOption("envelope")}`;
    this.report(
      text`Nothing declares the prefix of "${name}", so most readers refuse it; ${advice}`,
      attribute,
    );
  }

  private report(problem: Text, attribute?: string, detail?: string): void {
    if (this.policy === "allow") return;
    this.guard[this.policy === "warn" ? "warn" : "fail"]("unbound-prefix", problem, attribute, detail);
    this.policy = "allow";
  }
}
