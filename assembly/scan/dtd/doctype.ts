// The DOCTYPE and its internal subset. Nothing external is ever opened.
import { Char, startsWith, trimEnd } from "../../base/bytes";
import { departs } from "../../base/dialect";
import { enabled } from "../../base/settings";
import { atEnd, faultWithName, input, peek, take, takeBlanks, takeWord } from "../../input/cursor";
import { Departure } from "../../shared/departures";
import { Fault } from "../../shared/faults";
import { Setting } from "../../shared/settings";
import { chargeReference, enterEntity, entities, Entity, leaveEntity, Trait } from "../../state/entities";
import { prolog } from "../../state/prolog";
import { extent, findCloser } from "../extent";
import { emitNormalizedField } from "../line-ends";
import { readComment, readInstruction, startNode } from "../misc";
import { takeReferenceName } from "../references";
import { readAttributeListDeclaration } from "./attribute-declaration";
import { readElementDeclaration } from "./element-declaration";
import { readEntityDeclaration } from "./entity-declaration";
import {
  expected,
  externalId,
  requireBlanks,
  requireClose,
  requirePlainName,
  requireQualifiedName,
  syntax,
  takeExternalId,
} from "./syntax";

/** NotationDecl ::= '<!NOTATION' S Name S (ExternalID | PublicID) S? '>' */
function readNotationDeclaration(): void {
  requireBlanks();
  requirePlainName();
  requireBlanks();
  if (!takeExternalId(true)) expected("SYSTEM or PUBLIC");
  requireClose();
}

/** PEReference ::= '%' Name ';' */
function readParameterReference(): void {
  const start = input.at;
  const name = takeReferenceName();
  if (!name) return expected('a name and ";" after "%"');
  prolog.mayDeclareMore = true;
  const entity = changetype<Entity | null>(name.details.parameterEntity);
  if (entity && !(entity.traits & Trait.External)) {
    chargeReference(entity, start);
    enterEntity(entity, start);
    return;
  }
  const mustBeDeclared = !entity && prolog.standalone && !input.entityDepth;
  faultWithName(mustBeDeclared ? Fault.UndeclaredEntity : Fault.UnreadParameterEntity, start, name);
  if (!prolog.standalone) syntax.skipsDeclarations = true;
}

/** intSubset ::= (elementdecl | AttlistDecl | EntityDecl | NotationDecl | PI | Comment | PEReference | S)* */
function readSubset(): void {
  while (!syntax.failed) {
    takeBlanks();
    entities.readsParameter = input.entityDepth > 0;
    if (input.entityDepth && atEnd()) leaveEntity();
    else if (!input.entityDepth && peek() == Char.CloseBracket) break;
    else if (peek() == Char.Percent) readParameterReference();
    else if (takeWord("<!ELEMENT")) readElementDeclaration();
    else if (takeWord("<!ATTLIST")) readAttributeListDeclaration();
    else if (takeWord("<!ENTITY")) readEntityDeclaration();
    else if (takeWord("<!NOTATION")) readNotationDeclaration();
    else if (startsWith(input.at, "<!--")) readComment(findCloser(input.at + 4, Char.Dash), false);
    else if (startsWith(input.at, "<?")) readInstruction(findCloser(input.at + 2, Char.Question), false);
    else expected('a declaration or "]"');
  }
  while (input.entityDepth) leaveEntity();
  entities.readsParameter = false;
}

/**
 * doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
 *
 * Reads the DOCTYPE from the cursor to `end`. Of a broken one, the declarations before the fault hold.
 */
export function readDoctype(end: usize): void {
  syntax.failed = syntax.skipsDeclarations = false;
  input.at += 9;
  requireBlanks();
  const nameStart = input.at;
  requireQualifiedName();
  const nameEnd = input.at;
  takeBlanks();
  prolog.mayDeclareMore = takeExternalId(enabled(Setting.Html)) && !departs(Departure.SkipSubset);
  const publicStart = externalId.publicStart;
  const publicEnd = externalId.publicEnd;
  const systemStart = externalId.systemStart;
  const systemEnd = externalId.systemEnd;
  takeBlanks();
  const subsetStart = take(Char.OpenBracket) ? input.at : 0;
  let subsetEnd: usize = 0;
  if (subsetStart) {
    if (!departs(Departure.SkipSubset)) readSubset();
    else input.at = extent.closed ? max(trimEnd(subsetStart, end - 1) - 1, subsetStart) : end;
    subsetEnd = input.at;
    if (!syntax.failed && !take(Char.CloseBracket)) expected('"]"');
  }
  if (!syntax.failed) requireClose();
  if (syntax.failed || !enabled(Setting.Nodes)) return;

  startNode("doctype");
  emitNormalizedField("name", nameStart, nameEnd);
  if (publicStart) emitNormalizedField("publicId", publicStart, publicEnd);
  if (systemStart) emitNormalizedField("systemId", systemStart, systemEnd);
  if (subsetStart) emitNormalizedField("subset", subsetStart, subsetEnd);
}
