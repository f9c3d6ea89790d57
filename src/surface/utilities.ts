// The types, checks of options and small helpers that leaves share with the core. It is no package export.
export { isBlank, printable, replaceIllegal } from "../characters.js";
export { concatenate } from "../concatenate.js";
export { isName } from "../names.js";
export type * from "../nodes.js";
export type { Field, Fields, Row } from "../options/fields.js";
export type { AsNamed, IfOwnType, Options, OptionsWith, Reject, Table, Tables } from "../options/types.js";
export {
  badOption,
  describe,
  indentOf,
  isRecord,
  mergeOptions,
  oneOf,
  signalOf,
  stringEntries,
} from "../options/validate.js";
export { matchesName } from "../path/match-name.js";
export { parsePath } from "../path/parse.js";
export { setKey } from "../set-key.js";
export { editDistance } from "../spelling.js";
