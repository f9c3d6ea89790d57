import { expect, test } from "vitest";
import { measureAll } from "../../bench/src/jobs/job.js";
import { measureInTurns } from "../../bench/src/jobs/turns.js";

const context = { progress() {} };
const input = { name: "a file", bytes: 10 };
const verify = async () => ({ status: "ok", peakMemoryBytes: 5 }) as const;

test("contenders take turns, in an order that alternates, and each gets its median", async () => {
  const order: string[] = [];
  const time = async (name: string) => order.push(name);
  const measured = await measureInTurns(["a", "b"], context, { input, rounds: 3, verify, time });
  expect(order.join("")).toBe("abbaab");
  expect(measured).toMatchObject([
    { contender: "a", input: "a file", inputBytes: 10, milliseconds: 4, samples: 3, peakMemoryBytes: 5 },
    { contender: "b", milliseconds: 3, samples: 3 },
  ]);
});

test("a contender that fails drops out, and the others go on", async () => {
  const order: string[] = [];
  const measured = await measureInTurns(["early", "late", "sound"], context, {
    input,
    rounds: 3,
    verify: (name) => (name === "early" ? Promise.reject(new Error("no import")) : verify()),
    time: async (name) => (order.push(name) && name === "late" ? Promise.reject(new Error("crashed")) : 1),
  });
  expect(order).toEqual(["late", "sound", "sound", "sound"]);
  expect(measured).toMatchObject([
    { status: "failed", problem: expect.stringContaining("no import") },
    { status: "failed", problem: expect.stringContaining("crashed") },
    { status: "ok", samples: 3 },
  ]);
});

test("a repeated measurement keeps the middle time, unless a try went wrong", async () => {
  const tries = {
    a: [{ milliseconds: 9 }, { milliseconds: 1 }, { milliseconds: 4 }],
    b: [{}, { status: "wrong" }, {}],
  };
  const measure = async (_, name) => ({ status: "ok", milliseconds: 1, ...tries[name].pop() });
  expect(
    await measureAll([input], ["a", "b"], { ...context, settings: { turns: 3 } }, measure),
  ).toMatchObject([
    { contender: "a", status: "ok", milliseconds: 4 },
    { contender: "b", status: "wrong" },
  ]);
});
