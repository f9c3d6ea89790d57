// Tables that are inferred from this month's documents and last month's options.
import { expect, test } from "vitest";
import { inspect } from "../../src/infer/index.js";
import { inferenceOfTables } from "../../src/infer/tables/infer-tables.js";
import { inferredTables, readTables } from "./oracle.js";

const shop = (...items) => `<items>${items.map((item) => `<item>${item}</item>`).join("")}</items>`;

/** The new tables read both months without a warning, and keep the old names in their order. */
async function next(before, after, edit = (options) => options) {
  const previous = edit(await inferredTables(before));
  const { options, changes } = inferenceOfTables(await inspect(after), previous);
  for (const xml of [before, after]) expect((await readTables(xml, options)).warnings).toEqual([]);
  const startsWith = (now, old) =>
    expect(Object.keys(now).slice(0, Object.keys(old).length)).toEqual(Object.keys(old));
  startsWith(options.tables, previous.tables);
  for (const [name, { fields }] of Object.entries(previous.tables))
    startsWith(options.tables[name].fields, fields);
  return { changes, tables: options.tables, rows: (await readTables(after, options)).rows };
}

test("a renamed element warns under the old options, and gets a column in the new", async () => {
  const [before, after] = ["price", "unitPrice"].map((name) =>
    shop(`<${name}>1</${name}>`, `<${name}>2</${name}>`),
  );
  const { warnings } = await readTables(after, await inferredTables(before));
  expect(warnings.map(({ code }) => code)).toEqual(["unmapped-content"]);
  expect((await next(before, after)).changes).toEqual([
    "column item.price matches nothing in these inputs",
    "column item.unitPrice is new: unitPrice, as integer",
  ]);
});

test.each([
  ["1", "2.50", "was integer, and is now decimal(38, 2)"],
  ["1.50", "2.125", "was decimal(18, 2), and is now decimal(38, 3)"],
  ["1", "A1", "was integer, and is now string"],
  ["2024-01-31", "soon", "was date, and is now string"],
  ["1.50", "2", undefined],
  ["A1", "1", undefined],
  ["1", "", undefined],
])("from %j to %j a type only widens", async (old, now, change) => {
  const [before, after] = [old, now].map((value) => shop(`<v>${value}</v>`, `<v>${value}</v>`));
  expect((await next(before, after)).changes).toEqual(change ? [`column item.v ${change}`] : []);
});

test("names that the user chose stay, and a new namesake gives way", async () => {
  const edit = ({ tables: { items, item } }) => ({
    tables: { items, product: { select: "item", fields: { cost: item.fields.price, key: "id()" } } },
  });
  const { tables } = await next(
    shop("<price>1</price>", ""),
    shop("<price>1</price><cost>x</cost>", ""),
    edit,
  );
  expect(tables.product).toMatchObject({
    select: "item",
    fields: { cost: { path: "price" }, cost_2: "cost" },
  });
});

test("what has come to repeat gets a table, and its column keeps the first", async () => {
  const { rows } = await next(shop("<tag>a</tag>", ""), shop("<tag>b</tag><tag>c</tag>", ""));
  expect([rows.item[0].tag, rows.tag.map(({ value }) => value)]).toEqual(["b", ["b", "c"]]);
});

test("a table stays one where its element comes once, or not at all", async () => {
  const before = shop("<tag>a</tag><tag>b</tag><n>1</n><n>2</n>", "");
  const { changes, rows } = await next(before, shop("<tag>c</tag>"));
  expect([changes, rows.tag.length]).toEqual([["table n has no rows in these inputs"], 1]);
});

test("keys stay columns, or stay rows, however dense they become", async () => {
  const data = (...keys) => keys.map((key) => `<Data Name="${key}">1</Data>`).join("");
  const [dense, sparse] = [
    shop(data("a", "b"), data("a", "b")),
    shop(...[..."cdefgh"].map((key) => data(key, key + key))),
  ];
  expect(Object.keys((await next(dense, sparse)).tables)).toEqual(["items", "item"]);
  expect((await next(sparse, dense)).changes).toEqual([]);
});

test("a list that has become a tree, and a prefix that has changed", async () => {
  const { rows } = await next(
    shop("<n>1</n>", "<n>2</n>"),
    shop("<n>1</n><item><n>3</n></item>", "<n>2</n>"),
  );
  expect(rows.item[1]).toMatchObject({ _parent_id: rows.item[0]._id, n: 3 });
  const renamed = await next(shop("<a:n>1</a:n>", ""), shop("<b:n>2</b:n>", ""));
  expect(renamed.rows.item[0].n).toBe(2);
});

test("a type is widened for all that an earlier path finds, also for the rows of other tables", async () => {
  const previous = { tables: { b: { select: "b", fields: { k: { path: "@k", type: "integer" } } } } };
  const xml = '<r><x><b k="1"/><b k="2"/></x><y><b k="one"/><b k="two"/></y></r>';
  const { rows, warnings } = await readTables(xml, await inferredTables(xml, previous));
  expect([rows.b.map(({ k }) => k), warnings]).toEqual([["1", "2", "one", "two"], []]);
});

test("a name that is still in use in the rows of another table is not taken for renamed", async () => {
  const previous = { tables: { b: { select: "b", fields: { k: "@k" } } } };
  const xml = '<r><x><b p:k="1"/><b p:k="2"/></x><y><b k="3" p:k="4"/><b/></y></r>';
  const { rows, warnings } = await readTables(xml, await inferredTables(xml, previous));
  expect([rows.b.map(({ k }) => k), warnings]).toEqual([[null, null, "3", null], []]);
});
