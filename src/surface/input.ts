// What a leaf that reads something other than XML may use to check its input. It is no package export.
export { limitsOf } from "../read/config/config.js";
export { type Input, invalidInput, isBuffer } from "../read/input/input.js";
export { withinSizeLimits } from "../read/whole.js";
