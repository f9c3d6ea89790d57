import { readChunks, type Source } from "../inputs/read.js";
import { NEWLINE } from "../outputs/sink.js";
import { Findings } from "../reports/findings.js";
import { type Conversion, type DocumentOutput, formatOf, writesRecords } from "./conversion.js";
import { drain, readerFor } from "./readers.js";

async function convertWithReader(
  source: Source,
  conversion: Conversion,
  { sink, monitor }: DocumentOutput,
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
    findings.countRows(reader);
    reader.release();
  }
}

type Convert = (source: Source, conversion: Conversion, out: DocumentOutput) => Promise<void>;

/** JSON to XML, or a profile. Unlike the scanner, these word every warning without asking whether it is wanted. */
async function convertWithoutReader(
  source: Source,
  conversion: Conversion,
  out: DocumentOutput,
  findings: Findings,
  convertJson?: Convert,
): Promise<void> {
  const convert =
    formatOf(conversion).reads === "JSON"
      ? (convertJson ?? (await import("../json-to-xml/to-xml.js")).convertToXml)
      : (await import("./to-canonical.js")).convertToCanonical;
  const maxWarnings = findings.isListening ? Infinity : 0;
  await convert(source, { ...conversion, maxWarnings }, { ...out, warn: findings.offer });
}

/** Converts one document from its first byte to its last, on this thread, unless `convertJson` uses others. */
export async function convertInOnePass(
  source: Source,
  conversion: Conversion,
  out: DocumentOutput,
  convertJson?: Convert,
): Promise<void> {
  const findings = new Findings(conversion, out.warn, out.reject);
  const convert =
    formatOf(conversion).reads === "JSON" || conversion.profile ? convertWithoutReader : convertWithReader;
  try {
    if (conversion.xsd)
      await (await import("../schema/convert.js")).convertBySchema(source, conversion, out, findings);
    else await convert(source, conversion, out, findings, convertJson);
  } finally {
    out.onSummary?.(findings.takeSummary());
  }
  if (!writesRecords(conversion) && !conversion.checkOnly) out.sink(NEWLINE);
}
