// What a leaf may use to run a WebAssembly module of its own. It is no package export.
// The leaf itself imports build/NAME.wasm and the constants in assembly/NAME/shared.ts, so that the core holds neither.
export { type CallHost, Instance, type Span } from "../wasm/instance.js";
export { Pool } from "../wasm/pool.js";
export { decodeUtf8, encodeUtf8Into } from "../wasm/strings.js";
