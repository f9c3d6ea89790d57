// A program written for @types/xml2js. xml2js-types.test.ts compiles it against those types and against ours.
import type { EventEmitter } from "node:events";
import byDefault, * as xml2js from "xml2js";
import {
  Builder,
  type BuilderOptions,
  type convertableToString,
  defaults,
  type Options,
  type OptionsV2,
  Parser,
  type ParserOptions,
  parseString,
  parseStringPromise,
  processors,
  type RenderOptions,
  ValidationError,
  type XmlDeclarationAttributes,
} from "xml2js";

const input: convertableToString = Buffer.from("<a/>");
const reading: Required<ParserOptions> = {
  attrkey: "$",
  charkey: "_",
  childkey: "$$",
  explicitArray: true,
  explicitCharkey: true,
  explicitChildren: true,
  explicitRoot: true,
  preserveChildrenOrder: true,
  charsAsChildren: true,
  includeWhiteChars: true,
  trim: true,
  normalize: true,
  normalizeTags: true,
  ignoreAttrs: true,
  mergeAttrs: true,
  xmlns: true,
  strict: true,
  async: true,
  chunkSize: 1,
  emptyTag: () => ({}),
  validator: (path: string) => {
    throw new ValidationError(path);
  },
  tagNameProcessors: [processors.stripPrefix, processors.normalize, (name) => name.length],
  attrNameProcessors: [processors.firstCharLowerCase],
  valueProcessors: [processors.parseNumbers, (value, name) => value.concat(name)],
  attrValueProcessors: [processors.parseBooleans],
};
const renderOpts: RenderOptions = { pretty: true, indent: " ", newline: undefined };
const xmldec: XmlDeclarationAttributes = { version: "1.0", encoding: "UTF-8", standalone: true };
const writing: Required<BuilderOptions> = {
  attrkey: "$",
  charkey: "_",
  rootName: "r",
  renderOpts,
  xmldec,
  doctype: { sysID: "s" },
  headless: true,
  allowSurrogateChars: true,
  cdata: true,
};
const old: Options = defaults["0.1"];
const current: OptionsV2 = { ...defaults["0.2"], ...reading, ...writing };

parseString(input, (error, result) => error?.message ?? result.a.b[0]);
parseString("<a/>", old, (_error: Error | null, result: { a: string }) => result.a);
xml2js.parseStringPromise(input, current).then((result) => result.a);

class Trimming extends Parser {
  constructor() {
    super({ trim: true });
  }

  override reset(): void {
    super.reset();
  }
}

const parser: xml2js.Parser = new Trimming();
parser.on("end", (result) => result.a).once("error", (error: Error) => error.message);
parser.parseString(input);

const options: byDefault.ParserOptions & byDefault.BuilderOptions = current;
export const emitter: EventEmitter = parser;
export const viaDefault: [byDefault.Parser, byDefault.Builder] = [
  new byDefault.Parser(options),
  new byDefault.Builder(options),
];
export const typed: Promise<{ a: string }> = parseStringPromise(input);
export const xml: string = new Builder(writing).buildObject({ a: 1 });
export const converted: [number, boolean] = [processors.parseNumbers("1"), processors.parseBooleans("true")];

// @ts-expect-error a misspelt option
new Parser({ explicitArrays: true });
// @ts-expect-error the result is a string
export const wrong: number = new Builder().buildObject({});
