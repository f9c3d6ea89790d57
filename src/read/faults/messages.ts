// The public code and the wording of each fault. docs/reference/errors.md lists the codes.

import { Fault } from "../../../assembly/shared/faults.js";
import { printable } from "../../characters.js";
import { option, type Text, text } from "../../errors/text.js";
import type { Limits } from "../../options/types.js";
import { adviceOn, type ColumnType, expectedOf } from "../types/index.js";

export interface MessageFacts {
  /** What the fault is about, if anything: a name, a value, or the construct that was expected. */
  detail: string;
  /** The innermost open element and where it began; empty when there is none. */
  open: Text;
  /** The encoding of the input; `undefined` for a string. */
  encoding: string | undefined;
  limits: Required<Limits>;
  /** The number of bytes that recovery has skipped; 0 when the fault is an error. */
  skippedBytes: number;
  /** The bytes before the fault are known to be UTF-8, or are being read as such. */
  isUtf8: boolean;
  field: { label: string; path: string; type: ColumnType } | undefined;
}

/** The error's code, a sentence on what is wrong, and one of advice if there is any. */
export type Wording = [code: string, what: Text | string, advice?: Text | string];

const setEncoding = (): Text => text`Name the right one with ${option("encoding")}`;

export const tooLarge = (): Wording => [
  "too-large",
  "The document is too large to convert in one piece",
  [
    {
      library: "Stream it with records() or jsonStream() and a path",
      command: "Stream its records with `--select`",
    },
  ],
];

const hex = (code: string, digits: number): string =>
  Number(code).toString(16).toUpperCase().padStart(digits, "0");

const giveEntities = (): Text =>
  text`Give its text in ${option("entities")}${{
    library: ", which readEntities from xmltape/node fills from a DTD",
    command: ", or name the DTD that declares it with `--dtd`",
  }}`;

const keepControls = (code: number): Text | undefined =>
  code > 0 && code < 0x20 ? text`${option("illegal", "keep")} keeps it` : undefined;

/** The scanner gives the detail "root" where what follows a root looks like another document. */
export const isLaterDocument = (fault: Fault, detail: string): boolean =>
  detail === "root" &&
  (fault === Fault.ContentAfterRoot ||
    fault === Fault.MisplacedDeclaration ||
    fault === Fault.MisplacedDoctype);

const skipping = ({ skippedBytes: count }: MessageFacts): string =>
  count ? `; ${count} ${count === 1 ? "byte was" : "bytes were"} skipped` : "";

const takingIn = (count: string): string =>
  Number(count) ? `, and took in ${count === "1" ? "1 other" : `${count} others`} of its name` : "";

function laterDocument(code: string, facts: MessageFacts): Wording {
  const what = "Another document or root element follows the first";
  return [
    code,
    code === "content-after-root" ? what + skipping(facts) : what,
    text`${option("multipleRoots", true)} reads them all`,
  ];
}

function overLimit(code: string, name: keyof Limits, what: string): Wording {
  return [`${code}-limit`, what, text`If that is expected, raise ${option(`limits.${name}`)}`];
}

function badCharacter({ detail, encoding }: MessageFacts): Wording {
  if (encoding && encoding !== "utf-8" && Number(detail) >> 11 === 0x1b) {
    return [
      "invalid-encoding",
      `These bytes are not valid ${encoding}`,
      text`${setEncoding()}; if this one is right, the runtime lacks the character, so convert the file with iconv`,
    ];
  }
  return [
    "illegal-character",
    `XML cannot hold the character U+${hex(detail, 4)}`,
    keepControls(Number(detail)),
  ];
}

