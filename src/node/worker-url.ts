/** The build puts the worker beside every file that this one ends up in. */
export const workerUrl = (): string => new URL("./worker.js", import.meta.url).href;
