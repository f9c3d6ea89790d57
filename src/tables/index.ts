export type { Table, Tables } from "../surface/utilities.js";
export { parquetStream } from "./parquet-stream.js";
export { type TableRow, tableRows } from "./rows.js";
export { tablesSql } from "./sql.js";
export { writeTables } from "./write.js";
