import { Char } from "../../base/bytes";
import { skipNameCharacters } from "../../base/unicode";
import { input, take, takeBlanks, takeWord } from "../../input/cursor";
import { AttributeType, declareAttribute } from "../../state/attribute-lists";
import { readAttributeValue, value } from "../attribute-value";
import {
  enterLiteral,
  expected,
  requireBlanks,
  requirePlainName,
  requireQualifiedName,
  syntax,
} from "./syntax";

/** Enumeration ::= '(' S? Nmtoken (S? '|' S? Nmtoken)* S? ')', with Names in a NotationType */
function readChoices(ofNames: bool): void {
  if (!take(Char.OpenParen)) return expected("an attribute type");
  do {
    takeBlanks();
    const start = input.at;
    if (ofNames) requirePlainName();
    else if ((input.at = skipNameCharacters(start)) == start) expected("a name token");
    takeBlanks();
  } while (take(Char.Bar));
  if (!take(Char.CloseParen)) expected('"|" or ")"');
}

/** A longer keyword comes before the one that it starts with. */
function takeTokenizedType(): bool {
  return (
    takeWord("IDREFS") ||
    takeWord("IDREF") ||
    takeWord("ID") ||
    takeWord("ENTITY") ||
    takeWord("ENTITIES") ||
    takeWord("NMTOKENS") ||
    takeWord("NMTOKEN")
  );
}

/** AttType ::= 'CDATA' | TokenizedType | NotationType | Enumeration */
function readType(): AttributeType {
  if (takeWord("CDATA")) return AttributeType.Cdata;
  if (!takeTokenizedType()) {
    const isNotation = takeWord("NOTATION");
    if (isNotation) requireBlanks();
    readChoices(isNotation);
  }
  return AttributeType.Tokens;
}

/**
 * DefaultDecl ::= '#REQUIRED' | '#IMPLIED' | (('#FIXED' S)? AttValue)
 *
 * True when there is a default value.
 */
function readDefault(): bool {
  if (takeWord("#REQUIRED") || takeWord("#IMPLIED")) return false;
  if (takeWord("#FIXED")) requireBlanks();
  const end = enterLiteral();
  if (!end) return false;
  readAttributeValue(end);
  input.at++;
  return true;
}

/** AttlistDecl ::= '<!ATTLIST' S Name (S Name S AttType S DefaultDecl)* S? '>' */
export function readAttributeListDeclaration(): void {
  requireBlanks();
  const element = requireQualifiedName();
  while (!syntax.failed) {
    const spaced = takeBlanks();
    if (take(Char.GreaterThan)) return;
    if (!spaced) return expected('a space or ">"');
    const name = requireQualifiedName();
    requireBlanks();
    const type = readType();
    requireBlanks();
    const hasDefault = readDefault();
    if (element && name && !syntax.failed && !syntax.skipsDeclarations) {
      declareAttribute(element, name, type, hasDefault ? value.start : 0, value.length);
    }
  }
}
