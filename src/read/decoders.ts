// Bytes in any encoding but UTF-8, to text. What cannot be decoded becomes a lone surrogate, which the scanner
// then reports at its place; a U+FFFD would pass unnoticed.
import { fromUnits } from "../wasm/strings.js";
import { isUtf16 } from "./encoding.js";

/** Takes the bytes in order. Called without any, it returns what an unfinished character leaves. */
export type Decoder = (bytes?: Uint8Array) => string;

const UNDECODABLE = "\udfff";

function utf16Decoder(bigEndian: boolean): Decoder {
  const strict = new TextDecoder("utf-16le", { fatal: true, ignoreBOM: true });
  let oddByte: number | undefined;
  return (bytes) => {
    if (!bytes) return oddByte === undefined ? "" : UNDECODABLE;
    const carried = oddByte === undefined ? 0 : 1;
    const joined = new Uint8Array(carried + bytes.length);
    joined[0] = oddByte ?? 0;
    joined.set(bytes, carried);
    oddByte = joined.length % 2 ? joined.at(-1) : undefined;
    const units = new Uint16Array(joined.buffer, 0, joined.length >> 1);
    if (bigEndian) for (let at = 0; at < units.length; at++) units[at] = (units[at] << 8) | (units[at] >> 8);
    try {
      return strict.decode(units);
    } catch {
      // A lone surrogate, or half of a pair that the next chunk completes.
      return fromUnits(units);
    }
  };
}

function legacyDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  // Only the GB encodings can spell U+FFFD itself. While their fatal decoder is content, that is what it is.
  let witness = encoding.startsWith("gb") ? new TextDecoder(encoding, { fatal: true }) : undefined;
  // Node 20 lacks the CP949 extensions of euc-kr, and turns them into C1 controls.
  const failures = encoding === "euc-kr" ? /[\x80-\x9f\ufffd]/g : /\ufffd/g;
  return (bytes) => {
    // Without `stream`, Node 20 also reads windows-1252 as Latin-1.
    const options = { stream: bytes !== undefined };
    const text = decoder.decode(bytes, options);
    try {
      if (witness) return witness.decode(bytes, options);
    } catch {
      witness = undefined;
    }
    return text.replace(failures, UNDECODABLE);
  };
}

export function decoderFor(encoding: string): Decoder {
  // Browsers read gbk with the gb18030 decoder; Node's own gbk knows fewer characters.
  if (encoding === "gbk") return legacyDecoder("gb18030");
  return isUtf16(encoding) ? utf16Decoder(encoding === "utf-16be") : legacyDecoder(encoding);
}
