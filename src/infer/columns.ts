// Turns a record's outline into fields that hold all of its values.
import type { Field } from "../surface/utilities.js";
import { type Keyed, keyedColumns } from "./keyed.js";
import { type Column, withKeys } from "./keys.js";
import { mergeElements } from "./merge.js";
import { OTHER_NAMES, type OutlineElement } from "./outline.js";
import type { Typer, Typing } from "./spelling/column-type.js";
import {
  dataAttributes,
  descendantsOf,
  fitsInPath,
  hasManyNames,
  hasOtherNames,
  holdsPairs,
  isAmount,
  isProse,
  recurses,
  repeatsKind,
  shownName,
} from "./traits.js";

type SingleField = Exclude<Field, readonly unknown[]>;

/** The elements from the record down to the parent. */
type Around = readonly OutlineElement[];

/** Objects nest no deeper; what lies below stays XML. */
const MAX_NESTING = 24;

export const KIND: Column = { name: "kind", field: "name()", claim: "last" };

const TEXT: Typing = {};
const XML: Typing = { type: "xml" };

export const valueField = (path: string, typing: Typing): SingleField =>
  typing.type ? { path, ...typing } : path;

const ownValue = (typing: Typing): Column => ({
  name: "value",
  field: valueField(".", typing),
  claim: "first",
});

const hasUnfitNames = ({ children }: OutlineElement): boolean =>
  children.some(({ name }) => !fitsInPath(name));

function attributeColumns(element: OutlineElement, typer: Typer): Column[] {
  const attributes = dataAttributes(element);
  const named = attributes.filter(({ name }) => fitsInPath(name));
  // Some values of a named attribute may have been counted among the other names.
  const areTypesKnown = !element.truncated && attributes.every(({ name }) => name !== OTHER_NAMES);
  const columns: Column[] = named.map((attribute) => ({
    name: shownName(attribute.name),
    field: valueField(
      `@${attribute.name}`,
      areTypesKnown ? typer(attribute, isAmount(attribute, [element])) : TEXT,
    ),
  }));
  if (named.length === attributes.length && !element.truncated) return columns;
  return [...columns, { name: "attributes", field: ["@*"], claim: "last" }];
}

/** The `namespaces` option may have taken the prefix from the name. */
const isNilName = (name: string): boolean => /(^|:)nil$/.test(name);

const mayBeNil = ({ attributes }: OutlineElement): boolean =>
  attributes.some(({ name }) => isNilName(name) || name === OTHER_NAMES);

/** A list would leave out an item that is nil, and shift those after it. */
const keepsNulls = (element: OutlineElement): boolean => mayBeNil(element) && element.filled < element.count;

const withNulls = (field: SingleField): SingleField => ({
  ...(typeof field === "string" ? { path: field } : field),
  keepNulls: true,
});

/** A nil element is null even as an object, so its attributes, such as the reason, need fields beside it. */
function besideNil(element: OutlineElement, key: string, path: string): Column[] {
  if (!mayBeNil(element)) return [];
  const steps = dataAttributes(element).map(({ name }) => (fitsInPath(name) ? name : "*"));
  return [...new Set(steps)].map((step) => ({
    name: `${key}_${step === "*" ? "attributes" : shownName(step)}`,
    field: element.max > 1 || step === "*" ? [`${path}/@${step}`] : `${path}/@${step}`,
    claim: "last",
  }));
}

/** The text of prose lacks what its markup says in attributes, such as a link's target or a placeholder's id. */
function markupOf(element: OutlineElement, key: string, path: string, isList: boolean): Column[] {
  const saysMore = isProse(element) && descendantsOf(element).some((each) => dataAttributes(each).length > 0);
  const field = valueField(path, XML);
  return saysMore ? [{ name: `${key}_xml`, field: isList ? [field] : field, claim: "last" }] : [];
}

const columnsOfKeys = ({ columns }: Keyed, prefix: string, typer: Typer): Column[] =>
  columns.map(({ name, path, values, isAmount }) => ({
    name,
    field: valueField(prefix + path, typer(values, isAmount)),
  }));

class RecordColumns {
  constructor(
    private readonly record: OutlineElement,
    private readonly typer: Typer,
  ) {}

