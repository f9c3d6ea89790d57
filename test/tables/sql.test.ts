// Runs the recipes of docs/reference/tables.md as they are printed, and compares every cell in the database with
// the JSON.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect as serialize } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { Random } from "../../bench/src/inputs/random.js";
import { inferTables, inspect } from "../../src/infer/index.js";
import { tablesSql } from "../../src/tables/index.js";
import { hasSharedData, readShared } from "../support/shared-data.js";
import { rowsByTable } from "../support/tables.js";
import { COMMAND } from "./support/command.js";
import { openDuckDb } from "./support/duckdb.js";
import { generateDocument, scalarField, TYPES } from "./support/generate.js";
import { startPostgres } from "./support/postgres.js";
import { fromDuckDb, fromJson, scaled, typeOf } from "./support/values.js";

const manual = readFileSync(new URL("../../docs/reference/tables.md", import.meta.url), "utf8");
const recipe = (heading) => /```\w+\n(.*?)```/s.exec(manual.slice(manual.indexOf(`# ${heading}\n`)))[1];

const scratch = mkdtempSync(join(tmpdir(), "xmltape-sql-"));
const postgres = await startPostgres();
afterAll(() => {
  postgres.stop();
  rmSync(scratch, { recursive: true });
});

/** Anything on standard error is a failure, since psql and sqlite3 go on after many errors. */
function shell(cwd, script, input = "") {
  const prelude = `xmltape() { "${process.execPath}" "${COMMAND}" "$@"; }`;
  const options = { cwd, input, env: postgres.env, encoding: "utf8", maxBuffer: 2 ** 28 };
  const output = execFileSync(
    "bash",
    ["-eo", "pipefail", "-c", `${prelude}\n{\n${script}\n} 2>errors`],
    options,
  );
  expect(readFileSync(join(cwd, "errors"), "utf8")).toBe("");
  return output;
}

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
/** A table has no order, and PostgreSQL puts short rows into the gaps of earlier pages. */
const sorted = (rows) =>
  rows
    .map((row) => serialize(row, { maxStringLength: null, maxArrayLength: null, breakLength: Infinity }))
    .sort();
const forTable = (script, table) => script.replaceAll(/\bline\b/g, table);

/** Each loads the tables of a folder, and gives a function from a query to its rows. */
const DATABASES = {
  PostgreSQL: {
    load(folder, names) {
      shell(
        folder,
        "psql -qc 'SET client_min_messages = error; DROP SCHEMA public CASCADE; CREATE SCHEMA public'",
      );
      const [create, copy] = recipe("PostgreSQL").split("\n");
      shell(folder, [create, ...names.map((name) => forTable(copy, name))].join("\n"));
      return async (columns, table) => {
        const sql = `SELECT to_json(ARRAY[${columns.map((each) => `to_json(${each})::text`)}]) FROM ${table}`;
        const lines = shell(folder, "psql -At", sql).split("\n").slice(0, -1);
        return lines.map((line) => JSON.parse(line));
      };
    },
    /** From the text of JSON, so that a decimal keeps its digits. */
    read(text, field) {
      if (text === null) return null;
      return fromJson(typeOf(field) === "decimal" ? text : JSON.parse(text), field);
    },
  },
  DuckDB: {
    async load(folder, names, onTestFinished) {
      const { connection, close } = await openDuckDb();
      onTestFinished(close);
      await connection.run(readFileSync(join(folder, "schema.sql"), "utf8"));
      await connection.run(`SET file_search_path = '${folder}'`);
      for (const name of names) await connection.run(forTable(recipe("DuckDB"), name));
      return async (columns, table) =>
        (await connection.runAndReadAll(`SELECT ${columns} FROM ${table}`)).getRows();
    },
    read: fromDuckDb,
  },
  SQLite: {
    load(folder, names) {
      const lines = recipe("SQLite").split("\n");
      const each = (line) => (line.includes("line.csv") || line.includes("line.marked") ? names : ["line"]);
      shell(folder, lines.flatMap((line) => each(line).map((name) => forTable(line, name))).join("\n"));
      return async (columns, table) => {
        // Only quote() prints all the digits of a float.
        const asText = (column) => `iif(typeof(${column}) = 'real', quote(${column}), ${column} || '')`;
        const sql = `SELECT json_array(${columns.map(asText)}) FROM ${table};`;
        const lines = shell(folder, "sqlite3 shop.db", sql).split("\n").slice(0, -1);
        return lines.map((line) => JSON.parse(line));
      };
    },
    read(text, field) {
      const isJson = text !== null && ["number", "integer", "boolean"].includes(typeOf(field));
      return fromJson(isJson ? JSON.parse(text) : text, field);
    },
  },
};

