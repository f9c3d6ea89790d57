// Converts a large file in ranges, on several threads.
import { isShared } from "../outputs/sink.js";
import type { Pool } from "../parallel/threads/pool.js";
import { isWorthSplitting, planSplit } from "./call.js";
import { formatOf } from "./conversion.js";
import type { DocumentConverter } from "./documents.js";
import { convertInOnePass } from "./one-pass.js";

/** A document that cannot be split is converted in one pass. Without a `pool`, threads are started as needed. */
export function splittingLargeFiles(pool?: Pool): DocumentConverter {
  return async (input, source, call, out) => {
    const { sink, monitor } = out;
    // Other threads cannot write to a sink that compresses, which takes far longer than converting anyway.
    if (source.member !== undefined || !isShared(sink)) return convertInOnePass(source, call.conversion, out);
    if (formatOf(call.conversion).reads === "JSON" && isWorthSplitting(input, call)) {
      const { convertOnThreads, suitsThreads } = await import("../json-to-xml/on-threads.js");
      if (suitsThreads(input, call)) {
        return convertInOnePass(source, call.conversion, out, (_, conversion, output) =>
          convertOnThreads(input, call, conversion, { ...output, sink }, pool),
        );
      }
    }
    const plan = await planSplit(input, call);
    if (!plan) return convertInOnePass(source, call.conversion, out);
    const { convertRanges, withPool } = await import("../parallel/threads/index.js");
    const convert = (threads: Pool): Promise<void> => convertRanges(plan, { ...out, sink }, threads);
    return pool ? convert(pool) : withPool(Math.min(call.jobs, plan.count) - 1, monitor, convert);
  };
}
