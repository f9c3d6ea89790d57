import { Buffer, BUFFER } from "../../base/buffer";
import { byteAt, Char } from "../../base/bytes";
import { Name } from "../../base/names";
import { input, peek, take, takeBlanks, takeWord } from "../../input/cursor";
import { createEntity, Entity, releaseEntity, Trait } from "../../state/entities";
import { prolog } from "../../state/prolog";
import { normalizesLineEnds } from "../line-ends";
import { readBareAmpersand, readCharacterReference, reference, takeReferenceName } from "../references";
import {
  enterLiteral,
  expected,
  requireBlanks,
  requireClose,
  requirePlainName,
  syntax,
  takeExternalId,
} from "./syntax";

/** @temporary */
const replacement = changetype<Buffer>(memory.data(BUFFER));

/** Character references are expanded now; entity references wait until the entity is used. */
function readReferenceInValue(): void {
  const start = input.at;
  if (byteAt(start + 1) == Char.Hash) readCharacterReference();
  else if (takeReferenceName()) return replacement.append(start, input.at - start);
  else readBareAmpersand();
  replacement.append(reference.text, reference.length);
}

/** EntityValue ::= '"' ([^%&"] | Reference)* '"', or the same in apostrophes */
function readEntityValue(): void {
  const end = enterLiteral();
  if (!end) return;
  while (input.at < end) {
    const byte = peek();
    if (byte == Char.Percent) return expected('"&#37;" in place of "%"');
    if (byte == Char.Ampersand) {
      readReferenceInValue();
    } else {
      input.at++;
      const endsLine = byte == Char.Return && normalizesLineEnds();
      if (endsLine) take(Char.LineFeed);
      replacement.appendByte(endsLine ? Char.LineFeed : byte);
    }
  }
  input.at++;
}

/** The first declaration of a name holds. */
function remember(name: Name, isParameter: bool, traits: i32): void {
  const details = name.details;
  const earlier = changetype<Entity | null>(isParameter ? details.parameterEntity : details.entity);
  if (earlier && !(earlier.traits & Trait.Supplied)) return;
  prolog.hasDeclarations = true;
  releaseEntity(changetype<usize>(earlier));
  const entity = changetype<usize>(createEntity(name, replacement.start, replacement.length, traits));
  if (isParameter) details.parameterEntity = entity;
  else details.entity = entity;
}

/**
 * GEDecl ::= '<!ENTITY' S Name S (EntityValue | ExternalID NDataDecl?) S? '>'
 * PEDecl ::= '<!ENTITY' S '%' S Name S (EntityValue | ExternalID) S? '>'
 */
export function readEntityDeclaration(): void {
  requireBlanks();
  const isParameter = take(Char.Percent);
  if (isParameter) requireBlanks();
  const name = requirePlainName();
  requireBlanks();
  let traits = input.entityDepth ? Trait.DeclaredInEntity : 0;
  replacement.truncate(0);
  if (takeExternalId(false)) {
    traits |= Trait.External;
    if (takeBlanks() && !isParameter && takeWord("NDATA")) {
      requireBlanks();
      requirePlainName();
      traits |= Trait.Unparsed;
    }
  } else {
    readEntityValue();
  }
  requireClose();
  if (name && !syntax.failed && !syntax.skipsDeclarations) remember(name, isParameter, traits);
}
