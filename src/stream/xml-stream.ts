import type { Options } from "../options/types.js";
import { signalOf } from "../options/validate.js";
import { openFrame } from "../write/frame.js";
import { planWriting } from "../write/plan.js";
import { queuedStream } from "./output-queue.js";

/**
 * Values in, UTF-8 XML out, inside `options.root` or `options.envelope`. For `pipeThrough` and Node's `pipeline`.
 * After a value that cannot be written, the records before it can still be read; then the stream fails.
 */
export function xmlStream(options: Options & ({ root: string } | { envelope: string })): {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<unknown>;
} {
  const { out, walker, finish } = openFrame(planWriting(options));
  let count = 0;
  function write(value: unknown): string[] {
    walker.record(value, count++);
    return [out.take()];
  }
  return queuedStream({ write, end: () => [finish()] }, signalOf(options));
}
