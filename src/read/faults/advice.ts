// The advice in an error: which mode would read past the fault, and which common mistake may have caused it.
import { Fault } from "../../../assembly/shared/faults.js";
import { option, type Text, text } from "../../errors/text.js";

/**
 * What a forgiving mode loses when it reads past this fault, worded to follow "goes on, but"; `undefined` if it loses
 * nothing.
 */
export function lossIn(fault: Fault, keepsText: boolean): string | undefined {
  switch (fault) {
    case Fault.IllegalCharacter:
    case Fault.BadCharacterReference:
      return "puts U+FFFD in its place";
    case Fault.DuplicateAttribute:
      return "keeps the first and drops this one";
    case Fault.ContentAfterRoot:
      return "drops what is outside the root";
    case Fault.CutOff:
    case Fault.UnclosedElement:
      return "gives what is there, as if it were all";
    case Fault.BadDoctype:
      return "drops the rest of the DOCTYPE";
    case Fault.BadInstruction:
      return keepsText ? undefined : "drops it";
    case Fault.RoundedNumber:
      return "rounds it";
    case Fault.FieldMismatch:
      return "gives null for it";
    case Fault.RepeatedField:
    case Fault.LateField:
    case Fault.Unmapped:
    case Fault.DroppedSpace:
    case Fault.JunkInTag:
    case Fault.JunkInEndTag:
    case Fault.TextBeforeRoot:
    case Fault.BadDeclaration:
    case Fault.MisplacedDeclaration:
    case Fault.MisplacedDoctype:
      return "drops it";
    default:
      return undefined;
  }
}

/** Names the mode that forgives the fault, and what that would lose. */
export function modeAdvice(fault: Fault, isInRoot: boolean): Text {
  const mode = option("mode", fault <= Fault.LastInStandard ? "standard" : "recover");
  if (fault === Fault.BadByte) return text`${mode} reads past this, taking only such bytes as windows-1252`;
  const loss = lossIn(fault, isInRoot);
  return loss ? text`${mode} goes on, but ${loss}` : text`${mode} reads past this`;
}

/**
 * Guesses what kind of file an input is that does not start with a tag; `undefined` if it may be XML after a preamble.
 */
function guessFileKind(start: string): string | undefined {
  const [preamble] = start.split(/<([?!/]|$|[\p{L}_][^\s<>@/]*(\s|\/?>|\/?$))/u, 1);
  if (start.startsWith("%PDF")) return "a PDF file";
  // A protocol may put a few control characters before a document.
  if (preamble.split(/[\0-\b]+/).length > 3) return "binary data";
  // A colon in the first line points to a log or to headers.
  if (/^[^\n<:,;\t]*([,;\t])[^\n<:]*\n[^\n<]*\1/.test(start)) return "CSV";
  return preamble === start ? "plain text" : undefined;
}

/**
 * Recognises what people often pass by mistake, such as JSON, an HTML page or a file's name, from the start of the
 * input.
 */
export function mistakeIn(start: string, fault: Fault, isAtStart: boolean): Text | string | undefined {
  if (/^\s*(<!doctype\s+html|<html[\s>])/i.test(start)) {
    return text`This looks like an HTML page, perhaps an error page; ${option("mode", "html")} reads HTML`;
  }
  if (fault === Fault.NoRoot && start.trim() === "") return "The input is empty";
  const isBadStart = isAtStart && (fault === Fault.BadByte || fault === Fault.IllegalCharacter);
  if (fault !== Fault.TextBeforeRoot && fault !== Fault.NoRoot && !isBadStart) return undefined;
  if (/^\s*OFXHEADER:/.test(start)) return "This is OFX 1.x, which is SGML and not XML; export it as OFX 2";
  if (/^\s*[{[]/.test(start))
    return text`This looks like JSON, not XML${{ library: "", command: "; `--to xml` turns it into XML" }}`;
  if (/^\s*&lt;/.test(start)) return "This looks like XML that has been escaped; unescape it first";
  if (/^(\w+:\/\/[^\s<]+|[^\n<]+\.\w{2,8})$/.test(start)) {
    const library = "pass its content, or use parseFile from xmltape/node";
    return text`This looks like a file name or a URL; ${{ library, command: "name the file as an argument" }}`;
  }
  const kind = fault !== Fault.NoRoot && guessFileKind(start);
  return kind ? `This looks like ${kind}, not XML` : undefined;
}

/** Whether a sentence of advice names an option or a function of the library. */
export const mentionsOption = (sentence: Text): boolean =>
  sentence.some((part) => typeof part !== "string" && !("place" in part));
