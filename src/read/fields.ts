// Checks the `fields` option, and flattens it into what assembly/transform/fields/definitions.ts takes.
import { FieldFlag } from "../../assembly/shared/settings.js";
import { Flag } from "../../assembly/shared/tape.js";
import { usageError } from "../errors/problem.js";
import { faultyOption, text } from "../errors/text.js";
import { badOption, describe, flagOf, isRecord, oneOf } from "../options/validate.js";
import { parsePath, type Step } from "../path/parse.js";

export interface FlatField {
  key: string;
  /** Its keys from the record down, as in `author.name`. */
  label: string;
  /** As the user wrote it. */
  path: string;
  alternatives: Step[][];
  flags: number;
  link: number;
  count: number;
}

const TYPES: Readonly<Record<string, number>> = {
  string: 0,
  number: Flag.AsNumber,
  boolean: Flag.AsBoolean,
  xml: Flag.Raw,
};
/** The scanner recurses on nested fields. This also stops fields that contain themselves. */
const DEEPEST = 200;
const ANY: Step = { anyDepth: false, attribute: false, name: "*", predicates: [] };

const refusal = (name: string, what: string): TypeError => usageError(text`${faultyOption(name)} ${what}`);

/** The field, and its own `fields` if it is an object. */
function flatten(key: string, label: string, given: unknown): [FlatField, unknown] {
  const name = `fields.${label}`;
  const isList = Array.isArray(given) && given.length === 1;
  const one = isList ? given[0] : given;
  const full = typeof one === "string" ? { path: one } : one;
  if (!isRecord(full))
    throw badOption(name, "a path, an object with a path, or one of those in brackets", one);
  const { path, type, required, fields, ...others } = full;
  const [other] = Object.keys(others);
  if (other !== undefined)
    throw refusal(name, `has ${describe(other)}, but a field has only path, type, required and fields`);
  if (typeof path !== "string") throw badOption(`${name}.path`, "a path", path);
  let flags = TYPES[oneOf(`${name}.type`, type, Object.keys(TYPES))];
  if (isList) flags |= Flag.Array;
  if (flagOf(`${name}.required`, required)) flags |= FieldFlag.Required;
  const alternatives = parsePath(path, name, true, true).map((steps) =>
    steps[0].name === "." && steps[1] ? steps.slice(1) : steps,
  );
  if (fields !== undefined) {
    flags |= Flag.Object;
    const endsInText = alternatives.some((steps) => steps.at(-1)?.attribute || steps[0].name.endsWith(")"));
    if (type !== undefined || endsInText)
      throw refusal(name, "has fields, so it needs the path of an element and no type");
  }
  return [{ key, label, path, alternatives, flags, link: 0, count: 0 }, fields];
}

/** Moves the paths that look outside the record to fields of their own, one for each ancestor that they start at. */
function contextsOf(field: FlatField, link: number, isTop: boolean): FlatField[] {
  const contexts = new Map<string, FlatField>();
  const name = `fields.${field.label}`;
  field.alternatives = field.alternatives.filter((steps) => {
    const count = steps.filter((step) => step.name === "..").length;
    if (count === 0 && steps[0].name !== "ancestor::") return true;
    if (!isTop || field.flags & (Flag.Array | Flag.Object)) {
      throw refusal(
        name,
        "looks outside the record, so it must be a single value at the top level, and no list or object",
      );
    }
    const test = count ? ANY : steps[1];
    const rest = steps.slice(count || 2);
    if (rest.length === 0 || test.attribute || test.predicates.some((each) => "position" in each)) {
      throw refusal(
        name,
        'must go on from an ancestor to something in it, as "../@id" and "ancestor::shop/city" do',
      );
    }
    const start = JSON.stringify([count, test]);
    const flags = FieldFlag.Context | (field.flags & Flag.Raw);
    const context = contexts.get(start) ?? { ...field, alternatives: [[test]], flags, link, count };
    contexts.set(start, context);
    context.alternatives.push(rest);
    return false;
  });
  return [...contexts.values()];
}

/** The record's object comes first, the fields of each object lie together, and the contexts come last. */
export function flattenFields(given: unknown): FlatField[] {
  const record: FlatField = {
    key: "",
    label: "",
    path: "",
    alternatives: [],
    flags: Flag.Object,
    link: 0,
    count: 0,
  };
  const all = [record];
  const contexts: FlatField[] = [];
  const objects: [object: FlatField, fields: unknown, depth: number][] = [[record, given, 0]];
  // Depth first, or fields that contain themselves twice would fill the memory before they were too deep.
  for (let next = objects.pop(); next; next = objects.pop()) {
    const [object, fields, depth] = next;
    if (!isRecord(fields))
      throw badOption(
        depth ? `fields.${object.label}.fields` : "fields",
        "an object of keys and fields",
        fields,
      );
    if (depth > DEEPEST) throw refusal("fields", `is nested more than ${DEEPEST} deep`);
    object.link = all.length;
    for (const [key, each] of Object.entries(fields)) {
      const [field, inner] = flatten(key, depth ? `${object.label}.${key}` : key, each);
      contexts.push(...contextsOf(field, all.length, depth === 0));
      all.push(field);
      object.count++;
      if (inner !== undefined) objects.push([field, inner, depth + 1]);
    }
  }
  return [...all, ...contexts];
}
