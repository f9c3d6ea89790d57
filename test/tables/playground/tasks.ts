import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  address,
  choose,
  download,
  eventually,
  firstRow,
  folder,
  holdTasks,
  inChromium,
  isInSight,
  page,
  pick,
  press,
  SHOP,
  textOf,
} from "./browser.js";

inChromium("downloads and Stop", () => {
  test("a download outlasts another download, an edit, and a new input", async () => {
    const saved = {};
    page.on("download", async (file) => {
      saved[file.suggestedFilename()] = readFileSync(await file.path(), "utf8");
    });
    await page.fill("#xml", "<r><n>1</n><n>2</n></r>");
    const release = await holdTasks("download");
    await press("Download CSV");
    await pick("NDJSON");
    await press("Download NDJSON");
    await page.fill("#fields", "{");
    await press("Try an example");
    await eventually(firstRow).toContain("Sencha");
    await release();
    await eventually(() => saved).toEqual({
      "input.csv": "value\n1\n2\n",
      "input.ndjson": '{"value":1}\n{"value":2}\n',
    });
  });

  test("a failed download shows its error on the screen", async () => {
    await page.setViewportSize({ width: 400, height: 500 });
    await choose("late.xml", `<r>${"<n>1</n>".repeat(100_000)}<n>x</n></r>`);
    await page.fill("#fields", '{"n": {"path": ".", "type": "integer"}}');
    await press("Download CSV");
    await textOf("#tasks").toContain('late.csv was not saved. "x" in the field "n" is not');
    expect(await isInSight("#tasks .error")).toBe(true);
    rmSync(join(folder, "late.xml"));
    await press("Download CSV");
    await textOf("#tasks").toContain("The file cannot be read");
  });

  test("a download for which the browser has no room says so", async () => {
    // Filling the browser's storage would take gigabytes, so the workers get Blobs that fail as they then do.
    await page.addInitScript(() => {
      if (location.hash !== "#no-room") return;
      const fault =
        'Blob.prototype.arrayBuffer = () => Promise.reject(new DOMException("", "NotReadableError"));';
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob) => createObjectURL(new Blob([fault, blob], { type: blob.type }));
    });
    await page.goto(`${address}#no-room`);
    await page.reload();
    await press("Try an example");
    await press("Download CSV");
    await textOf("#tasks .error").toContain("input.csv was not saved. It is too large for this browser.");
  });

  test("after Stop the page says so, and offers to go on", async () => {
    let release = await holdTasks("inspect");
    await choose("shop.xml", SHOP);
    await press("Stop");
    await textOf("#input-error").toContain("Stopped");
    await release();
    await press("Read it again");
    await textOf("#summary").toContain("2 of 2 records");

    release = await holdTasks("preview");
    await pick("/shop/order/line");
    await press("Stop");
    await textOf("#table-messages").toContain("Stopped");
    expect([await page.textContent("#summary"), await firstRow()]).toEqual(["", []]);
    expect((await download("Download CSV")).text).toContain("sku");
    await release();
    await press("Find the rows");
    await textOf("#summary").toContain("3 of 3 records");

    await holdTasks("download");
    await press("Download CSV");
    await press("Stop");
    await textOf("#tasks").toContain("Stopped. shop.csv was not saved.");
  });
});
