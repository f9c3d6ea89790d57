// What leaves may use to read sources and to offer streams. It is no package export.
export { type Output, queuedStream, type StreamPair } from "../stream/output-queue.js";
export { readSource, type Source, unlessAborted } from "../stream/source.js";
