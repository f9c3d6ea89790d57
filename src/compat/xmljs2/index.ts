import { callable } from "../callable.js";
import { BaseBuilder, type Child } from "../xml2js/builder.js";
import { ValidationError } from "../xml2js/errors.js";
import type * as xml2js from "../xml2js/options.js";
import { type Callback, type convertableToString, makeDefaults, type Unchecked } from "../xml2js/options.js";
import { BaseParser } from "../xml2js/parser.js";
import processors from "../xml2js/processors.js";
import { inSourceOrder } from "./order.js";

export type { SourcePosition } from "../xml2js/source.js";
export type { SourceMap } from "../xml2js/tree.js";
export { processors, ValidationError };

export interface ParserOptions extends xml2js.ParserOptions {
  /** Makes every element an object that tells where it stood. */
  sourcemap?: boolean | undefined;
  sourcemapkey?: string | undefined;
  sourcemapEnumerable?: boolean | undefined;
}

export interface BuilderOptions extends xml2js.BuilderOptions {
  sourcemapkey?: string | undefined;
}

export const defaults: { "0.1": xml2js.Options; "0.2": ParserOptions & BuilderOptions } = makeDefaults();
Object.assign(defaults["0.2"], { sourcemap: false, sourcemapkey: "$source", sourcemapEnumerable: false });

class XmlParser extends BaseParser<ParserOptions> {
  constructor(options?: ParserOptions) {
    super({ ...defaults["0.2"], ...options });
    this.parseString = this.parseString.bind(this);
  }

  parseString(xml: convertableToString, callback?: Callback): Promise<Unchecked> {
    const { sourcemap, sourcemapkey, sourcemapEnumerable } = this.options;
    const mapping = sourcemap
      ? { key: String(sourcemapkey), enumerable: Boolean(sourcemapEnumerable) }
      : undefined;
    let settle: Callback;
    const promise = new Promise((resolve, reject) => {
      settle = (error, result) => (error ? reject(error) : resolve(result));
    });
    const hasCallback = typeof callback === "function";
    // A program that hears of the error another way need not look at the promise.
    if (hasCallback || this.listenerCount("error") > 0) promise.catch(() => {});
    this.read(xml, mapping, (...outcome) => {
      settle(...outcome);
      if (hasCallback) callback(...outcome);
    });
    return promise;
  }
}

export type Parser = XmlParser;
export const Parser: typeof XmlParser & ((options?: ParserOptions) => Parser) = callable(XmlParser);

class XmlBuilder extends BaseBuilder<BuilderOptions> {
  constructor(options?: BuilderOptions) {
    super({ ...defaults["0.2"], ...options }, defaults["0.2"]);
  }

  protected override childrenOf(members: [string, unknown][]): Child[] {
    const key = String(this.options.sourcemapkey);
    return inSourceOrder(super.childrenOf(members.filter(([name]) => name !== key)), key);
  }
}

export type Builder = XmlBuilder;
export const Builder: typeof XmlBuilder = callable(XmlBuilder);

/** The options and the callback may come in either order. */
export function parseString(
  xml: convertableToString,
  second?: ParserOptions | Callback,
  third?: ParserOptions | Callback,
): Promise<Unchecked> {
  const given = [third, second];
  const options = given.find((each) => typeof each === "object" && each !== null) as
    | ParserOptions
    | undefined;
  return new XmlParser(options).parseString(
    xml,
    given.find((each) => typeof each === "function"),
  );
}

/** What a default import of the original, a CommonJS module, gives. */
export default { Builder, defaults, Parser, parseString, processors, ValidationError };
