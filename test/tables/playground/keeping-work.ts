import { expect, test } from "vitest";
import {
  choose,
  eventually,
  firstRow,
  headers,
  inChromium,
  page,
  pick,
  press,
  SHOP,
  textOf,
} from "./browser.js";

const EDITS = '{ "mine": "@id" }';

async function edit() {
  await textOf("#summary").toContain("2 of 2 records");
  await page.fill("#fields", EDITS);
  await eventually(headers).toEqual(["mine"]);
}

async function expectEdits(value) {
  await textOf("#summary").toContain("Showing");
  await eventually(firstRow).toEqual([value]);
  expect(await page.inputValue("#fields")).toBe(EDITS);
}

inChromium("the user's work", () => {
  test("edited fields outlast the switches, typing in the XML, a refined path, and a like file", async () => {
    await page.fill("#xml", SHOP);
    await edit();
    await page.check("#recover");
    await expectEdits("007");
    await page.uncheck("#recover");
    await page.fill("#xml", "<shop");
    await textOf("#input-error").toContain("ends inside");
    await page.fill("#xml", SHOP.replace("007", "008"));
    await expectEdits("008");
    await page.fill("#select", "/shop/order[");
    await textOf("#options-error").toContain("Records");
    await page.fill("#select", '/shop/order[@id="012"]');
    await expectEdits("012");
    await pick("Linked tables");
    await pick("Parquet");
    await pick("One table");
    await choose("next.xml", SHOP);
    await expectEdits("012");
  });

  test("edits that are put aside can be brought back", async () => {
    await page.fill("#xml", SHOP);
    await edit();
    await press("Use the inferred fields");
    await eventually(headers).toContain("total");
    await press("Bring back my edits");
    await expectEdits("007");
    await pick("/shop/order/line");
    await eventually(headers).toContain("sku");
    await pick("/shop/order");
    await press("Bring back my edits");
    await expectEdits("007");
  });

  test("text that the example or a file replaces can be brought back, with its edits", async () => {
    await page.fill("#xml", SHOP);
    await edit();
    await press("Try an example");
    await eventually(firstRow).toContain("Sencha");
    await choose("other.xml", "<r><n>1</n><n>2</n></r>");
    await eventually(firstRow).toEqual(["1"]);
    await press("Bring back my text");
    await expectEdits("007");
    expect(await page.inputValue("#xml")).toBe(SHOP);
    await press("Bring back other.xml");
    await eventually(firstRow).toEqual(["1"]);
  });

  test("Back restores the text, the edits and the rows", async () => {
    await page.fill("#xml", SHOP);
    await edit();
    await page.goto("data:text/html,elsewhere");
    await page.goBack();
    await expectEdits("007");
  });

  test("where Back loads the page anew, it asks for the file and keeps the edits", async () => {
    await choose("shop.xml", SHOP);
    await edit();
    await page.goto("data:text/html,elsewhere");
    await page.goBack();
    await textOf("#drop-note").toContain("Choose shop.xml again");
    await choose("shop.xml", SHOP);
    await expectEdits("007");
  });
});
