// The build gathers what these reach into one chunk.
export * from "./surface/dialects.js";
export * from "./surface/errors.js";
export * from "./surface/events.js";
export * from "./surface/reading.js";
export * from "./surface/utilities.js";
export * from "./surface/writing.js";
