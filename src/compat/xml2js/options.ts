/** Where the original's published types say `any`, code written against them needs the same. */
// biome-ignore lint/suspicious/noExplicitAny: code typed with @types/xml2js must compile unchanged
export type Unchecked = any;

export interface convertableToString {
  toString(): string;
}

export type Callback = (error: Error | null, result: Unchecked) => void;

export interface ParserOptions {
  attrkey?: string | undefined;
  charkey?: string | undefined;
  childkey?: string | undefined;
  explicitArray?: boolean | undefined;
  explicitCharkey?: boolean | undefined;
  explicitChildren?: boolean | undefined;
  explicitRoot?: boolean | undefined;
  preserveChildrenOrder?: boolean | undefined;
  charsAsChildren?: boolean | undefined;
  includeWhiteChars?: boolean | undefined;
  trim?: boolean | undefined;
  normalize?: boolean | undefined;
  normalizeTags?: boolean | undefined;
  ignoreAttrs?: boolean | undefined;
  mergeAttrs?: boolean | undefined;
  xmlns?: boolean | undefined;
  /** The value of an empty element, or a function that makes one. */
  emptyTag?: (() => Unchecked) | string | number | boolean | object | null | undefined;
  /** Called as `(path, earlierSiblings, value)` when an element ends; it returns the value to keep. */
  // biome-ignore lint/complexity/noBannedTypes: the original's published type
  validator?: Function | null | undefined;
  tagNameProcessors?: ((name: string) => Unchecked)[] | undefined;
  attrNameProcessors?: ((name: string) => Unchecked)[] | undefined;
  valueProcessors?: ((value: string, name: string) => Unchecked)[] | undefined;
  attrValueProcessors?: ((value: string, name: string) => Unchecked)[] | undefined;
  strict?: boolean | undefined;
  async?: boolean | undefined;
  /** With `async`, the characters to read between two turns of the event loop. */
  chunkSize?: number | undefined;
}

export interface XmlDeclarationAttributes {
  version: string;
  encoding?: string | undefined;
  standalone?: boolean | undefined;
}

export interface RenderOptions {
  pretty?: boolean | undefined;
  indent?: string | undefined;
  newline?: string | undefined;
  /** Levels of indentation before every line. */
  offset?: number | undefined;
  /** Writes `<a></a>` for `<a/>`. */
  allowEmpty?: boolean | undefined;
  spaceBeforeSlash?: boolean | string | undefined;
}

export interface BuilderOptions {
  attrkey?: string | undefined;
  charkey?: string | undefined;
  rootName?: string | undefined;
  renderOpts?: RenderOptions | undefined;
  xmldec?: XmlDeclarationAttributes | undefined;
  /** `{sysID, pubID}` */
  doctype?: Unchecked;
  headless?: boolean | undefined;
  /** Has no effect: surrogate pairs are always allowed. */
  allowSurrogateChars?: boolean | undefined;
  cdata?: boolean | undefined;
}

export type Options = Omit<ParserOptions, "preserveChildrenOrder" | "chunkSize">;
export type OptionsV2 = ParserOptions & BuilderOptions;

/** Programs see `null` there, as in the original, whose types do not admit it either. */
const NO_PROCESSORS = null as unknown as undefined;

const IN_BOTH_VERSIONS: Options = {
  async: false,
  attrNameProcessors: NO_PROCESSORS,
  attrValueProcessors: NO_PROCESSORS,
  charsAsChildren: false,
  emptyTag: "",
  explicitCharkey: false,
  explicitChildren: false,
  ignoreAttrs: false,
  includeWhiteChars: false,
  mergeAttrs: false,
  normalizeTags: false,
  strict: true,
  tagNameProcessors: NO_PROCESSORS,
  validator: null,
  valueProcessors: NO_PROCESSORS,
  xmlns: false,
};

/** Programs may change the defaults, so each module has a copy of its own. */
export function makeDefaults(): { "0.1": Options; "0.2": OptionsV2 } {
  return {
    "0.1": {
      ...IN_BOTH_VERSIONS,
      attrkey: "@",
      charkey: "#",
      childkey: "@@",
      explicitArray: false,
      explicitRoot: false,
      normalize: true,
      trim: true,
    },
    "0.2": {
      ...IN_BOTH_VERSIONS,
      attrkey: "$",
      charkey: "_",
      childkey: "$$",
      explicitArray: true,
      explicitRoot: true,
      normalize: false,
      trim: false,
      preserveChildrenOrder: false,
      chunkSize: 10000,
      cdata: false,
      doctype: null,
      headless: false,
      renderOpts: { pretty: true, indent: "  ", newline: "\n" },
      rootName: "root",
      xmldec: { version: "1.0", encoding: "UTF-8", standalone: true },
    },
  };
}
