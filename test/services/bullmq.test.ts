import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { FlowProducer, QueueEvents } from "bullmq";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { planJobs, processJob } from "../../dist/bullmq.js";
import { select } from "../../dist/index.js";
import { asLines, decoyFeed, makeFolder, until } from "../node/support.js";
import { startRedis } from "./redis.js";

const WORKER = fileURLToPath(new URL("worker.mjs", import.meta.url));
const OPTIONS = { select: "item", rangeBytes: 2_000_000 };
const XML = decoyFeed(150_000);
const NDJSON = asLines(select(XML, "item"));

let redis: Awaited<ReturnType<typeof startRedis>>;
beforeAll(async () => {
  redis = await startRedis();
});
afterAll(() => redis?.stop());

/** Converts the folder `in` with two worker processes. */
async function convert(files, doomed = "", { maxStalledCount = 5, failing = -1 } = {}) {
  const folder = makeFolder(files, onTestFinished);
  const { connection } = redis;
  const queue = randomUUID();
  const settings = JSON.stringify({
    queue,
    connection,
    doomed,
    marker: folder.path("doomed"),
    maxStalledCount,
    failing,
  });
  const workers = [1, 2].map(() => spawn(process.execPath, [WORKER, settings], { stdio: "inherit" }));
  const producer = new FlowProducer({ connection }).setMaxListeners(0);
  const events = new QueueEvents(queue, { connection });
  onTestFinished(async () => {
    for (const worker of workers) worker.kill("SIGKILL");
    await Promise.all([producer.close(), events.close()]);
  });
  await events.waitUntilReady();
  const flows = await planJobs(queue, folder.path("in"), folder.path("out"), OPTIONS);
  const added = await producer.addBulk(flows);
  const results = await Promise.allSettled(added.map(({ job }) => job.waitUntilFinished(events)));
  return { ...folder, flows, results, killed: workers.filter(({ signalCode }) => signalCode).length };
}

it.each(["xmltape-range", "xmltape-file"])(
  "loses and doubles nothing when a worker dies in a job %s",
  async (doomed) => {
    const { flows, results, killed, read, path } = await convert({ "in/a.xml": XML }, doomed);
    expect(flows[0].children.length).toBeGreaterThan(4);
    expect([killed, results[0].status]).toEqual([1, "fulfilled"]);
    expect(read("out/a.ndjson") === NDJSON).toBe(true);
    expect(readdirSync(path("out"))).toEqual(["a.ndjson"]);
  },
);

it("converts a range itself whose job has failed for good", async () => {
  const { results, read } = await convert({ "in/a.xml": XML }, "", { failing: 1 });
  expect([results[0].status, read("out/a.ndjson") === NDJSON]).toEqual(["fulfilled", true]);
});

it("leaves nothing when BullMQ gives up a file because its worker died", async () => {
  const { results, path } = await convert({ "in/a.xml": XML }, "xmltape-file", { maxStalledCount: 0 });
  expect(results[0].reason.message).toContain("stalled");
  await until(() => readdirSync(path("out")).length === 0);
});

it("converts a folder, with warnings, and fails only its bad file", async () => {
  const bad = XML.replace("é140000", "&");
  const { results, read, list, path } = await convert({
    "in/a.xml": "<item>&nbsp;</item>",
    "in/bad.xml": bad,
    "in/deep/c.xml.gz": gzipSync(XML),
  });
  expect(results[0].value).toEqual({
    input: path("in/a.xml"),
    output: path("out/a.ndjson"),
    warnings: [expect.objectContaining({ code: "html-entity", line: 1, column: 7 })],
  });
  const line = bad.slice(0, bad.indexOf("&")).split("\n").length;
  expect(results[1].reason.message).toContain(`${path("in/bad.xml")}:${line}:`);
  expect(list("out")).toEqual(["a.ndjson", "deep/c.ndjson"]);
  expect(read("out/deep/c.ndjson") === NDJSON).toBe(true);
});

it("waits for many files, as the manual does, without a warning about listeners", async () => {
  const warnings = [];
  const onWarning = ({ name }) => warnings.push(name);
  process.on("warning", onWarning);
  onTestFinished(() => void process.off("warning", onWarning));
  const { list } = await convert(
    Object.fromEntries(Array.from({ length: 15 }, (_, n) => [`in/${n}.xml`, "<item/>"])),
  );
  expect([list("out").length, warnings]).toEqual([15, []]);
});

it("gives the same output when a finished job runs again", async () => {
  const { path, read } = makeFolder({ "a.xml": XML }, onTestFinished);
  const [flow] = await planJobs("queue", path("a.xml"), path("out"), OPTIONS);
  const run = (job, values = []) =>
    processJob({ ...job, attemptsMade: 0, getChildrenValues: async () => ({ ...values }) });
  const parts = await Promise.all([...flow.children, ...flow.children].map((child) => run(child)));
  for (const _ of [1, 2]) {
    await run(flow, parts);
    expect(read("out/a.ndjson") === NDJSON).toBe(true);
    expect(readdirSync(path("out"))).toEqual(["a.ndjson"]);
  }
});
