// Reads a folder of tables with DuckDB, under their declared types. It converts them to Parquet, or prints a digest.
// Usage: node duckdb.js convert|digest SCHEMA.sql FOLDER EXTENSION
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";

const [action, schemaPath = "", folder = "", extension] = process.argv.slice(2);
const database = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
const connection = await database.connect();

const query = async (sql: string) => (await connection.runAndReadAll(sql)).getRowsJson();
const literal = (text: unknown): string => `'${String(text).replaceAll("'", "''")}'`;

async function rowsOf(table: unknown): Promise<string> {
  const path = literal(join(folder, `${table}.${extension}`));
  if (extension === "parquet") return `read_parquet(${path})`;
  const columns = await query(
    `SELECT column_name, data_type FROM duckdb_columns() WHERE table_name = ${literal(table)} ORDER BY column_index`,
  );
  const types = `columns = {${columns.map((column) => column.map(literal).join(": ")).join(", ")}}`;
  return extension === "csv"
    ? `read_csv(${path}, ${types}, header = true, auto_detect = false, allow_quoted_nulls = false)`
    : `read_ndjson(${path}, ${types})`;
}

await connection.run(readFileSync(schemaPath, "utf8"));
const digests: unknown[] = [];
for (const [table] of await query("SELECT table_name FROM duckdb_tables() ORDER BY table_name")) {
  const rows = await rowsOf(table);
  if (action === "digest") {
    digests.push(table, await query(`SELECT count(*), sum(hash(*COLUMNS(*))) FROM ${rows}`));
  } else {
    const target = literal(join(folder, `${table}.parquet`));
    await connection.run(`COPY (FROM ${rows}) TO ${target} (COMPRESSION snappy)`);
  }
}
process.stdout.write(JSON.stringify(digests));
