// Inferred tables hold every value in the row that it belongs to, and raise no warning.
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { select, toXml } from "../../src/index.js";
import { inferTables, inspect } from "../../src/infer/index.js";
import { inferenceOfTables } from "../../src/infer/tables/infer-tables.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { documentSets, shapedSets } from "./documents.js";
import { expectComplete, inferredTables, readTables } from "./oracle.js";

const isQuick = Number(process.env.RUNS) <= 100;
const numRuns = Math.max(15, Math.round(Number(process.env.RUNS) / 9));
const RECOVERING = { mode: "recover", multipleRoots: true };

// Inferring is the costly part, so each set of documents serves every check, and is last month's for the next set.
test.each([
  ["recursive and mixed", documentSets],
  ["keyed, paired and alike", shapedSets],
])("generated documents that are %s", async (_, sets) => {
  let rows = 0;
  let previous = { tables: {} };
  for (const documents of fc.sample(sets, { seed: 25, numRuns })) {
    const outlines = JSON.parse(JSON.stringify(await Promise.all(documents.map((xml) => inspect(xml)))));
    const { options, summaries } = inferenceOfTables(outlines);
    const saved = JSON.parse(JSON.stringify(options));
    let written = 0;
    for (const xml of documents) written += await expectComplete(xml, `<w>${xml}</w>`, saved);
    expect(summaries.reduce((sum, table) => sum + table.rows, 0)).toBe(written);
    rows += written;

    expect(JSON.stringify(inferTables(outlines, saved)), "inferred again").toBe(JSON.stringify(options));
    const continued = inferTables(outlines, previous);
    for (const xml of documents) expect((await readTables(xml, continued)).warnings, xml).toEqual([]);
    previous = saved;
  }
  expect(rows).toBeGreaterThan(5 * numRuns);
});

/** The files as XML that libxml2 takes inside another element. Only what it cannot read passes through our reader. */
function wrapped(file, bytes) {
  const text = bytes.toString();
  const isPlain = !/^wild|utf16|dtd/.test(file);
  const content = isPlain
    ? text.replace(/^\ufeff|<\?xml [^>]*>|<!DOCTYPE[^>]*>/g, "")
    : select(bytes, "/*", { ...RECOVERING, whitespace: "keep" })
        .map((root) => toXml(root))
        .join("");
  return `<w xmlns:log4j="urn:log4j">${content}</w>`;
}

describe.skipIf(!hasSharedData)("real files", () => {
  const isLarge = (file) => /vulkan|discogs|osm|ooxml|jmdict|medline|jest|wordpress|tei-/.test(file);
  const files = sharedFiles("corpus", "dumps", "small", "tables", "wild");
  test.each(files.filter((file) => !isQuick || !isLarge(file)))("%s", async (file) => {
    const bytes = file.endsWith(".gz") ? gunzipSync(readShared(file)) : readShared(file);
    const reading = file.startsWith("wild") ? RECOVERING : { multipleRoots: true };
    const options = await inferredTables(bytes, undefined, reading);
    expect(await expectComplete(bytes, wrapped(file, bytes), options)).toBeGreaterThan(0);
  });
});
