// The first pass gives one outline however a file is cut. The calling thread reads every range here.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { inspect } from "../../src/infer/index.js";
import { addStretch } from "../../src/infer/stretches.js";
import { callOf } from "../../src/node/convert/options.js";
import { outlineInRanges, planRanges } from "../../src/node/inference/ranges.js";
import { describeFile } from "../../src/node/inputs/input-file.js";
import { decoyFeed, makeFolder } from "../node/support.js";
import { documentSets, shapedSets } from "./documents.js";
import { times } from "./support.js";

vi.mock("../../src/infer/stretches.js", async (original) => {
  const stretches = await original();
  return { ...stretches, addStretch: vi.fn(stretches.addStretch) };
});

/** The outline from ranges, and how many of them were taken in place of reading their bytes again. */
async function inRanges(xml, rangeBytes, options = {}, maxWarnings = 0) {
  const path = makeFolder({ "in.xml": xml }, onTestFinished).path("in.xml");
  const call = callOf({ ...options, rangeBytes }, maxWarnings);
  const work = planRanges(describeFile(path), call);
  const added = vi.mocked(addStretch).mockClear();
  const outline = work && (await outlineInRanges(work, call, []));
  const taken = added.mock.results.filter(({ value }) => value).length;
  return { outline, taken, count: work?.count ?? 0 };
}

const event = (n) =>
  `<e n="${n}"><Data Name="k${n % 3}">${n}.50</Data><Data Name="z">2024-01-0${1 + (n % 9)}</Data></e>\n`;
const events = (count) => times(count, event);

test.each([
  ["records among decoys", decoyFeed(400), {}],
  ["keyed records below a header", `<r a="1"><head>h</head><list>${events(300)}</list><foot/></r>`, {}],
  ["two long groups", `<r><g>${events(300)}</g><g>${events(200)}</g></r>`, {}],
  ["keys among the records", `<r>${times(600, (n) => `<add name="k${n % 40}" value="${n}"/>`)}</r>`, {}],
  ["several documents", times(200, (n) => `<?xml version="1.0"?>\n${event(n)}`), { multipleRoots: true }],
  ["entities", `<!DOCTYPE r [<!ENTITY e "<b>x</b>">]><r>${times(900, () => "<a>&e;</a>")}</r>`, {}],
  ["more names than an outline holds", `<r>${times(1500, (n) => `<a><x${n}/></a>`)}</r>`, {}],
])("%s", async (_, xml, options) => {
  const { outline, taken, count } = await inRanges(xml, 500, options);
  expect(outline).toEqual(await inspect(xml, options));
  expect(taken).toBeGreaterThan(count / 4);
});

test("generated documents", async () => {
  let taken = 0;
  const check = async (documents, rangeBytes, multipleRoots) => {
    const records = documents.map((xml) => xml.replace(/^<r.*?>|<\/r>$/g, "")).join("");
    const xml = multipleRoots ? documents.join("").repeat(3) : `<r xmlns:p="urn:p">${records.repeat(3)}</r>`;
    const result = await inRanges(xml, rangeBytes, { multipleRoots });
    if (result.count > 0) expect(result.outline).toEqual(await inspect(xml, { multipleRoots }));
    taken += result.taken;
  };
  const sets = fc.oneof(documentSets, shapedSets);
  const numRuns = Math.max(30, Number(process.env.RUNS) / 5);
  await fc.assert(fc.asyncProperty(sets, fc.integer({ min: 100, max: 900 }), fc.boolean(), check), {
    seed: 6,
    numRuns,
  });
  expect(taken).toBeGreaterThan(numRuns);
});

test("a fault that has to be reported is left to one pass, which knows its place", async () => {
  const late = (fault) => `<r>${events(150)}${fault}${events(10)}</r>`;
  expect(await inRanges(late("<a></b>"), 1000)).toMatchObject({ outline: undefined, count: 11 });
  expect((await inRanges(late("<a>&nbsp;</a>"), 1000, {}, 1)).outline).toBeUndefined();
  expect((await inRanges(late("<a>&nbsp;</a>"), 1000)).outline).toBeDefined();
});
