import { NAME_PATTERN } from "../names.js";

export type Predicate = { attribute: string; value?: string } | { position: number };

export interface Step {
  /** The step may skip levels: it follows `//`, or opens a path that has no leading slash. */
  anyDepth: boolean;
  /** A final `@name` step. */
  attribute: boolean;
  /** A name, `*`, `prefix:*` or `*:local`. */
  name: string;
  /** In written order, with at most one position. */
  predicates: Predicate[];
}

const SLASHES = /\s*(\/{0,2})/y;
const POSITION = /\[\s*([1-9]\d{0,8})\s*\]/y;
const UNION = /\s*\|/y;
const END = /\s*$/y;
let nameTest: RegExp | undefined;
let attributeTest: RegExp | undefined;

/** The alternatives of a path, each a list of steps. `option` names the path's source in errors. */
export function parsePath(path: string, option: string, allowAttribute = false): Step[][] {
  nameTest ??= new RegExp(`(@?)(${NAME_PATTERN}(?:(?<=:)\\*)?|\\*(?::${NAME_PATTERN})?)`, "uy");
  attributeTest ??= new RegExp(`\\[\\s*@(${NAME_PATTERN})\\s*(?:=\\s*("[^"]*"|'[^']*')\\s*)?\\]`, "uy");
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(path);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const refuse = (index: number): TypeError =>
    new TypeError(
      `Unsupported path in "${option}" at ${index < path.length ? `"${path.slice(index)}"` : "its end"}. ` +
        `Paths have names, *, /, //, [@k], [@k="v"], [2] and |; for full XPath use xmltape/xpath.\n` +
        `  ${path}\n  ${" ".repeat(index)}^`,
    );

  const alternatives: Step[][] = [];
  do {
    const steps: Step[] = [];
    do {
      const slashes = take(SLASHES)?.[1];
      const start = at;
      const test = slashes || steps.length === 0 ? take(nameTest) : null;
      if (!test || test[2].includes("::")) throw refuse(start);
      const attribute = test[1] === "@";
      if (steps.at(-1)?.attribute || (attribute && !allowAttribute)) throw refuse(start);
      const predicates: Predicate[] = [];
      while (!attribute && path[at] === "[") {
        const byAttribute = take(attributeTest);
        const byPosition = !byAttribute && !predicates.some((each) => "position" in each) && take(POSITION);
        if (byAttribute) predicates.push({ attribute: byAttribute[1], value: byAttribute[2]?.slice(1, -1) });
        else if (byPosition) predicates.push({ position: Number(byPosition[1]) });
        else throw refuse(at);
      }
      steps.push({ anyDepth: slashes !== "/", attribute, name: test[2], predicates });
    } while (path[at] === "/");
    alternatives.push(steps);
  } while (take(UNION));
  if (!take(END)) throw refuse(at);
  return alternatives;
}
