// Last time's fields of one table, continued with those that are inferred now.
import type { Field, Fields } from "../../surface/utilities.js";
import type { OutlineElement } from "../outline.js";
import { shortNames } from "../short-names.js";
import { pathsIn } from "./earlier.js";
import { read, type Tell, valueFieldOf, withChanges } from "./field.js";

type SingleField = Exclude<Field, readonly unknown[]>;

const isList = (field: Field): field is readonly [SingleField] => Array.isArray(field);

const itemOf = (field: Field): SingleField => (isList(field) ? field[0] : field);

const innerFields = (item: SingleField): Fields | undefined =>
  typeof item === "object" && "fields" in item ? item.fields : undefined;

/** The earlier fields keep their keys and their order, and the new ones follow. */
export function continuedFields(
  earlier: Fields,
  inferred: Fields,
  element: OutlineElement,
  tell: Tell,
): Fields {
  const left = new Map(Object.entries(inferred));
  const kept = Object.entries(earlier).map(([key, field]): [string, Field] => {
    const item = itemOf(field);
    const paths = pathsIn(field);
    const [path] = paths;
    const fields = innerFields(item);
    const isSame = (other: Field): boolean =>
      pathsIn(other).join() === paths.join() && !innerFields(itemOf(other)) === !fields;
    const [name = "", match] = [...left].find(([, other]) => isSame(other)) ?? [];
    left.delete(name);
    const becomesList = match !== undefined && isList(match) && !isList(field);
    if (becomesList) tell(key, "is now a list");
    const found = paths.length === 1 ? read(path, element) : { path };
    if (!match && paths.length === 1 && !found.values && !/\)$|\.\.|::/.test(path)) {
      tell(key, "matches nothing in these inputs");
    }
    const value = valueFieldOf(item);
    const now = match && innerFields(itemOf(match));
    let changed: Field = item;
    if (value) changed = withChanges(key, item, value, { ...found, path: value.path }, false, tell);
    else if (fields && now && found.element) {
      const tellInner: Tell = (inner, change) => tell(`${key}.${inner}`, change);
      changed = {
        ...(item as { path: string }),
        fields: continuedFields(fields, now, found.element, tellInner),
      };
    }
    return [key, becomesList || isList(field) ? [changed as SingleField] : changed];
  });
  const names = shortNames(
    [...left.keys()].map((name) => ({ name, way: [] })),
    Object.keys(earlier),
  );
  const added = [...left.values()].map((field, index): [string, Field] => {
    tell(names[index], `is new: ${pathsIn(field).join(" | ")}`);
    return [names[index], field];
  });
  return Object.fromEntries([...kept, ...added]);
}
