// The types whose values are strings, apart from decimals and times.
import { isName } from "../../surface/utilities.js";
import type { SimpleType } from "../format.js";
import { expandedName, localOf, prefixOf, splitExpanded } from "../names.js";
import { type Codec, tokensOf, trim } from "./codec.js";

const DURATION =
  /^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:(?:\d+(?:\.\d*)?|\.\d+)S)?)?$/;
const BREAK = /[\t\r\n]/;
const BLANKS_TO_COLLAPSE = /[\t\r\n]|^ | $| {2}/;

export const isLocalName = (text: string): boolean => isName(text) && !text.includes(":");

const withoutBlanks = (text: string): string => text.replace(/[ \t\r\n]+/g, "");

/** A type whose texts have a form, and may have blanks around them. */
function formCodec(expected: string, fits: (text: string) => boolean, identity?: Codec["identity"]): Codec {
  return {
    expected,
    read(text) {
      const value = trim(text);
      return fits(value) ? value : undefined;
    },
    write: (value) => (typeof value === "string" && fits(trim(value)) ? value : undefined),
    identity,
  };
}

const nameCodec: Codec = formCodec("an XML name without a colon", isLocalName);

const qualifiedNameCodec: Codec = {
  expected: "a qualified name, with a declared prefix in XML and as {uri}name in a value",
  read(text, scope) {
    const name = trim(text);
    if (!scope) return name;
    const uri = scope.get(prefixOf(name));
    const isSound = uri !== undefined && isLocalName(localOf(name)) && !name.startsWith(":");
    return isSound ? expandedName(uri, localOf(name)) : undefined;
  },
  write: (value, qualify) =>
    typeof value === "string" && isLocalName(splitExpanded(value)[1]) ? qualify(value) : undefined,
};

const FORMS: ReadonlyMap<string | undefined, Codec> = new Map([
  ["QName", qualifiedNameCodec],
  ["NOTATION", qualifiedNameCodec],
  ["duration", formCodec("a duration such as P1DT12H", (text) => DURATION.test(text))],
  ["language", formCodec("a language such as en-GB", (text) => /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(text))],
  ["Name", formCodec("an XML name", isName)],
  ["NMTOKEN", formCodec("a name token", (text) => text !== "" && isName(`a${text}`))],
  ["NCName", nameCodec],
  ["ID", nameCodec],
  ["IDREF", nameCodec],
  ["ENTITY", nameCodec],
  [
    "hexBinary",
    formCodec(
      "pairs of hexadecimal digits",
      (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
      (value) => `${value}`.toUpperCase(),
    ),
  ],
  [
    "base64Binary",
    formCodec(
      "Base64",
      (text) => !/[^A-Za-z\d+/= \t\r\n]|=\s*[^=\s]/.test(text) && withoutBlanks(text).length % 4 === 0,
      (value) => withoutBlanks(`${value}`),
    ),
  ],
]);

const NORMALIZERS = {
  preserve: (text: string): string => text,
  replace: (text: string): string => (BREAK.test(text) ? text.replace(/[\t\r\n]/g, " ") : text),
  collapse: (text: string): string => (BLANKS_TO_COLLAPSE.test(text) ? tokensOf(text).join(" ") : text),
};

const writeString = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

export const stringCodec = ({ builtin, whitespace }: SimpleType): Codec =>
  FORMS.get(builtin) ?? {
    expected: "a string",
    read: NORMALIZERS[whitespace ?? "preserve"],
    write: writeString,
  };
