import fc from "fast-check";
import { expect, test } from "vitest";
import { select } from "../../src/index.js";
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

const numRuns = Math.round(Number(process.env.RUNS) / 2);

const isText = (node) => typeof node === "string";

/** All but declarations and nil marks. */
function valuesOf(element) {
  const attributes = Object.entries(element.attributes)
    .filter(([name]) => !/^xmlns|nil$/.test(name))
    .map(([, value]) => value);
  const inner = element.children.flatMap((child) => (isText(child) ? [child] : valuesOf(child)));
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
    const paths = JSON.stringify(fields);
    records.forEach((record, index) => {
      const leaves = leavesOf(rows[index]);
      const isColumn = (value) => paths.includes(`=\\"${value}\\"]`);
      const values = valuesOf(record).filter((value) => !isColumn(value));
      checked += values.length;
      expect(values.filter((value) => !leaves.some((leaf) => holds(leaf, value)))).toEqual([]);
    });
  };
  const selects = fc.oneof(fc.constant(undefined), fc.constantFrom(...SELECTS));
  await fc.assert(fc.asyncProperty(documentSets, selects, fc.constantFrom(...OPTIONS), check), {
    seed: 16,
    numRuns,
  });
  expect(checked).toBeGreaterThan(7 * numRuns);
});
