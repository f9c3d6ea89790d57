import { expect, test } from "vitest";
import { choose, eventually, firstRow, inChromium, page, press, textOf } from "./browser.js";

const selectionIn = (selector) =>
  page.locator(selector).evaluate((box) => {
    const line = box.value.slice(0, box.selectionStart).split("\n").length;
    const top = line * Number.parseFloat(getComputedStyle(box).lineHeight) - box.scrollTop;
    const isInSight = document.activeElement === box && top > 0 && top < box.clientHeight;
    return { text: box.value.slice(box.selectionStart, box.selectionEnd), isInSight };
  });

inChromium("messages", () => {
  test("an error leads to its line, and the switches read past it", async () => {
    await page.fill("#xml", `<r>\n${"<a>0</a>\n".repeat(80)}<a>😀 & 2</a>\n${"<a>0</a>\n".repeat(80)}</r>`);
    await textOf("#input-error").toMatch(/line 82, column 6.*“Read past errors” reads past this.*\^/s);
    await press("Go to line 82");
    expect(await selectionIn("#xml")).toEqual({ text: "& 2</a>", isInSight: true });
    await page.check("#recover");
    await textOf("#input-warnings").toContain("line 82");
    await page.fill("#fields", '{\n"a": ".",\noops\n}');
    await press("Go to line 3");
    expect(await selectionIn("#fields")).toEqual({ text: "oops", isInSight: true });
    await page.fill("#fields", '{"a": {"path": ".", "type": "colour"}}');
    await textOf("#options-error").toContain("colour");
    expect(await page.isDisabled("#download")).toBe(true);
  });

  test("advice names the page's controls, or else the command's flags", async () => {
    const cases = [
      ["<!DOCTYPE html><html><br></html>", "the command's `--mode html` reads HTML"],
      ["<a>&mine;</a>", "Give its text in the command's `--entities`"],
      ["<a>\x01</a>", "The command's `--illegal keep` keeps it"],
      ["<a>".repeat(20_000), "raise the command's `--limits depth=N`"],
      ["feed.xml", "drop the file here"],
      ["PK\x03\x04 and so on", "This page opens only gzip"],
      ['<e n="1"/><e n="2"/>', "“Several documents in one” reads them all"],
    ];
    for (const [index, [xml, advice]] of cases.entries()) {
      await choose(`bad-${index}.xml`, xml);
      await textOf("#input-error").toContain(advice);
    }
    await page.check("#multiple-roots");
    await textOf("#summary").toContain("2 of 2 records");
  });

  test("the document's text stays text", async () => {
    const markup = '<img src="x" onerror="console.log(1)">';
    const value = `<![CDATA[${markup}]]>`;
    await page.fill("#xml", `<r><script>${value}</script><script>${value}</script></r>`);
    await eventually(firstRow).toEqual([markup]);
    expect(await page.textContent("#outline")).toContain(markup);
    await page.fill("#xml", `<r>${markup}</r>`);
    await textOf("#input-error").toContain("<img");
    expect(await page.locator("main img, main script").count()).toBe(0);
  });
});
