// Decodes the original document, and turns the edited text back into bytes in the same encoding.
import { decoderFor, detectEncoding, type Input, readingFacts } from "../../surface/reading.js";
import { concatenate, type OwnBytes } from "../../surface/utilities.js";
import type { Piece } from "../output.js";
import { bytesOf, ESCAPE, isMultiByte, isWithinLabel, TO_ASCII, TO_JIS } from "./legacy-encoder.js";

export interface OriginalDocument {
  text: string;
  encoding: string;
  /** Whether the encoding has this character beyond ASCII. */
  canEncode(character: string): boolean;
  /** Whether every other reader would decode it as we do. If not, a reference is written wherever XML allows one. */
  isPortable(character: string): boolean;
  /** The edited document: a string for a string, and bytes for bytes. */
  join(pieces: readonly Piece[]): string | OwnBytes;
}

const always = (): boolean => true;
/** Over one character for each byte, the group matches a valid UTF-8 sequence, and the alternative a stray byte. */
const UTF8_OR_BAD_BYTE =
  /((?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf])[\x80-\xbf])|[\x80-\xff]/g;

export const joinText = (text: string, pieces: readonly Piece[]): string =>
  pieces.map((piece) => (typeof piece === "string" ? piece : text.slice(piece.start, piece.end))).join("");

export function viewOf(input: Exclude<Input, string>): Uint8Array {
  return ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
}

/**
 * Gives the byte offset for each end of a copied piece. `advance` converts an offset in the text, and is called in
 * rising order, so that it need read the bytes only once.
 */
function byteOffsets(
  pieces: readonly Piece[],
  advance: (offset: number) => number,
): (offset: number) => number {
  const offsets = pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.start, piece.end]));
  const known = new Map([...new Set(offsets)].sort((a, b) => a - b).map((at) => [at, advance(at)]));
  return (offset) => known.get(offset) as number;
}

/**
 * Joins the pieces as bytes. Copied pieces keep their original bytes, since decoding and encoding again may change
 * them.
 */
function splice(
  mark: Uint8Array,
  body: Uint8Array,
  pieces: readonly Piece[],
  advance: (offset: number) => number,
  encode: (text: string) => ArrayLike<number>,
): OwnBytes {
  const byteAt = byteOffsets(pieces, advance);
  const parts = pieces.map((piece) =>
    typeof piece === "string" ? encode(piece) : body.subarray(byteAt(piece.start), byteAt(piece.end)),
  );
  return concatenate([mark, ...parts]);
}

function utf8(mark: Uint8Array, body: Uint8Array, isMislabelled: boolean): OriginalDocument {
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const common = { encoding: "utf-8", canEncode: always };
  try {
    const text = decoder.decode(body);
    const join = (pieces: readonly Piece[]) => concatenate([mark, encoder.encode(joinText(text, pieces))]);
    return { ...common, text, join, isPortable: () => !isMislabelled };
  } catch {
    // The code below does as the reader does when it recovers: it takes a byte that is not UTF-8 as windows-1252.
  }
  const fallback = decoderFor("windows-1252");
  // For each UTF-16 unit of the text, this is the number of bytes that it came from.
  const sizes = new Uint8Array(body.length).fill(1);
  let saved = 0;
  const text = Array.from(body, (byte) => String.fromCharCode(byte))
    .join("")
    .replace(UTF8_OR_BAD_BYTE, (run: string, valid: string | undefined, at: number) => {
      const bytes = body.subarray(at, at + run.length);
      const character = valid ? decoder.decode(bytes) : fallback(bytes);
      sizes[at - saved] = run.length - character.length + 1;
      saved += run.length - character.length;
      return character;
    });
  const join = (pieces: readonly Piece[]): OwnBytes => {
    let unit = 0;
    let byte = 0;
    const advance = (offset: number): number => {
      while (unit < offset) byte += sizes[unit++];
      return byte;
    };
    return splice(mark, body, pieces, advance, (added) => encoder.encode(added));
  };
  return { ...common, text, join, isPortable: () => false };
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}

