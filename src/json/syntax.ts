// Finds the fault in text that JSON.parse has refused. Engines word their own errors differently, and most give no place.

const BLANKS = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a JSON string may not hold these characters
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
// The next two also match a beginning that could still become whole.
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{0,4})?/y;
const UNQUOTED =
  /-?(?:0|[1-9]\d*)(?:\.(?!\d)|(?:\.\d+)?(?:[eE][+-]?\d*)?)|-|t(?:r(?:ue?)?)?|f(?:a(?:l(?:se?)?)?)?|n(?:u(?:ll?)?)?|/y;
const WHOLE_UNQUOTED = /(?:\d|^true|^false|^null)$/;

/** The index of the first character that no valid JSON could have there, or the length if the text is cut off. */
export function faultIndex(text: string): number {
  let at = 0;
  function pass(pattern: RegExp): string {
    pattern.lastIndex = at;
    const [match] = pattern.exec(text) as RegExpExecArray;
    at += match.length;
    return match;
  }
  function takes(character: string): boolean {
    pass(BLANKS);
    const isNext = text[at] === character;
    if (isNext) at++;
    return isNext;
  }
  /** Starts after the quote. */
  function passString(): boolean {
    for (pass(PLAIN_CHARACTERS); text[at] === "\\"; pass(PLAIN_CHARACTERS)) {
      const sequence = pass(ESCAPE);
      if (sequence.length !== (sequence[1] === "u" ? 6 : 2)) return false;
    }
    return text[at] === '"' && takes('"');
  }

  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === "}" && !(takes('"') && passString() && takes(":"))) return at;
    const closer = takes("{") ? "}" : takes("[") ? "]" : undefined;
    if (closer && !takes(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(takes('"') ? passString() : WHOLE_UNQUOTED.test(pass(UNQUOTED)))) return at;
    while (closers.length > 0 && takes(closers[closers.length - 1])) closers.pop();
    pass(BLANKS);
    if (closers.length === 0 || !takes(",")) return at;
  }
}
