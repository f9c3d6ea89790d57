// The options and their types. As in the original, one that is set to `undefined` does not take its default.
import type { MatcherView, PathArgument, Pattern } from "./path-types.js";

export interface ProcessEntitiesOptions {
  enabled?: boolean;
  /** Of one declared entity; default 10,000. */
  maxEntitySize?: number;
  /** Has no effect: an entity that refers to another is not expanded. */
  maxExpansionDepth?: number;
  /** References in one document; no limit by default. */
  maxTotalExpansions?: number;
  /** Characters that references may add to one document; default 100,000. */
  maxExpandedLength?: number;
  /** Declared entities; default 1,000. */
  maxEntityCount?: number;
  allowedTags?: string[] | null;
  tagFilter?: ((tagName: string, path: PathArgument) => boolean) | null;
}

/** Takes the place of all the parser's own decoding of references. */
export interface EntityDecoderOptions {
  setExternalEntities: (entities: Record<string, string>) => void;
  addInputEntities: (entities: Record<string, string>) => void;
  reset: () => void;
  decode: (text: string) => string;
  setXmlVersion: (version: number) => void;
}

export interface strnumOptions {
  hex: boolean;
  leadingZeros: boolean;
  /** What this matches stays a string. */
  skipLike?: RegExp;
  eNotation?: boolean;
  /** What a number beyond the largest gives: `"original"`, `"null"`, `"infinity"` or `"string"`. */
  infinity?: string;
  /** Reads the digits of other scripts too. */
  unicode?: boolean;
  binary?: boolean;
  octal?: boolean;
}

export interface validationOptions {
  allowBooleanAttributes?: boolean;
  unpairedTags?: string[];
}

interface CommonOptions {
  /** The value is an array of nodes in document order. */
  preserveOrder?: boolean;
  attributeNamePrefix?: string;
  attributesGroupName?: false | string;
  textNodeName?: string;
  cdataPropName?: false | string;
  commentPropName?: false | string;
  /** Paths of the elements whose content is a string of markup. */
  stopNodes?: (string | Pattern)[];
  /** Names of the elements that have no end tag. */
  unpairedTags?: string[];
  maxNestedTags?: number;
  /** `false` gives functions a matcher in place of a path. */
  jPath?: boolean;
}

export interface X2jOptions extends CommonOptions {
  ignoreAttributes?: boolean | (string | RegExp)[] | ((name: string, path: PathArgument) => boolean);
  removeNSPrefix?: boolean;
  allowBooleanAttributes?: boolean;
  parseTagValue?: boolean;
  parseAttributeValue?: boolean;
  trimValues?: boolean;
  /** Returning the value has it parsed as usual; `null` or `undefined` keeps it a string. */
  tagValueProcessor?: (
    tagName: string,
    value: string,
    path: PathArgument,
    hasAttributes: boolean,
    isLeafNode: boolean,
  ) => unknown;
  attributeValueProcessor?: (name: string, value: string, path: PathArgument) => unknown;
  numberParseOptions?: strnumOptions;
  alwaysCreateTextNode?: boolean;
  isArray?: (name: string, path: PathArgument, isLeafNode: boolean, isAttribute: boolean) => boolean;
  processEntities?: boolean | ProcessEntitiesOptions;
  /** Decodes numeric references, and the commonest of HTML's names. */
  htmlEntities?: boolean;
  entityDecoder?: EntityDecoderOptions;
  ignoreDeclaration?: boolean;
  ignorePiTags?: boolean;
  transformTagName?: ((name: string) => string) | false;
  transformAttributeName?: ((key: string) => string) | false;
  /** Returns another name, or `false` to leave the element out. It may change the attributes. */
  updateTag?: (name: string, path: PathArgument, attributes: { [key: string]: string }) => string | boolean;
  captureMetaData?: boolean;
  /** Refuses an element that is named like the key for text, CDATA, comments or attributes. */
  strictReservedNames?: boolean;
  /** Gives the key for a name such as `toString`. */
  onDangerousProperty?: (name: string) => string;
}

export interface XmlBuilderOptions extends CommonOptions {
  ignoreAttributes?: boolean | (string | RegExp)[] | ((name: string, path: string) => boolean);
  format?: boolean;
  indentBy?: string;
  /** The element for each item, when the value is an array. */
  arrayNodeName?: string;
  suppressEmptyNode?: boolean;
  suppressUnpairedNode?: boolean;
  suppressBooleanAttributes?: boolean;
  tagValueProcessor?: (name: string, value: unknown) => unknown;
  attributeValueProcessor?: (name: string, value: unknown) => unknown;
  /** `false` writes text without escaping it. */
  processEntities?: boolean;
  /** The replacements that escape text, in place of XML's five. */
  entities?: { regex: RegExp; val: string }[];
  /** An array's items share one element. */
  oneListGroup?: boolean;
  /** Gives a name for a key that is none. */
  sanitizeName?: false | ((name: string, context: { isAttribute: boolean; matcher: MatcherView }) => string);
}

/** Under `XMLParser.getMetaDataSymbol()`: where a node lies in the text. */
export interface XMLMetaData {
  startIndex?: number;
  endIndex?: number;
}

const COMMON_DEFAULTS = {
  attributeNamePrefix: "@_",
  textNodeName: "#text",
  ignoreAttributes: true,
  processEntities: true,
  maxNestedTags: 100,
  jPath: true,
};

type Settled<Options> = Options & { attributeNamePrefix: string; textNodeName: string };
export type ParserSettings = Settled<X2jOptions>;
export type BuilderSettings = Settled<XmlBuilderOptions>;

export function parserSettings(options: X2jOptions | undefined): ParserSettings {
  const defaults = { parseTagValue: true, trimValues: true, htmlEntities: false, strictReservedNames: true };
  return Object.assign(defaults, COMMON_DEFAULTS, options);
}

export function builderSettings(options: XmlBuilderOptions | undefined): BuilderSettings {
  const defaults = { indentBy: "  ", suppressUnpairedNode: true, suppressBooleanAttributes: true };
  return Object.assign(defaults, COMMON_DEFAULTS, options);
}

/** The test that `ignoreAttributes` stands for when it is a list or a function. */
export function attributeFilter(
  given: X2jOptions["ignoreAttributes"] | XmlBuilderOptions["ignoreAttributes"],
): ((name: string, path: PathArgument) => boolean) | undefined {
  if (typeof given === "function") return given as (name: string, path: PathArgument) => boolean;
  if (!Array.isArray(given)) return undefined;
  return (name) => given.some((each) => (each instanceof RegExp ? each.test(name) : each === name));
}
