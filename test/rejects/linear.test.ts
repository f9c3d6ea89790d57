import { beforeAll, expect, test, vi } from "vitest";
import { EndSearch } from "../../src/read/rejects/end-search.js";
import { meterScanner, stepsOf } from "../support/metered.js";
import { inPiecesOf, jsonOf } from "../support/reading.js";

/** The bytes that the search for a record's end has turned into text, which its time follows. */
const searched = vi.hoisted(() => ({ bytes: 0, isOn: false }));

vi.mock("../../src/wasm/strings.js", async (original) => {
  const strings = await original();
  function fromUnits(units) {
    if (searched.isOn) searched.bytes += units.length;
    return strings.fromUnits(units);
  }
  return { ...strings, fromUnits };
});

beforeAll(() => {
  meterScanner();
  const { advance } = EndSearch.prototype;
  EndSearch.prototype.advance = function (...all) {
    searched.isOn = true;
    const isOver = advance.apply(this, all);
    searched.isOn = false;
    return isOver;
  };
});

function workOf(content, limits) {
  let rejects = 0;
  const options = { select: "p | q", limits: { rejects: Infinity, ...limits }, onReject: () => rejects++ };
  searched.bytes = 0;
  const steps = stepsOf(() =>
    expect(jsonOf(inPiecesOf(`<r>${content}</r>`, 64), options).error).toBeUndefined(),
  );
  return { steps, bytes: searched.bytes, rejects };
}

test.each([
  ["no record has its end tag", (count) => "<p>1".repeat(count), 1],
  ["every other record lacks it", (count) => "<p>1<p>2</p>".repeat(count), 1],
  ["the limit is passed again and again", (count) => "<p>1<p>2</p>".repeat(count), 1, { recordBytes: 300 }],
  ["records of two names lack it", (count) => "\n <p>1\n <q>2".repeat(count), 2],
  ["they hold lists of their own kind", (count) => "<p><list><p/></list>".repeat(count), 1],
  ["each has a CDATA section that never ends", (count) => "<p><![CDATA[1</p>".repeat(count), 1],
  [
    "each has an instruction or a comment that never ends",
    (count) => "<p><?go 1</p><p><!-- 2</p>".repeat(count),
    2,
  ],
  ["each has a bad character", (count) => "<p>\x01</p>".repeat(count), 1],
  ["one has a very long comment", (count) => `<p>&<!--${"x".repeat(1000 * count)}--></p>`, 0],
])("the work is linear where %s", (_, contentOf, rejectsEach, limits = {}) => {
  const [small, large] = [50, 500].map((count) => workOf(contentOf(count), limits));
  expect(large.rejects).toBe(500 * rejectsEach || 1);
  expect(small.bytes).toBeGreaterThan(0);
  expect(large.steps / small.steps).toBeLessThan(20);
  expect(large.bytes / small.bytes).toBeLessThan(20);
});
