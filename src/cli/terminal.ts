// Standard output and standard error. Writes are synchronous, so a slow reader slows the conversion down.

import {
  codeOf,
  fileError,
  rethrow,
  type SharedSink,
  type Sink,
  sinkInto,
  statsOf,
} from "../node/internal.js";

type Stream = "stdin" | "stdout" | "stderr";

/** What messages call it. */
export const STANDARD_OUTPUT = "standard output";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

/** Node's own stream is slow to set up and makes a pipe non-blocking, so only a device is asked. */
export function isTerminal(stream: Stream): boolean {
  return Boolean(statsOf(DESCRIPTORS[stream])?.isCharacterDevice() && process[stream].isTTY);
}

/** Starting a thread sets up Node's stream, after which a full pipe could only be polled. */
export function keepStandardOutputBlocking(): void {
  const { _handle: handle } = process.stdout as { _handle?: { setBlocking?(blocks: boolean): void } };
  handle?.setBlocking?.(true);
}

function sinkFor(stream: "stdout" | "stderr", fail: SharedSink["fail"], isFile?: boolean): Sink {
  // A Windows console shows UTF-8 only through Node's stream.
  if (process.platform === "win32" && isTerminal(stream))
    return (bytes) => process[stream].write(Buffer.from(bytes));
  return sinkInto(DESCRIPTORS[stream], fail, isFile);
}

/** For help and diagnostics. */
export function print(stream: "stdout" | "stderr", text: string): void {
  try {
    sinkFor(stream, rethrow)(Buffer.from(text));
  } catch {
    // Nobody is listening, and a conversion can still succeed.
  }
}

export const printError = (text: string): void => print("stderr", text);

/** When it cannot be written, no file can be, so that ends the run. */
export function standardOutput(controller: AbortController): Sink {
  const fail = (error: unknown): never => {
    controller.abort(fileError("write", STANDARD_OUTPUT, error));
    throw controller.signal.reason;
  };
  return sinkFor("stdout", fail, statsOf(DESCRIPTORS.stdout)?.isFile());
}

/** Whoever was reading `output` has seen enough. Any other pipe that closes leaves the work unfinished. */
export const isClosedPipe = (error: unknown, output = STANDARD_OUTPUT): boolean =>
  ["EPIPE", "ECONNRESET", "EOF"].includes(codeOf(error) ?? "") &&
  (error as NodeJS.ErrnoException).path === output;
