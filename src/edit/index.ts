import { errorFrom, faultyOption, problemOf, text, usageError, XmlError } from "../surface/errors.js";
import { type Input, parse } from "../surface/reading.js";
import { isRecord, mergeOptions, type Options, type OwnBytes } from "../surface/utilities.js";
import { Editor } from "./editor.js";
import { Job } from "./job.js";
import { openOriginal, viewOf } from "./source/original.js";
import { Comparer } from "./value/compare.js";
import { ShapeReader } from "./value/shapes.js";
import { Verifier } from "./value/verify.js";

/**
 * Applies the differences between `value` and `parse(original, options)` to the document, and leaves all else byte
 * for byte. It gives a string for a string, and for bytes new bytes in the same encoding.
 * @throws {XmlError} when the result would not be well-formed, or would not read as `value`.
 */
export function updateXml(original: string, value: unknown, options?: Options): string;
export function updateXml(original: Uint8Array | ArrayBuffer, value: unknown, options?: Options): OwnBytes;
export function updateXml(original: Input, value: unknown, options?: Options): string | OwnBytes;
export function updateXml(original: Input, value: unknown, given: Options = {}): string | OwnBytes {
  if (!isRecord(given as unknown)) parse(original, given);
  const options = mergeOptions(given);
  if (options.fields !== undefined)
    throw usageError(
      text`${faultyOption("fields")} gives records, which cannot be written back. Edit one of the shapes`,
    );
  // The caller's own `parse` has given the warnings of reading.
  const reading: Options = { ...options, positions: false, onWarning: undefined };
  const { mode, encoding } = options;
  let isMislabelled = false;
  const noteLabel = ({ code }: XmlError): void => {
    isMislabelled ||= code === "mislabelled-encoding";
  };
  const mayRelabel = typeof original !== "string" && (mode === "recover" || mode === "html");
  const parsed = parse(original, mayRelabel ? { ...reading, onWarning: noteLabel } : reading);
  const shapes = new ShapeReader(options);
  const comparer = new Comparer(shapes.shape === "ordered" || shapes.shape === "lossless");
  if (comparer.isSame(parsed, value))
    return typeof original === "string" ? original : viewOf(original).slice();

  const source = openOriginal(original, encoding, isMislabelled);
  const job = new Job(source, options, shapes, comparer);
  new Editor(job).run(parsed, value);
  const result = source.join(job.pieces());
  new Verifier(shapes, comparer, options).check(readBack(result, reading), value);
  return result;
}

function readBack(result: Input, options: Options): unknown {
  try {
    return parse(result, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The reader's place is one in a document that the caller never sees, and its advice is about reading.
    const { code, what, path, excerpt } = problemOf(error);
    throw errorFrom({
      code,
      what: text`The edited document could not be read: ${what}`,
      path,
      shows: "path",
      excerpt,
    });
  }
}
