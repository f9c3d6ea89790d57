// Checks the options for reading, and turns them into what the scanner is set up with.
import { Fault } from "../../../assembly/shared/faults.js";
import { Framing, Setting } from "../../../assembly/shared/settings.js";
import { Flag } from "../../../assembly/shared/tape.js";
import { findIllegal } from "../../characters.js";
import { usageError } from "../../errors/problem.js";
import { faultyOption, option, text } from "../../errors/text.js";
import type { XmlError } from "../../errors/xml-error.js";
import { isName } from "../../names.js";
import type { Shape } from "../../nodes.js";
import type { Limits, Options } from "../../options/types.js";
import {
  badOption,
  checkOptionNames,
  flagOf,
  isRecord,
  oneOf,
  requireCompact,
  shapeOf,
  stringEntries,
} from "../../options/validate.js";
import type { Listener } from "../faults/listener.js";
import { encodingNamed } from "../input/encoding.js";
import { addColumns, type Column, columnsOf } from "../tables/columns.js";
import { onlyTable, selectOf, type TableLayout, tablesOf } from "../tables/tables.js";
import { addCompactOptions, COMPACT_ONLY, type CompactKeys } from "./compact-options.js";
import { type Dialect, settingsUnder } from "./dialect.js";
import { addRules, type PathRule } from "./rules.js";

export interface Config {
  shape: Shape;
  /** `Setting`s. */
  flags: number;
  /** For a target that writes JSON. */
  framing: Framing;
  lastForgiven: Fault;
  limits: Required<Limits>;
  rules: PathRule[];
  prefixes: [uri: string, prefix: string][];
  /** Only where they are not the usual ones. */
  keys: CompactKeys | undefined;
  /** Where records become rows, all the columns. */
  fields: Column[] | undefined;
  /** What the matcher follows. Without `fields`, it is one table that only decides which elements are records. */
  tables: TableLayout[] | undefined;
  /** They come from the option `tables`. */
  hasTables: boolean;
  /** The rows of all tables come as one NDJSON, each with the name of its table. */
  tagsRows?: boolean;
  unmapped: (typeof UNMAPPED)[number];
  /** A value that is kept must not keep the text around it alive. */
  copiesValues: boolean;
  /** What `file()` gives. */
  file: string | undefined;
  entities: Map<string, string> | undefined;
  encoding: string | undefined;
  onWarning: ((warning: XmlError) => void) | undefined;
  /** The caller has selected records, and does not expect one value for the document. */
  selectsRecords: boolean;
  onReject: Options["onReject"];
  dialect: Dialect | undefined;
  listener: Listener | undefined;
  /** The encoding that the transport names, as a Content-Type does. */
  charset: string | undefined;
}

const DEFAULT_LIMITS: Required<Limits> = {
  depth: 2048,
  nameBytes: 50_000,
  attributes: 100_000,
  tokenBytes: 268_435_456,
  entityDepth: 40,
  amplification: 100,
  rejects: 1000,
  recordBytes: 16_777_216,
};
/** More of anything than this does not fit the scanner's memory. */
const HIGHEST_LIMIT = 2_147_483_647;
const MODES = ["standard", "strict", "recover", "html"] as const;
const UNMAPPED = ["ignore", "warn", "error"] as const;
const WHITESPACE = ["content", "keep", "trim"] as const;

export function limitsOf(given: unknown): Required<Limits> {
  if (given === undefined) return DEFAULT_LIMITS;
  if (!isRecord(given)) throw badOption("limits", "an object", given);
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(
        `Unknown option "limits.${name}". The limits are: ${Object.keys(limits).join(", ")}`,
      );
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0))
      throw badOption(`limits.${name}`, "a number from 0", value);
    limits[name as keyof Limits] = Math.min(value, HIGHEST_LIMIT);
  }
  return limits;
}

function entitiesOf(given: unknown): Map<string, string> | undefined {
  if (given === undefined) return undefined;
  const entries = stringEntries("entities", given, "an object of names and their text");
  for (const [name, text] of entries) {
    if (!isName(name)) throw badOption("entities", "keyed by XML names, without & and ;", name);
    if (findIllegal(text) >= 0) throw badOption(`entities.${name}`, "text that XML can hold", text);
  }
  return new Map(entries);
}

