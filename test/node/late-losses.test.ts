// Where only a file's first warnings are passed on, a loss that follows them is still told.
import { describe, expect, it, onTestFinished } from "vitest";
import { convertFiles } from "../../dist/node.js";
import { planJobs, processJob } from "../../src/bullmq/index.js";
import { hasPackers, packed } from "./archive-support.js";
import { makeFolder, runFlow } from "./support.js";

const item = (content: string, n = "1") => `<item n="${n}">${content}</item>\n`;
const forgiven = item("&nbsp;").repeat(1200);
const XML = `<r>\n${item("", "early")}${forgiven}${item("\x01")}${item("\x01")}${item("", "late")}</r>`;
const OPTIONS = {
  select: "item",
  fields: { text: ".", n: { path: "@n", type: "integer" } },
  mode: "recover",
} as const;
const places = (warnings) => warnings.map(({ code, line }) => [code, line]);

describe("after 1,000 warnings, the first loss of each new kind", () => {
  it.each([
    ["one pass", { jobs: 1 }],
    ["ranges", { jobs: 2, rangeBytes: 2000 }],
  ])("comes from convertFiles, for each file, in %s", async (_, how) => {
    const { path } = makeFolder({ "in/a.xml": XML, "in/b.xml": XML }, onTestFinished);
    const heard = { [path("in/a.xml")]: [], [path("in/b.xml")]: [] };
    const onWarning = (warning, input) => heard[input].push(warning);
    await convertFiles(path("in"), path("out"), { ...OPTIONS, ...how, onWarning });
    for (const warnings of Object.values(heard))
      expect(places(warnings.slice(1000))).toEqual([["illegal-character", 1203]]);
  });

  it.each([[undefined], [2000]])("is in a job's result, with rangeBytes %s", async (rangeBytes) => {
    const { path } = makeFolder({ "a.xml": XML }, onTestFinished);
    const [flow] = await planJobs("q", path("a.xml"), path("out"), { ...OPTIONS, rangeBytes });
    const { parts, result } = await runFlow(flow, processJob);
    expect(parts.length > 1).toBe(rangeBytes !== undefined);
    expect(places(result.warnings.slice(1000))).toEqual([["illegal-character", 1203]]);
  });

  it.skipIf(!hasPackers)("is in an archive's result, whichever member has it", async () => {
    const members = { "a.xml": `<r>${forgiven}</r>`, "b.xml": `<r>${item("\x01")}</r>`, "c.xml": XML };
    const { path } = makeFolder({ "in.tar": packed("tar", members) }, onTestFinished);
    const [flow] = await planJobs("q", path("in.tar"), path("out"), OPTIONS);
    const { warnings } = (await runFlow(flow, processJob)).result;
    expect(warnings.slice(1000).map(({ code, member }) => [code, member.slice(-5)])).toEqual([
      ["illegal-character", "b.xml"],
      ["type-mismatch", "c.xml"],
    ]);
  });
});
