// <!ELEMENT> is checked and then ignored, as we do not validate.
import { Buffer, BUFFER } from "../../base/buffer";
import { byteAt, Char } from "../../base/bytes";
import { input, peek, take, takeBlanks, takeWord } from "../../input/cursor";
import { expected, requireBlanks, requireClose, requireQualifiedName, syntax } from "./syntax";

/** For each open group, the separator that it uses, or 0 before its first. @temporary */
const separators = changetype<Buffer>(memory.data(BUFFER));

function takeRepetition(): void {
  if (peek() == Char.Question || peek() == Char.Star || peek() == Char.Plus) input.at++;
}

/** Mixed ::= '(' S? '#PCDATA' (S? '|' S? Name)* S? ')*' | '(' S? '#PCDATA' S? ')' */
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

/**
 * children ::= (choice | seq) ('?' | '*' | '+')?
 * cp       ::= (Name | choice | seq) ('?' | '*' | '+')?
 * choice   ::= '(' S? cp (S? '|' S? cp)+ S? ')'
 * seq      ::= '(' S? cp (S? ',' S? cp)* S? ')'
 *
 * It keeps its own stack, as `((((…` may be of any depth.
 */
function readChildren(): void {
  separators.truncate(0);
  separators.appendByte(0);
  while (!syntax.failed) {
    for (takeBlanks(); take(Char.OpenParen); takeBlanks()) separators.appendByte(0);
    requireQualifiedName();
    takeRepetition();
    for (takeBlanks(); take(Char.CloseParen); takeBlanks()) {
      takeRepetition();
      if (--separators.end == separators.start) return;
    }
    const separator = peek();
    const earlier = byteAt(separators.end - 1);
    if (earlier ? separator != earlier : separator != Char.Bar && separator != Char.Comma) {
      return expected('")" or the group\'s separator');
    }
    store<u8>(separators.end - 1, separator);
    input.at++;
  }
}

/** elementdecl ::= '<!ELEMENT' S Name S ('EMPTY' | 'ANY' | Mixed | children) S? '>' */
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
