import { Target } from "../../assembly/shared/settings.js";
import type { Shape } from "../nodes.js";
import type { Options } from "../options/types.js";
import { indentOf } from "../options/validate.js";
import { decodeUtf8 } from "../wasm/strings.js";
import { documentConfig } from "./config.js";
import type { Input } from "./input.js";
import { readWhole, withinSizeLimits } from "./whole.js";

export const JSON_TARGETS: Readonly<Record<Shape, Target>> = {
  ordered: Target.OrderedJson,
  compact: Target.CompactJson,
  microxml: Target.MicroXmlJson,
  lossless: Target.LosslessJson,
};

/** Up to this much JSON collects in the scanner's memory, which is warm, and leaves it in one copy. */
const PIECE_BYTES = 15 * 2 ** 20;

function writeJson(input: Input, options: Options | undefined, take: (piece: Uint8Array) => void): void {
  const config = documentConfig(options);
  readWhole(
    input,
    config,
    JSON_TARGETS[config.shape],
    (reader) => {
      const piece = reader.takeJson(reader.finished ? 0 : PIECE_BYTES);
      if (piece.length > 0) take(piece);
    },
    options && indentOf(options),
  );
}

/** Byte for byte `JSON.stringify(parse(input, options), null, options.indent)`, without making the value. */
export function toJson(input: Input, options?: Options): string {
  let json = "";
  writeJson(input, options, (piece) => {
    json += decodeUtf8(piece);
  });
  return json;
}

/** The same as `toJson`, as UTF-8. This is the fastest way from XML to JSON. */
export function toJsonBytes(input: Input, options?: Options): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  writeJson(input, options, (piece) => pieces.push(piece.slice()));
  if (pieces.length === 1) return pieces[0];
  const json = withinSizeLimits(() => new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0)));
  let at = 0;
  for (const piece of pieces) {
    json.set(piece, at);
    at += piece.length;
  }
  return json;
}
