// What the thread that inflates runs. zlib writes straight into the shared ring.
import { parentPort, workerData } from "node:worker_threads";
import { constants, createInflateRaw } from "node:zlib";
import { badData, type PackedError, packError } from "../../system/errors.js";
import { Monitor } from "../../system/monitor.js";
import { Chunks, fileChunks } from "../chunks.js";
import { gunzip } from "./gzip.js";
import { fillSlot, type InflateTask, SLOT_BYTES, type SlotMessage, slotOf, waitForFreeSlot } from "./ring.js";

/** The synchronous engine under a zlib stream. Node documents no way to inflate into a given buffer. */
interface Engine {
  _handle: {
    /** After the flush mode come the input and the output, each with an offset and a length. */
    writeSync(flush: number, ...buffers: [Uint8Array, number, number, Uint8Array, number, number]): void;
  };
  /** The bytes of the output and of the input that the last write left unused. */
  _writeState: Uint32Array;
}

const { ring, data } = workerData as InflateTask;
const stream = createInflateRaw().on("error", () => {});
const { _handle: handle, _writeState: unused } = stream as unknown as Engine;
// The caller does the work itself if this thread fails before its first message.
if (typeof handle?.writeSync !== "function" || unused?.length !== 2)
  throw new Error("This zlib has no such engine");

const counter = new Monitor();
let slotNumber = 0;
let slotLength = 0;

function announceSlot(isLast: boolean, error?: PackedError): void {
  fillSlot(ring);
  const message: SlotMessage = { length: slotLength, bytesRead: counter.bytesRead, isLast, error };
  parentPort?.postMessage(message);
  slotNumber++;
  slotLength = 0;
  if (!isLast) waitForFreeSlot(ring);
}

/** Does what `inflate` does, and its chunks lie in the ring. */
async function* inflateIntoRing(input: Chunks, path: string, format: string): AsyncGenerator<Uint8Array> {
  stream.reset();
  while (true) {
    const chunk = await input.next();
    const slot = slotOf(ring, slotNumber);
    const start = slotLength;
    // Told to finish, zlib reports a stream that is cut off.
    const flush = chunk ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    const bytes = chunk ?? new Uint8Array(0);
    handle.writeSync(flush, bytes, 0, bytes.length, slot, start, SLOT_BYTES - start);
    if (stream.errored) throw badData(path, format, stream.errored);
    const [unusedOutput, unusedInput] = unused;
    input.putBack(bytes.subarray(bytes.length - unusedInput));
    slotLength = SLOT_BYTES - unusedOutput;
    yield slot.subarray(start, slotLength);
    // After a full slot zlib may have more output, even with no more input.
    if (unusedOutput === 0) announceSlot(false);
    else if (unusedInput > 0 || !chunk) return;
  }
}

try {
  const { format, path } = data;
  const input = new Chunks(fileChunks({ ...data, counter }));
  const chunks =
    format === "gzip" ? gunzip(input, path, inflateIntoRing) : inflateIntoRing(input, path, format);
  while (!(await chunks.next()).done);
  announceSlot(true);
} catch (error) {
  announceSlot(true, packError(error));
}
