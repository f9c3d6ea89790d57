// The ranges of a file of NDJSON as pieces of work for threads. A thread cannot know the place of its lines, so it
// words no warning and no error. It ends the work instead, and the calling thread converts that range.
import { JsonConverter, type Progress } from "../../json/converter.js";
import { XmlError } from "../../surface/errors.js";
import type { PlainOptions } from "../convert/conversion.js";
import { OutputBuffer } from "../outputs/sink.js";
import type { Pieces, ThreadOutput } from "../parallel/threads/pieces.js";
import { LineRanges } from "./line-ranges.js";

/** Output that outgrows its range by more than this is not held, but left to the calling thread too. */
const MOST_GROWTH = 32;
const SMALLEST_ROOM = 2 ** 16;

export interface LineWork {
  kind: "lines";
  path: string;
  rangeBytes: number;
  /** The first range, and how many follow from it on. */
  first: number;
  count: number;
  options: PlainOptions;
  warnsOfPrefixes: boolean;
}

export function linePieces(work: LineWork, { sink, report, monitor }: ThreadOutput<Progress>): Pieces {
  const ranges = new LineRanges(work.path, work.rangeBytes, monitor);
  const idle: OutputBuffer[] = [];
  let isPlain = true;
  const onWarning = (): void => {
    isPlain = false;
  };
  const converter = new JsonConverter({ ...work.options, onWarning }, work.warnsOfPrefixes);
  converter.startAmidLines();
  // What stands before the records has been warned of by the calling thread.
  isPlain = true;

  function convertInto(buffer: OutputBuffer, chunk: Uint8Array): void {
    converter.write(chunk);
    for (const piece of converter.writer.take())
      buffer.append(typeof piece === "string" ? Buffer.from(piece) : piece);
    isPlain &&= buffer.length < SMALLEST_ROOM + MOST_GROWTH * work.rangeBytes;
  }

  return {
    mostWaiting: 3,
    async prepare(index) {
      const buffer = idle.pop() ?? new OutputBuffer();
      let bytes = 0;
      try {
        if (isPlain)
          bytes = await ranges.read(work.first + index, (chunk) => isPlain && convertInto(buffer, chunk));
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        isPlain = false;
      }
      // A last line without a line feed is still waiting in the converter.
      if (!isPlain || !converter.isBetweenLines) return () => false;
      const progress = converter.takeProgress();
      return () => {
        buffer.flush(sink);
        idle.push(buffer);
        monitor.count(bytes);
        report(progress);
        return true;
      };
    },
    close() {
      ranges.close();
      converter.release();
    },
  };
}
