import type { OwnBytes } from "../nodes.js";
import type { Options } from "../options/types.js";
import { indentOf } from "../options/validate.js";
import { documentConfig } from "../read/config.js";
import { jsonTargetOf } from "../read/converter.js";
import type { Input } from "../read/input.js";
import type { Reader } from "../read/reader.js";
import { readWhole, withinSizeLimits } from "../read/whole.js";
import { decodeUtf8 } from "../wasm/strings.js";
import { copyResult, RECYCLED_BYTES } from "./result-memory.js";

/**
 * Passes on the JSON in pieces, each valid until `take` returns. A piece collects in the scanner's memory,
 * which is warm, until it has `pieceBytes`.
 */
function writeJson(
  input: Input,
  options: Options | undefined,
  pieceBytes: number,
  take: (piece: Uint8Array, isLast: boolean) => void,
): void {
  const config = documentConfig(options);
  const afterStep = (reader: Reader): void => {
    const piece = reader.takeOutput(reader.finished ? 0 : pieceBytes);
    if (piece.length > 0) take(piece, reader.finished);
  };
  readWhole(input, config, jsonTargetOf(config), afterStep, options && indentOf(options));
}

/** Byte for byte `JSON.stringify(parse(input, options), null, options.indent)`, without making the value. */
export function toJson(input: Input, options?: Options): string {
  let json = "";
  writeJson(input, options, RECYCLED_BYTES, (piece) => {
    json += decodeUtf8(piece);
  });
  return json;
}

/** The same as `toJson`, as UTF-8. This is the fastest way from XML to JSON. */
export function toJsonBytes(input: Input, options?: Options): OwnBytes {
  let whole: OwnBytes | undefined;
  let length = 0;
  writeJson(input, options, RECYCLED_BYTES, (piece, isLast) => {
    if (isLast && length === 0) whole = copyResult(piece);
    length += piece.length;
  });
  if (whole) return whole;

  // Now that its length is known, converting again takes half the memory of joining pieces, and often less time.
  const json = withinSizeLimits(() => new Uint8Array(length));
  let at = 0;
  writeJson(input, Object.create(options ?? {}, { onWarning: { value: undefined } }), 0, (piece) => {
    json.set(piece, at);
    at += piece.length;
  });
  return json;
}
