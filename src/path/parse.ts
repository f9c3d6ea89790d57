import { usageError } from "../errors/problem.js";
import { faultyOption, text } from "../errors/text.js";
import { NAME_PATTERN } from "../names.js";

/** What every kind of path may have in brackets. */
export type Predicate = { attribute: string; value?: string } | { position: number };

/** A test in brackets. Without an operator it asks whether the path leads anywhere; an empty path is `.`. */
export type Test =
  | { operator: "and" | "or" | "not"; operands: Test[] }
  | { operator?: string; path: Step[]; literal?: string; isNumber?: boolean };

export interface Step {
  /** The step may skip levels: it follows `//`, or opens a path that has no leading slash. */
  anyDepth: boolean;
  /** A final `@name` step. */
  attribute: boolean;
  /** A name, `*`, `prefix:*` or `*:local`; in a field also `.`, `..`, `ancestor::` or a function. */
  name: string;
  /** Its brackets in written order, up to the first that holds more than a Predicate can. */
  predicates: Predicate[];
  /** There is such a bracket. */
  hasFullTest?: boolean;
  // All its brackets: the tests before its position, which is optional, and those after it.
  test?: Test;
  position?: number;
  laterTest?: Test;
}

/**
 * Where a path is used. Those of `select` and of fields may have any test. Those of `types` and of fields may end in an
 * attribute. A field's starts at its record, and may have the steps that `FIELD_STEP` finds.
 */
export type PathKind = "option" | "types" | "select" | "field";

const SLASHES = /\s*(\/{0,2})/y;
/** `ancestor::` stands as a step of its own, before its name's. */
const FIELD_STEP = /\.\.?|(?:name|file|id|position|text)\(\)|ancestor::/y;
const POSITION = /\[\s*([1-9]\d{0,8})\s*\]/y;
const LITERAL = /\s*(?:"([^"]*)"|'([^']*)'|(-?(?:\d+\.?\d*|\.\d+)))/y;
const COMPARISON = /\s*([<>]=?|!?=)/y;
const UNION = /\s*\|/y;
const END = /\s*$/y;
/** The scanner recurses on tests inside tests. */
const DEEPEST_TEST = 100;
let nameTest: RegExp | undefined;

const FORMS: Readonly<Record<PathKind, string>> = {
  option: `[@k], [@k="v"], [2]`,
  types: `[@k], [@k="v"], [2]`,
  select: `tests such as [@k="v"], [a/b>5], [.="x"] and [not(a) or b], [2]`,
  field: `tests such as [@k="v"], [a/b>5], [.="x"] and [not(a) or b], [2], .., ancestor::, name(), id(), position(), text(), file()`,
};

/** Whether deciding the test takes more than the element's start tag. */
export function looksInside(test: Test | undefined): boolean {
  if (!test) return false;
  if ("operands" in test) return test.operands.some(looksInside);
  return !test.path[0]?.attribute || test.path[0].anyDepth;
}

function asPredicate(test: Test): Predicate | undefined {
  if ("operands" in test || looksInside(test) || test.isNumber || (test.operator ?? "=") !== "=")
    return undefined;
  const { name } = test.path[0];
  return name.includes("*") ? undefined : { attribute: name, value: test.literal };
}

const both = (first: Test | undefined, second: Test): Test =>
  first ? { operator: "and", operands: [first, second] } : second;

