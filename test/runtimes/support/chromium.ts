import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findChromium } from "../../support/find-chromium.js";

/** Opens the page, which may load scripts from the folder, and returns the promise it leaves in `result`. */
export async function resultOfPage(folder: string, html: string): Promise<string> {
  const executablePath = findChromium();
  const server = createServer(({ url = "/" }, response) => {
    const isScript = url.endsWith(".js") && existsSync(join(folder, url));
    response.setHeader("content-type", `${isScript ? "text/javascript" : "text/html"}; charset=utf-8`);
    response.end(isScript ? readFileSync(join(folder, url)) : html);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => problems.push(message.text()));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const result = await page.evaluate<string | undefined>("globalThis.result");
    if (result === undefined) throw new Error(`The page did not run: ${problems.join("\n")}`);
    return result;
  } finally {
    await browser.close();
    server.close();
  }
}
