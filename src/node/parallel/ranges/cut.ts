// Finds, in the head of a file, a kind of place at which the file can be cut.
import { XmlError } from "../../../surface/errors.js";
import { parsePath } from "../../../surface/utilities.js";
import type { Conversion, PlainOptions } from "../../convert/conversion.js";
import { drain, readerFor } from "../../convert/readers.js";
import { discard } from "../../outputs/sink.js";
import { asByteText, PROLOG_NAMES, tagPattern } from "./boundaries.js";

export interface Cut {
  /** Reading this many of the file's first bytes puts a reader in `context`. */
  leadIn: number;
  /** Every range but the first begins in this context, and every range but the last ends in it. */
  context: string;
  /** Finds the tags at which to try a cut. */
  pattern: string;
}

/** A start tag that the reader met between records. */
interface Stop {
  at: number;
  context: string;
  name: string;
}

/** The first bytes of a file, and the same as Latin-1 text for patterns. */
interface Head {
  path: string;
  bytes: Buffer;
  text: string;
}

/** Tags are sampled from each of these offsets, since a header may differ from the body. */
const SAMPLE_STARTS = [0, 2 ** 14, 2 ** 17, 2 ** 19];
const SAMPLE_TAGS = 150;

function sampleStops(
  { path, bytes, text }: Head,
  pattern: string,
  conversion: Conversion,
  starts = SAMPLE_STARTS,
): Stop[] {
  const tag = new RegExp(pattern, "g");
  // A context may hold the values of `file()` and `id()`.
  const reader = readerFor(conversion, { path });
  const stops: Stop[] = [];
  let at = 0;
  try {
    for (const start of starts) {
      tag.lastIndex = Math.max(start, tag.lastIndex);
      for (let count = 0; count < SAMPLE_TAGS; count++) {
        const match = tag.exec(text);
        if (!match) return stops;
        reader.write(bytes.subarray(at, match.index));
        drain(reader, conversion, discard);
        at = match.index;
        const { context } = reader.checkpoint();
        // A reader that has had no byte would take the encoding from its range.
        if (context && at > 0) stops.push({ at, context, name: match[1] });
      }
    }
  } catch (error) {
    // The range that holds the fault will come upon it again.
    if (!(error instanceof XmlError)) throw error;
  } finally {
    reader.release();
  }
  return stops;
}

/** Of the contexts met lately, the shallowest is the likeliest to come round again. */
const shallowest = (stops: Stop[]): Stop =>
  stops
    .slice(Math.floor(0.75 * stops.length))
    // Where records are so large that the head has only a few, the rest of those stops lie in the header.
    .filter(({ at }) => 16 * at >= stops[stops.length - 1].at)
    .reduce((best, stop) => (stop.context.length < best.context.length ? stop : best));

type Path = ReturnType<typeof parsePath>[number];

const lastName = (path: Path): string => path[path.length - 1].name;

/** A file can be cut only between the outermost rows, leaving aside those of the root and of containers. */
function outermostPaths(tables: NonNullable<PlainOptions["tables"]>): Path[] {
  const paths = Object.values(tables)
    .flatMap(({ select, container }) => (container ? [] : parsePath(select, "select")))
    .filter((path) => path.length > 1 || path[0].anyDepth);
  const names = new Set(paths.map(lastName));
  const isInner = (path: Path): boolean =>
    path.slice(0, -1).some(({ name }) => name !== "*" && names.has(name));
  return paths.filter((path) => !isInner(path));
}

function firstTag({ text }: Head): { name: string; at: number } {
  const match = new RegExp(tagPattern()).exec(text);
  return { name: match?.[1] ?? "*", at: match?.index ?? 0 };
}

/** The local names that a record may have. Without a path each root is one, and the first shows their name. */
function recordNames(head: Head, { select, tables }: PlainOptions): string[] {
  const paths = tables ? outermostPaths(tables) : select === undefined ? [] : parsePath(select, "select");
  if (paths.length === 0) return [firstTag(head).name];
  return paths.map(lastName).map((name) => asByteText(name.slice(name.indexOf(":") + 1)));
}

/** Inside a root, the context holds that root's `id()` and its counts, so only the place between two comes again. */
function cutBetweenRoots(head: Head, conversion: Conversion): Cut | undefined {
  const root = firstTag(head);
  const pattern = tagPattern([root.name, ...PROLOG_NAMES]);
  // If the head shows no second root, there may be none.
  const stops = sampleStops(head, pattern, conversion).filter(({ at }) => at > root.at);
  if (stops.length === 0) return undefined;
  const { context } = shallowest(stops);
  const alike = stops.filter((stop) => stop.context === context);
  return { leadIn: alike[0].at, context, pattern: tagPattern(new Set(alike.map(({ name }) => name))) };
}

/** Those of the names that the head has, but not in this context. A first sample may have missed a later section. */
function innerNames(head: Head, names: string[], context: string, conversion: Conversion): string[] {
  const places = names.map((name) => head.text.search(tagPattern([name])));
  const present = names.filter((_, index) => places[index] >= 0);
  if (present.length === 0) return [];
  const firstTags = places.filter((at) => at >= 0).sort((one, other) => one - other);
  const stops = sampleStops(head, tagPattern(present), conversion, firstTags);
  return present.filter((name) => !stops.some((stop) => stop.name === name && stop.context === context));
}

/** With `mayCount`, a context may hold a count of records, and would then never come round again. */
export function chooseCut(
  path: string,
  bytes: Buffer,
  conversion: Conversion,
  mayCount: boolean,
): Cut | undefined {
  const head = { path, bytes, text: bytes.toString("latin1") };
  const { multipleRoots, tables } = conversion.options;
  const betweenRoots = multipleRoots && tables && cutBetweenRoots(head, conversion);
  if (betweenRoots) return betweenRoots;
  const names = recordNames(head, conversion.options);
  const known = names.filter((name) => name !== "*");
  // A document that declares entities can be entered only at its start.
  const likely = multipleRoots ? [...known, ...PROLOG_NAMES] : names.includes("*") ? [] : names;
  let stops = likely.length > 0 ? sampleStops(head, tagPattern(likely), conversion) : [];
  if (stops.length < (multipleRoots ? 1 : 2)) stops = sampleStops(head, tagPattern(), conversion);
  if (stops.length === 0) return undefined;
  const { context } = shallowest(stops);
  const alike = stops.filter((stop) => stop.context === context);
  if (mayCount && alike.length <= Math.max(1, stops.length / 2)) return undefined;
  const met = alike.map(({ name }) => name);
  // The paths `order` and `line` do not show which lies in which. A name that the head has only inside rows does.
  const inner = tables
    ? innerNames(
        head,
        known.filter((name) => !met.includes(name)),
        context,
        conversion,
      )
    : [];
  const outer = known.filter((name) => !inner.includes(name));
  // Between roots, the tags of the records inside them would only be in the way.
  const tags = new Set(multipleRoots && !known.some((name) => met.includes(name)) ? met : [...outer, ...met]);
  return { leadIn: alike[0].at, context, pattern: tagPattern(tags) };
}
