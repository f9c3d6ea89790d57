// Everything that a conversion gives, in a form that can be compared.
import { closeSync, openSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { Findings } from "../../src/node/findings.js";
import { planRanges } from "../../src/node/index.js";
import { readDocuments } from "../../src/node/io/read.js";
import { rethrow, sinkInto } from "../../src/node/io/sink.js";
import { Monitor, nextTurn } from "../../src/node/monitor.js";
import { convertInOnePass } from "../../src/node/one-pass.js";
import { convertOnGuess } from "../../src/node/ranges/guess.js";
import { JoinState } from "../../src/node/ranges/join-state.js";
import { finishInOnePass, Joiner } from "../../src/node/ranges/joiner.js";
import { RangeReader } from "../../src/node/ranges/range-reader.js";
import { convertRanges } from "../../src/node/threads/index.js";
import { takeTurns } from "../../src/node/threads/take-turns.js";
import { errorFrom } from "../../src/surface/errors.js";
import { factsOf } from "../support/reading.js";
import { makeFolder } from "./support.js";

const facts = (error) => ({ ...factsOf(error), message: error.message });
/** A warning's excerpt may differ; an error's may not. */
const warningFacts = (warning) => ({ ...facts(warning), message: warning.message.split("\n")[0] });

export async function observe(convert) {
  const pieces = [];
  const seen = { warnings: [], groups: [], notices: [] };
  const channel = {
    monitor: new Monitor(),
    sink: (bytes) => pieces.push(Buffer.from(bytes)),
    warn: (warning) => seen.warnings.push(warningFacts(warning)),
    onSummary({ groups, notices }) {
      seen.groups = groups.map(({ first, count }) => ({ ...warningFacts(errorFrom(first)), count }));
      seen.notices = notices.toSorted((a, b) => a.kind.localeCompare(b.kind));
    },
  };
  const error = await convert(channel).catch(facts);
  return { output: Buffer.concat(pieces).toString(), ...seen, error };
}

/** Makes a monitor give way after every chunk, for this many turns of the event loop. */
export const slowed = (monitor: Monitor, turns: number) =>
  Object.assign(monitor, {
    needsPause: () => true,
    async pause() {
      for (let turn = 0; turn < turns; turn++) await nextTurn();
    },
  });

/** Stands in for worker threads: their tasks interleave on this one, and their reports come late. */
export function pretendPool(workers: number, { memory }: Monitor, turns = 3) {
  // Blocking would hold up the very task that is waited for.
  const wait = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  onTestFinished(() => wait.mockRestore());
  return Array.from({ length: workers }, () => ({
    started: Promise.resolve(),
    async run(task, onReport) {
      const later = (number, report) => setImmediate(onReport, number, structuredClone(report));
      const result = await takeTurns(
        structuredClone(task),
        slowed(new Monitor(undefined, memory), turns),
        later,
      );
      await nextTurn();
      return structuredClone(result);
    },
  }));
}

/** The output goes through a file, as threads need a descriptor. */
export async function observeThreads(plan, workers: number, adjust = (thread) => thread, flags = "w") {
  const { path, read } = makeFolder({ out: "" }, onTestFinished);
  const descriptor = openSync(path("out"), flags);
  try {
    const seen = await observe((channel) =>
      convertRanges(
        plan,
        { ...channel, monitor: slowed(channel.monitor, 1), sink: sinkInto(descriptor, rethrow) },
        pretendPool(workers, channel.monitor).map(adjust),
      ),
    );
    return { ...seen, output: read("out") };
  } finally {
    closeSync(descriptor);
  }
}

/** Checks ranges, as separate jobs and on threads, against one pass, and says how many guesses were used. */
export async function compare(path, options, maxWarnings = 1000) {
  const plan = await planRanges(path, options);
  const conversion = Object.assign(plan.conversion, { maxWarnings, summarizes: true });
  const expected = await observe((channel) =>
    readDocuments({ path }, conversion, channel.monitor, {
      onDocument: (source) => convertInOnePass(source, conversion, channel),
    }),
  );
  let used = 0;
  const actual = await observe(async (channel) => {
    const state = new JoinState();
    const findings = new Findings(conversion, channel.warn);
    const joiner = new Joiner(plan, { ...channel, onFindings: (found) => findings.addRange(found) }, state);
    for (let index = 0; index < plan.count; index++) {
      const pieces = [];
      const range = new RangeReader(plan, channel.monitor);
      const result = await convertOnGuess(range, index, (bytes) => pieces.push(Buffer.from(bytes)));
      range.close();
      const copyTo = (sink) => {
        used++;
        sink(Buffer.concat(pieces));
      };
      const guessed = result ? { result: JSON.parse(JSON.stringify(result)), copyTo } : undefined;
      if (!(await joiner.join(index, guessed))) return finishInOnePass(plan, channel, state, findings);
    }
    channel.onSummary(findings.takeSummary());
  });
  if (plan.count > 0) {
    expect(actual).toEqual(expected);
    expect(await observeThreads(plan, 3)).toEqual(expected);
  }
  return { ...expected, count: plan.count, used };
}
