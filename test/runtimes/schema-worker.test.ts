// A generated module is deployed as a Worker's would be, which may neither read files nor evaluate code.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { hasSharedData, readShared, sharedData } from "../support/shared-data.js";
import { run } from "./support/processes.js";
import { startWorker } from "./support/workerd.js";

const WORKER = `
import { decode, encode } from "xmltape/schema";
import { schema } from "./invoice.ts";

export default {
  async fetch(request) {
    const { Invoice } = decode(schema, await request.bytes());
    return new Response(encode(schema, { Invoice: { ...Invoice, DueDate: "2011-10-22" } }));
  },
};`;

test.skipIf(!hasSharedData)("the module of UBL's Invoice reads and writes in a Worker", async () => {
  const folder = join(inject("app"), "schema-worker");
  const compatibilityDate = "2026-04-01";
  const config = { name: "invoices", main: "worker.js", compatibility_date: compatibilityDate };
  mkdirSync(folder);
  writeFileSync(join(folder, "worker.js"), WORKER);
  writeFileSync(join(folder, "wrangler.json"), JSON.stringify(config));
  const command = join(inject("app"), "node_modules/xmltape/dist/cli.js");
  const xsd = `${sharedData}schemas/ubl/maindoc/UBL-Invoice-2.2.xsd`;
  await run(folder, process.execPath, command, "--xsd", xsd, "--to", "ts", "-o", "invoice.ts");

  const worker = await startWorker(folder, { compatibilityDate });
  onTestFinished(() => worker.dispose());
  const body = readShared("schemas/ubl/samples/UBL-Invoice-2.1-Example-Trivial.xml");
  const response = await fetch(await worker.ready, { method: "POST", body });
  expect(await response.text()).toContain("</cbc:IssueDate><cbc:DueDate>2011-10-22</cbc:DueDate>");
});
