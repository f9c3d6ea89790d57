import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { launch } from "puppeteer-core";
import { expect, test } from "vitest";
import { address, eventually, folder, runCommand, SHOP } from "./browser.js";

const executablePath =
  process.env.FIREFOX ??
  process.env.PATH.split(delimiter)
    .flatMap((place) => [join(place, "firefox-esr"), join(place, "firefox")])
    .find((path) => existsSync(path));

test("the main path works in Firefox", async ({ skip, onTestFinished }) => {
  skip(!executablePath, "Install Firefox (apt-get install firefox-esr), or set FIREFOX to its path");
  mkdirSync(join(folder, "saved"));
  // Playwright needs a Firefox of its own making, and Puppeteer drives an ordinary one.
  const browser = await launch({
    browser: "firefox",
    executablePath,
    timeout: 90_000,
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": join(folder, "saved"),
      "network.dns.disabled": true,
    },
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.goto(address);
  const text = (selector) => page.$eval(selector, (element) => element.textContent);

  async function expectCommandsBytes(path) {
    await page.click("#download");
    const expected = runCommand(await text("#command"))(path);
    await eventually(() => readFileSync(join(folder, "saved", basename(path)))).toEqual(expected);
  }

  const file = join(folder, "fox.xml.gz");
  writeFileSync(file, Buffer.concat([gzipSync(SHOP.slice(0, 50)), gzipSync(SHOP.slice(50))]));
  await (await page.$("#file")).uploadFile(file);
  await eventually(() => text("#summary")).toContain("2 of 2 records");
  await expectCommandsBytes("fox.csv");
  await page.click("[value=linked]");
  await page.click("[value=parquet]");
  await eventually(() => text("#summary")).toBe("Showing 2 of 2 rows of order.");
  expect(await text("#rows")).toContain("2024-02-29");
  await expectCommandsBytes("fox-tables/order.parquet");
  expect(problems).toEqual([]);
});
