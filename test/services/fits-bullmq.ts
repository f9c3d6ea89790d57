// Compiled, not run: our types are written out by hand, and have to fit BullMQ's.
import { FlowProducer, Worker } from "bullmq";
import { cleanUpJob, planJobs, processJob } from "../../src/bullmq/index.js";

const connection = { host: "127.0.0.1", port: 6379 };
new Worker("xml", processJob, { connection }).on("failed", cleanUpJob);
await new FlowProducer({ connection }).addBulk(await planJobs("xml", "in", "out", { select: "//item" }));
