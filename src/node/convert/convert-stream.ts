import { Duplex } from "node:stream";
import type { XmlError } from "../../surface/errors.js";
import { badOption, type Options } from "../../surface/utilities.js";
import { Chunks } from "../inputs/chunks.js";
import type { Sink } from "../outputs/sink.js";
import { Monitor } from "../system/monitor.js";
import { formatOf, forOneStream, lacksFields } from "./conversion.js";
import { type ConvertOptions, callOf } from "./options.js";
import { convertOneInput, takesSeveral, throwFailure } from "./to-one-file.js";
import { withWriter } from "./writing.js";

export interface StreamOptions
  extends Omit<ConvertOptions, "jobs" | "rangeBytes" | "onWarning" | "onReject" | "tables">,
    Pick<Options, "onReject" | "tables"> {
  /** Called for what was forgiven or repaired. */
  onWarning?: (warning: XmlError) => void;
}

/** What errors call the input. */
const NAME = "the stream";

/** Lets one side wait for a change that the other makes. */
class Condition {
  private waiting: (() => void)[] = [];

  async until(holds: () => boolean): Promise<void> {
    while (!holds()) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  changed(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

/** Between chunks, the conversion also waits for its reader. */
class PacedMonitor extends Monitor {
  isFull = false;
  readonly demand = new Condition();

  override needsPause(): boolean {
    return this.isFull || super.needsPause();
  }

  override async pause(): Promise<void> {
    await this.demand.until(() => !this.isFull);
    await super.pause();
  }
}

/** A Node stream that takes the bytes of an input and gives those of the output, as `convertFile` would. */
export function convertStream(options: StreamOptions = {}): Duplex {
  const call = callOf(options, options?.onWarning ? Number.MAX_SAFE_INTEGER : 0);
  if (call.conversion.infersTables)
    throw badOption("tables", "given for a stream, which is read once", "auto");
  if (lacksFields(call.conversion))
    throw badOption("fields", `given for ${formatOf(call.conversion).title} from a stream`, undefined);
  const conversion = forOneStream(
    { ...call.conversion, fileName: null },
    "Use convertFile, or writeTables of xmltape/tables",
  );
  const monitor = new PacedMonitor();
  const arrival = new Condition();
  /** Without a chunk, it is the end. `done` tells the writer that it may go on. */
  let written: { chunk?: Uint8Array; done(): void } | undefined;
  function receive(chunk: Uint8Array | undefined, done: () => void): void {
    written = { chunk, done };
    arrival.changed();
  }
  function resume(): void {
    monitor.isFull = false;
    monitor.demand.changed();
  }

  const stream = new Duplex({
    signal: call.monitor.signal,
    write: (chunk, _, done) => receive(chunk, done),
    final: (done) => receive(undefined, done),
    read: resume,
    destroy(error, done) {
      monitor.stopOtherThreads();
      resume();
      arrival.changed();
      done(error);
    },
  });

  async function* input(): AsyncGenerator<Uint8Array> {
    while (true) {
      await arrival.until(() => written !== undefined || stream.destroyed);
      monitor.throwIfStopped();
      const { chunk, done } = written as NonNullable<typeof written>;
      written = undefined;
      if (chunk) yield chunk;
      done();
      if (!chunk) return;
    }
  }

  const sink: Sink = (bytes) => {
    if (bytes.length === 0) return;
    // In this order, since `push` may itself ask for more.
    monitor.isFull = true;
    if (stream.push(Buffer.from(bytes))) monitor.isFull = false;
  };
  const chunks = new Chunks(input());
  const opened = { chunks, close: () => chunks.close() };
  const paced = {
    ...call,
    conversion,
    monitor,
    jobs: 1,
    onDone: throwFailure,
  };
  withWriter(paced, NAME, [sink], (to) =>
    convertOneInput({ path: NAME }, to, paced, takesSeveral(conversion), { opened }),
  ).then(
    () => stream.push(null),
    (error) => stream.destroy(error),
  );
  return stream;
}
