import { type Channel, type Conversion, drain, readerFor, writesRecords } from "./conversion.js";
import { readChunks } from "./io/read.js";
import { NEWLINE } from "./io/sink.js";

async function convertToJson(input: string, conversion: Conversion, channel: Channel): Promise<void> {
  let warnings = 0;
  const reader = readerFor(conversion, channel.warn, () => warnings++ < conversion.maxWarnings);
  try {
    await readChunks(input, channel.monitor, (chunk) => {
      reader.write(chunk);
      drain(reader, conversion, channel.sink);
    });
    reader.end();
    drain(reader, conversion, channel.sink);
  } finally {
    reader.release();
  }
}

/** Converts one file from its first byte to its last, on this thread. */
export async function convertInOnePass(
  input: string,
  conversion: Conversion,
  channel: Channel,
): Promise<void> {
  if (conversion.to === "xml") await (await import("./to-xml.js")).convertToXml(input, conversion, channel);
  else if (conversion.profile)
    await (await import("./to-canonical.js")).convertToCanonical(input, conversion, channel);
  else await convertToJson(input, conversion, channel);
  if (!writesRecords(conversion) && !conversion.checkOnly) channel.sink(NEWLINE);
}
