import { DuckDBInstance } from "@duckdb/node-api";

/** A database in memory, which fetches no extension. */
export async function openDuckDb() {
  const database = await DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
    threads: "1",
  });
  const connection = await database.connect();
  return {
    connection,
    query: async (sql) => (await connection.runAndReadAll(sql)).getRowObjectsJson(),
    close() {
      connection.closeSync();
      database.closeSync();
    },
  };
}
