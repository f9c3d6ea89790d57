import type { Target } from "../../assembly/shared/settings.js";
import { errorFrom } from "../errors/problem.js";
import { asText } from "../errors/text.js";
import type { Config } from "./config/config.js";
import { tooLarge } from "./faults/messages.js";
import { Reader } from "./reader.js";

/** How engines refuse a string, array or buffer for its size. Test runners make them fail `instanceof`. */
function isSizeFailure(error: unknown): boolean {
  const { name, code, message } = Object(error);
  if (name === "RangeError") return !/call stack/.test(message);
  return code === "ERR_STRING_TOO_LONG" || /^(out of memory|allocation size|buffer exceeds)/i.test(message);
}

/** Runs something that makes strings or buffers, and words the runtime's limit on their size as an XmlError. */
export function withinSizeLimits<T>(make: () => T): T {
  try {
    return make();
  } catch (cause) {
    if (!isSizeFailure(cause)) throw cause;
    const [code, what, advice = ""] = tooLarge();
    const point = { line: 1, column: 1, offset: 0 };
    const error = errorFrom({ code, what: asText(what), advice: [asText(advice)], point });
    error.cause = cause;
    throw error;
  }
}

/** Reads a whole document, with `afterStep` taking what each step leaves. */
export function readWhole(
  input: unknown,
  config: Config,
  target: Target,
  afterStep?: (reader: Reader) => void,
  indent?: string,
): void {
  const reader = new Reader(config, target, indent);
  try {
    reader.write(input);
    reader.end();
    while (reader.step()) if (afterStep) withinSizeLimits(() => afterStep(reader));
  } finally {
    reader.release();
  }
}
