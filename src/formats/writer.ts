// Turns what the scanner writes into complete files of a format: header, rows and footer.
import { blocksOf } from "../surface/reading.js";
import type { Options } from "../surface/utilities.js";
import type { Encoder, EncoderSetup, Format, Sink } from "./format.js";

export interface Writer {
  /** Takes the scanner's output, from any number of inputs. */
  write: Sink;
  /** Completes the files. */
  end(): void;
  /** Always called last, also after an error. */
  release(): void;
}

/** With tables, and for an encoder, the scanner writes blocks, each of which has rows of one table. */
export const takesBlocks = (format: Format, options: Options): boolean =>
  options.tables !== undefined || format.scannerOutput === "cells";

/** Parts of text are joined as they are, after the header of their table. */
function textEncoder({ headers }: Format, { options, sinks }: EncoderSetup): Encoder {
  for (const [table, header] of headers?.(options).entries() ?? [])
    sinks[table](new TextEncoder().encode(header));
  return { write: ({ table, bytes }) => sinks[table](bytes), end() {}, release() {} };
}

export async function openWriter(format: Format, setup: EncoderSetup): Promise<Writer> {
  const encoder = format.openEncoder ? await format.openEncoder(setup) : textEncoder(format, setup);
  const writeBlocks: Sink = (bytes) => {
    for (const block of blocksOf(bytes)) encoder.write(block);
  };
  return {
    write: takesBlocks(format, setup.options) ? writeBlocks : setup.sinks[0],
    end: () => encoder.end(),
    release: () => encoder.release(),
  };
}
