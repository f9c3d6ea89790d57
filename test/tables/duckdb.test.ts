// What the command infers from real files must load into a database as it is.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, describe, expect, test } from "vitest";
import { hasSharedData, sharedData, sharedFiles } from "../support/shared-data.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "xmltape-tables-"));
const database = await DuckDBInstance.create(":memory:", {
  autoinstall_known_extensions: "false",
  autoload_known_extensions: "false",
  threads: "1",
});
const connection = await database.connect();
afterAll(() => {
  connection.closeSync();
  database.closeSync();
  rmSync(folder, { recursive: true });
});

const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjectsJson();

function convert(file, name, ...flags) {
  const output = join(folder, name);
  const args = [COMMAND, sharedData + file, "--multiple-roots", ...flags, "-o", output];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(status, stderr).toBe(0);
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
      expect(columns.filter((column) => /\bJSON\b/.test(column.column_type))).toEqual([]);
      for (const table of ["from_json", "from_csv"]) {
        expect(await query(`SELECT count(*)::INT AS n FROM ${table}`)).toEqual([{ n: lines.length }]);
      }
    },
  );
});
