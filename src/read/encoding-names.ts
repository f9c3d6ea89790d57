// From the names that programs write to those of TextDecoder.

/** What is decoded without TextDecoder, by a pattern for its names in the form of `keyOf`. */
const OWN = {
  "utf-8": /^(utf8(sig)?|cp65001)$/,
  "utf-16le": /^(utf16(le)?|unicodelittle)$/,
  "utf-16be": /^(utf16be|unicodebig)$/,
  "windows-1252": /^(cp1252|ansi|latin1|(iso)?88591|(us)?ascii)$/,
  ibm437: /^cp437$/,
  ibm850: /^cp850$/,
};
/** A label of the web for the keys that no rule turns into one. */
const LABELS: Record<string, string | undefined> = {
  cp932: "sjis",
  cp936: "gbk",
  euccn: "gbk",
  cp950: "big5",
  uhc: "euc-kr",
  latin9: "l9",
};

/** Lower case without punctuation, and "cp" before the number of any code page. */
const keyOf = (label: string): string =>
  label
    .toLowerCase()
    .replace(/^x-|[-_ ]/g, "")
    .replace(/^(ms|win(dows)?|ibm|dos)?(?=\d{3,4}$)/, "cp");

function knownAs(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Takes the labels of the web, and the spellings of Python, Java and .NET. */
export function encodingNamed(label: string): string | undefined {
  if (label === "UTF-8" || label === "utf-8") return "utf-8";
  const key = keyOf(label);
  return (
    Object.entries(OWN).find(([, names]) => names.test(key))?.[0] ??
    knownAs(label) ??
    knownAs(LABELS[key] ?? key) ??
    knownAs(`cs${key}`) ??
    knownAs(
      key
        .replace(/^(euc|koi8|tis|big5)/, "$1-")
        .replace(/^mac/, "x-mac-")
        .replace(/^cp/, "windows-"),
    )
  );
}
