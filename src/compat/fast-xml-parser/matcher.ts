import { matches, type Place } from "./expression.js";
import type { MatcherView, PathArgument, Pattern } from "./path-types.js";

interface Parent {
  path: string;
  childCount: number;
  countsByName: Map<string, number> | undefined;
}

const labelOf = (tag: string, prefix: string | undefined): string => (prefix ? `${prefix}:${tag}` : tag);

export class Matcher implements MatcherView {
  readonly separator: string = ".";
  private readonly places: (Place & Parent)[] = [];
  private readonly document: Parent = { path: "", childCount: 0, countsByName: undefined };

  constructor(private readonly givesStrings: boolean | undefined) {}

  /** What the program's functions are given. */
  get argument(): PathArgument {
    return this.givesStrings ? this.toString() : this;
  }

  private get current(): (Place & Parent) | undefined {
    return this.places.at(-1);
  }

  enter(tag: string, attributes?: Place["attributes"], prefix?: string): void {
    const { current } = this;
    const parent = current ?? this.document;
    const label = labelOf(tag, prefix);
    parent.countsByName ??= new Map();
    const counter = parent.countsByName.get(label) ?? 0;
    parent.countsByName.set(label, counter + 1);
    if (current) current.attributes = undefined;
    const path = current ? `${current.path}.${label}` : label;
    const position = parent.childCount++;
    this.places.push({
      tag,
      prefix,
      attributes,
      position,
      counter,
      path,
      childCount: 0,
      countsByName: undefined,
    });
  }

  leave(): void {
    this.places.pop();
  }

  setAttributes(attributes: Place["attributes"]): void {
    if (this.current) this.current.attributes = attributes;
  }

  matchesOneOf(expressions: readonly Pattern[]): boolean {
    return expressions.some((each) => matches(each, this.places));
  }

  matches(expression: Pattern): boolean {
    return matches(expression, this.places);
  }

  /** For an `ExpressionSet` of the package path-expression-matcher. */
  matchesAny(set: { matchesAny(matcher: MatcherView): boolean }): boolean {
    return set.matchesAny(this);
  }

  getCurrentTag(): string | undefined {
    return this.current?.tag;
  }

  getCurrentNamespace(): string | undefined {
    return this.current?.prefix;
  }

  getAttrValue(name: string): unknown {
    return this.hasAttr(name) ? this.current?.attributes?.[name] : undefined;
  }

  hasAttr(name: string): boolean {
    return Object.hasOwn(this.current?.attributes ?? {}, name);
  }

  getPosition(): number {
    return this.current?.position ?? -1;
  }

  getIndex(): number {
    return this.getPosition();
  }

  getCounter(): number {
    return this.current?.counter ?? -1;
  }

  getDepth(): number {
    return this.places.length;
  }

  toString(separator?: string, includeNamespace = true): string {
    if (!separator && includeNamespace) return this.current?.path ?? "";
    const labels = this.places.map(({ tag, prefix }) => (includeNamespace ? labelOf(tag, prefix) : tag));
    return labels.join(separator || ".");
  }

  toArray(): string[] {
    return this.places.map(({ tag }) => tag);
  }
}
