import type { XmlError } from "../errors/xml-error.js";
import type { Shape } from "../nodes.js";
import type { Checked, Fields } from "./fields.js";

/** One path or several; docs/reference/paths.md has the language. */
export type Paths = string | readonly string[];

export interface Limits {
  /** Elements open at once. Default 2,048. */
  depth?: number;
  /** Bytes in one name. Default 50,000. */
  nameBytes?: number;
  /** Attributes on one element. Default 100,000. */
  attributes?: number;
  /** Bytes in one tag, text, comment or DOCTYPE. Default 256 MiB. */
  tokenBytes?: number;
  /** Entities open at once. Default 40. */
  entityDepth?: number;
  /** How many times over entities and defaults may grow the input, once they pass 8 MiB. Default 100. */
  amplification?: number;
  /** Records of one input that `onReject` may be given. Default 1,000. */
  rejects?: number;
  /** Bytes held back: of one record with `onReject`, and of the rows that wait for a `late` field. Default 16 MiB. */
  recordBytes?: number;
}

/** A record that was left out. */
export interface Reject {
  /** What reading it would have thrown. */
  error: XmlError;
  /** The record as it was written. */
  xml: string;
}

export interface CsvOptions {
  /** One character. Default `","`. */
  delimiter?: string;
  /** Default `true`. */
  header?: boolean;
  /** Begins with a byte-order mark, by which Excel knows UTF-8. Default `false`. */
  bom?: boolean;
  /** Default `"escape"`: text that a spreadsheet would run as a formula gets a leading `'`. */
  formulas?: "escape" | "keep";
  /** Writes a list of plain values with this text between them, in place of JSON. */
  join?: string;
}

/** One of several tables that one pass fills. */
export interface Table {
  readonly select: string;
  readonly fields: Fields;
  /** A match inside another is a row too. */
  readonly nested?: boolean;
  /** Its rows only hold other tables' rows, so a fault in one of those does not reject it. */
  readonly container?: boolean;
}

export interface Tables {
  readonly [name: string]: Table;
}

/** One object serves reading and writing: each function ignores the options that are meant for another. */
export interface Options<S extends Shape = Shape> {
  /** Default `"ordered"`. */
  shape?: S;
  /** Default `"content"`, which drops indentation; `"keep"` for the lossless shape. */
  whitespace?: "content" | "keep" | "trim";
  /** Spaces, or the string, for one level of JSON or XML output. */
  indent?: number | string;
  /** Writing: adds an XML declaration. */
  declaration?: boolean | { version?: string; encoding?: string; standalone?: boolean | "yes" | "no" };
  /** Compact: elements that are always arrays; `true` for all below the root. */
  arrays?: boolean | Paths;
  /** Compact: elements that are always objects; `true` for all. */
  objects?: boolean | Paths;
  /** Compact: elements that list their content under `#children`, in document order. */
  keepOrder?: Paths;
  /** Compact: which values become numbers and booleans. Without it every value is a string. */
  types?:
    | "auto"
    | Readonly<Record<string, "number" | "boolean" | "string" | "auto" | "number?" | "boolean?">>;
  /** Compact: what comes before an attribute's name in its key. Default `"@"`. */
  attributePrefix?: string;
  /** Compact: the key of an element's own text. Default `"#text"`. */
  textKey?: string;
  /** Compact: how `null` is written. Default `"empty"`. With `"nil"`, reading gives `null` for nil elements. */
  nulls?: "empty" | "omit" | "nil";
  /** What each record becomes, in place of a shape. */
  fields?: Fields;
  /** Several tables from one pass, in place of `select` and `fields`; for xmltape/tables and xmltape/node. */
  tables?: Tables;
  /** Makes a record of every match, also inside another. They come as their elements end. */
  nested?: boolean;
  /** What to do about text and attributes that no field takes. Default `"ignore"`. */
  unmapped?: "ignore" | "warn" | "error";
  /** The input's name, for `file()` and `id()`. */
  file?: string;
  /** How rows are written as CSV. */
  csv?: CsvOptions;
  /** Reads any number of documents or bare elements, one after another. */
  multipleRoots?: boolean;
  /** Elements whose content is one string of inner XML. */
  raw?: Paths;
  /** Default `"keep"`. A map renames by URI. */
  namespaces?: "keep" | "strip" | "resolve" | Readonly<Record<string, string>>;
  /** Gives ordered and lossless elements a `position`. */
  positions?: boolean;
  /** How much is forgiven. Default `"standard"`. */
  mode?: "standard" | "strict" | "recover" | "html";
  /** Overrides encoding detection for bytes. */
  encoding?: string;
  /** Text for entities that the document uses and does not declare. */
  entities?: Readonly<Record<string, string>>;
  limits?: Limits;
  /** `jsonStream`: write one line for each element that matches this path. */
  select?: string;
  /** Takes each record that would raise an error, after which reading goes on at the next. */
  onReject?: (reject: Reject) => void;
  /** Stops a stream. */
  signal?: AbortSignal;
  /** Writing: the element around the value or the stream. */
  root?: string;
  /** Writing: the name of each compact record. */
  record?: string;
  /** Writing compact: writes the array at each path as items of the given name inside one element. */
  wrap?: Readonly<Record<string, string>>;
  /** Writing compact: elements whose text is written as CDATA. */
  cdata?: Paths;
  /** Writing: a document that goes around the value or the records, in place of `root`. */
  envelope?: string;
  /** Writing: the path of the element in `envelope` whose content the records end. Default: its root. */
  into?: string;
  /** Writing compact: what to do with a key that is no XML name. Default `"error"`. */
  names?: "error" | "escape" | "replace";
  /** Writing: `<a/>` (the default), `<a />` or `<a></a>`. */
  emptyElements?: "self-closing" | "spaced" | "pair";
  /**
   * What to do with characters that XML cannot hold. Default `"error"`. `"replace"` serves writing alone; `"keep"`
   * reads U+0001 to U+001F, and writes them as XML 1.1.
   */
  illegal?: "error" | "replace" | "keep";
  /** Called for everything that was forgiven or repaired. */
  onWarning?: (warning: XmlError) => void;
}

/** Options whose `fields` give the result its type. */
export type OptionsWith<F extends Fields> = Omit<Options, "fields"> & { fields: Checked<F> };

/** An argument that can be given only where the caller has named a type of their own, as in `parse<Feed>`. */
export type IfOwnType<T, Argument> = [T] extends [Shape] ? never : Argument;

/** Keeps TypeScript from taking `T` from what the result is assigned to. */
export type AsNamed<T> = [T][T extends unknown ? 0 : never];
