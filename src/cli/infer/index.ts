// What the command needs for --inspect, --infer and --fields auto. Nothing here reads or prints.
//
//   const merger = new OutlineMerger();
//   for each input:
//     const inspection = new Inspection(options);
//     try { for each chunk: inspection.write(chunk); merger.add(inspection.end()); } finally { inspection.release(); }
//   --inspect      formatOutline(merger.outline, { inputs, flags, select, width })
//   --infer        formatOptions({ ...readingOptions, ...inferFields(merger.outline, select) })
//   --fields auto  describeRecords(merger.outline, inferred.select), then convert with the inferred options
//
// `inferFields` throws a TypeError if there is no element, or if `select` matches none.
export { inferFields } from "../../infer/infer-fields.js";
export type { Outline } from "../../infer/outline.js";
export { OutlineMerger } from "../../infer/tally.js";
export { Inspection } from "./inspection.js";
export { formatOptions } from "./options-text.js";
export { describeRecords, formatOutline, type OutlineView } from "./outline-text.js";
