// JSON or NDJSON to one XML document, on this thread.
import { JsonConverter, Stage } from "../../json/converter.js";
import { sampleValues } from "../../json/sample.js";
import { errorFrom, problemOf, XmlError } from "../../surface/errors.js";
import type { Conversion, DocumentOutput } from "../convert/conversion.js";
import { readChunks, type Source } from "../inputs/read.js";
import { type ProblemWithRemedy, workingOptionsFor } from "./working-options.js";

/** No option mends these. */
const FAULTS_OF_INPUT = /^(invalid-json|invalid-encoding|too-large|.*-limit)$/;

export class XmlConversion {
  readonly converter: JsonConverter;

  constructor(
    private readonly conversion: Conversion,
    private readonly output: DocumentOutput,
  ) {
    const { options, maxWarnings, summarizes } = conversion;
    let warnings = 0;
    const onWarning = (warning: XmlError): void => {
      if (warnings++ < maxWarnings) output.warn(warning);
    };
    this.converter = new JsonConverter({ ...options, onWarning }, summarizes);
  }

  write(chunk: Uint8Array, isLast = false): void {
    const { converter } = this;
    const isAtStart = converter.writer.count < 2;
    try {
      converter.write(chunk, isLast);
    } catch (error) {
      throw isAtStart || converter.stage === Stage.Items ? this.withRemedy(error) : error;
    }
    for (const piece of converter.writer.take()) {
      this.output.sink(typeof piece === "string" ? Buffer.from(piece) : piece);
    }
  }

  /** The command follows a refusal of the first values with the whole line that converts them. */
  private withRemedy(error: unknown): unknown {
    const { options, suggestsOptions } = this.conversion;
    if (!(error instanceof XmlError) || !suggestsOptions || FAULTS_OF_INPUT.test(error.code)) return error;
    const values = sampleValues(this.converter);
    if (values.length === 0) return error;
    const problem: ProblemWithRemedy = {
      ...problemOf(error),
      workingOptions: workingOptionsFor(values, options),
    };
    return errorFrom(problem);
  }
}

export async function convertToXml(
  source: Source,
  conversion: Conversion,
  output: DocumentOutput,
): Promise<void> {
  const converting = new XmlConversion(conversion, output);
  try {
    await readChunks(source, output.monitor, (chunk) => converting.write(chunk));
    converting.write(new Uint8Array(0), true);
  } finally {
    converting.converter.release();
  }
}
