// Turns a record's outline into fields that hold all of its values.
import type { Field } from "../surface/utilities.js";
import { type Column, withKeys } from "./keys.js";
import { OTHER_NAMES, type OutlineElement, type ValueType } from "./outline.js";
import { mergeElements } from "./tally.js";
import {
  dataAttributes,
  fitsInPath,
  hasManyNames,
  hasOtherNames,
  holdsPairs,
  isProse,
  recurses,
  repeatsKind,
} from "./traits.js";

type SingleField = Exclude<Field, readonly unknown[]>;

/** Objects nest no deeper; what lies below stays XML. */
const MAX_NESTING = 24;

export const KIND: Column = { name: "kind", field: "name()", claim: "last" };

export const valueField = (path: string, type: ValueType | "xml"): SingleField =>
  type === "string" || type === "empty" ? path : { path, type };

const ownValue = (type: ValueType | "xml"): Column => ({
  name: "value",
  field: valueField(".", type),
  claim: "first",
});

const hasUnfitNames = ({ children }: OutlineElement): boolean =>
  children.some(({ name }) => !fitsInPath(name));

function attributeColumns(element: OutlineElement): Column[] {
  const attributes = dataAttributes(element);
  const named = attributes.filter(({ name }) => fitsInPath(name));
  // Some values of a named attribute may have been counted among the other names.
  const areTypesKnown = !element.truncated && attributes.every(({ name }) => name !== OTHER_NAMES);
  const columns: Column[] = named.map(({ name, type }) => ({
    name,
    field: valueField(`@${name}`, areTypesKnown ? type : "string"),
  }));
  if (named.length === attributes.length && !element.truncated) return columns;
  return [...columns, { name: "attributes", field: ["@*"], claim: "last" }];
}

/** The `namespaces` option may have taken the prefix from the name. */
const isNilName = (name: string): boolean => /(^|:)nil$/.test(name);

const mayBeNil = ({ attributes }: OutlineElement): boolean =>
  attributes.some(({ name }) => isNilName(name) || name === OTHER_NAMES);

/** A nil element is null even as an object, so its attributes, such as the reason, need fields beside it. */
function besideNil(element: OutlineElement, key: string, path: string): Column[] {
  if (!mayBeNil(element)) return [];
  const steps = dataAttributes(element)
    .filter(({ name }) => !isNilName(name))
    .map(({ name }) => (fitsInPath(name) ? name : "*"));
  return [...new Set(steps)].map((step) => ({
    name: `${key}_${step === "*" ? "attributes" : step}`,
    field: element.max > 1 || step === "*" ? [`${path}/@${step}`] : `${path}/@${step}`,
    claim: "last",
  }));
}

class RecordColumns {
  constructor(private readonly record: OutlineElement) {}

  all(): Column[] {
    const { record } = this;
    const attributes = attributeColumns(record);
    const filledCells = record.children.reduce((sum, { count }) => sum + count, 0);
    const isWideTable = record.count > 1 && filledCells > (record.count * record.children.length) / 2;
    if (record.truncated || hasOtherNames(record)) return [...attributes, ownValue("xml")];
    if (isProse(record)) return [...attributes, ownValue("string")];
    if (hasManyNames(record) && !isWideTable) return [...attributes, ownValue("xml")];
    const columns = [...attributes, ...this.childColumns(record, 1)];
    if (hasUnfitNames(record)) return [...columns, ownValue("xml")];
    return record.type === "empty" && columns.length > 0 ? columns : [...columns, ownValue(record.type)];
  }

  /** The type of the one value that holds all of its content; nothing if its children get fields. */
  private wholeType(element: OutlineElement, nesting: number): ValueType | "xml" | undefined {
    if (element.recursive || element.truncated) return "xml";
    if (isProse(element)) return "string";
    if (element.children.length === 0) return element.type;
    const hasNoSchema = hasManyNames(element) || hasUnfitNames(element) || nesting >= MAX_NESTING;
    return hasNoSchema || repeatsKind(element, this.record) || recurses(element) ? "xml" : undefined;
  }

  private childColumns(parent: OutlineElement, nesting: number): Column[] {
    const children = parent.children.filter(({ name }) => fitsInPath(name));
    const arePairs = children.length > 2 && holdsPairs(parent) && !hasUnfitNames(parent);
    if (arePairs && !children.some(mayBeNil)) return this.pairColumns(children, nesting);
    return children.flatMap((child) => this.columnsFor(child, nesting));
  }

  /** Two lists of the same length, since a list for each name would part the values from their keys. */
  private pairColumns(children: OutlineElement[], nesting: number): Column[] {
    const values = children.filter(({ name }) => name !== "key");
    const merged = mergeElements(values);
    const isFlat = merged.children.length === 0 && this.wholeType(merged, nesting) !== "xml";
    const fields = withKeys([KIND, ...attributeColumns(merged), ownValue(isFlat ? merged.type : "xml")]);
    return [
      { name: "keys", field: ["key"] },
      { name: "values", field: [{ path: values.map(({ name }) => name).join(" | "), fields }] },
    ];
  }

  private columnsFor(element: OutlineElement, nesting: number): Column[] {
    const { name, children } = element;
    const isWrapper =
      element.max === 1 &&
      children.length === 1 &&
      children[0].max > 1 &&
      element.type === "empty" &&
      dataAttributes(element).length === 0 &&
      this.wholeType(element, nesting) === undefined;
    const [item, path] = isWrapper ? [children[0], `${name}/${children[0].name}`] : [element, name];
    const field = this.singleField(item, path, isWrapper ? nesting + 1 : nesting);
    return [{ name, field: item.max > 1 ? [field] : field }, ...besideNil(item, name, path)];
  }

  private singleField(element: OutlineElement, path: string, nesting: number): SingleField {
    const columns = attributeColumns(element);
    const whole = this.wholeType(element, nesting);
    if (whole !== undefined && columns.length === 0) {
      // A list leaves out a blank number, which would move the items after it.
      const hasGaps = element.max > 1 && whole !== "xml" && element.filled < element.count;
      return valueField(path, hasGaps ? "string" : whole);
    }
    if (whole === undefined) columns.push(...this.childColumns(element, nesting + 1));
    const type = whole ?? element.type;
    if (type !== "empty") columns.push(ownValue(type));
    return { path, fields: withKeys(columns) };
  }
}

export const recordColumns = (record: OutlineElement): Column[] => new RecordColumns(record).all();
