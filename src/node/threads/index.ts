// Loaded only when a run is large enough for threads.
export { convertBatches } from "./file-batches.js";
export { BACKLOG, runInOrder } from "./in-order.js";
export { withThreads } from "./pool.js";
export { convertRanges } from "./split-file.js";
