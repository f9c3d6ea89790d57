// Maps the many names that programs write for an encoding to the one that `TextDecoder` uses.

/** The encodings that are recognised without asking `TextDecoder`, each with a pattern for its normalized labels. */
const BUILT_IN = {
  "utf-8": /^(utf8(sig)?|cp65001)$/,
  "utf-16le": /^(utf16(le)?|unicodelittle)$/,
  "utf-16be": /^(utf16be|unicodebig)$/,
  "windows-1252": /^(cp1252|ansi|latin1|(iso)?88591|(us)?ascii)$/,
  ibm437: /^cp437$/,
  ibm850: /^cp850$/,
};
/** Normalized labels that `TextDecoder` knows only under a quite different name. */
const ALIASES: Record<string, string | undefined> = {
  cp932: "sjis",
  cp936: "gbk",
  euccn: "gbk",
  cp950: "big5",
  uhc: "euc-kr",
  latin9: "l9",
};

/** Puts a label in lower case, removes its punctuation, and writes any code page as "cp" and its number. */
const normalizeLabel = (label: string): string =>
  label
    .toLowerCase()
    .replace(/^x-|[-_ ]/g, "")
    .replace(/^(ms|win(dows)?|ibm|dos)?(?=\d{3,4}$)/, "cp");

function textDecoderName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The standard name for a label of the web, Python, Java or .NET; `undefined` if this runtime cannot decode it. */
export function encodingNamed(label: string): string | undefined {
  if (label === "UTF-8" || label === "utf-8") return "utf-8";
  const key = normalizeLabel(label);
  return (
    Object.entries(BUILT_IN).find(([, names]) => names.test(key))?.[0] ??
    textDecoderName(label) ??
    textDecoderName(ALIASES[key] ?? key) ??
    textDecoderName(`cs${key}`) ??
    textDecoderName(
      key
        .replace(/^(euc|koi8|tis|big5)/, "$1-")
        .replace(/^mac/, "x-mac-")
        .replace(/^cp/, "windows-"),
    )
  );
}
