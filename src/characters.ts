// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML cannot hold
const ILLEGAL = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/gu;
const NOT_BLANK = /[^ \t\r\n]/;

export const isBlank = (text: string): boolean => !NOT_BLANK.test(text);

/** The index of the first character that XML cannot hold, a lone surrogate included; -1 for none. */
export const findIllegal = (text: string): number => text.search(ILLEGAL);

export const replaceIllegal = (text: string): string => text.replace(ILLEGAL, "\uFFFD");

/** Text from a document must not steer the terminal that shows it. */
export const printable = (text: string, replacement = " "): string =>
  text.replace(/[^ -~\xa0-\uffff]/g, replacement);
