// What to do with each document, as plain JSON.
import type { Format } from "../../formats/format.js";
import { FORMATS, type FormatName } from "../../formats/index.js";
import { takesBlocks } from "../../formats/writer.js";
import type { Schema } from "../../schema/format.js";
import { faultyOption, text, usageError, type XmlError } from "../../surface/errors.js";
import type { Options, Reject } from "../../surface/utilities.js";
import type { Sink } from "../outputs/sink.js";
import type { Summary } from "../reports/findings.js";
import type { Monitor } from "../system/monitor.js";

export type PlainOptions = Omit<Options, "onWarning" | "onReject" | "signal">;

export interface Conversion {
  options: PlainOptions;
  to: FormatName;
  /** A glob that picks the members of archives. */
  member?: string;
  /** What `file()` gives in place of the input's path. */
  fileName?: string | null;
  /** `options.tables` has yet to be inferred. Any tables in the options are then the ones to start from. */
  infersTables?: boolean;
  /** An error in JSON that is refused comes with the options that would convert it. */
  suggestsOptions?: boolean;
  /** The rows of all tables share one stream, and each names its table. */
  mixesTables?: boolean;
  /** A record that would raise an error is left out and reported. */
  rejects?: boolean;
  /** A document whose outputs are all there, and newer than its input, is passed over. */
  skipsExisting?: boolean;
  /** No output is wanted. */
  checkOnly?: boolean;
  /** One of xml2json-canonical's, in place of a shape. */
  profile?: string;
  /** It says what the values are, in place of a shape. */
  xsd?: Schema;
  /** For each document. Wording a warning is slow, so those after this many are not even made. */
  maxWarnings: number;
  /** Each document ends with a `Summary`. */
  summarizes?: boolean;
  /** The summary also has the number of rows. */
  countsRows?: boolean;
}

/** Where the results of converting one document go. */
export interface DocumentOutput {
  sink: Sink;
  warn(warning: XmlError): void;
  reject?(reject: Reject): void;
  /** Called after the last warning, also when the document has an error. */
  onSummary?(summary: Summary): void;
  monitor: Monitor;
}

export const formatOf = ({ to }: Conversion): Format => FORMATS[to];

/** JSON to XML, a profile and a schema have converters of their own, which know no tables. */
export const usesReader = (conversion: Conversion): boolean =>
  formatOf(conversion).reads === "XML" && !conversion.profile && !conversion.xsd;

export const hasTables = ({ options, infersTables }: Conversion): boolean =>
  options.tables !== undefined || infersTables === true;

/** The scanner's output is blocks, which a writer has to sort by table or to encode. */
export function writesBlocks(conversion: Conversion): boolean {
  return (
    !conversion.checkOnly && !conversion.mixesTables && takesBlocks(formatOf(conversion), conversion.options)
  );
}

/** A first pass has to find the fields or the tables. */
export function lacksFields(conversion: Conversion): boolean {
  const { options, infersTables } = conversion;
  if (infersTables) return true;
  return formatOf(conversion).needsFields && options.fields === undefined && options.tables === undefined;
}

/** A document may hold many records, or an input many roots. */
export function canSplit(conversion: Conversion): boolean {
  const { options } = conversion;
  return (
    formatOf(conversion).reads === "XML" &&
    (options.select !== undefined || options.multipleRoots === true || hasTables(conversion))
  );
}

/** The reader ends each record, or each root, with a newline. */
export function writesRecords(conversion: Conversion): boolean {
  return formatOf(conversion).needsFields || canSplit(conversion);
}

/** Stands in for a conversion whose fields have yet to be inferred, so that its other options can be checked. */
export function withSomeFields(conversion: Conversion): Conversion {
  const { options } = conversion;
  const fields = { value: "." };
  if (!hasTables(conversion))
    return { ...conversion, options: { ...options, fields: options.fields ?? fields } };
  const tables = options.tables ?? { rows: { select: "/*", fields } };
  return { ...conversion, infersTables: false, options: { ...options, tables } };
}

/** For output that is a single stream, such as standard output. Throws a TypeError if the tables cannot share it. */
export function forOneStream(conversion: Conversion, advice: string): Conversion {
  if (!hasTables(conversion)) return conversion;
  if (formatOf(conversion).mixedOutput) return { ...conversion, mixesTables: true };
  if (hasOneTable(conversion)) return conversion;
  throw new TypeError(`Several tables cannot share one ${formatOf(conversion).title} output. ${advice}`);
}

export const hasOneTable = ({ options, infersTables }: Conversion): boolean =>
  !infersTables && Object.keys(options.tables ?? {}).length <= 1;

/** Inputs with one name would give their elements the same ids. */
export function refuseSharedName(inputs: readonly unknown[], { options }: Conversion): void {
  if (options.file === undefined || inputs.length < 2) return;
  throw usageError(text`${faultyOption("file")} names one input, and there are ${String(inputs.length)}`);
}
