// Decodes bytes in any encoding but UTF-8. What cannot be decoded becomes a lone surrogate, which the scanner then
// reports with its line and column. The usual U+FFFD is a legal character, and would pass unnoticed.
import { fromUnits } from "../../wasm/strings.js";
import { isUtf16 } from "./encoding.js";

/**
 * Decodes a stream chunk by chunk. At the end it is called without bytes, and returns `UNDECODABLE` if a character was
 * left unfinished.
 */
export type Decoder = (bytes?: Uint8Array) => string;

export const UNDECODABLE = "\udfff";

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

/** What the bytes 80–FF mean in the DOS code pages, which TextDecoder lacks. */
const DOS_PAGES: Record<string, string | undefined> = {
  ibm437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
};

/**
 * Matches the characters that `TextDecoder` gives for bytes that it could not decode. Besides U+FFFD, Node gives
 * private-use characters or C1 controls for the Hong Kong characters of Big5, the CP949 extensions of EUC-KR, and some
 * other undefined bytes.
 */
function failureMarksIn(encoding: string): RegExp {
  if (/^(big5|euc)/.test(encoding)) return /[\x80-\x9f\ue000-\uf8ff\ufffd]/g;
  return encoding === "windows-874" ? /[\ue000-\uf8ff\ufffd]/g : /\ufffd/g;
}

/**
 * The characters that this runtime decodes differently from browsers, and in the same order those that browsers give.
 */
function misdecodedBy(decoder: TextDecoder): [given: string, meant: string] {
  if (decoder.encoding === "big5") return ["\u2593", "\uffed"];
  // Node rotates three control characters in Shift_JIS and IBM866, as IBM's systems do.
  const controls = "\x1a\x1c\x7f";
  const given = decoder.decode(Uint8Array.of(0x1a, 0x1c, 0x7f), { stream: true });
  return [given === controls ? "" : given, controls];
}

/** For every encoding but UTF-8 and UTF-16. */
export function legacyDecoder(encoding: string): Decoder {
  const page = DOS_PAGES[encoding];
  if (page) {
    return (bytes) =>
      bytes ? fromUnits(bytes).replace(/[\x80-\xff]/g, (byte) => page[byte.charCodeAt(0) - 0x80]) : "";
  }
  const isGb = encoding.startsWith("gb");
  // Browsers read gbk with the gb18030 decoder; Node's own gbk knows fewer characters.
  const decoder = new TextDecoder(isGb ? "gb18030" : encoding);
  // Only the GB encodings can encode U+FFFD itself. A second, fatal decoder tells the cases apart: until it throws,
  // every U+FFFD is a real one.
  let fatalDecoder = isGb ? new TextDecoder("gb18030", { fatal: true }) : undefined;
  const failures = failureMarksIn(encoding);
  const [given, meant] = misdecodedBy(decoder);
  const misdecoded = new RegExp(`[${given}]`, "g");
  return (bytes) => {
    // Without `stream`, Node 20 also reads windows-1252 as Latin-1.
    const options = { stream: bytes !== undefined };
    let text = decoder.decode(bytes, options);
    try {
      if (fatalDecoder) return fatalDecoder.decode(bytes, options);
    } catch {
      fatalDecoder = undefined;
    }
    if (given) text = text.replace(misdecoded, (character) => meant[given.indexOf(character)]);
    return text.replace(failures, UNDECODABLE);
  };
}

/**
 * A decoder for UTF-16 or a legacy encoding. The reader does not use it for UTF-16, which the scanner converts itself.
 */
export function decoderFor(encoding: string): Decoder {
  return isUtf16(encoding) ? utf16Decoder(encoding === "utf-16be") : legacyDecoder(encoding);
}
