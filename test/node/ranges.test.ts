import { rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { select } from "../../src/index.js";
import { convertRange, joinRanges, planRanges } from "../../src/node/index.js";
import { hasSharedData, sharedData } from "../support/shared-data.js";
import { compare, observeThreads } from "./observe.js";
import { asLines, decoyFeed, makeFolder } from "./support.js";

const fileOf = (content) => makeFolder({ "in.xml": content }, onTestFinished).path("in.xml");
const items = (count, content = "x") => `<item>${content}</item>\n`.repeat(count);

describe("ranges give what one pass gives", () => {
  it.each([1, 7, 64, 100, 333, 1000, 5000, 10 ** 6])(
    "among decoys, at %i bytes a range",
    async (rangeBytes) => {
      const xml = decoyFeed(rangeBytes < 64 ? 21 : 300);
      const { output, used } = await compare(fileOf(xml), { select: "item", rangeBytes });
      expect(output).toBe(asLines(select(xml, "item")));
      expect(used).toBeGreaterThan(0);
    },
  );

  it("when a field matches in comments long before it does in a record", async () => {
    const decoys = `<!-- <item><gift/></item> -->${items(1)}`.repeat(150);
    // With text in the root, the end of a comment does not give a wrong guess away.
    const path = fileOf(`<r>text${items(1500)}${decoys}${items(200)}<item><gift/></item>${items(50)}</r>`);
    const plan = await planRanges(path, { select: "item", fields: { gift: "gift" }, rangeBytes: 300 });
    plan.conversion.summarizes = true;
    // Without workers, one reader goes from range to range.
    const { notices } = await observeThreads(plan, 0);
    expect(notices).toContainEqual({ kind: "field", name: "gift" });
  });

  it.each([
    ["a stray ampersand", (xml) => xml.replace("é203", "&203")],
    ["a mismatched tag", (xml) => xml.replace("é203", "<b>")],
    ["a wrong end of the root", (xml) => xml.replace("</feed>", "</food>")],
    ["a cut-off end", (xml) => xml.slice(0, -700)],
    ["a second root", (xml) => `${xml}<item/>`],
  ])("with %s, as an error and as warnings", async (_, damage) => {
    const path = fileOf(damage(decoyFeed(300)));
    for (const rangeBytes of [90, 777, 9000]) {
      expect((await compare(path, { select: "item", rangeBytes })).error.line).toBeGreaterThan(100);
      expect((await compare(path, { select: "item", rangeBytes, mode: "recover" })).warnings).not.toEqual([]);
    }
  });

  it.each([
    ["many lines", `<r>\n${items(400, "é&nbsp;")}</r>`],
    ["one line", `\ufeff<r>${items(400, "𝄞&nbsp;").replaceAll("\n", "")}</r>`],
    ["CRLF lines", `<r>\r\n${items(400, "\n<a/>\n<b/>text").replaceAll("\n", "\r\n")}</r>`],
  ])("placing warnings in %s without redoing any range", async (_, xml) => {
    const { warnings, used, count } = await compare(fileOf(xml), { select: "item", rangeBytes: 500 });
    expect(warnings).toHaveLength(400);
    expect(used).toBeGreaterThanOrEqual(count - 1);
  });

  it.each([
    ["a header that holds a record", `<r><head>${items(3)}</head><body>${items(900)}</body></r>`, "item"],
    ["groups", `<r>${`<g>${items(9)}</g>`.repeat(100)}</r>`, "/r/g/item"],
    ["a wildcard", `<r><head><a/><b/></head><body>${items(900)}</body></r>`, "/r/body/*"],
    ["a prefix and a name beyond ASCII", `<r xmlns:p="u">${"<p:тема>x</p:тема>".repeat(900)}</r>`, "p:тема"],
    [
      "entities and defaults",
      `<!DOCTYPE r [<!ENTITY e "<i/>"><!ATTLIST item a CDATA "d">]><r>${items(900, "&e;")}</r>`,
      "item",
    ],
  ])("using the guesses in a file with %s", async (_, xml, path) => {
    const { used, count, output } = await compare(fileOf(xml), { select: path, rangeBytes: 600 });
    expect(output).toBe(asLines(select(xml, path)));
    expect(count).toBeGreaterThan(10);
    expect(used).toBeGreaterThanOrEqual(count - 1);
  });

  it.each([0, 1, 7, 100])("stopping after %i warnings", async (most) => {
    const path = fileOf(decoyFeed(300, "&nbsp;"));
    expect((await compare(path, { select: "item", rangeBytes: 500 }, most)).warnings).toHaveLength(most);
  });

  it("when entities pass the amplification limit only in sum", async () => {
    const xml = `<!DOCTYPE r [<!ENTITY e "${"x".repeat(20_000)}">]><r>${"<item/><a>&e;</a>".repeat(600)}</r>`;
    const { error, count } = await compare(fileOf(xml), { select: "item", rangeBytes: 500 });
    expect(count).toBeGreaterThan(10);
    expect(error.code).toBe("amplification-limit");
  });

  it("for random documents, options and sizes", async () => {
    const path = fileOf("");
    const leaves = [
      "<item/>",
      "<item>a</item>",
      "<item>\n<a/>\n<p:b/></item>",
      "\n",
      "\r\n",
      "\r",
      " ",
      "text",
      "é",
      "]]",
      "&nbsp;",
      "&e;",
      "<!-- <item/> -->",
      "<![CDATA[<item>]]>",
      "<?p <item/>?>",
    ];
    const faults = [
      "&",
      "<",
      "</g>",
      "<g>",
      "<item",
      "\u0001",
      "</item>",
      "<item>",
      "<script>",
      "<p>",
      "<item a=1>",
    ];
    const wrappers = ["g", "item", 'g k="1"', 'g xml:space="preserve"', 'g xmlns:p="v"', 'g xmlns="u"'];
    const { nodes } = fc.letrec((tie) => ({
      nodes: fc.array(tie("node"), { maxLength: 8 }).map((list) => list.join("")),
      node: fc.oneof(
        { maxDepth: 3 },
        { weight: 40, arbitrary: fc.constantFrom(...leaves) },
        {
          weight: 10,
          arbitrary: fc
            .tuple(fc.constantFrom(...wrappers), tie("nodes"))
            .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(" ")[0]}>`),
        },
      ),
    }));
    const options = fc.record({
      select: fc.constantFrom("item", "/r/item", "g/item", "/r/*", "g[@k]//item", "a | p:b"),
      shape: fc.constantFrom("ordered", "compact", "lossless"),
      mode: fc.constantFrom("standard", "recover", "html"),
      namespaces: fc.constantFrom("keep", "resolve", "strip", { u: "p", v: "q" }),
      whitespace: fc.constantFrom("content", "trim", "keep"),
      rangeBytes: fc.integer({ min: 5, max: 120 }),
    });
    const body = fc.array(fc.oneof({ weight: 12, arbitrary: nodes }, fc.constantFrom(...faults)), {
      minLength: 4,
      maxLength: 14,
    });
    const numRuns = Number(process.env.RUNS ?? 400);
    let used = 0;
    await fc.assert(
      fc.asyncProperty(body, options, async (pieces, chosen) => {
        writeFileSync(
          path,
          `<!DOCTYPE r [<!ENTITY e "<item>e</item>">]><r xmlns:p="u">${pieces.join("")}</r>`,
        );
        used += (await compare(path, { ...chosen })).used;
      }),
      { seed: 6, numRuns },
    );
    expect(used).toBeGreaterThan(numRuns);
  });

  it.skipIf(!hasSharedData).each([
    ["jmdict-dtd-entities.xml", "entry"],
    ["osm-leeds.xml", "way"],
    ["wikipedia-en-export.xml", "page"],
    ["wordpress-export.xml", "item"],
    ["ooxml-sheet.xml", "c"],
    ["junit-jest-report-crlf.xml", "testcase"],
  ])("for %s", async (name, path) => {
    const { used, output } = await compare(`${sharedData}corpus/${name}`, {
      select: path,
      rangeBytes: 30_000,
    });
    expect(output).not.toBe("");
    expect(used).toBeGreaterThan(1);
  });
});

describe("planRanges, convertRange and joinRanges", () => {
  const xml = decoyFeed(100);
  const options = { select: "item", rangeBytes: 500 };

  it.each([
    ["gzip", gzipSync(xml), {}],
    ["UTF-16", Buffer.from(`\ufeff${xml}`, "utf16le"), {}],
    ["Latin-1", Buffer.from(xml.replace("?>", ' encoding="latin1"?>'), "latin1"), {}],
    ["a positional predicate", xml, { select: "item[2]" }],
    ["a positional predicate in another option", xml, { raw: "item[2]" }],
    ["positions", xml, { positions: true }],
    ["the root as the record", xml, { select: "feed" }],
  ])("make one pass for %s", async (_, content, more) => {
    const folder = makeFolder({ "in.xml": content }, onTestFinished);
    const { rangeBytes, ...plain } = { ...options, ...more };
    const plan = await planRanges(folder.path("in.xml"), { ...plain, rangeBytes });
    expect(plan.count).toBe(0);
    await joinRanges(plan, [], folder.path("out"));
    expect(folder.read("out")).toBe(asLines(select(Buffer.from(xml), plain.select, plain)));
  });

  it("pass through JSON, and make up for parts that are lost, cut short or doubled", async () => {
    const folder = makeFolder({ "in.xml": xml }, onTestFinished);
    const travel = (value) => JSON.parse(JSON.stringify(value));
    const plan = travel(await planRanges(folder.path("in.xml"), options));
    const parts = [];
    for (let index = 0; index < plan.count; index++)
      parts.push(travel(await convertRange(plan, index, folder.path(`parts/${index}`))));
    rmSync(folder.path("parts/0"));
    for (const index of [3, 4, 5]) folder.write(`parts/${index}`, "{");
    await joinRanges(plan, [...parts.slice(0, -2), ...parts.slice(0, 9)].reverse(), folder.path("out"));
    expect(folder.read("out")).toBe(asLines(select(xml, "item")));
  });

  it("refuse a file that has changed, and an index that the plan lacks", async () => {
    const folder = makeFolder({ "in.xml": xml }, onTestFinished);
    const plan = await planRanges(folder.path("in.xml"), options);
    await expect(convertRange(plan, plan.count, folder.path("part"))).rejects.toThrow(TypeError);
    folder.write("in.xml", `${xml}\n`);
    await expect(convertRange(plan, 1, folder.path("part"))).rejects.toThrow("changed");
    expect(folder.list()).toEqual(["in.xml"]);
  });
});
