// The small pieces of DTD grammar. After a forgiven fault the cursor sits at the end, so that every loop stops.
import { byteAt, Char, findByte, isDigit, isLetter, isQuote } from "../../base/bytes";
import { Name } from "../../base/names";
import { enabled } from "../../base/settings";
import {
  atEnd,
  cutOff,
  faultWithName,
  faultWithWords,
  input,
  peek,
  take,
  takeBlanks,
  takeName,
  takeWord,
} from "../../input/cursor";
import { Fault } from "../../shared/faults";
import { Setting } from "../../shared/settings";
import { checkNoColon, isQualifiedName } from "../../transform/qualified-names";

/** Of the DOCTYPE that is being read. @temporary */
export namespace syntax {
  export let failed: bool = false;
  /** Declarations after an unread parameter entity are checked but not used: it may have overridden them. */
  export let skipsDeclarations: bool = false;
}

/** The literals that `takeExternalId` found; a start of 0 means none. @temporary */
export namespace externalId {
  export let publicStart: usize = 0;
  export let publicEnd: usize = 0;
  export let systemStart: usize = 0;
  export let systemEnd: usize = 0;
}

export function expected(what: string): void {
  if (!syntax.failed) {
    if (atEnd()) cutOff("a DTD declaration");
    else faultWithWords(Fault.BadDoctype, input.at, what);
  }
  syntax.failed = true;
  input.at = input.end;
}

export function requireBlanks(): void {
  if (!takeBlanks()) expected("a space");
}

export function requireClose(): void {
  takeBlanks();
  if (!take(Char.GreaterThan)) expected('">"');
}

/** The name of an element or an attribute. */
export function requireQualifiedName(): Name | null {
  const start = input.at;
  const name = takeName();
  if (!name) expected("a name");
  else if (enabled(Setting.BindNamespaces) && !isQualifiedName(name)) {
    faultWithName(Fault.BadQualifiedName, start, name);
  }
  return name;
}

/** The name of an entity or a notation. */
export function requirePlainName(): Name | null {
  const start = input.at;
  const name = takeName();
  if (name) checkNoColon(start, input.at);
  else expected("a name");
  return name;
}

/** Moves into a quoted literal and returns the place of its closing quote; 0 after a fault. */
export function enterLiteral(): usize {
  if (isQuote(peek())) {
    const end = findByte(input.at + 1, input.end, peek());
    input.at++;
    if (end < input.end) return end;
    input.at = end;
  }
  expected("a quoted value");
  return 0;
}

function isPublicIdCharacter(byte: i32): bool {
  const others = " \r\n-'()+,./:=?;!*#@$_%";
  for (let index = 0; index < others.length; index++) {
    if (<i32>load<u16>(changetype<usize>(others) + index * 2) == byte) return true;
  }
  return isLetter(byte) || isDigit(byte);
}

/** PubidLiteral ::= '"' PubidChar* '"' | "'" (PubidChar - "'")* "'" */
function readPublicLiteral(): void {
  const end = enterLiteral();
  if (!end) return;
  const start = input.at;
  while (input.at < end && isPublicIdCharacter(byteAt(input.at))) input.at++;
  if (input.at < end) return expected("only letters, digits and plain punctuation");
  externalId.publicStart = start;
  externalId.publicEnd = input.at++;
}

/** SystemLiteral ::= '"' [^"]* '"' | "'" [^']* "'" */
function readSystemLiteral(): void {
  const end = enterLiteral();
  if (!end) return;
  externalId.systemStart = input.at;
  externalId.systemEnd = end;
  input.at = end + 1;
}

/**
 * ExternalID ::= 'SYSTEM' S SystemLiteral | 'PUBLIC' S PubidLiteral S SystemLiteral
 *
 * Reads SYSTEM or PUBLIC with its literals, if one comes next.
 */
export function takeExternalId(systemIsOptional: bool): bool {
  externalId.publicStart = externalId.systemStart = 0;
  if (takeWord("PUBLIC")) {
    requireBlanks();
    readPublicLiteral();
    const afterPublic = input.at;
    takeBlanks();
    if (systemIsOptional && !isQuote(peek())) return true;
    input.at = afterPublic;
  } else if (!takeWord("SYSTEM")) {
    return false;
  }
  requireBlanks();
  readSystemLiteral();
  return true;
}
