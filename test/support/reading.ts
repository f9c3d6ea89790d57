import { Target } from "../../assembly/shared/settings.js";
import { XmlError } from "../../src/errors/xml-error.js";
import { documentConfig, recordsConfig } from "../../src/read/config/config.js";
import { Reader } from "../../src/read/reader.js";
import { builderFor } from "../../src/shapes/choose-builder.js";
import { openConverter } from "../../src/surface/reading.js";

export const element = (name, attributes = {}, ...children) => ({ name, attributes, children });

export function errorOf(run: () => unknown): XmlError {
  try {
    run();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
  throw new Error("Expected an XmlError, and nothing was thrown");
}

/** Everything about a fault that may not depend on how the input was split. */
export const factsOf = ({ code, line, column, offset, path }: XmlError) => ({
  code,
  line,
  column,
  offset,
  path,
});

export function splitAt<T extends string | Uint8Array>(input: T, cuts: number[]): T[] {
  const places = [0, ...cuts.map((cut) => cut % (input.length + 1)).sort((a, b) => a - b), input.length];
  return places.slice(1).map((end, index) => input.slice(places[index], end) as T);
}

export function inPiecesOf<T extends string | Uint8Array>(input: T, size: number): T[] {
  return Array.from(
    { length: Math.ceil(input.length / size) },
    (_, index) => input.slice(index * size, (index + 1) * size) as T,
  );
}

function drive(open, chunks, options, afterStep) {
  const warnings = [];
  const reader = open({ ...options, onWarning: (warning) => warnings.push(factsOf(warning)) });
  try {
    for (const chunk of [...chunks, undefined]) {
      if (chunk === undefined) reader.end();
      else reader.write(chunk);
      while (reader.step()) afterStep(reader);
    }
    return { warnings, error: undefined };
  } catch (error) {
    if (error instanceof XmlError) return { warnings, error: factsOf(error) };
    throw error;
  } finally {
    reader.release();
  }
}

/** What the streams build from these chunks, synchronously: the records, or the one document. */
export function valuesOf(chunks, options = {}) {
  let builder: ReturnType<typeof builderFor>;
  const open = (all) => {
    const config = all.select ? recordsConfig(all.select, all) : documentConfig(all);
    builder = builderFor(config);
    return new Reader(config, Target.Host);
  };
  const outcome = drive(open, chunks, options, (reader) => builder.read(reader));
  return { ...outcome, values: outcome.error && !options.select ? [] : builder.values };
}

/** What `jsonStream` writes for these chunks, synchronously. An unfinished document counts as nothing. */
export function jsonOf(chunks, options = {}) {
  const pieces = [];
  const outcome = drive(openConverter, chunks, options, (reader) => pieces.push(reader.takeOutput().slice()));
  return { ...outcome, json: outcome.error && !options.select ? "" : Buffer.concat(pieces).toString() };
}

export async function collect<T>(iterable: AsyncIterable<T>): Promise<T[]> {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
