import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { findChromium } from "../support/find-chromium.js";

const root = fileURLToPath(new URL("../../", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "xmltape-playground-"));

let server: ChildProcess;
let address: string;
let browser: Browser;
let page: Page;
let problems: string[];
let requests: string[];

beforeAll(async () => {
  const env = { ...process.env, PORT: "0" };
  server = spawn(process.execPath, [join(root, "examples/playground/serve.mjs")], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  [address] = /http:\S+/.exec((await once(server.stdout, "data")).toString());
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}, 60_000);

afterAll(async () => {
  await browser?.close();
  server?.kill();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  problems = [];
  requests = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  await page.goto(address);
  page.on("request", (request) => requests.push(request.url()));
}, 60_000);

afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
  expect(requests.filter((url) => !/^(blob|data|file):/.test(url))).toEqual([]);
});

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const headers = () => page.locator("#rows th").allTextContents();
const firstRow = () => page.locator("#rows tbody tr:first-child td").allTextContents();

async function download(name, start = (button) => button.click()) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    start(page.getByRole("button", { name })),
  ]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

async function copied(name) {
  await page.getByRole("button", { name }).click();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("pasted XML becomes a table, whose record and fields can be changed", async () => {
  await page.fill("#xml", '<r><a id="1"><b>x</b><b>y</b></a><a id="2"/></r>');
  await eventually(firstRow).toEqual(["1", '["x","y"]']);
  await page.getByRole("radio", { name: "/r/a/b" }).check();
  await eventually(headers).toEqual(["value"]);
  await page.fill("#fields", '{"text": ".", "of": "../@id"}');
  await eventually(headers).toEqual(["text", "of"]);
  expect(await download("Download CSV")).toEqual({ name: "input.csv", text: "text,of\nx,1\ny,1\n" });
  expect((await download("Download NDJSON")).text).toBe('{"text":"x","of":"1"}\n{"text":"y","of":"1"}\n');
  expect(await copied("Copy the command")).toBe(
    `xmltape input.xml --select /r/a/b --to csv --fields '{"text":".","of":"../@id"}'`,
  );
  expect(await copied("Copy the code")).toContain('records(xml, "/r/a/b", {\n  fields: {\n    "text": ".",');
});

test("a large gzipped file goes through a worker, with progress", async () => {
  const rows = Array.from(
    { length: 300_000 },
    (_, n) => `<row n="${n}"><text>${n} and some more</text></row>`,
  );
  const file = join(folder, "rows.xml.gz");
  writeFileSync(file, gzipSync(`<r>${rows.join("")}</r>`));
  await page.evaluate(() => {
    const bar = document.querySelector("progress");
    globalThis.shown = [];
    new MutationObserver(() => globalThis.shown.push(bar.value)).observe(bar, { attributes: true });
  });
  await Promise.all([page.waitForEvent("worker"), page.setInputFiles("#file", file)]);
  await eventually(() => page.textContent("#summary")).toContain("20 of 300,000 records");
  expect(await page.evaluate("shown")).toContain(1);
  const { name, text } = await download("Download CSV");
  expect([name, text.split("\n").length]).toEqual(["rows.csv", 300_002]);
});

test("a file can be dropped", async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["<r><n>1</n><n>2</n></r>"], "n.xml"));
    return transfer;
  });
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
  await eventually(firstRow).toEqual(["1"]);
});

test("errors show their place, and the switches read past them", async () => {
  await page.fill("#xml", "<r>\n<a>1 & 2</a></r>");
  await eventually(() => page.textContent("#input-error")).toMatch(/line 2, column 6.*<a>1 & 2.*\^/s);
  await page.check("#recover");
  await eventually(firstRow).toEqual(["1 & 2"]);
  expect(await page.textContent("#input-warnings")).toContain("line 2");
  await page.fill("#fields", '{"a": {"path": "a", "type": "date"}}');
  await eventually(() => page.textContent("#fields-error")).toContain("date");
  expect(await page.isDisabled("#csv")).toBe(true);
  await page.fill("#xml", '<e n="1"/><e n="2"/>');
  await page.check("#multiple-roots");
  await eventually(() => page.textContent("#summary")).toContain("2 of 2 records");
});

test("the document's text stays text", async () => {
  const markup = '<img src="x" onerror="console.log(1)">';
  const value = `<![CDATA[${markup}]]>`;
  await page.fill("#xml", `<r><script>${value}</script><script>${value}</script></r>`);
  await eventually(firstRow).toEqual([markup]);
  expect(await page.textContent("#outline")).toContain(markup);
  await page.fill("#xml", `<r>${markup}</r>`);
  await eventually(() => page.textContent("#input-error")).toContain("<img");
  expect(await page.locator("main img, main script").count()).toBe(0);
});

test("it works by keyboard alone, at a phone's width", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  async function tabTo(selector) {
    for (let presses = 0; presses < 15; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  }
  await tabTo("#example");
  await page.keyboard.press("Enter");
  await eventually(headers).toContain("price.currency");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  await tabTo("[type=radio]");
  await page.keyboard.press("ArrowDown");
  await eventually(firstRow).toEqual(["Sencha"]);
  await tabTo("#csv");
  expect((await download("Download CSV", () => page.keyboard.press("Enter"))).text).toMatch(
    /^value\nSencha\n/,
  );
});

test("the file that it writes works without a server", async () => {
  await page.goto(new URL("../../build/playground.html", import.meta.url).href);
  await page.click("#example");
  await eventually(firstRow).toContain("Sencha");
});
