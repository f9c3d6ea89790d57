import { usageError } from "../errors/problem.js";
import { faultyOption, text } from "../errors/text.js";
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
/** `..` may follow `..`; the others come first. `ancestor::` stands as a step of its own, before its name's. */
const FIELD_STEP = /\.\.?|name\(\)|file\(\)|ancestor::/y;
const POSITION = /\[\s*([1-9]\d{0,8})\s*\]/y;
const UNION = /\s*\|/y;
const END = /\s*$/y;
let nameTest: RegExp | undefined;
let attributeTest: RegExp | undefined;

/**
 * The alternatives of a path, each a list of steps. `option` names the path's source in errors. The path of a field
 * starts at its record, and may have the steps that `FIELD_STEP` finds.
 */
export function parsePath(path: string, option: string, allowAttribute = false, ofField = false): Step[][] {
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
    usageError(
      text`Unsupported path in ${faultyOption(option)} at ${index < path.length ? `"${path.slice(index)}"` : "its end"}`,
      {
        advice: [[`Paths have names, *, /, //, [@k], [@k="v"], [2] and |; for full XPath use xmltape/xpath`]],
        excerpt: `  ${path}\n  ${" ".repeat(index)}^`,
      },
    );

  const alternatives: Step[][] = [];
  do {
    const steps: Step[] = [];
    do {
      const slashes = take(SLASHES)?.[1];
      const start = at;
      const last = steps.at(-1)?.name;
      const special = ofField && !slashes === !last ? take(FIELD_STEP)?.[0] : undefined;
      if (last?.endsWith(")") || (special && last && (special !== ".." || last !== ".." || slashes !== "/")))
        throw refuse(start);
      if (ofField && slashes && !last) {
        throw usageError(text`The path in ${faultyOption(option)} starts at the record, not with "/"`, {
          advice: [['Use ".." for what lies around the record, or ".//" for any depth inside']],
        });
      }
      if (special) steps.push({ anyDepth: false, attribute: false, name: special, predicates: [] });
      if (special && special !== "ancestor::") continue;
      const test = special || slashes || steps.length === 0 ? take(nameTest) : null;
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
      steps.push({
        anyDepth: ofField ? slashes === "//" : slashes !== "/",
        attribute,
        name: test[2],
        predicates,
      });
    } while (path[at] === "/");
    alternatives.push(steps);
  } while (take(UNION));
  if (!take(END)) throw refuse(at);
  return alternatives;
}
