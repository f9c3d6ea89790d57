// Words a fault as the original does. It points at the first character that it cannot accept, where the
// scanner points at the start of the construct.
import { Fault } from "../../surface/dialects.js";
import { problemOf, sentencesOf, type XmlError } from "../../surface/errors.js";
import { isName } from "../../surface/utilities.js";
import { Source } from "./source.js";

/** For a `validator` to throw. */
export class ValidationError extends Error {}

type Complaint = [index: number, problem: string];

const isBlank = (character: string): boolean => character !== "" && " \t\r\n".includes(character);
const isNamePart = (character: string): boolean => character !== "" && isName(`a${character}`);

function skip(text: string, from: number, accepts: (character: string) => boolean): number {
  let index = from;
  while (accepts(text.charAt(index))) index++;
  return index;
}

function aboutJunk(text: string, at: number): Complaint {
  if (text[at] !== "<") {
    const isFirst = skip(text, 0, isBlank) === at;
    return [at, isFirst ? "Non-whitespace before first tag." : "Text data outside of root node."];
  }
  if (text[at + 1] === "!") return [at + "![CDATA[".length, "CDATA section outside of root node."];
  return [skip(text, at + 1, isBlank), "Unencoded <"];
}

function aboutReference(text: string, at: number): Complaint {
  const starts = text[at + 1] === "#" || isName(text.charAt(at + 1));
  const end = starts ? skip(text, at + 1, (each) => each === "#" || isNamePart(each)) : at + 1;
  return [end, text[end] === ";" ? "Invalid character entity" : "Invalid character in entity name"];
}

function aboutBareAttribute(text: string, at: number): Complaint {
  const nameEnd = skip(text, at, isNamePart);
  const next = skip(text, nameEnd, isBlank);
  return [next, next > nameEnd || text[next] === ">" ? "Attribute without value" : "Invalid attribute name"];
}

function aboutStartTag(text: string, at: number): Complaint {
  if (text[at] === "/") return [at + 1, "Forward-slash in opening tag not followed by >"];
  return [at, isNamePart(text[at - 1]) ? "Invalid character in tag name" : "Invalid attribute name"];
}

function aboutEndTag(text: string, at: number): Complaint {
  if (text.slice(0, at).trimEnd().endsWith("/")) return [at, "Invalid tagname in closing tag."];
  return [at, isBlank(text[at - 1]) ? "Invalid characters in closing tag" : "Invalid tagname in closing tag"];
}

function aboutUnmatchedTag(text: string, at: number, inRoot: boolean): Complaint {
  const end = text.indexOf(">", at);
  const name = text.slice(text.indexOf("/", at) + 1, end).trim();
  return [end, inRoot ? "Unexpected close tag" : `Unmatched closing tag: ${name}`];
}

function complaintAbout(
  fault: Fault | undefined,
  text: string,
  at: number,
  inRoot: boolean,
): Complaint | undefined {
  switch (fault) {
    case Fault.TextBeforeRoot:
    case Fault.BareLessThan:
      return aboutJunk(text, at);
    case Fault.BareAmpersand:
    case Fault.BadCharacterReference:
    case Fault.UndeclaredEntity:
      return aboutReference(text, at);
    case Fault.UnquotedAttribute:
      return [at, "Unquoted attribute value"];
    case Fault.BareAttribute:
      return aboutBareAttribute(text, at);
    case Fault.MissingSpace:
      return [at, "No whitespace between attributes"];
    case Fault.JunkInTag:
      return aboutStartTag(text, at);
    case Fault.JunkInEndTag:
      return aboutEndTag(text, at);
    case Fault.MismatchedTag:
    case Fault.StrayEndTag:
      return aboutUnmatchedTag(text, at, inRoot);
    case Fault.DashesInComment:
      return [at + "--".length, "Malformed comment"];
    case Fault.MisplacedDoctype:
      return [at + "!DOCTYPE".length, "Inappropriately located doctype declaration"];
    case Fault.CutOff:
    case Fault.UnclosedElement:
      return [text.length, ""];
    default:
      return undefined;
  }
}

/** `at` is the fault's index in the text. The scanner's own error, which says more, becomes the `cause`. */
export function reworded(
  cause: XmlError,
  fault: Fault | undefined,
  text: string,
  at: number,
  strict: boolean,
): Error {
  const inRoot = strict && cause.path !== "";
  const [index, problem] = complaintAbout(fault, text, at, inRoot) ?? [at, sentencesOf(problemOf(cause))];
  const atEnd = inRoot ? "Unclosed root tag" : "Unexpected end";
  return new Source(text).errorAt(index, index < text.length ? problem : atEnd, { cause });
}
