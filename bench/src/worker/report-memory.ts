// Preloaded into the xmltape command, whose standard output is otherwise unused in these jobs.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { peakMemory } from "./memory.js";

if (isMainThread) process.on("exit", () => writeSync(1, `\n${peakMemory()}`));
