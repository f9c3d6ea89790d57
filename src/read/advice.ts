// What an error says about other modes and about common mistakes.
import { Fault } from "../../assembly/shared/faults.js";
import { option, type Text, text } from "../errors/text.js";

/** What reading past the fault takes out of the result, if anything. */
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
    case Fault.FieldNotANumber:
    case Fault.FieldNotABoolean:
      return "gives null for it";
    case Fault.RepeatedField:
    case Fault.LateField:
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

/** The mode that forgives the fault, and at what price. */
export function modeAdvice(fault: Fault, isInRoot: boolean): Text {
  const mode = option("mode", fault <= Fault.LastInStandard ? "standard" : "recover");
  if (fault === Fault.BadByte) return text`${mode} reads past this, taking only such bytes as windows-1252`;
  const loss = lossIn(fault, isInRoot);
  return loss ? text`${mode} goes on, but ${loss}` : text`${mode} reads past this`;
}

/** Advice for what people pass by mistake, judged by how the input starts. */
export function mistakeIn(start: string, fault: Fault): Text | string | undefined {
  if (/^\s*(<!doctype\s+html|<html[\s>])/i.test(start)) {
    return text`This looks like an HTML page, perhaps an error page; ${option("mode", "html")} reads HTML`;
  }
  if (fault === Fault.NoRoot && start.trim() === "") return "The input is empty";
  if (fault !== Fault.TextBeforeRoot && fault !== Fault.NoRoot) return undefined;
  if (/^\s*OFXHEADER:/.test(start)) return "This is OFX 1.x, which is SGML and not XML; export it as OFX 2";
  if (/^\s*[{[]/.test(start))
    return text`This looks like JSON, not XML${{ library: "", command: "; `--to xml` turns it into XML" }}`;
  if (/^\s*&lt;/.test(start)) return "This looks like XML that has been escaped; unescape it first";
  if (/^(\w+:\/\/[^\s<]+|[^\n<]+\.\w{2,8})$/.test(start)) {
    const library = "pass its content, or use parseFile from xmltape/node";
    return text`This looks like a file name or a URL; ${{ library, command: "name the file as an argument" }}`;
  }
  return undefined;
}
