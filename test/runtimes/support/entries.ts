import { manifest } from "./install.js";

/** Every import that the package offers. */
export const ALL = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `xmltape${path.slice(1)}`);

const NEED_NODE = ["xmltape/node", "xmltape/bullmq", "xmltape/compat/saxpath"];

export const PORTABLE = ALL.filter((entry) => !NEED_NODE.includes(entry));

/** Threads are started from a file of the package, which a bundle leaves behind. */
export const BUNDLED_FOR_NODE = [...PORTABLE, "xmltape/compat/saxpath"];

export const CALLABLE = ["xml", "js2xmlparser2", "libxml-to-js"].map((name) => `xmltape/compat/${name}`);
