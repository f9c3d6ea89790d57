// The types of paths and matchers, which the original shares with the package path-expression-matcher.

// biome-ignore lint/suspicious/noExplicitAny: as in the original's types, so that programs written for them compile
export type Unchecked = any;

/** Names joined by dots, or with `jPath: false` the matcher. */
export type PathArgument = string | MatcherView;

/** One step of a pattern. */
export interface Segment {
  type: "tag" | "deep-wildcard";
  tag?: string;
  namespace?: string;
  attrName?: string;
  attrValue?: string;
  position?: "first" | "last" | "odd" | "even" | "nth";
  positionValue?: number;
}

export interface ExpressionOptions {
  /** What stands between the steps; default `"."`. */
  separator?: string;
}

/** A compiled pattern. As with the original, a program gets one from path-expression-matcher. */
export interface Expression {
  readonly pattern: string;
  readonly separator: string;
  readonly segments: Segment[];
  readonly length: number;
  hasDeepWildcard(): boolean;
  hasAttributeCondition(): boolean;
  hasPositionSelector(): boolean;
  toString(): string;
}

/** All that the parser and the builder need of an `Expression`. */
export interface Pattern {
  readonly segments: readonly Segment[];
}

/** Where the parser or the builder stands. The program's functions get it under `jPath: false`. */
export interface MatcherView {
  readonly separator: string;
  matches(expression: Pattern): boolean;
  getCurrentTag(): string | undefined;
  getCurrentNamespace(): string | undefined;
  getAttrValue(name: string): Unchecked;
  hasAttr(name: string): boolean;
  /** Among its siblings, from 0. */
  getPosition(): number;
  /** Among its siblings of the same name, from 0. */
  getCounter(): number;
  getDepth(): number;
  toString(separator?: string, includeNamespace?: boolean): string;
  toArray(): string[];
}

/** An open element, as path-expression-matcher keeps it. */
export interface PathNode {
  tag: string;
  namespace?: string;
  position: number;
  counter: number;
  values?: Record<string, Unchecked>;
}

/** The saved state of one of that package's matchers. */
export interface MatcherSnapshot {
  path: PathNode[];
  siblingStacks: Map<string, number>[];
}
