// Decides from the head of a file whether and how it can be split.
import { closeSync, openSync, statSync } from "node:fs";
import { XmlError } from "../../surface/errors.js";
import { detectEncoding, readingFacts } from "../../surface/reading.js";
import { parsePath } from "../../surface/utilities.js";
import { type Conversion, canSplit, drain, type PlainOptions, readerFor } from "../conversion.js";
import { fileError } from "../errors.js";
import { formatOf } from "../io/formats.js";
import { discard } from "../io/sink.js";
import { systemPath } from "../io/system-path.js";
import { asByteText, PROLOG_NAMES, readBytes, tagPattern } from "./boundaries.js";

/** How one file is split. It is plain JSON. Only `count` is meant to be read; the rest may change. */
export interface RangePlan {
  /** The number of ranges; 0 when the file has to be read in one pass. */
  count: number;
  input: string;
  size: number;
  modified: number;
  conversion: Conversion;
  rangeBytes: number;
  /** Reading this many of the file's first bytes puts a reader in `context`. */
  leadIn: number;
  /** Every range but the first begins in this context, and every range but the last ends in it. */
  context: string;
  /** Finds the tags at which to try a cut. */
  pattern: string;
}

type Cut = Pick<RangePlan, "leadIn" | "context" | "pattern">;

/** A start tag that the reader met between records. */
interface Stop {
  at: number;
  context: string;
  name: string;
}

const HEAD_BYTES = 2 ** 20;
/** Tags are sampled from each of these offsets, since a header may differ from the body. */
const SAMPLE_STARTS = [0, 2 ** 14, 2 ** 17, 2 ** 19];
const SAMPLE_TAGS = 150;
/** A range with a new reader reads the lead-in again, which should remain a small part of its work. */
const RANGE_PER_LEAD_IN = 16;

function sampleStops(head: Buffer, pattern: string, conversion: Conversion): Stop[] {
  const text = head.toString("latin1");
  const tag = new RegExp(pattern, "g");
  const reader = readerFor(conversion);
  const stops: Stop[] = [];
  let at = 0;
  try {
    for (const start of SAMPLE_STARTS) {
      tag.lastIndex = Math.max(start, tag.lastIndex);
      for (let count = 0; count < SAMPLE_TAGS; count++) {
        const match = tag.exec(text);
        if (!match) return stops;
        reader.write(head.subarray(at, match.index));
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

/** The local names that a record may have. Without `select` each root is one, and the first shows their name. */
function recordNames(head: Buffer, { select }: PlainOptions): string[] {
  if (select === undefined) return [new RegExp(tagPattern()).exec(head.toString("latin1"))?.[1] ?? "*"];
  const names = parsePath(select, "select").map((steps) => steps[steps.length - 1].name);
  return names.map((name) => asByteText(name.slice(name.indexOf(":") + 1)));
}

function chooseCut(head: Buffer, conversion: Conversion): Cut | undefined {
  const { multipleRoots } = conversion.options;
  const names = recordNames(head, conversion.options);
  const known = names.filter((name) => name !== "*");
  // A document that declares entities can be entered only at its start.
  const likely = multipleRoots ? [...known, ...PROLOG_NAMES] : names.includes("*") ? [] : names;
  let stops = likely.length > 0 ? sampleStops(head, tagPattern(likely), conversion) : [];
  if (stops.length < (multipleRoots ? 1 : 2)) stops = sampleStops(head, tagPattern(), conversion);
  if (stops.length === 0) return undefined;
  // Of the contexts met lately, the shallowest is the likeliest to come round again.
  const { context } = stops
    .slice(Math.floor(0.75 * stops.length))
    .reduce((best, stop) => (stop.context.length < best.context.length ? stop : best));
  const alike = stops.filter((stop) => stop.context === context);
  const met = alike.map(({ name }) => name);
  // Between roots, the tags of the records inside them would only be in the way.
  const tags = new Set(multipleRoots && !known.some((name) => met.includes(name)) ? met : [...known, ...met]);
  return { leadIn: alike[0].at, context, pattern: tagPattern(tags) };
}

function findCut(input: string, conversion: Conversion): Cut | undefined {
  if (!canSplit(conversion) || conversion.options.positions) return undefined;
  const { countsPositions, encoding } = readingFacts(conversion.options);
  if (countsPositions) return undefined;
  const descriptor = openSync(systemPath(input), "r");
  try {
    const head = readBytes(descriptor, 0, HEAD_BYTES);
    const isUtf8 = !formatOf(head) && detectEncoding(head, true, encoding)?.encoding === "utf-8";
    return isUtf8 ? chooseCut(head, conversion) : undefined;
  } finally {
    closeSync(descriptor);
  }
}

export function onePassPlan(input: string, conversion: Conversion): RangePlan {
  return {
    count: 0,
    input,
    size: 0,
    modified: 0,
    conversion,
    rangeBytes: 0,
    leadIn: 0,
    context: "",
    pattern: "",
  };
}

/** `given` is the size of a range that the user asked for, and `usual` the size otherwise. */
export function makePlan(
  input: string,
  conversion: Conversion,
  given: number | undefined,
  usual: number,
): RangePlan {
  try {
    const stats = statSync(systemPath(input));
    const { size, mtimeMs: modified } = stats;
    const cut = stats.isFile() ? findCut(input, conversion) : undefined;
    if (!cut) return onePassPlan(input, conversion);
    const rangeBytes = given ?? Math.max(usual, RANGE_PER_LEAD_IN * cut.leadIn);
    const count = Math.ceil((size - cut.leadIn) / rangeBytes);
    return { count, input, size, modified, conversion, rangeBytes, ...cut };
  } catch (error) {
    throw fileError("read", input, error);
  }
}

/** A range begins at the first fitting tag from this offset on. */
export function nominalStart({ leadIn, rangeBytes, size }: RangePlan, index: number): number {
  return index === 0 ? 0 : Math.min(leadIn + index * rangeBytes, size);
}
