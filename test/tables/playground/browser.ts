// Serves the playground, and gives each test a freshly loaded page in one Chromium.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from "vitest";
import { findChromium } from "../../support/find-chromium.js";
import { COMMAND } from "../support/command.js";

export const folder = mkdtempSync(join(tmpdir(), "xmltape-playground-"));
export let address: string;
export let page: Page;

let server: ChildProcess;
let browser: Browser;
const problems: string[] = [];
const requests: string[] = [];

beforeAll(async () => {
  const script = fileURLToPath(new URL("../../../examples/playground/serve.mjs", import.meta.url));
  server = spawn(process.execPath, [script], {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  [address] = /http:\S+/.exec((await once(server.stdout, "data")).toString());
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || requests.push(request.url()));
}, 60_000);

afterAll(async () => {
  await browser?.close();
  server?.kill();
  rmSync(folder, { recursive: true });
});

/** A new tab for each test would cost more than the test itself, so the one tab forgets the work and loads anew. */
async function startAfresh() {
  page.removeAllListeners("download");
  await page.setViewportSize({ width: 1280, height: 720 });
  if (page.url() !== address) await page.goto(address);
  await page.evaluate(() => addEventListener("beforeunload", () => history.replaceState(null, "")));
  await page.reload();
  expect(await page.inputValue("#xml")).toBe("");
}

/** Every test also checks that the page logs nothing and asks for nothing. */
export function inChromium(title, tests) {
  describe(title, () => {
    beforeEach(startAfresh, 60_000);
    afterEach(() => {
      expect(problems.splice(0)).toEqual([]);
      expect(requests.splice(0).filter((url) => !/^(blob|data):/.test(url))).toEqual([]);
    });
    tests();
  });
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
export const textOf = (selector) => eventually(() => page.textContent(selector));
export const headers = () => page.locator("#rows .name").allTextContents();
export const types = () => page.locator("#rows .type").allTextContents();
export const firstRow = () => page.locator("#rows tbody tr:first-child td").allTextContents();
export const press = (name) => page.getByRole("button", { name }).click();
export const pick = (name) => page.getByRole("radio", { name, exact: true }).check();

/** Writes a file beside those that the copied commands read, and gives it to the page. */
export async function choose(name, content) {
  writeFileSync(join(folder, name), content);
  await page.setInputFiles("#file", join(folder, name));
}

export async function download(name, start = (button) => button.click()) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    start(page.getByRole("button", { name })),
  ]);
  const path = await file.path();
  return {
    name: file.suggestedFilename(),
    path,
    bytes: readFileSync(path),
    text: readFileSync(path, "utf8"),
  };
}

export async function copied(what) {
  await page.click(`#copy-${what}`);
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Runs a command line of the page's in a shell, and gives a reader of the files that it wrote. */
export function runCommand(line) {
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  execFileSync("sh", ["-c", `xmltape() { "$NODE" "$COMMAND" "$@"; }; ${line}`], {
    cwd: folder,
    env,
    stdio: "pipe",
  });
  return (name) => readFileSync(join(folder, name));
}

/** The page hands tasks of this kind to their workers only once the result is called, as if they were slow. */
export async function holdTasks(kind) {
  await page.evaluate((kind) => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (task) {
      if (task.kind === kind) held.push(() => postMessage.call(this, task));
      else postMessage.call(this, task);
    };
    globalThis.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  }, kind);
  return () => page.evaluate("release()");
}

/** Whether the element's middle is on the screen, with nothing over it. */
export const isInSight = (selector) =>
  page.locator(selector).evaluate((element) => {
    const { left, top, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + 10, top + height / 2));
  });

export const SHOP = `<shop name="Leaf">
  <order id="007"><on>2024-01-31</on><total>12.50</total><line sku="a" n="1"/><line sku="é" n="2"/></order>
  <order id="012"><on>2024-02-29</on><total>3.00</total><line sku="c" n="5"/></order>
</shop>`;
