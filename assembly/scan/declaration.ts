// The XML declaration. JavaScript has already acted on its encoding.
import {
  byteAt,
  Char,
  findByte,
  isDigit,
  isLetter,
  isQuote,
  isWord,
  putWord,
  startsWith,
} from "../base/bytes";
import { dtd } from "../dtd/entities";
import { faultWithWords, input, peek, take, takeBlanks, takeWord } from "../input/cursor";
import { enabled } from "../settings";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { Flag } from "../shared/tape";
import { emitField, emitNode, scratch, tape } from "../tape";

let valueStart: usize = 0;
let valueEnd: usize = 0;

/** Reads ` name="value"` if it comes next. */
function takeField(name: string, end: usize): bool {
  const start = input.at;
  if (takeBlanks() && takeWord(name)) {
    takeBlanks();
    const hasEquals = take(Char.Equals);
    takeBlanks();
    if (hasEquals && isQuote(peek())) {
      valueStart = input.at + 1;
      valueEnd = findByte(valueStart, end, peek());
      input.at = valueEnd + 1;
      if (valueEnd < end) return true;
    }
  }
  input.at = start;
  return false;
}

function isVersion(): bool {
  let at = valueStart + 2;
  while (isDigit(byteAt(at))) at++;
  return startsWith(valueStart, "1.") && at == valueEnd && at > valueStart + 2;
}

function isEncodingName(): bool {
  for (let at = valueStart + 1; at < valueEnd; at++) {
    const byte = byteAt(at);
    if (!isLetter(byte) && !isDigit(byte) && byte != Char.Dot && byte != Char.Dash && byte != 0x5f)
      return false;
  }
  return isLetter(byteAt(valueStart));
}

function emitStandalone(): void {
  const literal = scratch.reserve(5);
  scratch.next = putWord(literal, dtd.standalone ? "true" : "false");
  emitField("standalone", literal, scratch.next - literal, Flag.Literal);
}

/** Puts the fields on the tape, and returns what was expected where one is wrong. */
function readFields(end: usize): string | null {
  if (!takeField("version", end)) return 'version="1.0"';
  if (!isVersion()) return atValue("a version such as 1.0");
  emitField("version", valueStart, valueEnd - valueStart);
  if (takeField("encoding", end)) {
    if (!isEncodingName()) return atValue("the name of an encoding");
    emitField("encoding", valueStart, valueEnd - valueStart);
  }
  if (takeField("standalone", end)) {
    dtd.standalone = isWord(valueStart, valueEnd - valueStart, "yes");
    if (!dtd.standalone && !isWord(valueStart, valueEnd - valueStart, "no")) return atValue('"yes" or "no"');
    emitStandalone();
  }
  takeBlanks();
  return input.at + 2 == end ? null : "encoding, then standalone, then ?>";
}

function atValue(expected: string): string {
  input.at = valueStart;
  return expected;
}

/** Reads the declaration from the cursor to `end`. A broken one is left out. */
export function readDeclaration(end: usize): void {
  const tapeLength = tape.length;
  input.at += 5;
  emitNode("declaration");
  const expected = readFields(end);
  if (changetype<usize>(expected) != 0 || !enabled(Setting.Nodes)) tape.truncate(tapeLength);
  if (changetype<usize>(expected) != 0) {
    takeBlanks();
    faultWithWords(Fault.BadDeclaration, input.at, changetype<string>(expected));
  }
  input.at = end;
}
