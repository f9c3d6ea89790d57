import { manifest } from "./install.js";

/** Every import that the package offers. */
export const ALL = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `xmltape${path.slice(1)}`);

/** A runtime that loads this entry has `node:stream`. */
export const NEEDS_NODE_STREAMS = "xmltape/compat/saxpath";

const NEED_NODE = ["xmltape/node", "xmltape/bullmq", NEEDS_NODE_STREAMS];

export const PORTABLE = ALL.filter((entry) => !NEED_NODE.includes(entry));

/** Threads are started from a file of the package, which a bundle leaves behind. */
export const BUNDLED_FOR_NODE = [...PORTABLE, NEEDS_NODE_STREAMS];

export const CALLABLE = ["xml", "js2xmlparser2", "libxml-to-js"].map((name) => `xmltape/compat/${name}`);
