// A stored plan cannot call `onReject`, so it must neither accept that option nor advise it.
import { expect, it, onTestFinished } from "vitest";
import { planJobs, processJob } from "../../src/bullmq/index.js";
import { planRanges } from "../../src/node/index.js";
import { makeFolder, runFlow } from "./support.js";

const FILES = { "a.xml": "<r><i>1</i><i>R & D</i></r>" };

it("planJobs and planRanges refuse onReject, whose records would be lost", async () => {
  const { path } = makeFolder(FILES, onTestFinished);
  const options = { select: "i", onReject() {} };
  await expect(planJobs("q", path("a.xml"), path("out"), options)).rejects.toThrow('"onReject" cannot');
  await expect(planRanges(path("a.xml"), options)).rejects.toThrow('"onReject" cannot');
});

it("a failed job advises only what a job can be given", async () => {
  const { path } = makeFolder(FILES, onTestFinished);
  const [flow] = await planJobs("q", path("a.xml"), path("out"), { select: "i" });
  const { message } = await runFlow(flow, processJob).catch((error) => error);
  expect(message).toContain('`mode: "recover"`');
  expect(message).not.toContain("onReject");
});
