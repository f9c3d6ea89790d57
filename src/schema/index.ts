export { type CompileOptions, compileSchema } from "./compile/index.js";
export type { Schema } from "./format.js";
export { type DecodeOptions, decode } from "./read/decode.js";
export { decodeRecords } from "./read/records.js";
export { schemaModule } from "./typescript/module.js";
export { type EncodeOptions, encode } from "./write/encode.js";
