// A large file of NDJSON to XML, on several threads.
import type { Progress } from "../../json/converter.js";
import type { Call } from "../convert/call.js";
import type { Conversion, DocumentOutput } from "../convert/conversion.js";
import { changedError } from "../convert/stable-inputs.js";
import { tryStat } from "../inputs/input-file.js";
import type { Input } from "../inputs/read.js";
import type { SharedSink } from "../outputs/sink.js";
import { workInOrder } from "../parallel/threads/in-order.js";
import { type Pool, withPool } from "../parallel/threads/pool.js";
import type { LineWork } from "./line-pieces.js";
import { LineRanges } from "./line-ranges.js";
import { XmlConversion } from "./to-xml.js";

const RANGE_BYTES = 2 ** 20;

/** False for a file that is compressed or in UTF-16, and for paths such as `item[2]`, which count from the first line. */
export function suitsThreads({ path }: Input, { conversion, monitor }: Call): boolean {
  const { raw, cdata, wrap } = conversion.options;
  if (/\[\s*\d/.test([raw, cdata, Object.keys(wrap ?? {})].join())) return false;
  const ranges = new LineRanges(path, 1024, monitor);
  try {
    return /^\s*[{["][^\0]*$/.test(ranges.chunkAt(0).toString());
  } finally {
    ranges.close();
  }
}

/** A file that turns out to be one value is converted on the calling thread alone. */
export async function convertOnThreads(
  { path, size = 0 }: Input,
  { jobs, rangeBytes = RANGE_BYTES }: Call,
  conversion: Conversion,
  output: DocumentOutput & { sink: SharedSink },
  pool?: Pool,
): Promise<void> {
  const { monitor } = output;
  const ranges = new LineRanges(path, rangeBytes, monitor);
  const converting = new XmlConversion(conversion, output);
  const { converter } = converting;
  const count = Math.ceil(size / rangeBytes);
  let next = 0;

  /** Converts at least this many ranges, and goes on until other threads can take over. */
  async function convertHere(least: number): Promise<void> {
    for (const end = next + least; next < count && (next < end || !converter.isBetweenLines); next++) {
      monitor.count(await ranges.read(next, (chunk) => converting.write(chunk)));
    }
  }

  async function convertRest(threads: Pool): Promise<void> {
    const onProgress = (progress: Progress): void => {
      converter.skip(progress);
      next++;
    };
    // Each interruption wastes what the threads had prepared, so they wait longer after each.
    for (let pause = 1; next < count; pause *= 2) {
      const { options } = conversion;
      const { warnsOfPrefixes } = converter.writer;
      const work: LineWork = {
        kind: "lines",
        path,
        rangeBytes,
        first: next,
        count: count - next,
        options,
        warnsOfPrefixes,
      };
      await workInOrder(work, output, threads, onProgress);
      await convertHere(pause);
    }
  }

  try {
    await convertHere(1);
    if (next < count)
      await (pool ? convertRest(pool) : withPool(Math.min(jobs, count - next) - 1, monitor, convertRest));
    // Lines that have been added meanwhile are in no range.
    if ((tryStat(path)?.size ?? size) !== size) throw changedError(path);
    converting.write(new Uint8Array(0), true);
  } finally {
    ranges.close();
    converter.release();
  }
}
