// What becomes of a split file when a thread is late, cannot write, or fails. ranges.test.ts has the documents.
import { expect, it, onTestFinished } from "vitest";
import { select } from "../../src/index.js";
import { planRanges } from "../../src/node/index.js";
import { observeRelay } from "./observe.js";
import { asLines, decoyFeed, makeFolder } from "./support.js";

const xml = decoyFeed(300);
const whole = { output: asLines(select(xml, "item")), warnings: [], error: undefined };

const planOf = (content = xml) =>
  planRanges(makeFolder({ "in.xml": content }, onTestFinished).path("in.xml"), {
    select: "item",
    rangeBytes: 500,
  });

it("a worker writes ranges itself, and hands only its warnings to the calling thread", async () => {
  const noisy = decoyFeed(300, "&nbsp;");
  let fromWorker = 0;
  const { output, warnings } = await observeRelay(await planOf(noisy), 1, (threads) => ({
    ...threads,
    async there(name, request) {
      const leg = await threads.there(name, request);
      fromWorker += leg.warnings.size;
      return leg;
    },
  }));
  expect(output).toBe(asLines(select(noisy, "item")));
  expect(fromWorker).toBeGreaterThan(20);
  expect(fromWorker).toBeLessThan(warnings.length);
});

it("the calling thread does not wait for a worker to start", async () => {
  const late = (threads) => ({ ...threads, started: new Promise(() => {}) });
  expect(await observeRelay(await planOf(), 2, late)).toEqual(whole);
});

it("a worker to which the descriptor means another file writes nothing", async () => {
  const legs = [];
  const elsewhere = (threads) => ({
    ...threads,
    async there(name, request) {
      const outlet = { ...request.outlet, identity: "another" };
      legs.push(await threads.there(name, { ...request, outlet }));
      return legs.at(-1);
    },
  });
  expect(await observeRelay(await planOf(), 1, elsewhere)).toEqual(whole);
  expect(legs).toEqual([null]);
});

it("a worker's failed write is the run's error, with the system's code", async () => {
  const workerOnly = (threads) => ({ ...threads, here: threads.there });
  const { error, output } = await observeRelay(await planOf(), 2, workerOnly, "r");
  expect([error.code, output]).toEqual(["EBADF", ""]);
});

it.each(["started", "there"])("a failure in %s stops the others", async (part) => {
  const fail = () => Promise.reject(new Error("no worker"));
  const broken = (threads) => ({ ...threads, [part]: part === "started" ? fail() : fail });
  const { error, output } = await observeRelay(await planOf(), 2, broken);
  expect(error.message).toBe("no worker");
  expect(whole.output.startsWith(output) && output !== whole.output).toBe(true);
});
