// The same document in other encodings.

function labelled(xml: string, label: string): string {
  return `<?xml version="1.0" encoding="${label}"?>${xml.replace(/^\uFEFF?(<\?xml\s[^>]*>)?/, "")}`;
}

/** Puts one of the `count` letters from `first` on in place of each character that matches. */
function withLetters(xml: string, characters: RegExp, first: string, count: number): string {
  return xml.replace(characters, (other) =>
    String.fromCharCode(first.charCodeAt(0) + (other.charCodeAt(0) % count)),
  );
}

export const asAscii = (xml: string): string => withLetters(xml, /\P{ASCII}/gu, "a", 26);

/** With only the characters on which Latin-1 and windows-1252 agree. */
export const asWestern = (xml: string): string => withLetters(xml, /[^\p{ASCII}\xA0-\xFF]/gu, "à", 23);

export const inUtf8 = (xml: string): Buffer => Buffer.from(labelled(xml, "UTF-8"));

export const inUtf16 = (xml: string): Buffer => Buffer.from(`\uFEFF${labelled(xml, "UTF-16")}`, "utf16le");

export const inSingleBytes =
  (label: string) =>
  (xml: string): Buffer =>
    Buffer.from(labelled(xml, label), "latin1");
