import { Target } from "../../assembly/shared/settings.js";
import type { Options } from "../options/types.js";
import { documentConfig } from "./config/config.js";
import type { Input } from "./input/input.js";
import { readWhole } from "./whole.js";

/** Throws what `parse` would throw, without building a value. */
export function check(input: Input, options?: Options): void {
  readWhole(input, documentConfig(options), Target.Nothing);
}
