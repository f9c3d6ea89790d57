// A worker process. The first one to get a job of the doomed name is killed while it writes that job's output.
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "bullmq";
import { cleanUpJob, processJob } from "../../dist/bullmq.js";

const { queue, connection, doomed, marker, maxStalledCount, failing } = JSON.parse(process.argv[2]);

function isFirst() {
  try {
    writeFileSync(marker, "", { flag: "wx" });
    return true;
  } catch {
    return false;
  }
}

function dieOnceWriting(scratch) {
  const isPartial = (name) =>
    name.endsWith(".tmp") && statSync(join(scratch, name), { throwIfNoEntry: false })?.size;
  if (existsSync(scratch) && readdirSync(scratch).some(isPartial)) process.kill(process.pid, "SIGKILL");
  else setImmediate(dieOnceWriting, scratch);
}

function processor(job) {
  if (job.data.index === failing) throw new Error("This range is lost for good");
  if (job.name === doomed && isFirst()) dieOnceWriting(job.data.scratch);
  return processJob(job);
}

const settings = { connection, lockDuration: 3000, stalledInterval: 500, maxStalledCount };
new Worker(queue, processor, settings).on("failed", cleanUpJob);
