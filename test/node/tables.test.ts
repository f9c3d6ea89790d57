import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { planJobs, processJob } from "../../src/bullmq/index.js";
import {
  convertFile,
  convertFiles,
  convertRange,
  convertStream,
  joinRanges,
  planRanges,
} from "../../src/node/index.js";
import { writeOutputs } from "../../src/node/outputs/write.js";
import { inWholeBlocks } from "../../src/node/parallel/ranges/blocks.js";
import { blocksOf } from "../../src/surface/reading.js";
import { compare } from "./observe.js";
import {
  expectedOrders,
  joined,
  numbers,
  orderXml,
  parseLines,
  shopXml,
  TABLES as tables,
} from "./orders.js";
import { makeFolder, runFlow, travel } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);
const shopOf = (ns: number[]) => shopXml(ns.map(orderXml));

describe("convertFile", () => {
  it("writes a file for each table, an empty one too", async () => {
    const { path, read, list } = folderOf({ "a.xml": shopOf([4, 8]) });
    await convertFile(path("a.xml"), path("db/{table}/all.csv"), { tables, to: "csv" });
    expect(list("db")).toEqual(["line/all.csv", "order/all.csv", "shop/all.csv"]);
    expect(read("db/line/all.csv")).toBe("_parent_id,at,sku\n");
    expect(read("db/order/all.csv")).toMatch(/^_id,_parent_id,n,total\n.*,4,4.50\n.*,8,8.50\n$/);
  });

  it("compresses each table", async () => {
    const { path } = folderOf({ "a.xml": shopOf(numbers(9)) });
    await convertFile(path("a.xml"), path("{table}.ndjson.gz"), { tables });
    const rowsOf = (table) => parseLines(gunzipSync(readFileSync(path(`${table}.ndjson.gz`))).toString());
    expect(joined(rowsOf("order"), rowsOf("line"))).toEqual(expectedOrders(numbers(9)));
  });

  it("leaves every old table as it was when the input is bad", async () => {
    const { path, read, list } = folderOf({
      "a.xml": shopOf(numbers(9)).slice(0, -9),
      "db/order.csv": "old",
    });
    const converting = convertFile(path("a.xml"), path("db/{table}.csv"), { tables, to: "csv" });
    await expect(converting).rejects.toMatchObject({ code: "unexpected-end" });
    expect([list("db"), read("db/order.csv")]).toEqual([["order.csv"], "old"]);
  });

  it.each([
    ["one path for several tables", "out.csv", tables, "must have {table}"],
    ["a table that would replace the input", "{table}.xml", { a: tables.shop }, "would overwrite the input"],
    [
      "a table whose name leads elsewhere",
      "db/{table}",
      { "../a": tables.shop },
      "a name that a file can have",
    ],
  ])("refuses %s", async (_, output, given, message) => {
    const { path, list } = folderOf({ "a.xml": shopOf([1]) });
    await expect(convertFile(path("a.xml"), path(output), { tables: given })).rejects.toThrow(message);
    expect(list()).toEqual(["a.xml"]);
  });
});

it("takes back the files that are in place when a later one cannot be", async () => {
  const { path, read, list } = folderOf({ a: "old" });
  const writing = writeOutputs(["a", "b", "c"].map(path), {}, async (sinks) => {
    for (const sink of sinks) sink(Buffer.from("new"));
    mkdirSync(path("c"));
  });
  await expect(writing).rejects.toThrow(`Cannot write ${path("c")}`);
  expect([list(), read("a")]).toEqual([["a"], "old"]);
});

it("convertFiles gives each table a folder, and each input its own ids", async () => {
  const { path, read, list } = folderOf({
    "in/a.xml": shopOf([1, 2]),
    "in/{table}/b.xml": shopOf([1, 2]),
    "in/c.xml": "<shop>",
  });
  const results = await convertFiles(path("in"), path("db"), { tables });
  expect(results.map(({ output, error }) => error?.code ?? output)).toEqual([
    path("db/{table}/a.ndjson"),
    "unexpected-end",
    path("db/{table}/{table}/b.ndjson"),
  ]);
  expect(list("db")).toEqual(
    ["line", "order", "shop"].flatMap((table) => [`${table}/a.ndjson`, `${table}/{table}/b.ndjson`]),
  );
  const rowsOf = (table) => parseLines(read(`db/${table}/a.ndjson`) + read(`db/${table}/{table}/b.ndjson`));
  expect(joined(rowsOf("order"), rowsOf("line"))).toEqual(expectedOrders([1, 2, 1, 2]));
  await expect(convertFiles(path("in"), path("db"), { tables, file: "x" })).rejects.toThrow(
    "names one input",
  );
});

