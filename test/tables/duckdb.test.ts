// What the command infers from real files must load into a database as it is.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { hasSharedData, sharedData, sharedFiles } from "../support/shared-data.js";
import { xmltape } from "./support/command.js";
import { openDuckDb } from "./support/duckdb.js";

const folder = mkdtempSync(join(tmpdir(), "xmltape-tables-"));
const { connection, query, close } = await openDuckDb();
afterAll(() => {
  close();
  rmSync(folder, { recursive: true });
});

function convert(file, name, ...flags) {
  const output = join(folder, name);
  const { stderr } = xmltape(sharedData + file, "--multiple-roots", ...flags, "-o", output);
  expect(stderr).not.toMatch(/repeated-field|late-field|type-mismatch/);
  return output;
}

describe.skipIf(!hasSharedData)("DuckDB", () => {
  test.each(sharedFiles("corpus", "dumps"))(
    "types every column of %s, and finds the same rows in its CSV",
    async (file) => {
      const ndjson = convert(file, "rows.ndjson", "--fields", "auto");
      const csv = convert(file, "rows.csv", "--to", "csv");
      await connection.run(`CREATE OR REPLACE TABLE from_json AS FROM read_ndjson('${ndjson}')`);
      await connection.run(`CREATE OR REPLACE TABLE from_csv AS FROM read_csv('${csv}')`);
      const columns = await query("DESCRIBE from_json");
      const lines = readFileSync(ndjson, "utf8").trimEnd().split("\n");
      expect(columns.map((column) => column.column_name)).toEqual(Object.keys(JSON.parse(lines[0])));
      // An outline cannot tell that the only group with some attribute holds no record. That column has no value to type.
      const rows = lines.map((line) => JSON.parse(line));
      const filled = columns.filter(({ column_name: name }) => rows.some((row) => row[name] !== null));
      expect(filled.filter((column) => /\bJSON\b/.test(column.column_type))).toEqual([]);
      for (const table of ["from_json", "from_csv"]) {
        expect(await query(`SELECT count(*)::INT AS n FROM ${table}`)).toEqual([{ n: lines.length }]);
      }
    },
  );
});
