import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, select } from "../../src/index.js";
import { inferFields, inspect } from "../../src/infer/index.js";
import { documentSets } from "./documents.js";

const SELECTS = [
  "a",
  "/r/*",
  "/r",
  "a | b",
  "a[@k]",
  "*[2]",
  "a/a",
  "b//a | row",
  "p:*",
  "*:a",
  "/r/a/a/a/a",
];
const OPTIONS = [{}, { whitespace: "trim" }, { namespaces: "strip" }, { namespaces: { "urn:p": "" } }];

const isText = (node) => typeof node === "string";
const elementsOf = (element) => [
  element,
  ...element.children.filter((each) => !isText(each)).flatMap(elementsOf),
];
const isProse = ({ children }) =>
  children.some((each) => isText(each) && each.trim()) && !children.every(isText);

/** All but declarations, nil marks, and the attributes of what may be markup in prose. */
function valuesOf(element, proseNames, isInProse = false) {
  const attributes = Object.entries(isInProse ? {} : element.attributes)
    .filter(([name]) => !/^xmlns|nil$/.test(name))
    .map(([, value]) => value);
  const inner = element.children.flatMap((child) =>
    isText(child) ? [child] : valuesOf(child, proseNames, isInProse || proseNames.has(element.name)),
  );
  return [...attributes, ...inner].map((value) => value.trim()).filter(Boolean);
}

const leavesOf = (value) =>
  value && typeof value === "object" ? Object.values(value).flatMap(leavesOf) : [value];

const holds = (leaf, value) =>
  isText(leaf) ? leaf.includes(value) : String(leaf) === value.replace(/(\.\d*?)0+$/, "$1");

test("inferred fields raise nothing on the documents that they came from, and drop no value", async () => {
  let checked = 0;
  const check = async (documents, given, options) => {
    const outlines = await Promise.all(documents.map((xml) => inspect(xml, options)));
    const recordsAt = (path) =>
      documents.flatMap((xml) => select(xml, path, { ...options, whitespace: "keep" }));
    if (given && recordsAt(given).length === 0) return;
    const { select: path, fields } = inferFields(JSON.parse(JSON.stringify(outlines)), given);
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    const rows = documents.flatMap((xml) => select(xml, path, { ...options, fields, onWarning }));
    expect(warnings).toEqual([]);
    const records = recordsAt(path);
    expect(records.length).toBeGreaterThan(0);
    expect(rows.length).toBe(records.length);
    const elements = documents.flatMap((xml) => elementsOf(parse(xml, options)));
    const proseNames = new Set(elements.filter(isProse).map(({ name }) => name));
    records.forEach((record, index) => {
      const leaves = leavesOf(rows[index]);
      const values = valuesOf(record, proseNames);
      checked += values.length;
      expect(values.filter((value) => !leaves.some((leaf) => holds(leaf, value)))).toEqual([]);
    });
  };
  const selects = fc.oneof(fc.constant(undefined), fc.constantFrom(...SELECTS));
  await fc.assert(fc.asyncProperty(documentSets, selects, fc.constantFrom(...OPTIONS), check), {
    seed: 16,
    numRuns: 400,
  });
  expect(checked).toBeGreaterThan(3000);
});
