// The jobs of xmltape/bullmq, run without a queue. test/services has them with one.
import { readdirSync, statSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { cleanUpJob, planJobs, processJob } from "../../src/bullmq/index.js";
import { select } from "../../src/index.js";
import { hasPackers, packed } from "./archive-support.js";
import { asLines, decoyFeed, makeFolder, runFlow, travel } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);
const XML = decoyFeed(300);
const OPTIONS = { select: "item", rangeBytes: 5000 };
const run = (flow) => runFlow(flow, processJob);

it("a limit of Infinity survives the queue", async () => {
  const { path, read } = folderOf({ "a.xml": XML });
  const [flow] = await planJobs("q", path("a.xml"), path("out"), { ...OPTIONS, limits: { depth: Infinity } });
  expect(travel(flow).data.plan.conversion.options.limits.depth).toBeGreaterThan(2 ** 31);
  await run(flow);
  expect(read("out/a.ndjson")).toBe(asLines(select(XML, "item")));
});

it("a range's result stays small however many warnings it has, and they all arrive", async () => {
  const { path } = folderOf({ "a.xml": decoyFeed(700, "&nbsp;") });
  const [flow] = await planJobs("q", path("a.xml"), path("out"), { ...OPTIONS, rangeBytes: 40_000 });
  const { parts, result } = await run(flow);
  expect(Math.max(...parts.map((part) => JSON.stringify(part).length - part.path.length))).toBeLessThan(100);
  expect([parts.length, result.warnings.length]).toEqual([2, 800]);
});

it("the children use only options that BullMQ 5.0 has", async () => {
  const { path } = folderOf({ "a.xml": XML });
  const [{ children }] = await planJobs("q", path("a.xml"), path("out"), OPTIONS);
  expect(Object.keys(children[0].opts)).toEqual([
    "attempts",
    "backoff",
    "removeDependencyOnFailure",
    "removeOnComplete",
  ]);
});

it("jobs and results that version 0.1.0 queued are processed", async () => {
  const { path, read } = folderOf({ "a.xml": XML, "out/.scratch/0.part": "decoy" });
  const { size, mtimeMs: modified } = statSync(path("a.xml"));
  const conversion = { options: { select: "item", limits: { depth: null } }, to: "json", maxWarnings: 1000 };
  const cut = {
    rangeBytes: 10_000,
    leadIn: 29,
    context: "\u0001\u0000feed",
    pattern: "<(?:[^ \\t\\r\\n<>/!?:]+:)?(item)[ \\t\\r\\n/>]",
  };
  const plan = {
    count: Math.ceil((size - 29) / 10_000),
    input: path("a.xml"),
    size,
    modified,
    conversion,
    ...cut,
  };
  const data = { plan, scratch: path("out/.scratch") };
  const job = { attemptsMade: 0, opts: {} };
  const point = { line: 1, column: 1, offset: 0 };
  const draft = { start: 0, end: 10_050, from: point, to: point, expandedBytes: 0, warnings: [] };
  const parts = [
    { index: 0, path: path("out/.scratch/0.part"), bytes: 5, draft },
    await processJob({ ...job, name: "xmltape-range", data: { ...data, index: 1 } }),
  ];
  const output = path("out/a.ndjson");
  await processJob({
    ...job,
    name: "xmltape-file",
    data: { ...data, output },
    getChildrenValues: async () => parts,
  });
  expect(read("out/a.ndjson")).toBe(asLines(select(XML, "item")));
  expect(readdirSync(path("out"))).toEqual(["a.ndjson"]);
});

it("cleanUpJob removes the parts once the file's job has failed for good", async () => {
  const { path } = folderOf({ "a.xml": XML });
  const [flow] = await planJobs("q", path("a.xml"), path("out"), OPTIONS);
  await processJob(flow.children[0]);
  await cleanUpJob(undefined);
  await cleanUpJob({ ...flow.children[0], isFailed: async () => true });
  await cleanUpJob({ ...flow, isFailed: async () => false });
  expect(readdirSync(path("out"))).toHaveLength(1);
  await cleanUpJob({ ...flow, isFailed: async () => true });
  expect(readdirSync(path("out"))).toEqual([]);
});

describe.skipIf(!hasPackers)("an archive's job", () => {
  it("converts each member, and names it in a warning", async () => {
    const { path, list } = folderOf({
      "a.tgz": packed("tar.gz", { "x.xml": XML, "sub/y.xml": "<item>&nbsp;</item>" }),
    });
    const [flow] = await planJobs("q", path("a.tgz"), path("out"), OPTIONS);
    expect((await run(flow)).result).toEqual({
      input: path("a.tgz"),
      output: path("out"),
      warnings: [expect.objectContaining({ code: "html-entity", member: path("a.tgz/sub/y.xml") })],
    });
    expect(list("out")).toEqual(["sub/y.ndjson", "x.ndjson"]);
  });

  it("fails at once for a bad member, after the others", async () => {
    const { path } = folderOf({ "a.zip": packed("zip", { "bad.xml": "<a>", "good.xml": "<a/>" }) });
    const [flow] = await planJobs("q", path("a.zip"), path("out"));
    const failure = { name: "UnrecoverableError", message: expect.stringContaining("a.zip/bad.xml:1:4: ") };
    await expect(run(flow)).rejects.toMatchObject(failure);
    expect(readdirSync(path("out"))).toEqual(["good.json"]);
  });
});
