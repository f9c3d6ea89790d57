// Converts one document by a compiled schema, in either direction.
import { isUtf8 } from "node:buffer";
import type { Schema } from "../../schema/format.js";
import { planOf } from "../../schema/model/plan.js";
import { decode, Roots, resolving } from "../../schema/read/decode.js";
import { Decoder } from "../../schema/read/decoder.js";
import { RecordDecoder } from "../../schema/read/record-decoder.js";
import { encode } from "../../schema/write/encode.js";
import { XmlError } from "../../surface/errors.js";
import { type Converter, decoderFor, detectEncoding } from "../../surface/reading.js";
import { openTagReader } from "../../surface/tag-reader.js";
import { indentOf, type Options } from "../../surface/utilities.js";
import { type Conversion, type DocumentOutput, writesRecords } from "../convert/conversion.js";
import { readChunks, readWhole, type Source } from "../inputs/read.js";
import type { Findings } from "../reports/findings.js";
import { parseKeepingDigits } from "./json.js";

function textOf(bytes: Buffer): string {
  const { encoding = "utf-8", markBytes = 0 } = detectEncoding(bytes, true) ?? {};
  if (encoding !== "utf-8") {
    const decodePiece = decoderFor(encoding);
    return decodePiece(bytes.subarray(markBytes)) + decodePiece();
  }
  if (!isUtf8(bytes)) throw new XmlError("invalid-encoding", "The JSON is not valid UTF-8");
  return bytes.toString("utf8", markBytes);
}

/** Writes a line for each record, or for each root. */
async function writeLines(
  source: Source,
  schema: Schema,
  { select, ...options }: Options,
  out: DocumentOutput,
  findings: Findings,
): Promise<void> {
  const plan = planOf(schema);
  const { onNotice } = findings;
  let count = 0;
  const onElement = (name: string): void => (count > 0 ? undefined : onNotice?.({ kind: "element", name }));
  const roots = new Roots(plan, true);
  const records = select === undefined ? undefined : new RecordDecoder(plan, options, onElement);
  const decoder = records ?? new Decoder(plan, roots, true);
  const wanted = { positions: true, indentation: plan.needsBlanks };
  const events = records
    ? openTagReader(records.options, { ...wanted, select })
    : openTagReader(resolving(options), wanted);

  function drain(): void {
    try {
      while (events.step()) decoder.read(events);
    } finally {
      const lines = (records ?? roots).values.splice(0).map((value) => `${JSON.stringify(value)}\n`);
      if (lines.length > 0 && count === 0) onNotice?.({ kind: "record", name: "" });
      count += lines.length;
      if (lines.length > 0) out.sink(Buffer.from(lines.join("")));
    }
  }

  try {
    await readChunks(source, out.monitor, (chunk) => {
      events.write(chunk);
      drain();
    });
    events.end();
    drain();
  } finally {
    events.release();
    findings.countRows({ rowCounts: () => [count] } as Converter);
  }
}

export async function convertBySchema(
  source: Source,
  conversion: Conversion,
  output: DocumentOutput,
  findings: Findings,
): Promise<void> {
  const schema = conversion.xsd as Schema;
  const onReject = conversion.rejects ? findings.onReject : undefined;
  const options = { ...conversion.options, onWarning: findings.offer, onReject };
  const out = conversion.checkOnly ? { ...output, sink: () => {} } : output;
  if (writesRecords(conversion)) return writeLines(source, schema, options, out, findings);
  const bytes = await readWhole(source, out.monitor);
  const text =
    conversion.to === "xml"
      ? encode(schema, parseKeepingDigits(textOf(bytes)) as object, options)
      : JSON.stringify(decode(schema, bytes, options), null, indentOf(options));
  out.sink(Buffer.from(text));
}
