import { URL } from "node:url";

/** The build puts the worker beside every file that this one ends up in. A test runner's global URL would not do. */
export const workerUrl = (): URL => new URL("./worker.js", import.meta.url);
