// A module as text for browsers. Base64 spreads a byte over two characters, which hides repeats from gzip and costs
// a quarter more to download. Here each byte is spelled the same wherever it stands. The numbers of local variables
// go apart from the rest, since without them much more of the code repeats.

/** The characters from "#" to "|" are the bytes below `STEP`. Before one, "}" adds `STEP` and "~" twice that. */
const FIRST = 35;
const STEP = 90;

export type Packed = [code: string, locals: string];

/** The instructions local.get, local.set and local.tee. Where such a byte is none, it only packs less well. */
const precedesLocal = (byte: number): boolean => byte >= 0x20 && byte <= 0x22;

/** Used by the build alone. */
export function pack(bytes: Uint8Array): Packed {
  const texts: Packed = ["", ""];
  bytes.forEach((byte, at) => {
    const steps = ["", "}", "~"][Math.floor(byte / STEP)];
    texts[Number(precedesLocal(bytes[at - 1]))] += steps + String.fromCharCode(FIRST + (byte % STEP));
  });
  return texts;
}

export function unpack(texts: Packed): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(texts[0].length + texts[1].length);
  const read = [0, 0];
  let length = 0;
  for (let from = 0; read[from] < texts[from].length; from = Number(precedesLocal(bytes[length++]))) {
    const digit = texts[from].charCodeAt(read[from]++) - FIRST;
    bytes[length] =
      digit < STEP ? digit : (digit - STEP + 1) * STEP + texts[from].charCodeAt(read[from]++) - FIRST;
  }
  return bytes.subarray(0, length);
}
