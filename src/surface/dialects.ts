// What drop-in replacements may use to read XML as another library does. It is no package export.
import type { Options } from "../options/types.js";
import { readValues } from "../parse/values.js";
import { documentConfig, withDialect } from "../read/config/config.js";
import type { Dialect } from "../read/config/dialect.js";

export { Departure } from "../../assembly/shared/departures.js";
export { Fault } from "../../assembly/shared/faults.js";
export { ElementTrait } from "../../assembly/shared/settings.js";
export type { Dialect } from "../read/config/dialect.js";
export { htmlTraits } from "../read/html/elements.js";
export { htmlEntities, htmlEntity } from "../read/html/entities.js";

/** A `parse` that departs from the options as the dialect says. */
export function parserFor(options: Options, dialect: Dialect): (input: unknown) => unknown {
  const config = withDialect(documentConfig(options), dialect);
  return (input) => readValues(input, config)[0];
}