/**
 * Finds byte offsets by decoding the bytes again, in steps that are too short to go past the character that is asked
 * for.
 */
function multiByteAdvance(body: Uint8Array, encoding: string): (offset: number) => number {
  const decode = decoderFor(encoding);
  let unit = 0;
  let byte = 0;
  return (offset) => {
    while (unit < offset && byte < body.length) {
      const end = Math.min(body.length, byte + Math.max(1, offset - unit - 4));
      unit += decode(body.subarray(byte, end)).length;
      byte = end;
    }
    return byte;
  };
}

/** ISO-2022-JP switches character sets by escape sequences, so each piece must begin in the set that it was in. */
function spliceShifted(body: Uint8Array, pieces: readonly Piece[], encoding: string): OwnBytes {
  const advance = multiByteAdvance(body, encoding);
  const shifts = new Map<number, string>();
  let scanned = 0;
  let last = TO_ASCII.join();
  const byteAt = byteOffsets(pieces, (offset) => {
    const byte = advance(offset);
    for (; scanned < byte; scanned++)
      if (body[scanned] === ESCAPE) last = body.subarray(scanned, scanned + 3).join();
    shifts.set(offset, last);
    return byte;
  });
  const parts: ArrayLike<number>[] = [];
  let current = TO_ASCII.join();
  const add = (bytes: ArrayLike<number>, first: string, final = first): void => {
    if (first !== current && bytes[0] !== ESCAPE) parts.push(first.split(",").map(Number));
    parts.push(bytes);
    current = final;
  };
  for (const piece of pieces) {
    if (typeof piece !== "string") {
      const { start, end } = piece;
      add(body.subarray(byteAt(start), byteAt(end)), shifts.get(start) as string, shifts.get(end));
      continue;
    }
    for (const character of piece) {
      if (character < "\x80") add([character.charCodeAt(0)], TO_ASCII.join());
      else add(bytesOf(character, encoding) ?? [], TO_JIS.join());
    }
  }
  return concatenate(parts);
}

/**
 * Decodes a document that `parse` has accepted. `isMislabelled` says that it was read as UTF-8 against its
 * declaration.
 */
export function openOriginal(
  input: Input,
  label: string | undefined,
  isMislabelled: boolean,
): OriginalDocument {
  if (typeof input === "string")
    return {
      text: input,
      encoding: "",
      canEncode: always,
      isPortable: always,
      join: (all) => joinText(input, all),
    };
  const bytes = viewOf(input);
  const found = detectEncoding(bytes, true, label && readingFacts({ encoding: label }).encoding);
  const { encoding, markBytes } = found as NonNullable<typeof found>;
  const mark = bytes.subarray(0, markBytes);
  const body = bytes.subarray(markBytes);
  if (encoding === "utf-8" || isMislabelled) return utf8(mark, body, isMislabelled);

  const decode = decoderFor(encoding);
  const text = decode(body) + decode();
  if (encoding.startsWith("utf-16")) {
    const encode = (added: string) => encodeUtf16(added, encoding === "utf-16le");
    const join = (pieces: readonly Piece[]) => splice(mark, body, pieces, (offset) => 2 * offset, encode);
    return { text, encoding, canEncode: always, isPortable: always, join };
  }
  const named = label ?? /encoding\s*=\s*["']([^"']*)/.exec(text)?.[1] ?? encoding;
  const encode = (added: string): number[] =>
    [...added].flatMap((each) => (each < "\x80" ? each.charCodeAt(0) : (bytesOf(each, encoding) ?? [])));
  return {
    text,
    encoding: named,
    canEncode: (character) => bytesOf(character, encoding) !== undefined,
    isPortable(character) {
      const spelling = bytesOf(character, encoding);
      return spelling !== undefined && isWithinLabel(spelling, named, encoding);
    },
    join(pieces) {
      if (encoding === "iso-2022-jp") return spliceShifted(body, pieces, encoding);
      const advance = isMultiByte(encoding) ? multiByteAdvance(body, encoding) : (offset: number) => offset;
      return splice(mark, body, pieces, advance, encode);
    },
  };
}
