// Everything that a conversion gives, in a form that can be compared.
import { closeSync, openSync } from "node:fs";
import { onTestFinished, vi } from "vitest";
import { rethrow, sinkInto } from "../../src/node/io/sink.js";
import { Monitor, nextTurn } from "../../src/node/monitor.js";
import { convertRanges } from "../../src/node/threads/split-file.js";
import { runTask } from "../../src/node/threads/tasks.js";
import { factsOf } from "../support/reading.js";
import { makeFolder } from "./support.js";

const facts = (error) => ({ ...factsOf(error), message: error.message });

/** A warning's excerpt may differ; an error's may not. */
export async function observe(convert) {
  const pieces = [];
  const warnings = [];
  const channel = {
    monitor: new Monitor(),
    sink: (bytes) => pieces.push(Buffer.from(bytes)),
    warn: (warning) => warnings.push({ ...facts(warning), message: warning.message.split("\n")[0] }),
  };
  const error = await convert(channel).catch(facts);
  return { output: Buffer.concat(pieces).toString(), warnings, error };
}

/** Stands in for threads: their tasks interleave on this one, and the workers' are slower. */
function pretendThreads(workers: number, { memory }: Monitor) {
  const monitorWith = (turns: number) =>
    Object.assign(new Monitor(undefined, memory), {
      needsPause: () => true,
      async pause() {
        for (let turn = 0; turn < turns; turn++) await nextTurn();
      },
    });
  const [monitor, slow] = [monitorWith(1), monitorWith(3)];
  return {
    workers,
    started: Promise.resolve(),
    here: (name, request) => runTask(name, request, monitor),
    there: async (name, request) => structuredClone(await runTask(name, structuredClone(request), slow)),
  };
}

/** The output goes through a file, as threads need a descriptor. */
export async function observeRelay(plan, workers: number, adjust = (threads) => threads, flags = "w") {
  const { path, read } = makeFolder({ out: "" }, onTestFinished);
  const descriptor = openSync(path("out"), flags);
  // Blocking would hold up the very task that is waited for.
  const wait = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  try {
    const seen = await observe((channel) =>
      convertRanges(
        plan,
        { ...channel, sink: sinkInto(descriptor, rethrow) },
        adjust(pretendThreads(workers, channel.monitor)),
      ),
    );
    return { ...seen, output: read("out") };
  } finally {
    wait.mockRestore();
    closeSync(descriptor);
  }
}
