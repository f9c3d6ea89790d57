// <!ELEMENT> is checked and then ignored, as we do not validate.
import { Buffer } from "../base/buffer";
import { byteAt, Char } from "../base/bytes";
import { input, peek, take, takeBlanks, takeWord } from "../input/cursor";
import { expected, requireBlanks, requireClose, requireQualifiedName, syntax } from "./syntax";

/** For each open group, the separator that it uses, or 0 before its first. */
const groups = changetype<Buffer>(memory.data(16));

function takeRepetition(): void {
  if (peek() == Char.Question || peek() == Char.Star || peek() == Char.Plus) input.at++;
}

function readMixedContent(): void {
  let hasNames = false;
  for (takeBlanks(); take(Char.Bar); takeBlanks()) {
    takeBlanks();
    requireQualifiedName();
    hasNames = true;
  }
  if (!take(Char.CloseParen)) expected('"|" or ")"');
  else if (!take(Char.Star) && hasNames) expected('"*"');
}

function readChildren(): void {
  groups.truncate(0);
  groups.appendByte(0);
  while (!syntax.failed) {
    for (takeBlanks(); take(Char.OpenParen); takeBlanks()) groups.appendByte(0);
    requireQualifiedName();
    takeRepetition();
    for (takeBlanks(); take(Char.CloseParen); takeBlanks()) {
      takeRepetition();
      if (--groups.end == groups.start) return;
    }
    const separator = peek();
    const earlier = byteAt(groups.end - 1);
    if (earlier ? separator != earlier : separator != Char.Bar && separator != Char.Comma) {
      return expected('")" or the group\'s separator');
    }
    store<u8>(groups.end - 1, separator);
    input.at++;
  }
}

export function readElementDeclaration(): void {
  requireBlanks();
  requireQualifiedName();
  requireBlanks();
  if (take(Char.OpenParen)) {
    takeBlanks();
    if (takeWord("#PCDATA")) readMixedContent();
    else readChildren();
  } else if (!takeWord("EMPTY") && !takeWord("ANY")) {
    expected('EMPTY, ANY or "("');
  }
  requireClose();
}
