// No runtime encodes anything but UTF-8, so the tables for other encodings are made by running their decoders.
import { decoderFor } from "../../surface/reading.js";

type Bytes = readonly number[];

const LINE_FEED = 0x0a;
export const ESCAPE = 0x1b;
export const TO_ASCII: Bytes = [ESCAPE, 0x28, 0x42];
export const TO_JIS: Bytes = [ESCAPE, 0x24, 0x42];
const ONE_CHARACTER = /^[^\0-\x7f\p{Surrogate}\p{Private_Use}]$/u;

const tables = new Map<string, Map<string, Bytes>>();

export const isMultiByte = (encoding: string): boolean => /^(gb|big5|euc-|iso-2022|shift)/.test(encoding);

/** Every sequence with one byte from each range. */
function sequences(...ranges: [first: number, last: number][]): Bytes[] {
  return ranges.reduce<Bytes[]>(
    (starts, [first, last]) =>
      starts.flatMap((start) => Array.from({ length: last - first + 1 }, (_, at) => [...start, first + at])),
    [[]],
  );
}

/** Every byte sequence that may be one character in this encoding. */
function candidatesOf(encoding: string): Bytes[] {
  if (encoding === "iso-2022-jp") return sequences([0x21, 0x7e], [0x21, 0x7e]);
  if (!isMultiByte(encoding)) return sequences([0x80, 0xff]);
  const pairs = sequences([0x81, 0xfe], [0x40, 0xfe]);
  if (encoding === "shift_jis") return pairs.concat(sequences([0xa1, 0xdf]));
  if (encoding !== "gb18030") return pairs;
  return pairs.concat(sequences([0x81, 0x84], [0x30, 0x39], [0x81, 0xfe], [0x30, 0x39]));
}

/** Decodes all the candidates at once, one to a line, and maps each character to its bytes. */
function tableOf(encoding: string): Map<string, Bytes> {
  const table = new Map<string, Bytes>();
  const candidates = candidatesOf(encoding);
  const shifts = encoding === "iso-2022-jp";
  // A decoder may swallow the bytes after an invalid sequence, so three line feeds make sure that one is left.
  const lines = candidates.flatMap((bytes) => [
    ...(shifts ? [...TO_JIS, ...bytes, ...TO_ASCII] : bytes),
    LINE_FEED,
    LINE_FEED,
    LINE_FEED,
  ]);
  const decoded = decoderFor(encoding)(Uint8Array.from(lines)).split(/\n+/);
  candidates.forEach((bytes, index) => {
    if (ONE_CHARACTER.test(decoded[index]) && !table.has(decoded[index])) table.set(decoded[index], bytes);
  });
  tables.set(encoding, table);
  return table;
}

/** The bytes of a character beyond ASCII; for ISO-2022-JP, those that stand for it after `TO_JIS`. */
export function bytesOf(character: string, encoding: string): Bytes | undefined {
  const beyond = (character.codePointAt(0) as number) - 0x10000;
  // GB18030 numbers the characters beyond U+FFFF in order, in four bytes, so they need no table.
  if (encoding === "gb18030" && beyond >= 0) {
    const digit = (size: number, count: number): number => Math.floor(beyond / size) % count;
    return [0x90 + digit(12600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10)];
  }
  return (tables.get(encoding) ?? tableOf(encoding)).get(character);
}

/**
 * Browsers, and so our reader, take many labels for a larger encoding: `iso-8859-1` for windows-1252, `gb2312` for
 * GBK. Other readers do not, so new text keeps to what the label itself covers.
 */
export function isWithinLabel([first, second]: Bytes, label: string, encoding: string): boolean {
  if (/ascii|^ansi_x3/i.test(label)) return false;
  if (/^(windows|x-cp|cp|ms|gbk|gb18030)/i.test(label)) return true;
  if (encoding.startsWith("windows-")) return first >= 0xa0;
  if (encoding === "gbk" || encoding === "euc-kr") return first > 0xa0 && second > 0xa0;
  if (encoding === "shift_jis") return first !== 0x87 && first < 0xed;
  return encoding !== "euc-jp" || (first !== 0xad && first < 0xf5);
}
