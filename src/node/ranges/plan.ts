// Decides from the head of a file whether and how it can be split.
import { closeSync, openSync, statSync } from "node:fs";
import { XmlError } from "../../surface/errors.js";
import { detectEncoding, readingFacts } from "../../surface/reading.js";
import { parsePath } from "../../surface/utilities.js";
import { type Conversion, drain, readerFor, writesRecords } from "../conversion.js";
import { fileError } from "../errors.js";
import { discard } from "../io/sink.js";
import { asByteText, readBytes, tagPattern } from "./boundaries.js";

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
  const reader = readerFor({ ...conversion, maxWarnings: 0 }, () => {});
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
        if (context) stops.push({ at, context, name: match[1] });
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

function chooseCut(head: Buffer, conversion: Conversion): Cut | undefined {
  const lastSteps = parsePath(conversion.options.select as string, "select").map(
    (steps) => steps[steps.length - 1],
  );
  const names = lastSteps.map(({ name }) => asByteText(name.slice(name.indexOf(":") + 1)));
  let stops = names.includes("*") ? [] : sampleStops(head, tagPattern(names), conversion);
  if (stops.length < 2) stops = sampleStops(head, tagPattern(), conversion);
  if (stops.length === 0) return undefined;
  // Of the contexts met lately, the shallowest is the likeliest to come round again.
  const { context } = stops
    .slice(Math.floor(0.75 * stops.length))
    .reduce((best, stop) => (stop.context.length < best.context.length ? stop : best));
  const alike = stops.filter((stop) => stop.context === context);
  const tags = new Set([...names.filter((name) => name !== "*"), ...alike.map(({ name }) => name)]);
  return { leadIn: alike[0].at, context, pattern: tagPattern(tags) };
}

function findCut(input: string, conversion: Conversion): Cut | undefined {
  if (!writesRecords(conversion) || conversion.options.positions) return undefined;
  const { countsPositions, encoding } = readingFacts(conversion.options);
  if (countsPositions) return undefined;
  const descriptor = openSync(input, "r");
  try {
    const head = readBytes(descriptor, 0, HEAD_BYTES);
    // Gzip is refused by the reader, and so leaves no stop.
    return detectEncoding(head, true, encoding)?.encoding === "utf-8"
      ? chooseCut(head, conversion)
      : undefined;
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
    const stats = statSync(input);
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
