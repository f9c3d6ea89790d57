// A file's name on Linux is any bytes. In a name that is no UTF-8, each byte from 0x80 is kept in our strings as
// U+DC00 plus its value, which no real name holds, and is turned back for the system.
import { isUtf8 } from "node:buffer";

const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export function nameFrom(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return String.fromCharCode(...Array.from(bytes, (byte) => (byte < 0x80 ? byte : 0xdc00 + byte)));
}

/** What to give to a function of `node:fs`. */
export function systemPath(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path) || process.platform === "win32") return path;
  const pieces = path.split(ESCAPED_BYTE);
  return Buffer.concat(
    pieces.map((piece, index) => (index % 2 ? Buffer.of(piece.charCodeAt(0) & 0xff) : Buffer.from(piece))),
  );
}
