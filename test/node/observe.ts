// Everything that a conversion gives, in a form that can be compared.
import { closeSync, openSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { writesBlocks } from "../../src/node/convert/conversion.js";
import { convertInOnePass } from "../../src/node/convert/one-pass.js";
import { planRanges } from "../../src/node/index.js";
import { readDocuments } from "../../src/node/inputs/read.js";
import { relayedTo, rethrow, sinkInto } from "../../src/node/outputs/sink.js";
import { convertOnGuess } from "../../src/node/parallel/ranges/guess.js";
import { JoinState } from "../../src/node/parallel/ranges/join-state.js";
import { finishInOnePass, Joiner } from "../../src/node/parallel/ranges/joiner.js";
import { makePlan } from "../../src/node/parallel/ranges/plan.js";
import { RangeReader } from "../../src/node/parallel/ranges/range-reader.js";
import { convertRanges } from "../../src/node/parallel/threads/index.js";
import { takeTurns } from "../../src/node/parallel/threads/take-turns.js";
import { Findings } from "../../src/node/reports/findings.js";
import { Monitor, nextTurn } from "../../src/node/system/monitor.js";
import { errorFrom } from "../../src/surface/errors.js";
import { blocksOf } from "../../src/surface/reading.js";
import { factsOf } from "../support/reading.js";
import { makeFolder } from "./support.js";

const facts = (error) => ({ ...factsOf(error), message: error.message });
/** A warning's excerpt may differ; an error's may not. */
const warningFacts = (warning) => ({ ...facts(warning), message: warning.message.split("\n")[0] });

/** Readers put the same rows into different blocks, so those are compared table by table. */
function byTable(bytes: Buffer) {
  const tables = [];
  for (const block of blocksOf(bytes)) {
    tables[block.table] ??= { rows: 0, text: "" };
    tables[block.table].rows += block.rows;
    tables[block.table].text += Buffer.from(block.bytes).toString();
  }
  return tables;
}

export async function observe(convert, conversion?) {
  const pieces = [];
  const seen = { warnings: [], groups: [], notices: [], rejects: [], rows: undefined };
  const out = {
    monitor: new Monitor(),
    sink: (bytes) => pieces.push(Buffer.from(bytes)),
    warn: (warning) => seen.warnings.push(warningFacts(warning)),
    reject: ({ error, xml }) => seen.rejects.push({ ...warningFacts(error), xml }),
    onSummary({ groups, notices, rows }) {
      seen.rows = rows;
      seen.groups = groups.map(({ first, count }) => ({ ...warningFacts(errorFrom(first)), count }));
      seen.notices = notices.toSorted((a, b) => `${a.kind} ${a.name}`.localeCompare(`${b.kind} ${b.name}`));
    },
  };
  const error = await convert(out).catch(facts);
  const bytes = Buffer.concat(pieces);
  return {
    output: conversion && writesBlocks(conversion) ? byTable(bytes) : bytes.toString(),
    ...seen,
    error,
  };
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
  if (writesBlocks(plan.conversion)) {
    const convert = (out) =>
      convertRanges(
        plan,
        { ...out, monitor: slowed(out.monitor, 1), sink: relayedTo(out.sink) },
        pretendPool(workers, out.monitor),
      );
    return observe(convert, plan.conversion);
  }
  const { path, read } = makeFolder({ out: "" }, onTestFinished);
  const descriptor = openSync(path("out"), flags);
  try {
    const seen = await observe((out) =>
      convertRanges(
        plan,
        { ...out, monitor: slowed(out.monitor, 1), sink: sinkInto(descriptor, rethrow) },
        pretendPool(workers, out.monitor).map(adjust),
      ),
    );
    return { ...seen, output: read("out") };
  } finally {
    closeSync(descriptor);
  }
}

/** Checks ranges, as separate jobs and on threads, against one pass, and says how many guesses were used. */
export async function compare(path, { onReject, ...options }, maxWarnings = 1000) {
  let plan = await planRanges(path, options);
  // Threads plan with rejects, which a stored plan cannot.
  if (onReject) plan = makePlan(path, { ...plan.conversion, rejects: true }, options.rangeBytes, 2 ** 20);
  const conversion = Object.assign(plan.conversion, { maxWarnings, summarizes: true, countsRows: true });
  const expected = await observe(
    (out) =>
      readDocuments({ path }, conversion, out.monitor, {
        onDocument: (source) => convertInOnePass(source, conversion, out),
      }),
    conversion,
  );
  let used = 0;
  const actual = await observe(async (out) => {
    const state = JoinState.atStart(conversion);
    const findings = new Findings(conversion, out.warn, out.reject);
    const joiner = new Joiner(plan, { ...out, onFindings: (found) => findings.addRange(found) }, state);
    for (let index = 0; index < plan.count; index++) {
      const pieces = [];
      const range = new RangeReader(plan, out.monitor);
      const result = await convertOnGuess(range, index, (bytes) => pieces.push(Buffer.from(bytes)));
      range.close();
      const copyTo = (sink) => {
        used++;
        sink(Buffer.concat(pieces));
      };
      const guessed = result ? { result: JSON.parse(JSON.stringify(result)), copyTo } : undefined;
      if (!(await joiner.join(index, guessed))) return finishInOnePass(plan, out, state, findings);
    }
    out.onSummary(findings.takeSummary());
  }, conversion);
  if (plan.count > 0) {
    expect(actual).toEqual(expected);
    expect(await observeThreads(plan, 3)).toEqual(expected);
  }
  return { ...expected, count: plan.count, used };
}
