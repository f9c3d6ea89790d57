// The entries in the directory of a zip, which yauzl decodes.
import { isUtf8 } from "node:buffer";
import { readSync } from "node:fs";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import type { ZipDirectory } from "./zip-end.js";

const NAME_IS_UTF8 = 0x800;
/** An entry without its name, extra fields and comment. */
const ENTRY_BYTES = 46;

/** yauzl's own reader calls back from the event loop, where an exception would end the process. */
class SynchronousReader extends yauzl.RandomAccessReader {
  constructor(
    private readonly descriptor: number,
    private readonly shift: number,
  ) {
    super();
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    callback: (error: Error | null, count?: number) => void,
  ): void {
    const at = position + this.shift;
    callback(null, Number.isSafeInteger(at) ? readSync(this.descriptor, buffer, offset, length, at) : 0);
  }
}

/** Its positions are those that the archive states, without the shift. */
export function openZip(descriptor: number, { start, shift }: ZipDirectory): ZipFile {
  const reader = new SynchronousReader(descriptor, shift);
  // yauzl closes a reader that nobody refers to, and expects its opener to have done this.
  (reader as unknown as { ref(): void }).ref();
  const [autoClose, lazyEntries, validateSizes] = [false, true, true];
  // With it, one name such as "../a" would make yauzl refuse the whole archive.
  const decodeStrings = false;
  const size = start - shift;
  return new yauzl.ZipFile(
    reader,
    size,
    size,
    Infinity,
    "",
    autoClose,
    lazyEntries,
    decodeStrings,
    validateSizes,
  );
}

/** It goes by the directory's size, since archivers without zip64 let the count wrap at 65,536. */
export async function* entriesOf(descriptor: number, directory: ZipDirectory): AsyncGenerator<Entry> {
  const entries = openZip(descriptor, directory).eachEntry();
  let count = 0;
  let position = directory.start;
  for (; position < directory.end; count++) {
    const entry: Entry = (await entries.next()).value;
    position += ENTRY_BYTES + entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
    yield entry;
  }
  // Other archivers stop counting at the largest number that fits.
  const isCounted = [count, count % 0x10000, Math.min(count, 0xffff)].includes(directory.count);
  if (position > directory.end || !isCounted) throw new Error("its directory is not as its end record says");
}

/** Many programs write UTF-8 names and do not say so. */
export function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = (generalPurposeBitFlag & ~NAME_IS_UTF8) | (isUtf8(fileNameRaw) ? NAME_IS_UTF8 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}
