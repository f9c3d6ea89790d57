// The entry of each worker thread. It loads only what its kind of work needs, as the caller is waiting for it.
import { workerData } from "node:worker_threads";

if ("ring" in workerData) await import("./inputs/compression/inflate-worker.js");
else await import("./parallel/threads/pool-worker.js");