it("convertStream names the table of each row, and refuses several in CSV", async () => {
  const lines = parseLines(await text(Readable.from([shopOf([1])]).pipe(convertStream({ tables }))));
  expect(lines.map(({ table }) => table)).toEqual(["line", "order", "shop"]);
  expect(() => convertStream({ tables, to: "csv" })).toThrow("Several tables cannot share one CSV output");
  const one = convertStream({ tables: { line: { select: "line", fields: { sku: "@sku" } } }, to: "csv" });
  expect(await text(Readable.from([shopOf([2])]).pipe(one))).toBe("sku\né2-0\né2-1\n");
});

describe("ranges", () => {
  const XML = shopOf(numbers(300));

  it.each(["json", "csv"])("give the rows and ids of one pass as %s", async (to) => {
    const { path } = folderOf({ "a.xml": XML });
    const { count, used, rows } = await compare(path("a.xml"), { tables, to, rangeBytes: 1500 });
    expect(rows).toEqual([1, 300, 450]);
    expect(used).toBeGreaterThan(count / 2);
  });

  it("are cut between the outer rows, even where the paths do not show which those are", async () => {
    const { path } = folderOf({ "a.xml": XML });
    const loose = {
      line: { ...tables.line, select: "line", fields: { sku: "@sku" } },
      order: { ...tables.order, select: "order" },
    };
    const { count, used } = await compare(path("a.xml"), { tables: loose, rangeBytes: 1500 });
    expect(used).toBeGreaterThan(count / 2);
  });

  it("are used in a later section of the head, whose rows have another name", async () => {
    const rows = (name, count) => `<${name} id="1"><tag/></${name}>`.repeat(count);
    const { path } = folderOf({ "a.xml": `<map>${rows("node", 400)}${rows("way", 200)}</map>` });
    const [node, way] = ["node", "way"].map((name) => ({ select: `/map/${name}`, fields: { id: "@id" } }));
    const { count, used } = await compare(path("a.xml"), { tables: { node, way }, rangeBytes: 500 });
    expect(used).toBeGreaterThanOrEqual(count - 1);
  });

  it("are cut at a few large rows, and not at the many small ones before them", async () => {
    const rows = `<row>${"x".repeat(20_000)}</row>`.repeat(3);
    const { path } = folderOf({
      "a.xml": `<s><cols>${"<col/>".repeat(20)}</cols><sheetData>${rows}</sheetData></s>`,
    });
    const [col, row] = ["/s/cols/col", "/s/sheetData/row"].map((select) => ({
      select,
      fields: { text: "." },
    }));
    expect((await compare(path("a.xml"), { tables: { col, row }, rangeBytes: 15_000 })).used).toBeGreaterThan(
      1,
    );
  });

  it("are used where position() counts only inside the outer rows, and not where it counts those", async () => {
    const { path } = folderOf({ "a.xml": XML });
    const counting = (select: string) => ({
      tables: { order: tables.order, counted: { select, fields: { at: "position()" } } },
      rangeBytes: 1500,
    });
    const { count, used } = await compare(path("a.xml"), counting("//line"));
    expect(used).toBeGreaterThan(count / 2);
    expect((await planRanges(path("a.xml"), counting("//order"))).count).toBe(0);
  });

  it.each([
    ["nothing", ""],
    ["a prolog", '<?xml version="1.0"?>\n<!DOCTYPE shop SYSTEM "shop.dtd" [ ]>\n'],
    ["entities", '<?xml version="1.0"?>\n<!DOCTYPE shop [<!ENTITY e "x">]>\n'],
  ])("are cut between documents that follow one another, with %s before each", async (_, prolog) => {
    const documents = numbers(60).map(
      (n) => `${prolog}<shop>${numbers(5, n).map(orderXml).join("")}</shop>\n`,
    );
    const { path } = folderOf({ "a.xml": documents.join("") });
    const { count, used } = await compare(path("a.xml"), {
      tables: "auto",
      multipleRoots: true,
      rangeBytes: 3000,
    });
    expect([count > 5, used > count / 2]).toEqual([true, true]);
  });

  it("keep counting an element that first comes between the rows after the head", async () => {
    const orders = numbers(400).map((n) => orderXml(n) + (n > 390 || n === 350 ? "<line/>" : ""));
    const { path } = folderOf({ "a.xml": shopXml(orders) });
    const counted = { select: "//line", fields: { at: "position()" } };
    const { output, used } = await compare(path("a.xml"), {
      tables: { order: tables.order, counted },
      rangeBytes: 1500,
    });
    expect([used > 5, parseLines(output[1].text).at(-1)]).toEqual([true, { at: 11 }]);
  });

  it("give no row twice when one pass takes over at an error", async () => {
    const { path } = folderOf({ "a.xml": XML.replace("250.50", "&") });
    const { used, rows, error } = await compare(path("a.xml"), { tables, rangeBytes: 1500 });
    expect([used > 5, rows[1], error.line]).toEqual([true, 249, 251]);
  });

  it("count what is unmapped as one pass does", async () => {
    const { path } = folderOf({ "a.xml": XML.replaceAll("<total>", "<extra>x</extra><total>") });
    const { groups, warnings } = await compare(path("a.xml"), { tables, unmapped: "warn", rangeBytes: 1500 });
    expect([warnings.length, groups.map(({ code, count }) => [code, count])]).toEqual([
      1,
      [["unmapped-content", 300]],
    ]);
  });

  it("join from part files, of which some are missing", async () => {
    const { path, read } = folderOf({ "a.xml": XML });
    const plan = travel(await planRanges(path("a.xml"), { tables, rangeBytes: 3000 }));
    const parts = await Promise.all(
      numbers(plan.count, 0).map((n) => convertRange(plan, n, path(`parts/${n}`))),
    );
    rmSync(path("parts/2"));
    await joinRanges(plan, parts, path("{table}.ndjson"));
    expect(joined(parseLines(read("order.ndjson")), parseLines(read("line.ndjson")))).toEqual(
      expectedOrders(numbers(300)),
    );
    expect(parseLines(read("shop.ndjson"))).toMatchObject([{ name: "corner", note: "last" }]);
  });

  it("give on a queue what convertFiles gives", async () => {
    const { path, read, list } = folderOf({ "a.xml": XML });
    const options = { tables, to: "csv", rangeBytes: 3000 } as const;
    const [flow] = await planJobs("q", path("a.xml"), path("queued"), options);
    const { parts, result } = await runFlow(flow, processJob);
    await convertFiles(path("a.xml"), path("direct"), { ...options, jobs: 1 });
    expect([parts.length > 3, result.output]).toEqual([true, path("queued/{table}/a.csv")]);
    expect(list("queued").map((name) => [name, read(`queued/${name}`)])).toEqual(
      list("direct").map((name) => [name, read(`direct/${name}`)]),
    );
  });
});

it("blocks that are cut anywhere are passed on whole", () => {
  const blocks = fc.array(fc.uint8Array({ maxLength: 40 }), { minLength: 1 });
  fc.assert(
    fc.property(blocks, fc.integer({ min: 1, max: 70 }), (bodies, size) => {
      const bytes = Buffer.concat(
        bodies.flatMap((body) => [Buffer.from(Uint32Array.of(0, 1, body.length).buffer), body]),
      );
      const seen = [];
      const sink = inWholeBlocks((whole) =>
        seen.push(...[...blocksOf(whole)].map((block) => [...block.bytes])),
      );
      for (let at = 0; at < bytes.length; at += size) sink(bytes.subarray(at, at + size));
      expect(seen).toEqual(bodies.map((body) => [...body]));
    }),
    { seed: 1 },
  );
});