  all(): Column[] {
    const { record } = this;
    const attributes = attributeColumns(record, this.typer);
    const filledCells = record.children.reduce((sum, { count }) => sum + count, 0);
    const isWideTable = record.count > 1 && filledCells > (record.count * record.children.length) / 2;
    if (record.truncated || hasOtherNames(record)) return [...attributes, ownValue(XML)];
    if (isProse(record)) return [...attributes, ownValue(TEXT), ...markupOf(record, "value", ".", false)];
    if (hasManyNames(record) && !isWideTable) return [...attributes, ownValue(XML)];
    const columns = [...attributes, ...this.childColumns([record])];
    if (hasUnfitNames(record)) return [...columns, ownValue(XML)];
    return record.type === "empty" && columns.length > 0
      ? columns
      : [...columns, ownValue(this.typeOf(record, []))];
  }

  private typeOf(element: OutlineElement, around: Around): Typing {
    return this.typer(element, isAmount(element, around));
  }

  /** The type of the one value that holds all of its content; nothing if its children get fields. */
  private wholeType(element: OutlineElement, around: Around): Typing | undefined {
    if (element.recursive || element.truncated) return XML;
    if (isProse(element)) return TEXT;
    if (element.children.length === 0) return this.typeOf(element, around);
    const hasNoSchema = hasManyNames(element) || hasUnfitNames(element) || around.length >= MAX_NESTING;
    return hasNoSchema || repeatsKind(element, this.record) || recurses(element) ? XML : undefined;
  }

  private childColumns(around: Around): Column[] {
    const parent = around[around.length - 1];
    const children = parent.children.filter(({ name }) => fitsInPath(name));
    const arePairs = children.length > 2 && holdsPairs(parent) && !hasUnfitNames(parent);
    if (arePairs && !children.some(mayBeNil)) return this.pairColumns(children, around);
    return children.flatMap((child) => this.columnsFor(child, around));
  }

  /** Two lists of the same length, since a list for each name would part the values from their keys. */
  private pairColumns(children: OutlineElement[], around: Around): Column[] {
    const values = children.filter(({ name }) => name !== "key");
    const merged = mergeElements(values);
    const whole = merged.children.length === 0 ? this.wholeType(merged, around) : undefined;
    const fields = withKeys([KIND, ...attributeColumns(merged, this.typer), ownValue(whole ?? XML)]);
    return [
      { name: "keys", field: ["key"] },
      { name: "values", field: [{ path: values.map(({ name }) => name).join(" | "), fields }] },
    ];
  }

  private columnsFor(element: OutlineElement, around: Around): Column[] {
    const { name, children } = element;
    const isBare =
      element.max === 1 &&
      children.length === 1 &&
      element.type === "empty" &&
      dataAttributes(element).length === 0 &&
      this.wholeType(element, around) === undefined;
    const isWrapper = isBare && (children[0].max > 1 || keyedColumns(children[0], element) !== undefined);
    const [item, prefix, outer] = isWrapper
      ? [children[0], `${name}/`, [...around, element]]
      : [element, "", around];
    const keyed = keyedColumns(item, outer[outer.length - 1]);
    const columns = keyed ? columnsOfKeys(keyed, prefix, this.typer) : [];
    if (keyed && !keyed.rest) return columns;
    const [key, path] = [shownName(name), prefix + (keyed?.rest ?? item.name)];
    const field = this.singleField(item, path, outer);
    const isList = item.max > 1;
    return [
      ...columns,
      { name: key, field: isList ? [keepsNulls(item) ? withNulls(field) : field] : field },
      ...markupOf(item, key, path, isList),
      ...besideNil(item, key, path),
    ];
  }

  private singleField(element: OutlineElement, path: string, around: Around): SingleField {
    const columns = attributeColumns(element, this.typer);
    const whole = this.wholeType(element, around);
    if (whole !== undefined && columns.length === 0) {
      // A list leaves out a blank number, but keeps a blank string.
      const hasGaps =
        element.max > 1 && whole !== XML && element.filled < element.count && !keepsNulls(element);
      return valueField(path, hasGaps ? TEXT : whole);
    }
    if (whole === undefined) columns.push(...this.childColumns([...around, element]));
    const isEmpty = whole !== XML && element.type === "empty";
    if (!isEmpty) columns.push(ownValue(whole ?? TEXT));
    return { path, fields: withKeys(columns) };
  }
}

export const recordColumns = (record: OutlineElement, typer: Typer): Column[] =>
  new RecordColumns(record, typer).all();
