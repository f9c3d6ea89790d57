// Finds the entity declarations of a DTD. It takes SGML's forms too, in which the older sets are published.
import { isName } from "../../surface/utilities.js";
import { type Expansion, type LeaveOut, MARKUP, type Value } from "./expansion.js";
import { readDtdFile } from "./files.js";
import { Parameters } from "./parameters.js";
import { Tokens, UNREAD } from "./tokens.js";

const isLiteral = (token = ""): boolean => token.length > 1 && (token[0] === '"' || token[0] === "'");

/** The tokens up to the one that closes a declaration, without SGML's comments. */
function partsUpTo(last: string, tokens: Tokens, expands: boolean): string[] {
  const parts: string[] = [];
  for (let token = tokens.next(expands); token !== last; token = tokens.next(expands)) {
    if (token === "" || token[0] === "<") throw tokens.error(`"${last}"`);
    if (token === "--") tokens.skipPast(/--/g, 'the "--" that ends this comment');
    else parts.push(token);
  }
  return parts;
}

function skipIgnoredSection(tokens: Tokens): void {
  for (let depth = 1; depth > 0; ) {
    depth += tokens.skipPast(/<!\[|\]\]>/g, 'the "]]>" that ends this section') === "<![" ? 1 : -1;
  }
}

/** `conditionalSect ::= '<![' S? ('INCLUDE' | 'IGNORE') S? '[' …`; true for one that is to be read. */
function opensSection(tokens: Tokens): boolean {
  const [keyword, extra] = partsUpTo("[", tokens, true);
  if (extra || !["INCLUDE", "IGNORE", UNREAD].includes(keyword)) throw tokens.error("INCLUDE or IGNORE");
  if (keyword !== "INCLUDE") skipIgnoredSection(tokens);
  return keyword === "INCLUDE";
}

/** `EntityDecl ::= '<!ENTITY' S ('%' S)? Name S (EntityValue | ExternalID NDataDecl?) S? '>'` */
function readEntity(tokens: Tokens, parameters: Parameters, general: Map<string, Value>): void {
  const declaredIn = tokens.file.path;
  const parts = partsUpTo(">", tokens, true);
  const isParameter = parts[0] === "%";
  const [name = "", kind, ...rest] = isParameter ? parts.slice(1) : parts;
  if (name === UNREAD) return;
  if (!isName(name)) throw tokens.error("the name of an entity");
  // The first declaration is binding.
  if ((isParameter ? parameters : general).has(name)) return;

  let value: Value;
  if (parts.includes(UNREAD)) value = { cause: "a parameter entity in the declaration was not read" };
  else if (isLiteral(kind) && rest.length === 0) value = parameters.expand(kind.slice(1, -1));
  else if (kind === "CDATA" && isLiteral(rest[0])) {
    value = parameters.expand(rest[0].slice(1, -1));
    if (typeof value === "string") value = value.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  } else if (kind === "SDATA") value = { cause: "SDATA names no characters; use the set's XML edition" };
  else if (/^(STARTTAG|ENDTAG|MS|MD|PI)$/.test(kind)) value = MARKUP;
  else if (kind === "SYSTEM" || kind === "PUBLIC") {
    const id = rest[kind === "SYSTEM" ? 0 : 1];
    if (isParameter && isLiteral(id)) {
      parameters.declare(name, { systemId: id.slice(1, -1), declaredIn });
      return;
    }
    value = { cause: isParameter ? "no file is named" : "an external entity is not read" };
  } else throw tokens.error(`a quoted value and ">" for the entity ${name}`);
  if (isParameter) parameters.declare(name, value);
  else general.set(name, value);
}

/** The replacement text of each general entity, in which references and markup are still to be read. */
export function readDeclarations(path: string, expansion: Expansion, leaveOut: LeaveOut): Map<string, Value> {
  const general = new Map<string, Value>();
  const parameters = new Parameters(path, expansion);
  const tokens = new Tokens(readDtdFile(path), parameters, expansion, leaveOut);
  let sections = 0;
  for (let token = tokens.next(); token !== ""; token = tokens.next()) {
    if (token === "<!--") tokens.skipPast(/--\s*>/g, 'the "-->" that ends this comment');
    else if (token === "<?") tokens.skipPast(/\?>/g, 'the "?>" that ends this instruction');
    else if (token === "<![") sections += Number(opensSection(tokens));
    else if (token === "]]>" && sections > 0) sections--;
    else if (token === "<!ENTITY") readEntity(tokens, parameters, general);
    else if (/^<!(ELEMENT|ATTLIST|NOTATION|SHORTREF|USEMAP|)$/.test(token)) partsUpTo(">", tokens, false);
    else if (token !== UNREAD) throw tokens.error(`a declaration in place of "${token.slice(0, 40)}"`);
  }
  if (sections > 0) throw tokens.error('the "]]>" that ends a section');
  return general;
}