function encodingOf(label: unknown): string | undefined {
  if (label === undefined) return undefined;
  const encoding = typeof label === "string" ? encodingNamed(label) : undefined;
  if (!encoding) throw badOption("encoding", "the name of an encoding that this runtime can decode", label);
  return encoding;
}

function addNamespaces(config: Config, given: unknown): void {
  if (given === "strip") config.flags |= Setting.StripNamespaces;
  if (given === undefined || given === "keep" || given === "strip") return;
  config.flags |= Setting.BindNamespaces;
  if (given === "resolve") return;
  config.prefixes = stringEntries(
    "namespaces",
    given,
    '"keep", "strip", "resolve" or an object of URIs and prefixes',
  );
  config.flags |= Setting.RenameNamespaces;
  for (const [uri, prefix] of config.prefixes) {
    if (prefix !== "" && (!isName(prefix) || prefix.includes(":"))) {
      throw badOption(`namespaces.${uri}`, 'a prefix without a colon, or ""', prefix);
    }
  }
}

/** What no options mean. */
function defaultConfig(): Config {
  return {
    shape: "ordered",
    flags: 0,
    framing: Framing.One,
    lastForgiven: Fault.LastInStandard,
    limits: DEFAULT_LIMITS,
    rules: [],
    prefixes: [],
    keys: undefined,
    fields: undefined,
    tables: undefined,
    hasTables: false,
    unmapped: "ignore",
    copiesValues: false,
    file: undefined,
    entities: undefined,
    encoding: undefined,
    onWarning: undefined,
    selectsRecords: false,
    onReject: undefined,
    dialect: undefined,
    listener: undefined,
    charset: undefined,
  };
}

/** From the options that apply to every way of reading, events included. */
function baseConfig(options: Options = {}): Config {
  checkOptionNames(options);
  const { onWarning, onReject } = options;
  if (onWarning !== undefined && typeof onWarning !== "function")
    throw badOption("onWarning", "a function", onWarning);
  if (onReject !== undefined && typeof onReject !== "function")
    throw badOption("onReject", "a function", onReject);
  const mode = oneOf("mode", options.mode, MODES);
  const config = defaultConfig();
  if (mode === "strict") {
    config.lastForgiven = Fault.LastInStrict;
    config.flags = Setting.Strict;
  } else if (mode !== "standard") {
    config.lastForgiven = Fault.LastInRecover;
    config.flags =
      Setting.Lenient | (mode === "html" ? Setting.Html | Setting.ElementTraits | Setting.LowerCase : 0);
  }
  if (flagOf("multipleRoots", options.multipleRoots)) config.flags |= Setting.MultipleRoots;
  if (options.illegal === "keep") config.flags |= Setting.KeepControls;
  config.limits = limitsOf(options.limits);
  config.entities = entitiesOf(options.entities);
  config.encoding = encodingOf(options.encoding);
  config.onWarning = onWarning;
  config.onReject = onReject;
  addNamespaces(config, options.namespaces);
  return config;
}

/** For reading a whole document as a value. */
export function documentConfig(options?: Options): Config {
  // Spares a first conversion the compiling of all the checks.
  return options === undefined ? defaultConfig() : checkedDocumentConfig(options);
}

function addTables(
  config: Config,
  options: Options,
  source: "fields" | "tables",
  tables: TableLayout[],
): void {
  const others = source === "tables" ? (["select", "fields", "nested"] as const) : [];
  for (const name of ["shape", "raw", "positions", ...COMPACT_ONLY, ...others] as const) {
    if (options[name] !== undefined) {
      throw usageError(
        text`${faultyOption(name)} cannot be combined with ${option(source)}, which alone says what a record becomes`,
      );
    }
  }
  config.tables = tables;
  config.fields = tables.reduce<Column[]>((all, { columns }) => addColumns(all, columns), []);
  config.flags |= Setting.Fields | Setting.Select | Setting.NilIsNull | Setting.IgnoreIndentation;
  if (oneOf("whitespace", options.whitespace, WHITESPACE) === "trim") config.flags |= Setting.Trim;
  config.unmapped = oneOf("unmapped", options.unmapped, UNMAPPED);
  if (options.file !== undefined && typeof options.file !== "string")
    throw badOption("file", "a string", options.file);
  config.file = options.file;
}

