import { type Channel, type Conversion, drain, readerFor, writesRecords } from "./conversion.js";
import { Findings } from "./findings.js";
import { readChunks, type Source } from "./io/read.js";
import { NEWLINE } from "./io/sink.js";

async function convertXml(
  source: Source,
  conversion: Conversion,
  { sink, monitor }: Channel,
  findings: Findings,
): Promise<void> {
  const reader = readerFor(conversion, source, findings);
  try {
    await readChunks(source, monitor, (chunk) => {
      reader.write(chunk);
      drain(reader, conversion, sink);
    });
    reader.end();
    drain(reader, conversion, sink);
  } finally {
    reader.release();
  }
}

/** These word each warning before it is known whether anybody wants it. */
async function convertOtherwise(
  source: Source,
  conversion: Conversion,
  channel: Channel,
  findings: Findings,
): Promise<void> {
  const convert =
    conversion.to === "xml"
      ? (await import("./to-xml.js")).convertToXml
      : (await import("./to-canonical.js")).convertToCanonical;
  const maxWarnings = conversion.summarizes ? Infinity : conversion.maxWarnings;
  await convert(source, { ...conversion, maxWarnings }, { ...channel, warn: findings.offer });
}

/** Converts one document from its first byte to its last, on this thread. */
export async function convertInOnePass(
  source: Source,
  conversion: Conversion,
  channel: Channel,
): Promise<void> {
  const findings = new Findings(conversion, channel.warn);
  const convert = conversion.to === "xml" || conversion.profile ? convertOtherwise : convertXml;
  try {
    await convert(source, conversion, channel, findings);
  } finally {
    channel.onSummary?.(findings.takeSummary());
  }
  if (!writesRecords(conversion) && !conversion.checkOnly) channel.sink(NEWLINE);
}
