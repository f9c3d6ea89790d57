// `updateXml` works in four steps: it parses the original again, compares that with the caller's value, writes the
// document with the differences, and parses the result to check that it gives the value.
import { errorFrom, faultyOption, problemOf, text, usageError, XmlError } from "../surface/errors.js";
import { type Input, parse } from "../surface/reading.js";
import { isRecord, mergeOptions, type Options, type OwnBytes } from "../surface/utilities.js";
import { Editor } from "./editor.js";
import { openOriginal, viewOf } from "./source/original.js";
import { EditState } from "./state.js";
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
  // `parse` has the error for options that are not an object.
  if (!isRecord(given as unknown)) parse(original, given);
  const options = mergeOptions(given);
  if (options.fields !== undefined)
    throw usageError(
      text`${faultyOption("fields")} gives records, which cannot be written back. Edit one of the shapes`,
    );
  // The caller's own call of `parse` has already given the warnings about the original, so they are not repeated.
  const reading: Options = { ...options, positions: false, onWarning: undefined };
  const { mode, encoding } = options;
  // The forgiving modes read UTF-8 bytes as UTF-8 whatever they declare, and new text must be encoded likewise.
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
  const state = new EditState(source, options, shapes, comparer);
  new Editor(state).run(parsed, value);
  const result = source.join(state.pieces());
  new Verifier(shapes, comparer, options).check(readBack(result, reading), value);
  return result;
}

function readBack(result: Input, options: Options): unknown {
  try {
    return parse(result, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The reader's line and column are in a document that the caller never sees, and its advice is about reading, so
    // both are left out.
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