function checkedDocumentConfig(options: Options): Config {
  const config = baseConfig(options);
  const shape = shapeOf(options);
  config.shape = shape;
  if (options.multipleRoots) config.framing = Framing.Array;
  if (options.fields !== undefined) {
    addTables(config, options, "fields", [
      onlyTable(selectOf("/*", "select"), columnsOf(options.fields, "fields"), false),
    ]);
    return config;
  }
  const { whitespace = shape === "lossless" ? "keep" : undefined } = options;
  const policy = oneOf("whitespace", whitespace, WHITESPACE);
  if (policy !== "content") config.flags |= policy === "keep" ? Setting.KeepBlanks : Setting.Trim;
  const positions = flagOf("positions", options.positions);
  if (shape === "lossless")
    config.flags |=
      Setting.Nodes | Setting.CdataNodes | Setting.ReferenceNodes | Setting.OuterBlanks | Setting.Documents;
  if (shape === "lossless" || shape === "ordered") {
    if (positions) config.flags |= Setting.Positions;
    if (options.namespaces === "resolve") config.flags |= Setting.Uris;
  }
  if (shape === "compact") addCompactOptions(config, options);
  else for (const name of COMPACT_ONLY) if (options[name] !== undefined) requireCompact(name, shape);
  addRules(config, "raw", options.raw, Flag.Raw);
  return config;
}

/** In the modes that forgive it, a selection goes on past the first root, so that it loses no records. */
function selecting(config: Config): Config {
  config.selectsRecords = true;
  config.flags = (config.flags & ~Setting.Documents) | Setting.Select;
  if (config.flags & Setting.Lenient && !(config.flags & Setting.MultipleRoots)) {
    config.flags |= Setting.MultipleRoots | Setting.WarnOfLaterRoots;
  }
  return config;
}

/** For reading the elements at a path as records. */
export function recordsConfig(path: string, options?: Options): Config {
  const config = documentConfig(options);
  const select = selectOf(path, "select");
  const nested = flagOf("nested", options?.nested);
  // The selection takes the place of the root as the record of fields.
  if (config.fields || nested || select.flat().some((step) => step.hasFullTest))
    config.tables = [onlyTable(select, config.tables?.[0].columns ?? [], nested)];
  if (!config.fields) config.rules.push(...select.map((steps) => ({ steps, effect: Flag.Record })));
  return selecting(config);
}

/** For reading the rows of `options.tables`. */
export function tablesConfig(options: Options): Config {
  const config = baseConfig(options);
  addTables(config, options, "tables", tablesOf(options.tables));
  config.hasTables = true;
  return selecting(config);
}

/** What is reported besides tags and text. */
export interface WantedEvents {
  /** Comments, instructions, the declaration and the DOCTYPE. */
  nodes?: boolean;
  /** CDATA sections as nodes, and not as text. */
  cdata?: boolean;
  positions?: boolean;
  /** `false` drops it, as `whitespace: "content"` does. */
  indentation?: boolean;
}

/** For reading events. */
export function eventsConfig(
  options: Options | undefined,
  { nodes, cdata, positions, indentation = true }: WantedEvents,
): Config {
  const config = baseConfig(options);
  config.flags |= indentation ? Setting.KeepBlanks : Setting.IgnoreIndentation;
  if (nodes) config.flags |= Setting.Nodes;
  if (cdata) config.flags |= Setting.CdataNodes;
  if (positions) config.flags |= Setting.Positions;
  return config;
}

export function withDialect(config: Config, dialect: Dialect): Config {
  return { ...config, flags: settingsUnder(dialect, config.flags), dialect };
}
