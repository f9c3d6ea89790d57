import type { Options } from "../options/types.js";
import { badOption, signalOf } from "../options/validate.js";
import { Outbox } from "../write/outbox.js";
import { planWriting } from "../write/plan.js";
import { Serializer } from "../write/serializer.js";
import { createWalker } from "../write/walker.js";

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

  let input: WritableStreamDefaultController;
  let count = 0;
  const stop = (reason: unknown): void => {
    input.error(reason);
    outbox.discard(reason);
  };
  const onAbort = (): void => stop(signal?.reason);
  const outbox = new Outbox(stop, () => signal?.removeEventListener("abort", onAbort));
  const writable = new WritableStream<unknown>({
    start(controller) {
      input = controller;
    },
    write(value) {
      try {
        walker.record(value, count++);
      } catch (error) {
        outbox.fail(error);
        throw error;
      }
      return outbox.send(out.take());
    },
    close: () => outbox.end(out.finish()),
    abort: (reason) => outbox.fail(reason),
  });
  if (signal?.aborted) onAbort();
  else signal?.addEventListener("abort", onAbort);
  return { readable: outbox.readable, writable };
}
