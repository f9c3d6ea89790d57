import { expect, it } from "vitest";
import { nextTurn } from "../../src/node/monitor.js";
import { runInOrder } from "../../src/node/threads/in-order.js";

/** Stands in for a thread that needs this many turns of the event loop for a piece. */
const thread = (name: string, turns: number) => async () => {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
  return name;
};

async function run(workerTurns: number, started: Promise<unknown> = Promise.resolve()) {
  const slots = new Set();
  const settled = [];
  await runInOrder(
    { workers: 1, started, here: thread("here", 1), there: thread("there", workerTurns) },
    {
      count: 200,
      slotBytes: 1,
      draft(index, slot, runner) {
        slots.add(slot);
        new Uint8Array(slot)[0] = index;
        return runner();
      },
      async settle(index, drafted) {
        settled.push({ piece: drafted ? drafted.bytes[0] : index, by: drafted?.result ?? "no draft" });
      },
    },
  );
  expect(settled.map(({ piece }) => piece)).toEqual([...Array(200).keys()]);
  expect(slots.size).toBeLessThan(10);
  return (name: string) => settled.filter(({ by }) => by === name).length;
}

it("leaves the drafting to a worker that keeps up", async () => {
  expect((await run(0))("there")).toBeGreaterThan(190);
});

it("drafts on the calling thread while it waits for a slow worker, in a fixed number of buffers", async () => {
  const countBy = await run(30);
  expect(countBy("here")).toBeGreaterThan(40);
  expect(countBy("there")).toBeGreaterThan(40);
});

it("does not wait for a worker to start, and fails when it cannot", async () => {
  expect((await run(0, new Promise(() => {})))("no draft")).toBe(200);
  await expect(run(0, Promise.reject(new Error("no worker")))).rejects.toThrow("no worker");
});
