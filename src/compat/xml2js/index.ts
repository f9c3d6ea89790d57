import { callable } from "../callable.js";
import { BaseBuilder } from "./builder.js";
import { ValidationError } from "./errors.js";
import type * as types from "./options.js";
import {
  type BuilderOptions,
  type Callback,
  type convertableToString,
  makeDefaults,
  type Options,
  type OptionsV2,
  type ParserOptions,
  type Unchecked,
} from "./options.js";
import { BaseParser } from "./parser.js";
import processors from "./processors.js";

export type {
  BuilderOptions,
  convertableToString,
  Options,
  OptionsV2,
  ParserOptions,
  RenderOptions,
  XmlDeclarationAttributes,
} from "./options.js";
export { processors, ValidationError };

export const defaults: { "0.1": Options; "0.2": OptionsV2 } = makeDefaults();

class XmlParser extends BaseParser<ParserOptions> {
  constructor(options?: ParserOptions) {
    super({ ...defaults["0.2"], ...options });
    // Programs pass these on alone, as in `promisify(parser.parseString)`.
    this.parseString = this.parseString.bind(this);
    this.parseStringPromise = this.parseStringPromise.bind(this);
  }

  /** Without a callback, the outcome is an `end` or `error` event. */
  parseString(xml: convertableToString, callback?: Callback): void {
    this.read(xml, undefined, typeof callback === "function" ? callback : undefined);
  }

  parseStringPromise(xml: convertableToString): Promise<Unchecked> {
    return new Promise((resolve, reject) => {
      this.parseString(xml, (error, result) => (error ? reject(error) : resolve(result)));
    });
  }
}

export type Parser = XmlParser;
export const Parser: typeof XmlParser & ((options?: ParserOptions) => Parser) = callable(XmlParser);

class XmlBuilder extends BaseBuilder<BuilderOptions> {
  constructor(options?: BuilderOptions) {
    super({ ...defaults["0.2"], ...options }, defaults["0.2"]);
  }
}

export type Builder = XmlBuilder;
export const Builder: typeof XmlBuilder = callable(XmlBuilder);

/** Calls back before it returns, unless `async` is set. */
export function parseString(xml: convertableToString, callback: Callback): void;
export function parseString(xml: convertableToString, options: ParserOptions, callback: Callback): void;
export function parseString(
  xml: convertableToString,
  second: ParserOptions | Callback,
  third?: Callback,
): void {
  if (typeof second === "function") new XmlParser().parseString(xml, third ?? second);
  else new XmlParser(second).parseString(xml, third);
}

export function parseStringPromise(xml: convertableToString, options?: ParserOptions): Promise<Unchecked> {
  return new XmlParser(options).parseStringPromise(xml);
}

/** What a default import of the original, a CommonJS module, gives: its values, and its types too. */
const xml2js = { Builder, defaults, Parser, parseString, parseStringPromise, processors, ValidationError };

declare namespace xml2js {
  type Builder = InstanceType<typeof Builder>;
  type BuilderOptions = types.BuilderOptions;
  type convertableToString = types.convertableToString;
  type Options = types.Options;
  type OptionsV2 = types.OptionsV2;
  type Parser = XmlParser;
  type ParserOptions = types.ParserOptions;
  type RenderOptions = types.RenderOptions;
  type ValidationError = InstanceType<typeof ValidationError>;
  type XmlDeclarationAttributes = types.XmlDeclarationAttributes;
}

export default xml2js;
