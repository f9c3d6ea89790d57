import { type WriteOptions, writeOutputs } from "../outputs/write.js";
import { formatOf } from "./conversion.js";
import { type Producer, type Writing, withWriter } from "./writing.js";

/** `withWriter` for files, which appear together if `produce` succeeds. */
export function writeConverted(
  call: Writing,
  path: string,
  outputs: readonly string[],
  how: WriteOptions,
  produce: Producer,
): Promise<void> {
  const options = { signal: call.monitor.signal, isBinary: formatOf(call.conversion).isBinary, ...how };
  return writeOutputs(outputs, options, (sinks) => withWriter(call, path, sinks, produce));
}
