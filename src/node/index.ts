export { convertStream } from "./convert-stream.js";
export { readEntities } from "./entities/index.js";
export { convertFile, convertFiles, type FileResult } from "./files.js";
export type { ConvertOptions } from "./options.js";
export { parseFile } from "./parse-file.js";
export type { RangePart } from "./ranges/part-file.js";
export { convertRange, joinRanges, planRanges } from "./ranges/parts.js";
export type { RangePlan } from "./ranges/plan.js";
