// Fields and CSV in files, ranges and jobs.
import { writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { planJobs, processJob } from "../../src/bullmq/index.js";
import { select } from "../../src/index.js";
import { convertFile, convertFiles, convertStream, parseFile } from "../../src/node/index.js";
import { compare } from "./observe.js";
import { asLines, makeFolder, runFlow } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);
const numbers = [...Array(300).keys()];
const teas = (from = 0, to = 300) =>
  numbers
    .slice(from, to)
    .map((n) => `<tea sku="${n}"><tag>=${n}</tag><tag>b</tag></tea>\n`)
    .join("");
const SHOP = `<shop id="s1"><city>Ely</city>${teas()}</shop>`;
const fields = { sku: "@sku", tag: "tag", second: "tag[2]", city: "../city" };
const CSV = `sku,tag,second,city\n${numbers.map((n) => `${n},'=${n},b,Ely\n`).join("")}`;

describe("ranges", () => {
  it.each(["json", "csv"])("split a file whose context lies in its head, for %s", async (to) => {
    const path = folderOf({ "a.xml": SHOP }).path("a.xml");
    const { count, used, warnings, groups } = await compare(path, {
      select: "tea",
      fields: { ...fields, "=file": "file()" },
      to,
      rangeBytes: 900,
    });
    expect([count > 10, used >= count - 1]).toEqual([true, true]);
    expect(warnings.map(({ code }) => code).sort()).toEqual([
      ...(to === "csv" ? ["escaped-formula"] : []),
      "repeated-field",
    ]);
    expect(groups.map(({ count }) => count)).toEqual(warnings.map(() => 1));
  });

  it("give each record its own context when that changes", async () => {
    const xml = `<r>${["Ely", "Wells", "Ely"].map((city, n) => `<shop><city>${city}</city>${teas(100 * n, 100 * n + 100)}</shop>`).join("")}</r>`;
    const { output } = await compare(folderOf({ "a.xml": xml }).path("a.xml"), {
      select: "tea",
      fields,
      rangeBytes: 700,
    });
    expect(output).toBe(asLines(select(xml, "tea", { fields })));
  });

  it("give what one pass gives for random documents", async () => {
    const path = folderOf({}).path("a.xml");
    const piece = fc.constantFrom(
      "<tea/>",
      "<tea><tag>1</tag></tea>",
      "<tea><tag>=</tag><tag>x</tag></tea>",
      "<tea><o><tag/><tag/></o></tea>",
      "<city>a</city>",
      "<city>b</city>",
      "<city/>",
      '</shop><shop id="2">',
      "</shop><shop>",
      "\n",
    );
    const all = {
      tag: "tag",
      n: { path: "tag", type: "number" },
      o: { path: "o", fields: { tag: "tag" } },
      city: "../city",
      id: "ancestor::shop/@id",
    };
    const options = fc.record({
      to: fc.constantFrom("json", "csv"),
      fields: fc.subarray(Object.entries(all), { minLength: 1 }).map(Object.fromEntries),
      rangeBytes: fc.integer({ min: 10, max: 100 }),
    });
    let used = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { minLength: 8, maxLength: 30 }),
        options,
        fc.constantFrom(1, 3, 1000),
        async (pieces, chosen, most) => {
          writeFileSync(path, `<r><shop>${pieces.join("")}</shop></r>`);
          used += (await compare(path, { ...chosen, select: "tea", mode: "recover" }, most)).used;
        },
      ),
      { seed: 15, numRuns: Number(process.env.RUNS ?? 100) },
    );
    expect(used).toBeGreaterThan(50);
  });
});

describe("CSV has one header", () => {
  const options = { select: "tea", fields, to: "csv" };

  it("in a file, in each file of a folder, and in a stream", async () => {
    const { path, read } = folderOf({ "in/a.xml": SHOP, "in/none.xml": "<shop/>" });
    await convertFile(path("in/a.xml"), path("a.csv"), options);
    await convertFiles(path("in"), path("out"), options);
    expect(["a.csv", "out/a.csv", "out/none.csv"].map(read)).toEqual([CSV, CSV, "sku,tag,second,city\n"]);
    expect(await text(Readable.from([SHOP]).pipe(convertStream(options)))).toBe(CSV);
  });

  it.each([900, 10 ** 6])("from jobs of %i bytes", async (rangeBytes) => {
    const { path, read } = folderOf({ "a.xml": SHOP });
    const [flow] = await planJobs("q", path("a.xml"), path("out"), {
      ...options,
      csv: { bom: true },
      rangeBytes,
    });
    await runFlow(flow, processJob);
    expect(read("out/a.csv")).toBe(`\ufeff${CSV}`);
  });
});

it("CSV without fields infers them from all inputs together", async () => {
  const { path, read } = folderOf({
    "in/a.xml": "<r><i><a>1</a></i><i><a>2</a></i></r>",
    "in/b.xml": "<r><i><b>x</b></i></r>",
    "in/c.xml": "<",
  });
  const results = await convertFiles(path("in"), path("out"), { to: "csv" });
  expect([read("out/a.csv"), read("out/b.csv"), results[2].error.name]).toEqual([
    "a,b\n1,\n2,\n",
    "a,b\n,x\n",
    "XmlError",
  ]);
  await convertFile(path("in/a.xml"), path("one.csv"), { to: "csv" });
  await runFlow((await planJobs("q", path("in/a.xml"), path("queued"), { to: "csv" }))[0], processJob);
  expect([read("one.csv"), read("queued/a.csv")]).toEqual(["a\n1\n2\n", "a\n1\n2\n"]);
  await expect(convertFile(path("in/c.xml"), path("bad.csv"), { to: "csv" })).rejects.toMatchObject({
    name: "XmlError",
  });
});

it("file() is the path as it was named, and null in a stream", async () => {
  const { root, read, path } = folderOf({ "a.xml": "<a/>" });
  const named = `${root}/./a.xml`;
  const options = { fields: { from: "file()" } };
  expect(await parseFile(named, options)).toEqual({ from: named });
  await convertFile(named, path("a.json"), options);
  await runFlow((await planJobs("q", named, path("out"), options))[0], processJob);
  expect([read("a.json"), read("out/a.json")]).toEqual(Array(2).fill(asLines([{ from: named }])));
  expect(await text(Readable.from(["<a/>"]).pipe(convertStream(options)))).toBe('{"from":null}\n');
});
