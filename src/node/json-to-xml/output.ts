// The UTF-8 of the XML, and the copying of JSON's strings into it.
import { type Words, wordsOf } from "./names.js";

/** Returned in place of an index for what only the general way can write, or refuse. */
export const DECLINED = -1;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LETTER_U = 0x75;
/** The most bytes that one byte of a string becomes, as in `&amp;`. */
const MOST_GROWTH = 5;

/** How the ASCII characters of a string are written. */
export interface Escapes {
  /** 0 for a byte that is copied without a look. */
  needsLook: Uint8Array;
  /** None for a character that XML cannot hold. */
  spellings: (Words | undefined)[];
}

function escapesOf(escaped: Record<string, string>): Escapes {
  const needsLook = new Uint8Array(256).fill(1).fill(0, 0x20, 0x80);
  for (const character of ['"', "\\", ...Object.keys(escaped)]) needsLook[character.charCodeAt(0)] = 1;
  const spellings = Array.from({ length: 0x80 }, (_, code) => {
    const character = String.fromCharCode(code);
    return code >= 0x20 || "\t\n\r".includes(character)
      ? wordsOf(escaped[character] ?? character)
      : undefined;
  });
  return { needsLook, spellings };
}

const ALWAYS = { "&": "&amp;", "<": "&lt;", "\r": "&#13;" };
export const IN_TEXT: Escapes = escapesOf({ ...ALWAYS, ">": "&gt;" });
export const IN_VALUE: Escapes = escapesOf({ ...ALWAYS, '"': "&quot;", "\t": "&#9;", "\n": "&#10;" });

/** The character after a backslash, and what the two stand for; 0 where that is nothing that XML can hold. */
const UNESCAPED = new Uint8Array(256);
for (const letter of '"\\/nrt') UNESCAPED[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code).toLowerCase()),
);

/** The unit of the `\uXXXX` at the index; negative if there is none. */
function unitAt(input: Buffer, at: number): number {
  if (input[at] !== BACKSLASH || input[at + 1] !== LETTER_U) return -1;
  let unit = 0;
  for (let index = at + 2; index < at + 6; index++) unit = (unit << 4) | HEX_DIGITS[input[index]];
  return unit;
}

export class Output {
  length = 0;
  /** How many more bytes than UTF-16 units the strings had in the input. */
  surplusBytes = 0;
  private bytes: Buffer = Buffer.allocUnsafeSlow(0);
  private view: DataView = new DataView(this.bytes.buffer);

  /** The bytes are valid until more are written. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  text(text: string): void {
    if (text === "") return;
    this.reserve(text.length > 2 ** 20 ? Buffer.byteLength(text) : 3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  words({ words, length }: Words): void {
    this.reserve(length);
    const { view, length: start } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(start + 4 * index, words[index], true);
    this.length = start + length;
  }

  copy(input: Buffer, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let to = this.length;
    for (let at = start; at < end; at++) bytes[to++] = input[at];
    this.length = to;
  }

  /**
   * Copies the string whose content starts at the index, and returns the index after it. The input is valid UTF-8,
   * and has a line feed and padding at its end.
   */
  string(input: Buffer, from: DataView, at: number, { needsLook, spellings }: Escapes): number {
    this.reserve(MOST_GROWTH * (input.length - at));
    const { bytes, view } = this;
    let to = this.length;
    for (;;) {
      const word = from.getInt32(at, true);
      view.setInt32(to, word, true);
      let plain = 0;
      if (needsLook[word & 0xff] === 0) {
        if (needsLook[(word >> 8) & 0xff] !== 0) plain = 1;
        else if (needsLook[(word >> 16) & 0xff] !== 0) plain = 2;
        else plain = needsLook[word >>> 24] !== 0 ? 3 : 4;
      }
      at += plain;
      to += plain;
      if (plain === 4) continue;

      let code = input[at];
      if (code === QUOTE) break;
      if (code >= 0x80) {
        // U+FFFE and U+FFFF.
        if (code === 0xef && input[at + 1] === 0xbf && input[at + 2] >= 0xbe) return DECLINED;
        const length = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
        view.setInt32(to, from.getInt32(at, true), true);
        this.surplusBytes += length === 2 ? 1 : 2;
        at += length;
        to += length;
        continue;
      }
      if (code < 0x20) return DECLINED;
      if (code !== BACKSLASH) {
        at++;
      } else if (input[at + 1] !== LETTER_U) {
        code = UNESCAPED[input[at + 1]];
        at += 2;
      } else {
        code = unitAt(input, at);
        at += 6;
        if (code >> 10 === 0xd800 >> 10 && unitAt(input, at) >> 10 === 0xdc00 >> 10) {
          code = 0x10000 + ((code & 0x3ff) << 10) + (unitAt(input, at) & 0x3ff);
          at += 6;
        }
        if (code < 0 || code >> 11 === 0xd800 >> 11 || code >> 1 === 0xfffe >> 1) return DECLINED;
      }
      if (code >= 0x80) {
        to = putCodePoint(bytes, to, code);
        continue;
      }
      const spelling = spellings[code];
      if (spelling === undefined) return DECLINED;
      view.setInt32(to, spelling.words[0], true);
      if (spelling.length > 4) view.setInt32(to + 4, spelling.words[1], true);
      to += spelling.length;
    }
    this.length = to;
    return at + 1;
  }

  /** Leaves room beyond that for the rest of a word. */
  private reserve(more: number): void {
    if (this.length + more + 8 > this.bytes.length) this.grow(more);
  }

  private grow(more: number): void {
    const bytes = Buffer.allocUnsafeSlow(2 * this.length + more + 65536);
    this.bytes.copy(bytes, 0, 0, this.length);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

/** As UTF-8, from U+0080. Returns the index after it. */
function putCodePoint(bytes: Buffer, at: number, code: number): number {
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes[at] = (0xff80 >> following) | (code >> (6 * following));
  for (let index = 1; index <= following; index++)
    bytes[at + index] = 0x80 | ((code >> (6 * (following - index))) & 0x3f);
  return at + following + 1;
}
