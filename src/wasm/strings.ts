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

export function decodeUtf8(bytes: Uint8Array): string {
  utf8Decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return utf8Decoder.decode(bytes);
}

export function encodeUtf8Into(text: string, room: Uint8Array): number {
  utf8Encoder ??= new TextEncoder();
  return utf8Encoder.encodeInto(text, room).written;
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
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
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
