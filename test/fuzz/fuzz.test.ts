// A mutation fuzzer, guided by coverage. FUZZ_MINUTES makes it run long, and FUZZ_SEED picks another course.
import fc from "fast-check";
import { expect, test } from "vitest";
import { documents, paths, readingOptions } from "../support/documents.js";
import { meter, meterScanner, stepsOf } from "../support/metered.js";
import { hasSharedData, readShared } from "../support/shared-data.js";
import { mutate, pick, type Random, seededRandom, shrink } from "./mutate.js";
import { agreesWithLibxml2, canBeWritten, isConsistent, rawKeepsText, recoversHonestly } from "./oracles.js";

const minutes = Number(process.env.FUZZ_MINUTES ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const QUICK_RUNS = 4000;
const LONGEST_KEPT = 1500;
/** Far more than reading a few kilobytes, or expanding them up to the limit, can need. */
const STEP_BUDGET = 3e9;
const MODES = ["strict", "standard", "recover", "recover", "html"];
const KEYS = [
  {},
  {},
  { nulls: "nil" },
  { attributePrefix: "" },
  { attributePrefix: "_", textKey: "_" },
  { attributePrefix: "a", textKey: "b" },
  { attributePrefix: "@_", textKey: "k" },
];
const FIELDS = [
  { text: ".", name: "name()", k: "@k", all: [".//@*"] },
  { a: "a", bs: [".//b"], inner: { path: "*", type: "xml" }, whole: { path: ".", type: "xml" } },
  { up: "../@k", near: "../*", above: "ancestor::root/a | ../b", far: "../../@id" },
  { each: [{ path: ".//*", fields: { name: "name()", first: "*[1]", id: "@id", deep: [".//a"] } }] },
  { n: { path: "b", type: "number" }, is: [{ path: "*/@k", type: "boolean" }] },
  { a: { path: "a | @k", required: true }, p: ["p:*"] },
];
const LIMITS = [
  { tokenBytes: 40 },
  { tokenBytes: 12 },
  { depth: 2 },
  { nameBytes: 4 },
  { attributes: 1 },
  { entityDepth: 1 },
];

function seedInputs(): Buffer[] {
  const generated = fc.sample(documents, { seed, numRuns: 300 }).map((xml) => Buffer.from(xml));
  const conformance = hasSharedData ? JSON.parse(readShared("xmlconf/cases.json").toString()) : [];
  const files = conformance
    .filter(({ wellFormed }) => wellFormed)
    .map(({ file }) => readShared(`xmlconf/${file}`));
  return [...generated, ...files].filter((bytes) => bytes.length < LONGEST_KEPT);
}

function optionMaker(random: Random) {
  const shapes = fc.sample(readingOptions, { seed, numRuns: 2000 });
  const selections = fc.sample(paths, { seed, numRuns: 50 });
  const withKeys = (options) =>
    options.shape === "compact" ? { ...options, ...pick(KEYS, random) } : options;
  const withFields = ({ whitespace, namespaces }) => ({
    whitespace,
    namespaces,
    fields: pick(FIELDS, random),
  });
  return () => ({
    ...(random(5) ? withKeys : withFields)(pick(shapes, random)),
    mode: pick(MODES, random),
    select: random(3) ? undefined : pick(selections, random),
    multipleRoots: random(4) ? undefined : true,
    illegal: random(4) ? undefined : "keep",
    limits: random(8) ? undefined : pick(LIMITS, random),
  });
}

function examine(bytes: Buffer, options, course: number) {
  let wasJudged = false;
  try {
    stepsOf(() => {
      wasJudged = agreesWithLibxml2(bytes);
      const values = isConsistent(bytes, options, seededRandom(course));
      if (!options.fields) canBeWritten(values, options, course % 2 === 0);
      if (options.raw?.length > 0) rawKeepsText(bytes, options.mode);
      recoversHonestly(bytes);
    }, STEP_BUDGET);
    return { wasJudged };
  } catch (error) {
    return { wasJudged, problem: error.message.slice(0, 700) };
  }
}

test("any bytes are read as libxml2 reads them, however they are split", { timeout: 0 }, async () => {
  meterScanner();
  const random = seededRandom(seed);
  const inputs = seedInputs();
  const nextOptions = optionMaker(random);
  const deadline = Date.now() + minutes * 60_000;
  const failures = [];
  let runs = 0;
  let judged = 0;
  for (; (minutes ? Date.now() < deadline : runs < QUICK_RUNS) && failures.length < 10; runs++) {
    const bytes = mutate(pick(inputs, random), inputs, random);
    const options = nextOptions();
    const edgesBefore = meter.edgeCount;
    const course = random(2 ** 31);
    const { problem, wasJudged } = examine(bytes, options, course);
    judged += Number(wasJudged);
    if (problem) {
      const smallest = shrink(bytes, (smaller) => examine(smaller, options, course).problem !== undefined);
      const input = JSON.stringify(smallest.toString("latin1"));
      failures.push([input, JSON.stringify(options), examine(smallest, options, course).problem].join("\n"));
    }
    if (meter.edgeCount > edgesBefore && bytes.length < LONGEST_KEPT) inputs.push(bytes);
    if (runs % 1000 === 0) await new Promise(setImmediate);
  }
  if (minutes)
    console.log(`seed ${seed}: ${runs} inputs, ${judged} judged by libxml2, ${meter.edgeCount} edges`);
  expect.soft(failures.length, failures.join("\n\n")).toBe(0);
  expect(judged).toBeGreaterThan(runs / 2);
});
