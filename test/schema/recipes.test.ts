// The recipes of the manual need real schemas, so they are compiled and run here, and not with its other examples.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { loadSchema } from "../../src/node/index.js";
import { schemaModule } from "../../src/schema/index.js";
import { hasSharedData } from "../support/shared-data.js";
import { contentOf, validatorAt } from "./libxml2.js";
import { PAIN, schemaPath, UBL } from "./support.js";
import { programWith } from "./typescript.js";

const page = readFileSync(new URL("../../docs/reference/schemas.md", import.meta.url), "utf8");
const recipes = [...page.matchAll(/^```typescript\n(.*?)^```/gms)].map(([, code]) => code);
const sample = (path) => readFileSync(schemaPath(path));
const moduleOf = async (path) => schemaModule(await loadSchema(schemaPath(path)));

test.skipIf(!hasSharedData)(
  "the recipes compile, run and write valid documents",

  async () => {
    expect(recipes).toHaveLength(4);
    const { folder, compile } = programWith({
      ...Object.fromEntries(recipes.map((code, index) => [`recipe-${index}.ts`, code])),
      "invoice.ts": await moduleOf(UBL),
      "pain.ts": await moduleOf(PAIN),
      "service.ts": await moduleOf("soap/soap.wsdl"),
      "invoice.xml": sample("ubl/samples/UBL-Invoice-2.1-Example.xml"),
    });
    symlinkSync(schemaPath("ubl"), join(folder, "ubl"), "junction");
    expect(compile()).toBe("");

    const requests = [];
    const server = createServer(async (request, response) => {
      requests.push(await text(request));
      response.end(sample("soap/response.xml"));
    });
    onTestFinished(() => void server.close());
    await once(server.listen(0, "127.0.0.1"), "listening");
    const env = { ...process.env, SERVICE_URL: `http://127.0.0.1:${server.address().port}/` };
    const run = (index) =>
      promisify(execFile)(process.execPath, [`recipe-${index}.js`], { cwd: folder, env });
    for (const [index, code] of recipes.entries()) {
      const promised = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`);
      expect((await run(index)).stdout).toBe(promised.join(""));
    }

    const due = readFileSync(join(folder, "due.xml"), "utf8");
    expect(due).toContain("</cbc:IssueDate>\n  <cbc:DueDate>2024-02-29</cbc:DueDate>\n");
    expect(validatorAt(PAIN)(readFileSync(join(folder, "payment.xml")))).toBe("");
    expect(requests.map(contentOf)).toEqual([contentOf(sample("soap/request.xml"))]);
    writeFileSync(join(folder, "due.xml"), due.replace("2024-02-29", "soon"));
    await expect(run(3)).rejects.toThrow("soon");
  },
);
