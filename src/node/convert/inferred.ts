// Rows without `fields`, and `tables: "auto"`: a first pass over all inputs finds them.
import { errorFrom } from "../../surface/errors.js";
import { inferenceFrom, outlineQuietly } from "../inference/index.js";
import type { InputFile } from "../inputs/input-file.js";
import type { Call } from "./call.js";
import { type Conversion, withSomeFields } from "./conversion.js";

/** The files must be fit to be read twice. A bad one counts up to its fault, which its conversion will report. */
export async function inferredConversion(files: readonly InputFile[], call: Call): Promise<Conversion> {
  const { outline } = await outlineQuietly(files, call);
  if (outline.roots.length === 0) return { ...withSomeFields(call.conversion), infersTables: false };
  const { conversion, losses } = inferenceFrom(outline, call.conversion);
  for (const loss of losses) call.onWarning(errorFrom(loss), files[0].path);
  return conversion;
}
