// Preloaded into the xmltape command, to print its peak memory last: on standard output, or with `?stderr` there.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { peakMemory } from "./memory.js";

const descriptor = import.meta.url.endsWith("?stderr") ? 2 : 1;

if (isMainThread) process.on("exit", () => writeSync(descriptor, `\n${peakMemory()}`));
