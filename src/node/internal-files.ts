// The part of internal.ts that only a run which writes files needs. It is apart so that other runs do not load it.
export { convertToFiles } from "./convert/to-files.js";
export { convertToOneFile, takesSeveral } from "./convert/to-one-file.js";
export { OutputClaims } from "./outputs/claims.js";
export { destinationOf, isStream, openStream } from "./outputs/destination.js";
export { jobsInto, refuseClashes } from "./outputs/plan.js";
export { streamWrites, writeOutput } from "./outputs/write.js";
