// JSON or NDJSON to one XML document.
import { errorFrom, option, problemOf, text, XmlError } from "../surface/errors.js";
import type { Point } from "../surface/utilities.js";
import { type Frame, openFrame, planWriting, type WritePlan, writeDocument } from "../surface/writing.js";
import type { Channel, Conversion } from "./conversion.js";
import { type Receiver, readJsonValues } from "./io/json-values.js";
import { readChunks, type Source } from "./io/read.js";
import { LineConverter } from "./json-to-xml/line-converter.js";
import { DECLINED, Output } from "./json-to-xml/output.js";
import { wholeCommand } from "./json-to-xml/whole-command.js";

interface Placed {
  value: unknown;
  start: Point;
}

/** The writer knows the key path, and we know the line on which the value began. */
function placed(error: XmlError, point: Point | undefined): XmlError {
  return Object.assign(errorFrom({ ...problemOf(error), point }), { path: error.path });
}

class XmlConversion implements Receiver {
  private readonly plan: WritePlan;
  private readonly output = new Output();
  /** The values of the first chunk that has two wait: one alone is the document, and with others it is a record. */
  private held: Placed[] = [];
  private frame: Frame | undefined;
  private converter: LineConverter | undefined;
  private count = 0;
  private current: Point | undefined;

  constructor(
    private readonly conversion: Conversion,
    private readonly channel: Channel,
  ) {
    const { options, maxWarnings, summarizes } = conversion;
    let warnings = 0;
    const onWarning = (warning: XmlError): void => {
      if (warnings++ < maxWarnings) channel.warn(placed(warning, this.current));
    };
    this.plan = planWriting({ ...options, onWarning });
    // A program that has had no warning about prefixes must get none, so only the command says this.
    if (summarizes && options.namespaces !== "resolve") this.plan.serializer.prefixes = "warn";
  }

  onValue(value: unknown, start: Point): void {
    if (!this.frame) this.held.push({ value, start });
    else this.writeRecord(this.frame, value, start);
  }

  offer(lines: Buffer, start: number, end: number, point: Point): number {
    const { frame, output } = this;
    this.converter ??= frame && LineConverter.for(this.plan, frame.out, output);
    const { converter } = this;
    if (!frame || !converter) return start;
    output.text(frame.out.take());
    converter.use(lines);
    let at = start;
    while (at < end) {
      output.surplusBytes = 0;
      const next = converter.line(at);
      if (next === DECLINED) break;
      point.offset += next - at - output.surplusBytes;
      point.line++;
      this.count++;
      at = next;
    }
    return at;
  }

  afterChunk(): void {
    if (this.held.length > 1) this.advising(() => this.startRecords());
    if (this.frame) this.send(this.frame.out.take());
  }

  finish(): void {
    const { held, plan } = this;
    const write = (): string => {
      if (held.length !== 1) return (this.frame ?? this.startRecords()).finish();
      return this.writing(held[0].start, () => writeDocument(held[0].value, plan));
    };
    this.send(this.advising(write));
  }

  private startRecords(): Frame {
    const { held, plan } = this;
    if (plan.root === undefined && !plan.envelope) {
      if (held.length === 0) throw new XmlError("invalid-json", "The input is empty.");
      throw errorFrom({
        code: "missing-root",
        what: ["There are several JSON values, and XML has one root"],
        advice: [text`Name an element to put around them with ${option("root")}`],
        point: held[1].start,
      });
    }
    const frame = openFrame(plan);
    for (const { value, start } of held) this.writeRecord(frame, value, start);
    this.held = [];
    this.frame = frame;
    return frame;
  }

  private writeRecord({ walker }: Frame, value: unknown, start: Point): void {
    this.writing(start, () => walker.record(value, this.count++));
  }

  private writing<T>(start: Point, write: () => T): T {
    this.current = start;
    try {
      return write();
    } catch (error) {
      throw error instanceof XmlError ? placed(error, start) : error;
    }
  }

  /** The command follows a refusal of the first values with the whole line that converts them. */
  private advising<T>(write: () => T): T {
    try {
      return write();
    } catch (error) {
      const { options, commandWords } = this.conversion;
      const values = this.held.map(({ value }) => value);
      if (!(error instanceof XmlError) || !commandWords || values.length === 0) throw error;
      const command = wholeCommand(commandWords, values, options);
      throw command ? errorFrom({ ...problemOf(error), excerpt: `  Try: ${command}` }) : error;
    }
  }

  private send(rest: string): void {
    const { output, channel } = this;
    if (output.length > 0) channel.sink(output.take());
    if (rest !== "") channel.sink(Buffer.from(rest));
  }
}

export async function convertToXml(source: Source, conversion: Conversion, channel: Channel): Promise<void> {
  const converting = new XmlConversion(conversion, channel);
  await readJsonValues((sink) => readChunks(source, channel.monitor, sink), converting);
  converting.finish();
}
