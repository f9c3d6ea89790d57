// Decides from the head of a file whether and how it can be split.
//
// Splitting has three steps:
// 1. Plan. The head is read to find a context in which records begin: the open elements, their namespaces, the state
//    of each path and the values of context fields. With several roots it may lie between two of them. The bytes before
//    the first tag in that context are the lead-in, which includes the DTD.
// 2. Guess. A range starts at the first tag after its offset that looks like a record's, or a document's first. Its
//    reader takes the lead-in, jumps there, and reads on to a tag past the range's end where the context is the same.
// 3. Prove. The guessed tag might lie in CDATA, a comment or another record. So a range's output counts only if it
//    starts at the very byte where the range before it ended. Otherwise it is converted again from that byte.
import { closeSync, openSync, statSync } from "node:fs";
import { detectEncoding, readingFacts } from "../../../surface/reading.js";
import { type Conversion, canSplit } from "../../convert/conversion.js";
import { refuseChanged, stampFrom } from "../../convert/stable-inputs.js";
import { formatOf } from "../../inputs/signatures.js";
import { fileError } from "../../system/errors.js";
import { systemPath } from "../../system/system-path.js";
import { readBytes } from "./boundaries.js";
import { type Cut, chooseCut } from "./cut.js";

/** How one file is split. It is plain JSON. Only `count` is meant to be read; the rest may change. */
export interface RangePlan extends Cut {
  /** The number of ranges; 0 when the file has to be read in one pass. */
  count: number;
  input: string;
  size: number;
  modified: number;
  /** Where fields were inferred: the state of the file before that. */
  stamp?: string;
  conversion: Conversion;
  rangeBytes: number;
}

/** Node keeps a string of a mebibyte outside the heap, where that of each file would stay until a full collection. */
const HEAD_BYTES = 1_000_000;
/** A range with a new reader reads the lead-in again, which should remain a small part of its work. */
const RANGE_PER_LEAD_IN = 16;

function findCut(input: string, conversion: Conversion): Cut | undefined {
  if (!canSplit(conversion) || conversion.options.positions) return undefined;
  const { countsPositions, encoding } = readingFacts(conversion.options);
  // With tables, a path such as `//track` may count only inside the rows of another, which the head will show.
  if (countsPositions && !conversion.options.tables) return undefined;
  const descriptor = openSync(systemPath(input), "r");
  try {
    const head = readBytes(descriptor, 0, HEAD_BYTES);
    const isUtf8 = !formatOf(head) && detectEncoding(head, true, encoding)?.encoding === "utf-8";
    return isUtf8 ? chooseCut(input, head, conversion, countsPositions) : undefined;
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

/** Throws if the file is not as it was when it was planned. */
export function refuseOutdated({ input: path, count, size, modified, stamp }: RangePlan): void {
  refuseChanged({ path, stamp: stamp ?? (count > 0 ? stampFrom(size, modified) : undefined) });
}

/** A range begins at the first fitting tag from this offset on. */
export function nominalStart({ leadIn, rangeBytes, size }: RangePlan, index: number): number {
  return index === 0 ? 0 : Math.min(leadIn + index * rangeBytes, size);
}
