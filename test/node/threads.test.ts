// What becomes of shared work when a thread is slow, late, cannot write, or fails. ranges.test.ts has the documents.
import { closeSync, openSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { select } from "../../src/index.js";
import { callOf } from "../../src/node/convert/options.js";
import { planRanges } from "../../src/node/index.js";
import { describeFile } from "../../src/node/inputs/input-file.js";
import { rethrow, sinkInto } from "../../src/node/outputs/sink.js";
import { convertBatchesToStream } from "../../src/node/parallel/threads/index.js";
import { observeThreads, pretendPool, slowed } from "./observe.js";
import { asLines, decoyFeed, makeFolder } from "./support.js";

const xml = decoyFeed(300);
const whole = { output: asLines(select(xml, "item")), warnings: [], error: undefined };

const planOf = (content = xml) =>
  planRanges(makeFolder({ "in.xml": content }, onTestFinished).path("in.xml"), {
    select: "item",
    rangeBytes: 500,
  });

/** A thread that adds its reports to the list. */
const listing = (reports) => (thread) => ({
  ...thread,
  run: (task, onReport) =>
    thread.run(task, (number, report) => reports.push(report) && onReport(number, report)),
});

describe("a split file", () => {
  it("is written by the workers themselves, which hand only their warnings to the calling thread", async () => {
    const noisy = decoyFeed(300, "&nbsp;");
    const reports = [];
    const { output, warnings } = await observeThreads(await planOf(noisy), 1, listing(reports));
    const fromWorker = reports.flatMap((report) => report.warnings).length;
    expect(output).toBe(asLines(select(noisy, "item")));
    expect(fromWorker).toBeGreaterThan(20);
    expect(fromWorker).toBeLessThan(warnings.length);
  });

  it("does not wait for a worker to start", async () => {
    const late = (thread) => ({ ...thread, started: new Promise(() => {}) });
    expect(await observeThreads(await planOf(), 2, late)).toMatchObject(whole);
  });

  it("gets nothing from a worker to which the descriptor means another file", async () => {
    const noisy = decoyFeed(300, "&nbsp;");
    const reports = [];
    const elsewhere = (thread) => ({
      ...thread,
      run: (task, onReport) =>
        listing(reports)(thread).run({ ...task, output: { ...task.output, identity: "another" } }, onReport),
    });
    expect((await observeThreads(await planOf(noisy), 1, elsewhere)).output).toBe(
      asLines(select(noisy, "item")),
    );
    expect(reports).toEqual([]);
  });

  it("fails with the system's code when it cannot be written", async () => {
    const { error, output } = await observeThreads(await planOf(), 2, undefined, "r");
    expect([error.code, output]).toEqual(["EBADF", ""]);
  });

  it.each(["started", "run"])("is stopped by a worker's failure in %s", async (part) => {
    const fail = () => Promise.reject(new Error("no worker"));
    const broken = (thread) => ({ ...thread, [part]: part === "started" ? fail() : fail });
    const { error, output } = await observeThreads(await planOf(), 2, broken);
    expect(error.message).toBe("no worker");
    expect(whole.output.startsWith(output) && output !== whole.output).toBe(true);
  });
});

it.each([1, 30])(
  "batches of files keep their order beside a worker that is %i times as slow",
  async (turns) => {
    const numbers = [...Array(200).keys()];
    const content = (n) => (n % 50 === 7 ? `<a>${n}` : `<a>${n}</a>`);
    const folder = makeFolder(Object.fromEntries(numbers.map((n) => [n, content(n)])), onTestFinished);
    const batches = numbers.map((n) => [describeFile(folder.path(`${n}`))]);
    const [done, reports] = [[], []];
    const call = {
      ...callOf({ shape: "compact" }, 0),
      onDone: ({ path, error }) => done.push([path, error?.code]),
    };
    slowed(call.monitor, 1);
    const descriptor = openSync(folder.path("out"), "w");
    onTestFinished(() => closeSync(descriptor));
    const pool = pretendPool(1, call.monitor, turns).map(listing(reports));
    await convertBatchesToStream(batches, sinkInto(descriptor, rethrow), call, pool);
    expect(folder.read("out")).toBe(asLines(numbers.filter((n) => n % 50 !== 7).map((n) => ({ a: `${n}` }))));
    expect(done).toEqual(
      numbers.map((n) => [folder.path(`${n}`), n % 50 === 7 ? "unexpected-end" : undefined]),
    );
    expect(reports.length).toBeGreaterThan(10);
    expect(reports.length).toBeLessThan(150);
  },
);
