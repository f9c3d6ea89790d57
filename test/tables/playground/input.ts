import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { gunzip } from "../../../examples/playground/worker/gunzip.js";
import {
  choose,
  copied,
  download,
  eventually,
  firstRow,
  headers,
  inChromium,
  isInSight,
  page,
  runCommand,
  textOf,
} from "./browser.js";

describe("gunzip", () => {
  async function unpack(bytes, size) {
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    }
    const parts = [];
    for await (const part of gunzip(chunks())) parts.push(part);
    return `${Buffer.concat(parts)}`;
  }
  // One member fills the output buffer exactly, one overflows it, and one is empty, as the last of bgzip is.
  const texts = ["a".repeat(2 ** 16), "bc".repeat(100_000), "d", ""];
  const members = texts.map((text) => gzipSync(text));

  test.each([1, 7, members[0].length, 1e6])("reads members and padding in chunks of %i", async (size) => {
    const padded = members.flatMap((member, index) => [member, Buffer.from("\0\n".repeat(index))]);
    expect(await unpack(Buffer.concat(padded), size)).toBe(texts.join(""));
  });

  test("refuses what is cut off, corrupt, or followed by other data", async () => {
    const [good] = members;
    for (let length = 1; length < good.length; length++)
      await expect(unpack(Buffer.concat([good, good.subarray(0, length)]), 50)).rejects.toThrow("cut off");
    const corrupt = good.with(-6, good.at(-6) ^ 1);
    await expect(unpack(corrupt, 50)).rejects.toThrow("incorrect data check");
    await expect(unpack(Buffer.concat([good, Buffer.from("\0\0<a/>")]), 50)).rejects.toThrow("other data");
  });
});

inChromium("the input", () => {
  test("a large gzip of several members and trailing zeros goes through, with progress", async () => {
    const rows = Array.from(
      { length: 300_000 },
      (_, n) => `<row n="${n}"><text>${n} and some more text</text></row>`,
    );
    await page.evaluate(() => {
      globalThis.shown = [];
      const note = (changes) => globalThis.shown.push(...changes.map(({ target }) => target.value));
      new MutationObserver(note).observe(document.querySelector("#tasks"), {
        attributes: true,
        subtree: true,
      });
    });
    const members = ["<r>", rows.join(""), "</r>"].map((text) => gzipSync(text, { level: 1 }));
    await choose("rows.xml.gz", Buffer.concat([...members, Buffer.alloc(512)]));
    await textOf("#summary").toContain("20 of 300,000 records");
    expect(await page.evaluate("shown")).toContain(1);
    const { name, text } = await download("Download CSV");
    expect([name, text.split("\n").length]).toEqual(["rows.csv", 300_002]);
  });

  test("of several dropped files, it says which were left out", async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["<r><n>1</n><n>2</n></r>"], "first.xml"));
      transfer.items.add(new File(["<r/>"], "second.xml"));
      return transfer;
    });
    await page.dispatchEvent(".drop", "drop", { dataTransfer });
    await eventually(firstRow).toEqual(["1"]);
    await textOf("#drop-note").toContain("took first.xml. second.xml was left out");
  });

  test("the encoding can be named, and holds for that file alone", async () => {
    await choose("old.xml", Buffer.from("<r><n>\xe4\xe0</n><n>x</n></r>", "latin1"));
    await textOf("#input-error").toContain("name it with the Encoding menu");
    await page.selectOption("#encoding", "windows-1251");
    await eventually(firstRow).toEqual(["да"]);
    expect((await download("Download CSV")).bytes).toEqual(runCommand(await copied("command"))("old.csv"));
    await choose("new.xml", "<r><n>é</n><n>x</n></r>");
    await eventually(firstRow).toEqual(["é"]);
  });

  test("the command for pasted text overrides the encoding that it declares", async () => {
    await page.fill("#xml", '<?xml version="1.0" encoding="ISO-8859-1"?><r><n>é</n><n>x</n></r>');
    await eventually(firstRow).toEqual(["é"]);
    expect(await copied("command")).toContain("--encoding utf-8");
  });

  test("the chosen record is scrolled into sight", async () => {
    const many = (name) => Array.from({ length: 35 }, (_, n) => `<${name}${n}>${n}</${name}${n}>`).join("");
    const items = '<item a="some words" b="and some more"/>'.repeat(200);
    await page.fill("#xml", `<r><head>${many("h")}</head>${items}<foot>${many("f")}</foot></r>`);
    await textOf("#summary").toContain("200 records");
    expect(await isInSight("#outline .chosen")).toBe(true);
    await page.fill("#select", "/r/head/h1");
    await textOf("#summary").toContain("1 of 1 record");
    expect(await isInSight("#outline .chosen")).toBe(true);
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
    await tabTo("[name=layout]");
    await page.keyboard.press("ArrowRight");
    await tabTo("[name=table]");
    await page.keyboard.press("ArrowDown");
    await textOf("#summary").toContain("rows of tag");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    await tabTo("#download");
    expect((await download("Download tag.csv", () => page.keyboard.press("Enter"))).text).toContain(
      ",green\n",
    );
  });

  test("the file that it writes works without a server", async () => {
    await page.goto(new URL("../../../build/playground.html", import.meta.url).href);
    await page.click("#example");
    await eventually(firstRow).toContain("Sencha");
  });
});