class PathParser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly path: string,
    private readonly option: string,
    private readonly kind: PathKind,
  ) {}

  /** Union ::= Path ('|' Path)* */
  union(): Step[][] {
    const alternatives: Step[][] = [];
    do alternatives.push(this.steps());
    while (this.take(UNION));
    this.expect(END);
    return alternatives;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.path);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private expect(pattern: RegExp): RegExpExecArray {
    const match = this.take(pattern);
    if (!match) throw this.refusal(this.at);
    return match;
  }

  private refusal(index: number, advice?: string): TypeError {
    const { path, option, kind } = this;
    return usageError(
      text`Unsupported path in ${faultyOption(option)} at ${index < path.length ? `"${path.slice(index)}"` : "its end"}`,
      {
        advice: [
          [
            advice ??
              `Paths here have names, *, /, //, ${FORMS[kind]} and |; for full XPath use xmltape/xpath`,
          ],
        ],
        excerpt: `  ${path}\n  ${" ".repeat(index)}^`,
      },
    );
  }

  /** Path ::= ('/' | '//')? Step (('/' | '//') Step)* */
  private steps(): Step[] {
    const isInTest = this.depth > 0;
    const isRelative = isInTest || this.kind === "field";
    const steps: Step[] = [];
    do {
      const slashes = this.expect(SLASHES)[1];
      const start = this.at;
      const last = steps.at(-1);
      if (isRelative && slashes && !last) {
        throw usageError(
          text`The path in ${faultyOption(this.option)} starts at the ${isInTest ? "tested element" : "record"}, not with "/"`,
          {
            advice: [['Use ".." for what lies around the record, or ".//" for any depth inside']],
          },
        );
      }
      if (last && (last.attribute || last.name.endsWith(")"))) throw this.refusal(start);
      if (!isRelative && (looksInside(last?.test) || looksInside(last?.laterTest))) {
        throw this.refusal(
          start,
          "Only the last step can test what is inside; select that element, and take what is below it with fields",
        );
      }
      const special = isRelative ? this.take(FIELD_STEP)?.[0] : undefined;
      if (special) {
        const mayFollow =
          special === ".." ? last?.name === ".." : special.endsWith(")") && special !== "file()";
        if (isInTest ? last || special !== "." : last && (!mayFollow || slashes !== "/"))
          throw this.refusal(start);
        steps.push({ anyDepth: false, attribute: false, name: special, predicates: [] });
        if (special !== "ancestor::") continue;
      }
      steps.push(this.namedStep(isRelative ? slashes === "//" : slashes !== "/", start));
    } while (this.path[this.at] === "/");
    return steps[0].name === "." ? steps.slice(1) : steps;
  }

  /** Step ::= '@'? NameTest ('[' (Position | Or) ']')* */
  private namedStep(anyDepth: boolean, start: number): Step {
    nameTest ??= new RegExp(`(@?)(${NAME_PATTERN}(?:(?<=:)\\*)?|\\*(?::${NAME_PATTERN})?)`, "uy");
    const { kind, depth } = this;
    const [, mark, name] = this.take(nameTest) ?? [];
    const attribute = mark === "@";
    if (!name || name.includes("::") || (attribute && !depth && kind !== "types" && kind !== "field"))
      throw this.refusal(start);
    const step: Step = { anyDepth, attribute, name, predicates: [] };
    while (!attribute && this.path[this.at] === "[") {
      const bracket = this.at;
      const position = !step.position && this.take(POSITION);
      let predicate: Predicate | undefined;
      if (position) {
        step.position = Number(position[1]);
        predicate = { position: step.position };
      } else {
        const test = this.bracket();
        if (step.position) step.laterTest = both(step.laterTest, test);
        else step.test = both(step.test, test);
        predicate = asPredicate(test);
      }
      if (!predicate && kind !== "select" && kind !== "field") throw this.refusal(bracket);
      if (!predicate) step.hasFullTest = true;
      else if (!step.hasFullTest) step.predicates.push(predicate);
    }
    return step;
  }

  private bracket(): Test {
    const start = this.at++;
    try {
      return this.testUntil(/\s*\]/y);
    } catch (error) {
      // The whole of the outermost test is shown, as the place where reading it failed seldom says what is wrong.
      throw this.depth > 0 ? error : this.refusal(start);
    }
  }

  /** Or ::= And ('or' And)*, and And ::= Operand ('and' Operand)* */
  private testUntil(closer: RegExp): Test {
    const joined = (operator: "and" | "or", operand: () => Test): Test => {
      const operands = [operand()];
      while (this.take(operator === "or" ? /\s*or(?![\w.:-])/y : /\s*and(?![\w.:-])/y))
        operands.push(operand());
      return operands.length > 1 ? { operator, operands } : operands[0];
    };
    try {
      if (++this.depth > DEEPEST_TEST) throw this.refusal(this.at);
      const test = joined("or", () => joined("and", () => this.operand()));
      this.expect(closer);
      return test;
    } finally {
      this.depth--;
    }
  }

  /** Operand ::= 'not'? '(' Or ')' | Path (Comparison Literal)? | Literal Comparison Path */
  private operand(): Test {
    const group = this.take(/\s*(not\s*)?\(/y);
    if (group) {
      const inner = this.testUntil(/\s*\)/y);
      return group[1] ? { operator: "not", operands: [inner] } : inner;
    }
    let literal = this.take(LITERAL);
    let operator = literal
      ? this.expect(COMPARISON)[1].replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"))
      : undefined;
    const path = this.steps();
    operator ??= this.take(COMPARISON)?.[1];
    if (!operator) return { path };
    literal ??= this.expect(LITERAL);
    const [, double, single, number] = literal;
    return {
      operator,
      path,
      literal: double ?? single ?? number,
      isNumber: number !== undefined || /[<>]/.test(operator),
    };
  }
}

/** The alternatives of a path, each a list of steps. `option` names the path's source in errors. */
export function parsePath(path: string, option: string, kind: PathKind = "select"): Step[][] {
  return new PathParser(path, option, kind).union();
}
