// Ways in which a conversion could finish with less, or other, than was asked.
import { appendFileSync, copyFileSync, existsSync } from "node:fs";
import { win32 } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { planJobs, processJob } from "../../src/bullmq/index.js";
import { convertFiles, convertRange, joinRanges, planRanges } from "../../src/node/index.js";
import { belowCommonFolder } from "../../src/node/outputs/layout.js";
import { makeFolder, runFlow, travel } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);
const feed = (word: string) => `<feed>${`<item><a>${word}</a><b>other</b></item>`.repeat(200)}</feed>`;
const optionsFor = (path: string) => ({ select: "item", fields: { v: path }, rangeBytes: 1000 });
const partsOf = (plan, folder: string) =>
  Promise.all(Array.from({ length: plan.count }, (_, n) => convertRange(travel(plan), n, `${folder}/${n}`)));

it.each([
  ["another file of the same size", "two.xml", "a"],
  ["other options", "one.xml", "b"],
])("joinRanges does not take the parts of a plan for %s", async (_, input, field) => {
  const { path, read } = folderOf({ "one.xml": feed("first"), "two.xml": feed("wrong") });
  const plan = await planRanges(path("one.xml"), optionsFor("a"));
  const foreign = await partsOf(await planRanges(path(input), optionsFor(field)), path("parts"));
  expect(foreign.length).toBeGreaterThan(3);
  await joinRanges(plan, foreign, path("out"));
  expect(read("out")).toBe('{"v":"first"}\n'.repeat(200));
});

it("joinRanges does not take a part whose file another plan has replaced", async () => {
  const { path, read } = folderOf({ "one.xml": feed("first") });
  const plan = await planRanges(path("one.xml"), optionsFor("a"));
  const parts = await partsOf(plan, path("parts"));
  await partsOf(await planRanges(path("one.xml"), optionsFor("b")), path("others"));
  copyFileSync(path("others/2"), path("parts/2"));
  await joinRanges(plan, parts, path("out"));
  expect(read("out")).toBe('{"v":"first"}\n'.repeat(200));
});

it("joinRanges refuses a file that has changed since its parts were made", async () => {
  const { path, write } = folderOf({ "one.xml": feed("first") });
  const plan = await planRanges(path("one.xml"), optionsFor("a"));
  const parts = await partsOf(plan, path("parts"));
  write("one.xml", feed("a longer word"));
  await expect(joinRanges(plan, parts, path("out"))).rejects.toThrow("changed while it was being converted");
  expect(existsSync(path("out"))).toBe(false);
});

it("an input that changes after its fields were inferred fails", async () => {
  const { path, list } = folderOf({ "in/a.xml": feed("&nbsp;"), "in/b.xml": feed("x") });
  // Warnings come in the second pass.
  const onWarning = () => appendFileSync(path("in/b.xml"), " ");
  const results = await convertFiles(path("in"), path("out"), { to: "csv", onWarning });
  expect(results[1].error.message).toContain("changed while it was being converted");
  expect(list("out")).toEqual(["a.csv"]);
});

it("so does one that changes while its job waits in a queue", async () => {
  const { path, write } = folderOf({ "a.xml": feed("x") });
  const [flow] = await planJobs("q", path("a.xml"), path("out"), { to: "csv" });
  write("a.xml", "<feed><entry>new</entry></feed>");
  await expect(runFlow(flow, processJob)).rejects.toThrow("changed while it was being converted");
});

it("on Windows, drives and shares become folders when the inputs lie on several", () => {
  const paths = ["C:\\in\\a.xml", "D:\\in\\a.xml", "\\\\server\\share\\b.xml"];
  expect(paths.map(belowCommonFolder(paths.map(win32.dirname), win32))).toEqual([
    "C\\in\\a.xml",
    "D\\in\\a.xml",
    "server\\share\\b.xml",
  ]);
  expect(belowCommonFolder(["C:\\in\\a", "c:\\in\\b"], win32)("c:\\in\\b\\x.xml")).toBe("b\\x.xml");
});
