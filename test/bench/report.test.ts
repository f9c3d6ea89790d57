import { expect, test } from "vitest";
import { renderChart } from "../../bench/src/report/chart.js";
import { mergeReports } from "../../bench/src/report/merge.js";
import { summarize, tenfoldGrowth } from "../../bench/src/report/summarize.js";
import type { Measurement } from "../../bench/src/results.js";
import { timingOf } from "../../bench/src/statistics.js";
import { referenceTree } from "../../bench/src/verify/reference.js";

function run(contender: string, input: string, milliseconds: number, more = {}): Measurement {
  const timing = { milliseconds, spread: 0, samples: 3, peakMemoryBytes: 1 };
  return { contender, input, inputBytes: 1e6, status: "ok", ...timing, ...more };
}

const reportOf = (jobs) => ({
  date: "",
  machine: { cpu: "cpu", cores: 2, platform: "linux x64", node: "20" },
  versions: {},
  millisecondsPerMeasurement: 1,
  notes: [],
  jobs: Object.entries(jobs).map(([job, runs]) => ({ job, title: job, ...summarize(runs) })),
});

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
  const svg = renderChart(reportOf({ json: [...measurements, run("xmltape", name, 1)] }));
  const texts = referenceTree(Buffer.from(svg)).children.flatMap((node) =>
    typeof node === "string" ? [] : node.children,
  );
  expect(texts).toContain('Inputs: a, b, c, </text><b k="1">&amp;\uFFFD.xml');
  expect(svg).toContain("xmltape is 4× as fast; misreads 1 file; fails on 1 file");
});

test("bars of different jobs are drawn to one scale", () => {
  const pair = (ours, theirs) => [run("xmltape", "a", ours), run("peer", "a", theirs)];
  const svg = renderChart(reportOf({ fast: pair(1, 2), slow: pair(4, 8) }));
  const widths = [...svg.matchAll(/class="(?:ours|peer)".* width="(\d+)"/g)].map(([, width]) =>
    Number(width),
  );
  expect(widths.map((width) => widths[0] / width)).toEqual([1, 2, 4, 8]);
});

test("each of our contenders is compared with its own baseline, and as a share with the first", () => {
  const runs = [run("xmltape-a", "x", 1), run("xmltape-b", "x", 4), run("baseline:xmltape-b", "x", 6)];
  const [first, second] = summarize(runs, "xmltape-a", "throughput", true).summaries;
  expect(first.overBaseline).toBeUndefined();
  expect(second.overBaseline.ratio).toBeCloseTo(1.5);
  expect(second.comparison.ratio).toBeCloseTo(0.25);
});

test("merged runs give the median of each run's own ratio, with the range", () => {
  const times = [
    [1, 10],
    [2, 8],
    [4, 20],
  ];
  const reports = times.map(([ours, theirs]) =>
    reportOf({ json: [run("xmltape", "a", ours), run("peer", "a", theirs)] }),
  );
  const [ours, peer] = mergeReports(reports).jobs[0].summaries;
  const near = (...values) => values.map((value) => expect.closeTo(value));
  expect(ours.mean).toMatchObject({
    megabytesPerSecond: expect.closeTo(500),
    ranges: { megabytesPerSecond: near(250, 1000) },
  });
  expect(peer.comparison).toMatchObject({ ratio: expect.closeTo(5), range: near(4, 10) });
});

test("runs on different inputs are not merged", () => {
  const reports = ["a", "b"].map((input) => reportOf({ json: [run("xmltape", input, 1)] }));
  expect(() => mergeReports(reports)).toThrow("different inputs");
});
