import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Miniflare } from "miniflare";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { project } from "./support/processes.js";
import { startWorker } from "./support/workerd.js";

let worker: Miniflare;
let origin: URL;

beforeAll(async () => {
  const folder = join(inject("app"), "worker-example");
  cpSync(join(project, "examples/worker"), folder, { recursive: true });
  const config = JSON.parse(readFileSync(join(folder, "wrangler.json"), "utf8"));
  worker = await startWorker(folder, { compatibilityDate: config.compatibility_date });
  origin = await worker.ready;
});
afterAll(() => worker?.dispose());

const post = (query: string, body: string | Uint8Array) =>
  fetch(new URL(query, origin), { method: "POST", body });

test("answers XML with NDJSON", async () => {
  const response = await post("?select=item", '<feed><item id="1">é</item><item>2</item></feed>');
  expect(response.headers.get("content-type")).toBe("application/x-ndjson");
  expect(await response.text()).toBe('{"@id":"1","#text":"é"}\n"2"\n');
});

test("converts large bodies side by side", async () => {
  const convert = async (text: string) => {
    const response = await post("?select=a", `<r>${`<a>${text}</a>`.repeat(200_000)}</r>`);
    return (await response.text()) === `"${text}"\n`.repeat(200_000);
  };
  expect(await Promise.all(["one", "two", "three"].map(convert))).toEqual([true, true, true]);
});

test("refuses a request without a body, or without a good path", async () => {
  expect((await fetch(new URL("?select=a", origin))).status).toBe(400);
  expect((await post("", "<a/>")).status).toBe(400);
  const response = await post("?select=a/..", "<a/>");
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("xmltape/xpath")]);
});

test.each([1, 100_000])("ends with an error line when XML breaks after %i records", async (count) => {
  const response = await post("?select=a", `<r>${"<a>1</a>".repeat(count)}<a><b>2</b></c></r>`);
  const lines = (await response.text()).split("\n");
  expect(lines.slice(0, count).every((line) => line === '"1"')).toBe(true);
  expect(lines.slice(count, -1).map((line) => JSON.parse(line))).toEqual([
    { "#error": expect.stringContaining("</c>") },
  ]);
});
