// fontoxpath binds some prefixes for good. A document may use them too, as MathML in `math:` often does.

const BUILT_IN = /^(?:array|fn|fontoxpath|local|map|math|xs):(?!:)/;
/** Goes before such a prefix where it is the document's. */
export const ALIAS = "xmltape.own.";

const NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.·-]*";
const TOKEN = `"[^"]*"|'[^']*'|Q\\{[^}]*\\}|\\(:|${NAME}(?::(?:${NAME}|\\*))?|\\S`;
/** The parentheses after these hold types; after the other two, a name and then a type. */
const HOLD_TYPES = ["array", "function", "map"];
const HOLD_NAME_AND_TYPE = ["attribute", "element"];

function endOfComment(expression: string, from: number): number {
  const marks = /\(:|:\)/g;
  marks.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(expression);
    if (!mark) return expression.length;
    depth += mark[0] === "(:" ? 1 : -1;
  }
  return marks.lastIndex;
}

function tokensOf(expression: string): RegExpExecArray[] {
  const pattern = new RegExp(TOKEN, "gu");
  const tokens: RegExpExecArray[] = [];
  for (let token = pattern.exec(expression); token; token = pattern.exec(expression)) {
    if (token[0] === "(:") pattern.lastIndex = endOfComment(expression, pattern.lastIndex);
    else tokens.push(token);
  }
  return tokens;
}

/** Puts `ALIAS` before the built-in prefixes of elements and attributes. Functions, types and variables keep them. */
export function withAliases(expression: string, isOwn: (prefix: string) => boolean): string {
  const tokens = tokensOf(expression);
  /** The token before each open parenthesis. */
  const openers: string[] = [];
  let result = "";
  let done = 0;
  tokens.forEach(({ 0: token, index }, at) => {
    const before = tokens[at - 1]?.[0] ?? "";
    const after = tokens[at + 1]?.[0] ?? "";
    if (token === "(") openers.push(before);
    else if (token === ")") openers.pop();
    if (!BUILT_IN.test(token) || before === "$" || after === "(" || after === "#") return;
    const opener = openers.at(-1) ?? "";
    const isType =
      before === "as" ||
      before === "of" ||
      HOLD_TYPES.includes(opener) ||
      (before === "," && HOLD_NAME_AND_TYPE.includes(opener));
    if (isType || !isOwn(token.slice(0, token.indexOf(":")))) return;
    result += expression.slice(done, index) + ALIAS;
    done = index;
  });
  return result + expression.slice(done);
}
