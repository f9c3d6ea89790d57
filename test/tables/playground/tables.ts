import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import {
  choose,
  copied,
  download,
  eventually,
  firstRow,
  folder,
  headers,
  inChromium,
  page,
  pick,
  runCommand,
  SHOP,
  textOf,
  types,
} from "./browser.js";

const unzip = (...args) => execFileSync("unzip", args);
const listed = () =>
  page
    .locator("#table-list tbody tr")
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent)));

inChromium("one table", () => {
  test("pasted XML becomes a table, whose record and fields can be changed", async () => {
    await page.fill("#xml", '<r><a id="1"><b>x</b><b>y</b></a><a id="2"/></r>');
    await eventually(firstRow).toEqual(["1", '["x","y"]']);
    expect(await types()).toEqual(["number", "list of strings"]);
    await pick("/r/a/b");
    await eventually(headers).toContain("value");
    await page.fill("#fields", '{"text": ".", "of": "../@id"}');
    await eventually(headers).toEqual(["text", "of"]);
    expect(await download("Download CSV")).toMatchObject({ name: "input.csv", text: "text,of\nx,1\ny,1\n" });
    expect(await copied("command")).toBe(
      `xmltape input.xml --select /r/a/b --fields '{"text":".","of":"../@id"}' --to csv -o input.csv`,
    );
    await pick("NDJSON");
    expect((await download("Download NDJSON")).text).toBe('{"text":"x","of":"1"}\n{"text":"y","of":"1"}\n');
  });

  test("each format has the command's types and bytes", async () => {
    await choose("shop.xml", SHOP);
    const totals = { CSV: "decimal", Parquet: "decimal(18,2)", NDJSON: "number" };
    for (const [format, type] of Object.entries(totals)) {
      await pick(format);
      await eventually(async () => (await types())[(await headers()).indexOf("total")]).toBe(type);
      const { name, bytes } = await download(`Download ${format}`);
      expect(bytes).toEqual(runCommand(await copied("command"))(name));
    }
  });

  test("the nodes of a tree are rows, also after an edit, and Excel gets its mark", async () => {
    await choose("tree.xml", '<r><n a="é"><n a="b"><n a="c"/><n a="d"/></n></n><n a="e"/></r>');
    await textOf("#summary").toContain("5 of 5 records");
    await page.fill("#fields", '{"a": "@a", "from": "file()"}');
    await page.check("#bom");
    const { name, bytes, text } = await download("Download CSV");
    expect(text).toMatch(/^\ufeffa,from\n(.,tree\.xml\n){5}$/);
    expect(bytes).toEqual(runCommand(await copied("command"))(name));
  });

  test("it says what the table leaves out", async () => {
    const many = (name, count) => `<${name} a="1" b="some words"/>`.repeat(count);
    await page.fill(
      "#xml",
      `<r><items>${many("item", 30)}</items><users><user>x</user><user>y</user></users></r>`,
    );
    await textOf("#table-messages").toContain(
      "leaves out 2 <user> elements. “Linked tables” keeps everything",
    );
  });
});

inChromium("linked tables", () => {
  test("each is shown with its rows and types, and downloads have the command's bytes", async () => {
    await choose("shop.xml", SHOP);
    await pick("Linked tables");
    await eventually(listed).toEqual([
      ["shop", "1", "2", ""],
      ["order", "2", "6", "shop"],
      ["line", "3", "5", "order"],
    ]);
    await textOf("#summary").toBe("Showing 2 of 2 rows of order.");
    expect((await types()).slice(-3)).toEqual(["string", "date", "decimal(18,2)"]);
    const [orderId] = await firstRow();
    await pick("line");
    await eventually(async () => (await firstRow()).slice(1)).toEqual([orderId, "1", "a", "1"]);
    for (const format of ["CSV", "Parquet"]) {
      await pick(format);
      const written = runCommand(await copied("command"));
      const names = ["shop", "order", "line"].map((table) => `${table}.${format.toLowerCase()}`);
      expect((await download(`Download ${names[2]}`)).bytes).toEqual(written(`shop-tables/${names[2]}`));
      const zip = await download("Download all");
      expect([zip.name, `${unzip("-Z1", zip.path)}`]).toEqual(["shop-tables.zip", `${names.join("\n")}\n`]);
      for (const name of names) expect(unzip("-p", zip.path, name)).toEqual(written(`shop-tables/${name}`));
    }
  });

  test("they can be edited, and a name leads nowhere in the zip", async () => {
    await choose("shop.xml", SHOP);
    await pick("Linked tables");
    await page.fill("#tables", '{"../up": {"select": "//line[@n=5]", "fields": {"sku": "@sku"}}}');
    await eventually(firstRow).toEqual(["c"]);
    expect(await listed()).toEqual([["../up", "?", "1", ""]]);
    await textOf("#table-messages").toContain("No field takes the attribute /shop/@name");
    expect(`${unzip("-Z1", (await download("Download all")).path)}`).toBe("..%2fup.csv\n");
  });

  test("the copied code gives the rows on show, whatever a gzipped file is called", async () => {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(fileURLToPath(new URL("../../..", import.meta.url)), join(folder, "node_modules/xmltape"));
    const run = (code) =>
      execFileSync(process.execPath, ["--input-type=module"], { cwd: folder, input: code, encoding: "utf8" });
    await choose("packed.xml", gzipSync(SHOP));
    expect(run(await copied("code"))).toContain("total: '12.50'");
    await pick("Linked tables");
    await textOf("#summary").toContain("rows of order");
    expect(run(await copied("code"))).toContain(`_id: '${(await firstRow())[0]}'`);
  });
});
