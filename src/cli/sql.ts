// --sql.
import { writeOutput } from "../node/internal-files.js";
import { tablesSql } from "../tables/sql.js";
import type { Run } from "./run.js";
import { standardOutput } from "./terminal.js";

export async function printSql({ request, call, controller }: Run): Promise<void> {
  const { tables, select = "/*", fields = {} } = call.conversion.options;
  const bytes = Buffer.from(tablesSql(tables ?? { rows: { select, fields } }));
  if (request.output === undefined) standardOutput(controller)(bytes);
  else await writeOutput(request.output, {}, async (sink) => sink(bytes));
}
