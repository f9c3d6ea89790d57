import type { OwnBytes } from "../nodes.js";
import type { Options } from "../options/types.js";
import { indentOf } from "../options/validate.js";
import { documentConfig } from "../read/config/config.js";
import { jsonTargetOf } from "../read/converter.js";
import type { Input } from "../read/input/input.js";
import type { Reader } from "../read/reader.js";
import { readWhole, withinSizeLimits } from "../read/whole.js";
import { copyPiece, joinPieces, PIECE_BYTES } from "./result-memory.js";

/** JSON is seldom more than this many times as long as its XML. */
const GROWTH = 3;

const sizeOf = (input: Input): number => (typeof input === "string" ? input.length : input.byteLength);

/**
 * Passes on the JSON in pieces, each valid until `take` returns. A piece collects in the scanner's memory,
 * which is warm, until it has `pieceBytes`.
 */
function writeJson(
  input: Input,
  options: Options | undefined,
  pieceBytes: number,
  take: (piece: Uint8Array, reader: Reader) => void,
): void {
  const config = documentConfig(options);
  let isFirst = true;
  const afterStep = (reader: Reader): void => {
    if (isFirst && !reader.finished)
      reader.scanner.wasm.expectOutput(Math.min(GROWTH * sizeOf(input), pieceBytes));
    isFirst = false;
    const piece = reader.takeOutput(reader.finished ? 0 : pieceBytes);
    if (piece.length > 0) take(piece, reader);
  };
  readWhole(input, config, jsonTargetOf(config), afterStep, options && indentOf(options));
}

/** Byte for byte `JSON.stringify(parse(input, options), null, options.indent)`, without making the value. */
export function toJson(input: Input, options?: Options): string {
  const pieces: string[] = [];
  writeJson(input, options, PIECE_BYTES, (piece, { scanner }) => pieces.push(scanner.decode(piece)));
  return withinSizeLimits(() => pieces.join(""));
}

/** The same as `toJson`, as UTF-8. This is the fastest way from XML to JSON. */
export function toJsonBytes(input: Input, options?: Options): OwnBytes {
  const pieces: OwnBytes[] = [];
  let whole: OwnBytes | undefined;
  writeJson(input, options, PIECE_BYTES, (piece, { finished }) => {
    // Unlike `slice`, the constructor does not clear the memory first.
    if (finished && pieces.length === 0) whole = new Uint8Array(piece);
    else pieces.push(copyPiece(piece));
  });
  return whole ?? withinSizeLimits(() => joinPieces(pieces));
}
