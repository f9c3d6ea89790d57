import { expectTypeOf, test } from "vitest";
import { type Tables, tableRows, writeTables } from "../../src/tables/index.js";

const tables = {
  order: { select: "order", fields: { total: { path: "total", type: "decimal" } } },
  line: { select: "line", fields: { count: { path: "@n", type: "integer", required: true }, tags: ["tag"] } },
} as const;

test("table narrows the type of row", async () => {
  for await (const { table, row } of tableRows("", { tables })) {
    if (table === "order") expectTypeOf(row).toEqualTypeOf<{ total: string | null }>();
    else expectTypeOf(row).toEqualTypeOf<{ count: number; tags: string[] }>();
  }
});

test("tables that are not known until the program runs have any name", async () => {
  for await (const { table } of tableRows("", { tables: {} as Tables })) expectTypeOf(table).toBeString();
});

test("writeTables knows the names of the tables", async () => {
  const { rows } = await writeTables(
    "",
    (table) => {
      expectTypeOf(table).toEqualTypeOf<"order" | "line">();
      return new WritableStream();
    },
    { tables, to: "parquet" },
  );
  expectTypeOf(rows).toEqualTypeOf<{ order: number; line: number }>();
});
