import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parquetReadObjects } from "hyparquet";
import { expect, inject, test } from "vitest";
import { generateDocument } from "../../bench/src/inputs/generate.js";
import { select } from "../../dist/index.js";
import { startWorker } from "./support/workerd.js";

const COMPATIBILITY_DATE = "2026-04-01";
const fields = {
  id: { path: "@id", type: "number" },
  price: { path: "price", fields: { amount: ".", currency: "@currency" } },
  description: "description",
  tags: ["tags/tag"],
} as const;

const WORKER = `
  import { parquetStream } from "xmltape/tables";

  const options = ${JSON.stringify({ select: "product", fields })};
  export default { fetch: (request) => new Response(request.body.pipeThrough(parquetStream(options))) };`;

test("a Worker converts 20 MB to Parquet", async ({ onTestFinished }) => {
  const folder = join(inject("app"), "parquet-worker");
  const config = { name: "parquet", main: "worker.js", compatibility_date: COMPATIBILITY_DATE };
  mkdirSync(folder);
  writeFileSync(join(folder, "worker.js"), WORKER);
  writeFileSync(join(folder, "wrangler.json"), JSON.stringify(config));
  const worker = await startWorker(folder, { compatibilityDate: COMPATIBILITY_DATE });
  onTestFinished(() => worker.dispose());

  const xml = generateDocument("records", 20e6, 1);
  const response = await fetch(await worker.ready, { method: "POST", body: xml });
  const rows = await parquetReadObjects({ file: await response.arrayBuffer() });
  expect(rows.length).toBeGreaterThan(50_000);
  expect(JSON.stringify(rows) === JSON.stringify(select(xml, "product", { fields }))).toBe(true);
});
