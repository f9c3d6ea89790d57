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
import { scratch } from "../base/scratch";
import { enabled } from "../base/settings";
import { emitField, emitNode, tape } from "../base/tape";
import { fault, faultWithWords, input, peek, take, takeBlanks, takeWord } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { Flag } from "../shared/tape";
import { prolog } from "../state/prolog";

/** @temporary */
let valueStart: usize = 0;
/** @temporary */
let valueEnd: usize = 0;

/**
 * S name Eq ('"' value '"' | "'" value "'"), where Eq ::= S? '=' S?
 *
 * Reads ` name="value"` if it comes next.
 */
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

/** VersionNum ::= '1.' [0-9]+ */
function isVersion(): bool {
  let at = valueStart + 2;
  while (isDigit(byteAt(at))) at++;
  return startsWith(valueStart, "1.") && at == valueEnd && at > valueStart + 2;
}

/** EncName ::= [A-Za-z] ([A-Za-z0-9._] | '-')* */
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
  scratch.next = putWord(literal, prolog.standalone ? "true" : "false");
  emitField("standalone", literal, scratch.next - literal, Flag.Literal);
}

/** Puts the fields on the tape, and returns what was expected where one is wrong. */
function readFields(end: usize): string | null {
  if (!takeField("version", end)) return 'version="1.0"';
  if (!isVersion()) return atValue("a version such as 1.0");
  prolog.isVersion11 = isWord(valueStart, valueEnd - valueStart, "1.1");
  emitField("version", valueStart, valueEnd - valueStart);
  if (takeField("encoding", end)) {
    if (!isEncodingName()) return atValue("the name of an encoding");
    // One input has one encoding, and to read a document in another would garble it.
    if (prolog.isLater) fault(Fault.LaterEncoding, valueStart, valueStart, valueEnd - valueStart);
    emitField("encoding", valueStart, valueEnd - valueStart);
  }
  if (takeField("standalone", end)) {
    prolog.standalone = isWord(valueStart, valueEnd - valueStart, "yes");
    if (!prolog.standalone && !isWord(valueStart, valueEnd - valueStart, "no"))
      return atValue('"yes" or "no"');
    emitStandalone();
  }
  takeBlanks();
  return input.at + 2 == end ? null : "encoding, then standalone, then ?>";
}

function atValue(expected: string): string {
  input.at = valueStart;
  return expected;
}

/**
 * XMLDecl ::= '<?xml' VersionInfo EncodingDecl? SDDecl? S? '?>'
 *
 * Reads the declaration from the cursor to `end`. A broken one is left out.
 */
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
