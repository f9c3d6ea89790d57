// Checks the `fields` option, and turns each field into a Column.
import { usageError } from "../../errors/problem.js";
import { faultyOption, text } from "../../errors/text.js";
import { badOption, describe, flagOf, isRecord } from "../../options/validate.js";
import { looksInside, parsePath, type Step } from "../../path/parse.js";
import { type ColumnType, columnTypeOf, TYPE_PARAMETERS } from "../types/index.js";

/** One alternative of a field's path. */
export interface FieldPath {
  /** For a context: how many levels above the record it starts, or the test for the nearest ancestor where it does. */
  from?: number | Step;
  /** None for the element itself. */
  steps: Step[];
  /** The function that it ends in, such as `name()`. */
  call?: string;
}

export interface Column {
  key: string;
  /** Its keys from the record down, as in `author.name`, after the name of its table if there are several. */
  label: string;
  /** As the user wrote it. */
  path: string;
  /** Its paths in order of preference, each with its alternatives. */
  choices: FieldPath[][];
  isList: boolean;
  required: boolean;
  late: boolean;
  keepNulls: boolean;
  type: ColumnType;
  /** Only for an object. */
  columns?: Column[];
}

const KEYS = ["path", "type", ...TYPE_PARAMETERS, "required", "late", "keepNulls", "fields"];
/** The scanner recurses on nested fields. This also stops fields that contain themselves. */
const DEEPEST = 200;

const refusal = (name: string, what: string): TypeError => usageError(text`${faultyOption(name)} ${what}`);

function fieldPath(all: Step[], name: string): FieldPath {
  const call = all.at(-1)?.name.endsWith(")") ? all.pop()?.name : undefined;
  const levelsUp = all.filter((step) => step.name === "..").length;
  if (levelsUp === 0 && all[0]?.name !== "ancestor::") return { steps: all, call };
  const from = levelsUp || all[1];
  const steps = all.slice(levelsUp || 2);
  if (typeof from !== "number" && looksInside(from.test))
    throw refusal(
      name,
      'can test only the attributes of an ancestor; test what is inside it on a later step, as "ancestor::a/b[c=1]/d" does',
    );
  if ((steps.length === 0 && !call) || (typeof from !== "number" && (from.attribute || from.position)))
    throw refusal(
      name,
      'must go on from an ancestor to something in it, as "../@id" and "ancestor::shop/city" do',
    );
  return { from, steps, call };
}

function columnOf(key: string, given: unknown, name: string, label: string, depth: number): Column {
  const isList = Array.isArray(given) && given.length === 1;
  const one = isList ? given[0] : given;
  const full = typeof one === "string" ? { path: one } : one;
  if (!isRecord(full)) {
    const expected = "a path, an object with a path, or one of those in brackets";
    throw badOption(
      name,
      Array.isArray(one) ? `${expected} (paths in order of preference go in { path: [a, b] })` : expected,
      one,
    );
  }
  const other = Object.keys(full).find((each) => !KEYS.includes(each));
  if (other !== undefined)
    throw refusal(
      name,
      `has ${describe(other)}, but a field has only ${KEYS.slice(0, -1).join(", ")} and fields`,
    );
  const paths: unknown[] = Array.isArray(full.path) ? full.path : [full.path];
  if (paths.length === 0 || !paths.every((path) => typeof path === "string"))
    throw badOption(`${name}.path`, "a path, or an array of paths in order of preference", full.path);
  const choices = paths.map((path) => parsePath(path, name, "field").map((steps) => fieldPath(steps, name)));
  const alternatives = choices.flat();
  const isPosition = full.type === undefined && alternatives.every(({ call }) => call === "position()");
  const column: Column = {
    key,
    label,
    path: paths.join(" | "),
    choices,
    isList,
    required: flagOf(`${name}.required`, full.required),
    late: flagOf(`${name}.late`, full.late),
    keepNulls: flagOf(`${name}.keepNulls`, full.keepNulls),
    type: isPosition ? { name: "integer" } : columnTypeOf(full, name),
  };
  const looksOutside = alternatives.some(({ from }) => from);
  if (looksOutside && (depth > 0 || isList || full.fields !== undefined)) {
    throw refusal(
      name,
      "looks outside the record, so it must be a single value at the top level, and no list or object. For a list there, give its items a table of their own",
    );
  }
  if (column.late && !looksOutside)
    throw refusal(
      name,
      'is late, which is only for a path that looks outside the record, as "../total" does',
    );
  if (column.keepNulls && !isList)
    throw refusal(name, "has keepNulls, which is only for a list, in brackets");
  if (full.fields === undefined) return column;
  if (full.type !== undefined || alternatives.some(({ steps, call }) => call || steps.at(-1)?.attribute))
    throw refusal(name, "has fields, so it needs the path of an element and no type");
  column.columns = checkedColumns(full.fields, name, `${label}.`, depth + 1);
  return column;
}

function checkedColumns(fields: unknown, option: string, labelStart: string, depth: number): Column[] {
  if (!isRecord(fields))
    throw badOption(depth ? `${option}.fields` : option, "an object of keys and fields", fields);
  if (depth > DEEPEST) throw refusal("fields", `is nested more than ${DEEPEST} deep`);
  return Object.entries(fields).map(([key, field]) =>
    columnOf(key, field, `${option}.${key}`, labelStart + key, depth),
  );
}

/** By the user's object, with its JSON to show that it has not been changed since. */
const known = new WeakMap<object, { json: string; columns: Column[] }>();

/**
 * `option` names the fields in errors, and `labelStart` goes before each key in the label. The same fields give the
 * same array again, so that many small inputs do not each pay for checking and compiling them.
 */
export function columnsOf(fields: unknown, option: string, labelStart = ""): Column[] {
  const before = known.get(fields as object);
  if (before && before.json === labelStart + JSON.stringify(fields)) return before.columns;
  const columns = checkedColumns(fields, option, labelStart, 0);
  known.set(fields as object, { json: labelStart + JSON.stringify(fields), columns });
  return columns;
}

/** Adds each column, followed by those inside it. */
export function addColumns(all: Column[], columns: Column[]): Column[] {
  for (const column of columns) {
    all.push(column);
    if (column.columns) addColumns(all, column.columns);
  }
  return all;
}
