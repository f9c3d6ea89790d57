// The scanner as text for browsers. Base64 spreads a byte over two characters, which hides repeats from gzip and
// costs a quarter more to download. Here a byte is its rank by frequency, and for common bytes that is one character.

/** The characters from "=" to "}" are the ranks 0 to 64. Those below would include quotes and "<". */
const FIRST = 61;
/** Each "~" adds this to the rank that follows. */
const STEP = 65;

export interface Packed {
  /** Every byte value, the most frequent first. */
  byRank: number[];
  text: string;
}

/** Used by the build alone. */
export function pack(bytes: Uint8Array): Packed {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spell = (rank: number): string =>
    "~".repeat(rank / STEP) + String.fromCharCode(FIRST + (rank % STEP));
  return { byRank, text: Array.from(bytes, (byte) => spell(byRank.indexOf(byte))).join("") };
}

export function unpack({ byRank, text }: Packed): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  let rank = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - FIRST;
    rank += digit;
    if (digit === STEP) continue;
    bytes[length++] = byRank[rank];
    rank = 0;
  }
  return bytes.subarray(0, length);
}
