import * as xmlcreate from "./api.js";

export * from "./api.js";

/** What a default import of the original, a CommonJS module, gives. */
export default xmlcreate;
