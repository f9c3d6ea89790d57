import { tableRows, writeTables } from "../../src/tables/index.js";

/** The bytes that `writeTables` gives for each table. */
export async function writtenTables(source, options) {
  const chunks = new Map();
  const open = (table) => {
    chunks.set(table, []);
    return new WritableStream({ write: (chunk) => void chunks.get(table).push(chunk) });
  };
  const result = await writeTables(source, open, options);
  const files = Object.fromEntries([...chunks].map(([table, each]) => [table, Buffer.concat(each)]));
  return { ...result, files };
}

export async function rowsByTable(source, options) {
  const rows = Object.fromEntries(Object.keys(options.tables).map((table) => [table, []]));
  for await (const { table, row } of tableRows(source, options)) rows[table].push(row);
  return rows;
}
