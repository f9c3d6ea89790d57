// CSV without `fields`: a first pass over all inputs finds them.
import { inferFields, inspect } from "../infer/index.js";
import { OutlineMerger } from "../infer/tally.js";
import type { Call } from "./call.js";
import { type Conversion, withSomeFields } from "./conversion.js";
import { visitDocuments } from "./documents.js";
import type { InputFile } from "./input-file.js";
import type { Source } from "./io/read.js";

/** The files must be fit to be read twice. A bad one is left out, and its conversion will report it. */
export async function inferredConversion(files: readonly InputFile[], call: Call): Promise<Conversion> {
  const { conversion, monitor } = call;
  const merger = new OutlineMerger();
  async function* paced({ chunks }: Source): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if (monitor.needsPause()) await monitor.pause();
      yield chunk;
    }
  }
  for (const file of files) {
    await visitDocuments(file, { ...call, onDone() {} }, async (source) => {
      merger.add(await inspect(paced(source), conversion.options));
    });
  }
  if (merger.outline.roots.length === 0) return withSomeFields(conversion);
  const inferred = inferFields(merger.outline, conversion.options.select);
  return { ...conversion, options: { ...conversion.options, ...inferred } };
}
