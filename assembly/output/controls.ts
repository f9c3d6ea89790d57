// Gives kept control characters their true form. assembly/base/controls.ts says which they have until then.
import { Buffer, BUFFER } from "../base/buffer";
import { byteAt, Char, findByte, putWord } from "../base/bytes";
import { CONTROL_LEAD, controls } from "../base/controls";
import { output } from "./json";

/** @temporary */
const restored = changetype<Buffer>(memory.data(BUFFER));

/** As JSON.stringify writes it. */
function putJsonEscape(to: usize, code: i32): usize {
  if (code == 0x08 || code == 0x0c) return putWord(to, code == 0x08 ? "\\b" : "\\f");
  to = putWord(to, code < 16 ? "\\u000" : "\\u001");
  code &= 15;
  store<u8>(to, code + (code < 10 ? Char.Zero : 0x61 - 10));
  return to + 1;
}

/** The bytes with each control character escaped for JSON, or else as it is. */
export function withControlsRestored(bytes: Buffer, asJson: bool): Buffer {
  if (!controls.seen) return bytes;
  restored.truncate(0);
  let at = bytes.start;
  while (true) {
    const control = findByte(at, bytes.end, CONTROL_LEAD);
    restored.append(at, control - at);
    if (control == bytes.end) return restored;
    const code = byteAt(control + 1) & 0x1f;
    if (asJson) restored.end = putJsonEscape(restored.reserve(6), code);
    else restored.appendByte(code);
    at = control + 2;
  }
}

/** @temporary */
const tail = changetype<Buffer>(memory.data(BUFFER));

/** The same in place, for the output from this offset on. */
export function restoreControlsFrom(offset: usize, asJson: bool): void {
  if (!controls.seen) return;
  tail.start = output.start + offset;
  tail.end = output.end;
  const bytes = withControlsRestored(tail, asJson);
  output.truncate(offset);
  output.append(bytes.start, bytes.length);
}
