import { expect, test } from "vitest";
import { renderChart } from "../../bench/src/report/chart.js";
import { summarize, tenfoldGrowth } from "../../bench/src/report/summarize.js";
import type { Measurement } from "../../bench/src/results.js";
import { timingOf } from "../../bench/src/statistics.js";
import { referenceTree } from "../../bench/src/verify/reference.js";

function run(contender: string, input: string, milliseconds: number, more = {}): Measurement {
  const timing = { milliseconds, spread: 0, samples: 3, peakMemoryBytes: 1 };
  return { contender, input, inputBytes: 1e6, status: "ok", ...timing, ...more };
}

const measurements = [
  run("xmltape", "a", 1),
  run("xmltape", "b", 2),
  run("xmltape", "c", 4),
  run("peer", "a", 8),
  run("peer", "b", 4, { status: "wrong", problem: "lost text" }),
  run("peer", "c", 0, { status: "failed", problem: "threw" }),
];

test("one slow sample moves neither the time nor the spread", () => {
  expect(timingOf([9, 10, 11, 10, 500])).toEqual({ milliseconds: 10, spread: 0.1, samples: 5 });
});

test("a ratio covers the inputs that a peer got wrong, but not those that it failed on", () => {
  const [ours, peer] = summarize(measurements).summaries;
  expect(ours.mean?.megabytesPerSecond).toBeCloseTo(500);
  expect(peer).toMatchObject({ wrongOn: ["b"], failedOn: ["c"] });
  expect(peer.comparison).toEqual({
    ratio: expect.closeTo(4),
    worst: { input: "b", ratio: 2 },
    covers: ["a", "b"],
  });
});

test("there is no ratio without xmltape", () => {
  const [peer] = summarize([run("peer", "a", 8)]).summaries;
  expect(peer.mean?.covers).toEqual(["a"]);
  expect(peer.comparison).toBeUndefined();
});

test("growth is scaled to exactly ten times the bytes", () => {
  const pair = [run("xmltape", "small", 1), run("xmltape", "large", 6, { inputBytes: 5e6 })];
  expect(tenfoldGrowth(pair, "xmltape", "small", "large")).toBeCloseTo(12);
});

test("the chart keeps file names as text, and marks wrong and failed peers", () => {
  const name = '</text><b k="1">&amp;\x01.xml';
  const svg = renderChart({
    date: "",
    machine: { cpu: "cpu", cores: 2, platform: "linux x64", node: "20" },
    versions: {},
    millisecondsPerMeasurement: 1,
    notes: [],
    jobs: [{ job: "json", title: "JSON", ...summarize([...measurements, run("xmltape", name, 1)]) }],
  });
  const texts = referenceTree(Buffer.from(svg)).children.flatMap((node) =>
    typeof node === "string" ? [] : node.children,
  );
  expect(texts).toContain('Inputs: a, b, c, </text><b k="1">&amp;\uFFFD.xml');
  expect(svg).toContain("4× the time, wrong on 1, failed on 1");
});
