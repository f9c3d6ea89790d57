// Recognises compressed data and archives by their first bytes.
import { fromUnits } from "../../wasm/strings.js";

/** This many bytes always decide. */
export const SIGNATURE_BYTES = 263;
/** A tar archive starts with a name of this length. One with a "<" counts as XML, which thus never waits. */
const TAR_NAME_BYTES = 100;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they match binary data
const SIGNATURES = {
  gzip: /^\x1f\x8b/,
  zip: /^PK(\x03\x04|\x05\x06|\x07\x08)/,
  bzip2: /^BZh\d(1AY&|\x17rE8)/,
  // xz also reads its forerunner, .lzma.
  xz: /^(\xfd7zXZ|]\0\0)/,
  // Parallel zstd starts with a skippable frame.
  zstd: /^(\(\xb5\/\xfd|[P-_]\*M\x18)/,
  "7z": /^7z\xbc\xaf/,
  rar: /^Rar!\x1a/,
  // The oldest format has no "ustar", only the file's mode in octal. The label of a volume has neither.
  tar: /^[^<]{100}([ 0-7]{7}\0|\0{24}.{32}[MV]|.{157}ustar[ \0])/s,
};
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above

export type Compression = keyof typeof SIGNATURES;

/** The format that starts with these bytes, if any. */
export function compressionOf(bytes: Uint8Array): Compression | undefined {
  if (bytes[0] === 0x3c) return undefined;
  const head = fromUnits(bytes.subarray(0, SIGNATURE_BYTES));
  return (Object.keys(SIGNATURES) as Compression[]).find((name) => SIGNATURES[name].test(head));
}

/** Whether more bytes could yet make `compressionOf` find a format. */
export const mayBeCompressed = (bytes: Uint8Array): boolean =>
  bytes.length < SIGNATURE_BYTES && !bytes.subarray(0, TAR_NAME_BYTES).includes(0x3c);
