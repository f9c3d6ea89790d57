export { convertFile, convertFiles, type FileResult, parseFile } from "./files.js";
export type { ConvertOptions } from "./options.js";
export { convertRange, joinRanges, planRanges, type RangePart } from "./ranges/parts.js";
export type { RangePlan } from "./ranges/plan.js";
