// The streams of all the tables of one output, which are closed together or aborted together.
import { describe } from "../surface/utilities.js";

export type OpenTable<Name extends string = string> = (
  table: Name,
) => WritableStream<Uint8Array> | PromiseLike<WritableStream<Uint8Array>>;

function writerOf(
  stream: WritableStream<Uint8Array>,
  table: string,
): WritableStreamDefaultWriter<Uint8Array> {
  if (typeof stream?.getWriter === "function") return stream.getWriter();
  const advice = "pipe" in Object(stream) ? " Writable.toWeb() makes one of a Node stream." : "";
  throw new TypeError(
    `Expected a WritableStream for the table ${describe(table)}, not ${describe(stream)}.${advice}`,
  );
}

/** Waits for all, and then throws the first failure. */
async function settle(promises: Promise<unknown>[]): Promise<void> {
  for (const result of await Promise.allSettled(promises)) {
    if (result.status === "rejected") throw result.reason;
  }
}

/** A stream may have room for any number of bytes: Node 20's `Writable.toWeb` takes thousands of chunks of any size. */
const MOST_QUEUED_BYTES = 2 ** 21;

export class Outputs {
  private readonly writers: WritableStreamDefaultWriter<Uint8Array>[] = [];
  /** Those that were written to since the last `drain`. */
  private readonly busy = new Set<WritableStreamDefaultWriter<Uint8Array>>();
  private readonly lastWrites: Promise<void>[] = [];
  private queuedBytes = 0;
  private opening: Promise<void> | undefined;
  /** What was written before the streams were open. */
  private readonly early: [table: number, bytes: Uint8Array][] = [];

  async open(tables: string[], open: OpenTable): Promise<void> {
    this.opening = settle(
      tables.map(async (table, index) => {
        this.writers[index] = writerOf(await open(table), table);
      }),
    );
    await this.opening;
    for (const [table, bytes] of this.early.splice(0)) this.send(table, bytes);
  }

  /** Queues a copy of the bytes. */
  write(table: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.opening) this.send(table, new Uint8Array(bytes));
    else this.early.push([table, new Uint8Array(bytes)]);
  }

  private send(table: number, bytes: Uint8Array): void {
    const writer = this.writers[table];
    this.busy.add(writer);
    this.queuedBytes += bytes.length;
    this.lastWrites[table] = writer.write(bytes);
    // `drain` and `finishWrites` report the failure.
    this.lastWrites[table].catch(() => {});
  }

  /** Waits until every stream has room for more. */
  async drain(): Promise<void> {
    const waits = [...this.busy].map((writer) => writer.ready);
    this.busy.clear();
    await Promise.all(waits);
    if (this.queuedBytes >= MOST_QUEUED_BYTES) await this.finishWrites();
  }

  /** Waits until every stream has taken all its bytes. It throws if one has failed, even one that got none. */
  async finishWrites(): Promise<void> {
    await Promise.all(this.lastWrites);
    this.queuedBytes = 0;
    await Promise.all(this.writers.map((writer) => writer.ready));
  }

  close(): Promise<void> {
    return settle(this.writers.map((writer) => writer.close()));
  }

  /** Streams that are still being opened are aborted too. It never fails, as the reason matters more. */
  async abort(reason: unknown): Promise<void> {
    await this.opening?.catch(() => {});
    await Promise.allSettled(this.writers.map((writer) => writer.abort(reason)));
  }
}
