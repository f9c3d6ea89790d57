// The texts of --inspect and --infer. Nothing here reads or prints, so the playground can use it too.
export { formatOptions } from "./options-text.js";
export { describeRecords, describeSelection, formatOutline, type OutlineView } from "./outline-text.js";
export { describeTables } from "./tables-text.js";