export function wordingOf(fault: Fault, facts: MessageFacts): Wording {
  const { detail, open, limits } = facts;
  const field = facts.field && `the field "${printable(facts.field.label)}"`;
  const path = facts.field?.path ?? "";
  switch (fault) {
    case Fault.UnreadEntity:
      return [
        "unread-entity",
        `The entity &${detail}; is external or undeclared, and stays as written`,
        giveEntities(),
      ];
    case Fault.UnreadParameterEntity:
      return [
        "unread-entity",
        `The parameter entity %${detail}; is external or undeclared, and was not read`,
        text`If it declares entities that the document uses, give them in ${option("entities")}${{ library: "", command: " or `--dtd`" }}`,
      ];
    case Fault.DroppedSpace:
      return [
        "dropped-whitespace",
        text`The blanks between the first children of ${open} were dropped, but it turned out to hold text`,
        text`To keep them use ${option("whitespace", "keep")}`,
      ];
    case Fault.RepeatedField:
      return [
        "repeated-field",
        `There is more than one match for ${field}, which keeps the first`,
        path.includes("|")
          ? `Write { path: ${JSON.stringify(path.split(/\s*\|\s*/))} } to prefer one path to another, or ${JSON.stringify([path])} for a list of all`
          : `Write ${JSON.stringify([path])} for a list of all, pick one with a test such as [code="x"], or end an element's step with [1] to mean the first`,
      ];
    case Fault.LateField:
      return [
        "late-field",
        `This match for ${field} comes after a record that got null for it`,
        `Write { path: ${JSON.stringify(path)}, late: true } to have the rows wait for it`,
      ];
    case Fault.Unmapped:
      return [
        "unmapped-content",
        `No field takes the ${detail.includes("@") ? "attribute" : "text of"} ${detail}`,
        [
          {
            library: "Add a field for it, or have inferTables do so",
            command: "Add a field for it, or have `--infer` with these options do so",
          },
        ],
      ];
    case Fault.JoinInItem:
      return [
        "ambiguous-join",
        `An item of ${field} holds "${detail}", which also stands between the items`,
        text`Choose another ${option("csv.join")}, or leave it out to have lists written as JSON`,
      ];
    case Fault.EscapedFormula:
      return [
        "escaped-formula",
        `Text that a spreadsheet would run as a formula was given a leading "'"`,
        text`${option("csv.formulas", "keep")} leaves it as it is`,
      ];
    case Fault.FieldMismatch:
      return [
        "type-mismatch",
        `"${detail}" in ${field} is not ${facts.field && expectedOf(facts.field.type)}`,
        facts.field && adviceOn(facts.field.type),
      ];
    case Fault.RoundedNumber:
      return [
        "rounded-number",
        `"${detail}"${field ? ` in ${field}` : ""} has more digits than a number holds, and was rounded`,
        `The type "${field ? "decimal" : "string"}" keeps them all`,
      ];
    case Fault.MissingField:
      return ["missing-field", `There is no value at "${printable(path)}" for ${field}, which is required`];
    case Fault.UnclosedRecord:
      if (detail === "hidden")
        return ["mismatched-tag", text`Markup that is never closed hides the end tag of the record ${open}`];
      return ["mismatched-tag", text`The record ${open} has no end tag${takingIn(detail)}`];
    case Fault.CutOffRecord:
      return [
        "unexpected-end",
        text`The record ${open} is still open where the input ends${takingIn(detail)}`,
      ];
    case Fault.RecordTooLong:
      return overLimit(
        "record",
        "recordBytes",
        `This record does not end within ${limits.recordBytes} bytes`,
      );
    case Fault.RejectLimit:
      return overLimit("reject", "rejects", `More than ${limits.rejects} records would be rejected`);
    case Fault.MislabelledUtf8:
      return [
        "mislabelled-encoding",
        `The declared encoding is ${facts.encoding}, but these bytes look like the UTF-8 for "${detail}"`,
        text`If they are, pass ${option("encoding", "utf-8")}`,
      ];
    case Fault.BlanksBeforeDeclaration:
      return ["misplaced-declaration", "There are blanks before the XML declaration"];
    case Fault.HtmlEntity:
      return [
        "html-entity",
        `The entity &${detail}; is not declared, and was read as in HTML`,
        giveEntities(),
      ];
    case Fault.EncodingConflict:
      return ["encoding-conflict", `The declared encoding is ${detail}`, setEncoding()];
    case Fault.BadByte:
      return [
        "invalid-encoding",
        `The byte 0x${hex(detail, 2)} is not valid UTF-8`,
        facts.isUtf8
          ? undefined
          : text`If the whole file has another encoding, name it with ${option("encoding")}, as in "windows-1252"`,
      ];
    case Fault.IllegalCharacter:
      return badCharacter(facts);
    case Fault.BareAmpersand:
      return ["bare-ampersand", 'This "&" starts no reference', 'Write it as "&amp;"'];
    case Fault.BadCharacterReference:
      return [
        "illegal-character",
        `${detail} stands for a character that XML cannot hold`,
        keepControls(Number(`0${detail.slice(2, -1)}`)),
      ];
    case Fault.SurrogatePair:
      return ["illegal-character", `${detail} is one character written as two halves`];
    case Fault.UndeclaredEntity:
      return [
        "undeclared-entity",
        `The entity "${detail}" is not declared`,
        text`${giveEntities()}; or write "&" as "&amp;"`,
      ];
    case Fault.RecursiveEntity:
      return ["recursive-entity", `The entity "${detail}" refers to itself`];
    case Fault.UnparsedEntity:
      return [
        "invalid-reference",
        `The entity &${detail}; is not XML (it has NDATA), and cannot be referred to`,
      ];
    case Fault.ExternalEntityInAttribute:
      return ["invalid-reference", `The external entity &${detail}; cannot stand in an attribute`];
    case Fault.UnbalancedEntity:
      return ["unbalanced-entity", `An entity holds only part of ${detail}`];
    case Fault.BareLessThan:
      return ["bare-less-than", 'This "<" starts no markup', 'Write it as "&lt;"'];
    case Fault.LessThanInAttribute:
      return ["bare-less-than", 'An attribute value holds "<"', 'Close its quote, or write "&lt;"'];
    case Fault.CdataEndInText:
      return ["cdata-end-in-text", 'Text holds "]]>"', 'Write it as "]]&gt;"'];
    case Fault.UnquotedAttribute:
      return ["invalid-attribute", "This attribute value has no quotes"];
    case Fault.BareAttribute:
      return ["invalid-attribute", `The attribute "${detail}" has no value`];
    case Fault.DuplicateAttribute:
      return ["duplicate-attribute", `The attribute "${detail}" is repeated`];
    case Fault.MissingSpace:
      return ["invalid-attribute", "This attribute has no space before it"];
    case Fault.JunkInTag:
      return ["invalid-tag", `A start tag holds "${detail}" where an attribute or ">" should be`];
    case Fault.JunkInEndTag:
      return ["invalid-tag", 'An end tag must be "</", a name and ">"'];
    case Fault.MismatchedTag:
    case Fault.StrayEndTag:
      return [
        "mismatched-tag",
        text`The end tag </${detail}> ${open.length ? text`does not match ${open}` : "closes nothing"}`,
      ];
    case Fault.TextBeforeRoot:
      return ["text-before-root", `There is text before the root element${skipping(facts)}`];
    case Fault.ContentAfterRoot:
      if (isLaterDocument(fault, detail)) return laterDocument("content-after-root", facts);
      return ["content-after-root", `There is more after the root element${skipping(facts)}`];
    case Fault.LaterRoot:
      return [
        "content-after-root",
        "There are several root elements, and the selection goes on through all",
        text`${option("multipleRoots", true)} says that this is expected`,
      ];
    case Fault.CutOff:
      return ["unexpected-end", `The input ends inside ${detail}`, "It may have been cut off"];
    case Fault.UnclosedElement:
      return [
        "unexpected-end",
        text`The input ends before the end tag of ${open}`,
        "It may have been cut off",
      ];
    case Fault.DashesInComment:
      return ["invalid-comment", 'A comment holds "--"'];
    case Fault.BadInstruction:
      return ["invalid-instruction", "A processing instruction must start with a name and a space"];
    case Fault.BadDeclaration:
      return ["invalid-declaration", `The XML declaration needs ${detail} here`];
    case Fault.MisplacedDeclaration:
      if (isLaterDocument(fault, detail)) return laterDocument("misplaced-declaration", facts);
      return ["misplaced-declaration", 'An XML declaration must be "<?xml", and come first'];
    case Fault.BadDoctype:
      return ["invalid-doctype", `The DOCTYPE needs ${detail} here`];
    case Fault.MisplacedDoctype:
      if (isLaterDocument(fault, detail)) return laterDocument("invalid-doctype", facts);
      return ["invalid-doctype", "There may be one DOCTYPE, before the root element"];
    case Fault.KeywordCase:
      return ["wrong-case", `XML spells this "${detail}"`];
    case Fault.BadQualifiedName:
      return ["invalid-namespace", `The name "${detail}" has a colon where namespaces allow none`];
    case Fault.UnboundPrefix:
      return [
        "unbound-prefix",
        `The prefix of "${detail}" is not declared`,
        text`To accept it use ${option("namespaces", "keep")}`,
      ];
    case Fault.BadBinding:
      return ["invalid-namespace", `"${detail}" is empty, or binds a reserved prefix or URI`];
    case Fault.DuplicateExpandedName:
      return ["duplicate-attribute", `The attribute "${detail}" is repeated under another prefix`];
    case Fault.LaterEncoding:
      return [
        "encoding-conflict",
        `This document declares the encoding ${detail}, but the input is ${facts.encoding}`,
        text`Convert it separately, or if the label is wrong name the right one with ${option("encoding")}`,
      ];
    case Fault.NoRoot:
      return ["no-root", "There is no root element"];
    case Fault.Compressed:
      return [
        "compressed-input",
        `The input is ${detail} data, not XML`,
        [{ library: "Decompress it first, or use xmltape/node", command: "Decompress it first" }],
      ];
    case Fault.UnknownEncoding:
      return [
        "unknown-encoding",
        `This runtime cannot decode the encoding ${detail}`,
        text`${setEncoding()}${{ library: ", or pass a string", command: "" }}`,
      ];
    case Fault.NotANumber:
      return [
        "type-mismatch",
        `"${detail}" is not a number, or too long to be exact`,
        text`See ${option("types")}`,
      ];
    case Fault.NotABoolean:
      return [
        "type-mismatch",
        `"${detail}" is not a boolean (true, false, 1 or 0)`,
        text`See ${option("types")}`,
      ];
    case Fault.DepthLimit:
      return overLimit("depth", "depth", `Elements are nested more than ${limits.depth} deep`);
    case Fault.NameLimit:
      return overLimit("name", "nameBytes", `This name is longer than ${limits.nameBytes} bytes`);
    case Fault.AttributeLimit:
      return overLimit(
        "attribute",
        "attributes",
        `This element has more than ${limits.attributes} attributes`,
      );
    case Fault.TokenLimit:
      return overLimit(
        "token",
        "tokenBytes",
        `This tag, text or comment is longer than ${limits.tokenBytes} bytes`,
      );
    case Fault.EntityDepthLimit:
      return overLimit(
        "entity-depth",
        "entityDepth",
        `Entities are nested more than ${limits.entityDepth} deep`,
      );
    case Fault.AmplificationLimit:
      return overLimit(
        "amplification",
        "amplification",
        `Entities, defaults or repeated values grow the input over ${limits.amplification} times`,
      );
    case Fault.RecordLimit:
      return overLimit(
        "record",
        "recordBytes",
        `More than ${limits.recordBytes} bytes would have to be held back`,
      );
    case Fault.OutOfMemory:
      return tooLarge();
  }
}
