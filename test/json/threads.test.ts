// NDJSON on threads gives the output, warnings and errors of one pass.
import { closeSync, openSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { convertFile } from "../../dist/node.js";
import { convertInOnePass } from "../../src/node/convert/one-pass.js";
import { splittingLargeFiles } from "../../src/node/convert/split.js";
import { describeFile } from "../../src/node/inputs/input-file.js";
import { readDocuments } from "../../src/node/inputs/read.js";
import { rethrow, sinkInto } from "../../src/node/outputs/sink.js";
import { observe, pretendPool, slowed } from "../node/observe.js";
import { makeFolder } from "../node/support.js";

const ROWS = { shape: "compact", root: "r", record: "i" };
const lines = (count, line = (n) => `{"@n":${n}.0,"a":"é🌲"}`) =>
  Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");
const PLAIN = lines(150);

/** Also says how many ranges other threads wrote. */
async function convert(json, options, rangeBytes?) {
  const { path, read } = makeFolder({ "in.json": json, out: "" }, onTestFinished);
  const input = describeFile(path("in.json"));
  const conversion = { options, to: "xml", maxWarnings: 99, summarizes: true };
  const descriptor = openSync(path("out"), "w");
  let byOthers = 0;
  const counting = (thread) => ({
    ...thread,
    run: (task, onReport) => thread.run(task, (...report) => onReport(...report) ?? byOthers++),
  });
  const seen = await observe((given) => {
    const out = { ...given, monitor: slowed(given.monitor, 1), sink: sinkInto(descriptor, rethrow) };
    const call = { conversion, jobs: 3, rangeBytes, monitor: out.monitor };
    const split = splittingLargeFiles(pretendPool(2, given.monitor).map(counting));
    const onDocument = (source) =>
      rangeBytes ? split(input, source, call, out) : convertInOnePass(source, conversion, out);
    return readDocuments(input, {}, out.monitor, { onDocument });
  });
  closeSync(descriptor);
  return { seen: { ...seen, output: seen.error ? undefined : read("out") }, byOthers };
}

test.each([
  ["plain lines", PLAIN, ROWS],
  ["a byte-order mark, CRLF and no last line feed", `\ufeff${PLAIN.replaceAll("\n", "\r\n\r\n")}1`, ROWS],
  ["a line longer than a range", `${PLAIN}"${"x".repeat(3000)}"\n${PLAIN}`, { ...ROWS, indent: 1 }],
  [
    "nothing but omitted nulls at first",
    lines(200, () => '{"a":null}') + lines(200, () => '{"a":1}'),
    { shape: "compact", root: "r", nulls: "omit", indent: 1 },
  ],
  ["an envelope and CDATA", PLAIN, { ...ROWS, root: undefined, envelope: "<r><h/></r>", cdata: "a" }],
  [
    "warnings",
    `${PLAIN}"\\u0000"\n${PLAIN}{"p:a":1}\n${PLAIN}{"q:a":"\\b"}\n`,
    { ...ROWS, illegal: "replace" },
  ],
  ["a faulty name", `${PLAIN}{"a b":1}\n${PLAIN}`, ROWS],
  ["a byte-order mark in the middle", `${PLAIN}\ufeff1\n${PLAIN}`, ROWS],
  ["a line that is cut off", `${PLAIN}{"a":`, ROWS],
])("%s", async (_, json, options) => {
  const whole = await convert(json, options);
  for (const rangeBytes of [7, 200]) {
    const { seen, byOthers } = await convert(json, options, rangeBytes);
    expect(seen).toEqual(whole.seen);
    expect(byOthers).toBeGreaterThan(0);
  }
});

test.each([
  ["an array", `[${PLAIN.replaceAll("\n", ",\n")}1]`, ROWS],
  ["a path that counts", PLAIN, { ...ROWS, cdata: "i[99]/a" }],
  ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le"), ROWS],
])("%s stays on one thread", async (_, json, options) => {
  expect(await convert(json, options, 200)).toEqual(await convert(json, options));
});

test("the built package does it on worker threads", async () => {
  const { path, read } = makeFolder({ "in.json": lines(100_000) }, onTestFinished);
  await convertFile(path("in.json"), path("out.xml"), { ...ROWS, to: "xml", jobs: 2, rangeBytes: 500 });
  const records = lines(100_000, (n) => `<i n="${n}.0"><a>é🌲</a></i>`).replaceAll("\n", "");
  expect(read("out.xml") === `<r>${records}</r>\n`).toBe(true);
});