/** Writes the SQL and the CSV. */
function convert(xml, tables) {
  const folder = mkdtempSync(join(scratch, "run-"));
  writeFileSync(join(folder, "shop.xml"), xml);
  writeFileSync(join(folder, "tables.json"), JSON.stringify({ tables, multipleRoots: true }));
  shell(folder, recipe("Loading CSV"));
  return folder;
}

describe.each(Object.entries(DATABASES))("%s", (name, { load, read }) => {
  /** Returns the rows, and a function for further queries. */
  async function expectLoaded(xml, tables, onTestFinished) {
    const rows = await rowsByTable(xml, { tables, multipleRoots: true, file: "shop.xml" });
    const select = await load(convert(xml, tables), Object.keys(tables), onTestFinished);
    for (const [table, { fields }] of Object.entries(tables)) {
      const each = Object.values(fields);
      const found = await select(Object.keys(fields).map(quoted), quoted(table));
      expect(sorted(found.map((row) => row.map((cell, index) => read(cell, each[index]))))).toEqual(
        sorted(rows[table].map((row) => fromJson(row, { fields }))),
      );
    }
    return { rows, select };
  }

  test("keeps every cell of every type, and tells null from empty text", async ({ onTestFinished }) => {
    const random = new Random(1);
    const fields = Object.fromEntries(TYPES.map((type) => [type, scalarField(random, type, type)]));
    const tables = { order: { select: "row", fields }, alone: { select: "row", fields: { text: "string" } } };
    await expectLoaded(generateDocument(random, fields, 500), tables, onTestFinished);
  });

  test.skipIf(!hasSharedData)("loads Medline", async ({ onTestFinished }) => {
    const xml = readShared("corpus/medline-citations.xml");
    await expectLoaded(xml, inferTables([await inspect(xml)]).tables, onTestFinished);
  });

  test.skipIf(!hasSharedData)("loads bank statements, and sums their money", async ({ onTestFinished }) => {
    const xml = readShared("dumps/bank-statements.xml");
    const { tables } = inferTables([await inspect(xml, { multipleRoots: true })]);
    const { rows, select } = await expectLoaded(xml, tables, onTestFinished);
    const amounts = Object.entries(tables).flatMap(([table, { fields }]) =>
      Object.entries(fields).flatMap(([key, field]) =>
        field.type === "decimal" ? [[table, key, field]] : [],
      ),
    );
    expect(amounts).not.toEqual([]);
    for (const [table, key, field] of name === "SQLite" ? [] : amounts) {
      const [[sum]] = await select([`sum(${quoted(key)})`], quoted(table));
      const expected = rows[table].reduce(
        (total, row) => total + scaled(row[key] ?? "0", field.scale ?? 9),
        0n,
      );
      expect(read(sum, field)).toBe(expected);
    }
  });

  test("takes any names, which stay names", async ({ onTestFinished }) => {
    const attack = 'a" TEXT); DROP TABLE "first"; --';
    const kept = [attack, "select", "a", ":x \\! ' $$ /*", "茶"];
    const keys = [
      ...kept,
      "A",
      "",
      "xmin",
      "x\n);\nDROP TABLE first;\n.quit\n",
      "\0",
      "é".repeat(40),
      "é".repeat(41),
    ];
    const fields = Object.fromEntries(keys.map((key) => [key, "."]));
    const names = ["first", attack, "FIRST", "sqlite_x", "sqlite", "SQLITE", "--\n"];
    const folder = mkdtempSync(join(scratch, "names-"));
    const sql = tablesSql(Object.fromEntries(names.map((table) => [table, { select: "a", fields }])));
    const values = keys.map((_, index) => `'${index}'`);
    const inserts = ["first", attack].map((table) => `INSERT INTO ${quoted(table)} VALUES (${values});\n`);
    writeFileSync(join(folder, "schema.sql"), sql + inserts.join(""));
    const select = await load(folder, [], onTestFinished);
    for (const table of ["first", attack]) {
      const [row] = await select(kept.map(quoted), quoted(table));
      expect(row.map((cell) => read(cell, "."))).toEqual(["0", "1", "2", "3", "4"]);
    }
  });
});
