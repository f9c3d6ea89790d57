import type { Options } from "../options/types.js";
import { badOption, signalOf } from "../options/validate.js";
import { planWriting } from "../write/plan.js";
import { Serializer } from "../write/serializer.js";
import { createWalker } from "../write/walker.js";
import { queuedStream } from "./output-queue.js";

/**
 * Values in, UTF-8 XML out, inside the element `options.root`. For `pipeThrough` and Node's `pipeline`.
 * After a value that cannot be written, the records before it can still be read; then the stream fails.
 */
export function xmlStream(options: Options & { root: string }): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<unknown>;
} {
  const plan = planWriting(options);
  if (plan.root === undefined)
    throw badOption("root", "the name of the element around the records", undefined);
  const signal = signalOf(options);
  const out = new Serializer(undefined, plan.serializer);
  const walker = createWalker(out, plan);
  walker.openRoot(plan.root);

  let count = 0;
  function write(value: unknown): string[] {
    walker.record(value, count++);
    return [out.take()];
  }
  return queuedStream({ write, end: () => [out.finish()] }, signal);
}
