// Patterns never refuse a value here. They tell which member of a union a text belongs to, and how the schema wants
// a number spelt.

/** Name characters, Unicode blocks and the subtraction of classes, which JavaScript spells differently or lacks. */
const UNTRANSLATED = /\\[iIcCwW]|\\[pP]\{Is|-\[/;

function translate(pattern: string): RegExp | undefined {
  const source = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|[$^]/g, (piece) => {
    if (piece === "\\-") return "-";
    return piece.length === 1 ? `\\${piece}` : piece;
  });
  // A class may only be subtracted inside another, so a hyphen before a class is looked for there alone.
  const risky = pattern.match(/\\[pP]\{Is|\\.|\[(?:\\.|[^\]\\])*\]/g) ?? [];
  if (risky.some((piece) => UNTRANSLATED.test(piece))) return undefined;
  try {
    return new RegExp(`^(?:${source})$`, "u");
  } catch {
    return undefined;
  }
}

/** A test for all these patterns. One that cannot be translated lets every text pass. */
export function patternTest(patterns: readonly string[]): (text: string) => boolean {
  let translated: (RegExp | undefined)[] | undefined;
  return (text) => {
    translated ??= patterns.map(translate);
    return translated.every((pattern) => pattern?.test(text) ?? true);
  };
}
