// Runs what the manual tells its readers to type into DuckDB. test/docs.test.ts runs the rest of the guide.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { xmltape } from "./support/command.js";
import { openDuckDb } from "./support/duckdb.js";

const blockOf = (page, start) =>
  [...readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8").matchAll(/^```\w+\n(.*?)^```/gms)]
    .map(([, code]) => code)
    .find((code) => code.startsWith(start));

const folder = mkdtempSync(join(tmpdir(), "xmltape-manual-"));
const duckDb = await openDuckDb();
await duckDb.connection.run(`SET file_search_path = '${folder}'`);
afterAll(() => {
  duckDb.close();
  rmSync(folder, { recursive: true });
});

test("the guide's query gives the total of each order", async () => {
  const dump = join(folder, "dump.xml");
  writeFileSync(dump, blockOf("guides/warehouse.md", "<orders>"));
  xmltape(dump, "--tables", "auto", "--to", "parquet", "-o", join(folder, "db/{table}.parquet"));
  expect(await duckDb.query(blockOf("guides/warehouse.md", "SELECT"))).toEqual([
    { no: "001", total: "19.50" },
    { no: "002", total: "7.50" },
  ]);
});

test("read_csv changes no cell with the manual's settings", async () => {
  const input = join(folder, "lines.xml");
  writeFileSync(input, `<r><line a="1.10" b="'x'"/><line a="1e3" b=""/><line a="12345678901234567890"/></r>`);
  const fields = ["--select", "line", "--field", "a=@a", "--field", "b=@b"];
  xmltape(input, ...fields, "--to", "csv", "-o", join(folder, "line.csv"));
  expect(await duckDb.query(blockOf("reference/tables.md", "FROM read_csv"))).toEqual([
    { a: "1.10", b: "'x'" },
    { a: "1e3", b: "" },
    { a: "12345678901234567890", b: null },
  ]);
});
