import { expect } from "vitest";
import { blocksOf, openConverter } from "../../src/surface/reading.js";
import { factsOf, inPiecesOf, jsonOf, valuesOf } from "../support/reading.js";

const lines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Whole and a byte at a time, as values and as JSON. */
export function expectRows(xml, options, rows, warnings = []) {
  for (const chunks of [[xml], inPiecesOf(Buffer.from(xml), 1)]) {
    const outcome = valuesOf(chunks, options);
    expect([outcome.error, outcome.values, codesOf(outcome)]).toEqual([undefined, rows, warnings]);
    expect(jsonOf(chunks, options).json).toBe(lines(rows));
  }
}

/** The rows of each table, read back from the blocks of NDJSON, with the warnings and the notices. */
export function tablesOf(chunks, options) {
  const names = Object.keys(options.tables);
  const rows = Object.fromEntries(names.map((name) => [name, []]));
  const warnings = [];
  const notices = [];
  const onWarning = (warning) => warnings.push({ ...factsOf(warning), message: warning.message });
  const reader = openConverter({ ...options, onWarning }, { onNotice: (notice) => notices.push(notice) });
  try {
    for (const chunk of [...chunks, undefined]) {
      if (chunk === undefined) reader.end();
      else reader.write(chunk);
      while (reader.step()) {
        for (const { table, rows: count, bytes } of blocksOf(reader.takeOutput())) {
          const found = Buffer.from(bytes).toString().split("\n").slice(0, -1);
          expect(found).toHaveLength(count);
          rows[names[table]].push(...found.map((line) => JSON.parse(line)));
        }
      }
    }
    expect(reader.rowCounts()).toEqual(names.map((name) => rows[name].length));
    return { rows, warnings, notices };
  } finally {
    reader.release();
  }
}
