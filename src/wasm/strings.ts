// Bytes to strings and back, by the fastest means that the runtime has.

/** Methods of Node's Buffer that copy without checking, several times faster than TextDecoder. */
interface Slicer {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  ucs2Write(text: string, start: number, bytes: number): void;
}

interface BufferClass {
  from(buffer: ArrayBufferLike): Partial<Slicer>;
  from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer>;
}

const nodeBuffer = (): BufferClass | undefined => (globalThis as { Buffer?: BufferClass }).Buffer;

let utf8Decoder: TextDecoder | undefined;
let utf8Encoder: TextEncoder | undefined;

/** The text of UTF-8 that is given with one character for each byte; undefined if it is not valid. */
export function fromBinaryUtf8(binary: string): string | undefined {
  try {
    return decodeURIComponent(escape(binary));
  } catch {
    return undefined;
  }
}

export function decodeUtf8(bytes: Uint8Array): string {
  // Jest's jsdom environment has neither TextDecoder nor TextEncoder.
  if (!utf8Decoder && typeof TextDecoder === "undefined") {
    return fromUnits(bytes).replace(/[\x80-\xff][\x80-\xbf]*/g, (one) => fromBinaryUtf8(one) ?? "\ufffd");
  }
  utf8Decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return utf8Decoder.decode(bytes);
}

/** There must be room for three bytes a unit. Returns the number of bytes. */
export function encodeUtf8Into(text: string, room: Uint8Array): number {
  if (!utf8Encoder && typeof TextEncoder === "undefined") {
    return putBinary(unescape(encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, "\ufffd"))), room);
  }
  utf8Encoder ??= new TextEncoder();
  return utf8Encoder.encodeInto(text, room).written;
}

/** Writes one byte for each character, and returns their number. */
function putBinary(text: string, room: Uint8Array): number {
  for (let at = 0; at < text.length; at++) room[at] = text.charCodeAt(at);
  return text.length;
}

/** Unlike TextDecoder, this keeps lone surrogates. */
export function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += 8192) {
    text += String.fromCharCode.apply(null, units.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const buffer = nodeBuffer();
  if (buffer) return buffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  putBinary(binary, bytes);
  return bytes;
}

/** Its `latin1Slice` is for ASCII alone. */
export function slicerOf(memory: ArrayBuffer): Slicer & { isNative: boolean } {
  const buffer = nodeBuffer()?.from(memory);
  if (buffer?.latin1Slice && buffer.ucs2Slice && buffer.ucs2Write) {
    return Object.assign(buffer as Slicer, { isNative: true });
  }
  return {
    isNative: false,
    ucs2Write(text, start) {
      const units = new Uint16Array(memory, start, text.length);
      for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
    },
    latin1Slice: (start, end) => decodeUtf8(new Uint8Array(memory, start, end - start)),
    ucs2Slice: (start, end) => fromUnits(new Uint16Array(memory, start, (end - start) / 2)),
  };
}
