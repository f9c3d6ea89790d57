import type { Target } from "../../assembly/shared/settings.js";
import { errorFrom } from "../errors/problem.js";
import { asText } from "../errors/text.js";
import { XmlError } from "../errors/xml-error.js";
import type { Config } from "./config.js";
import { tooLarge } from "./messages.js";
import { Reader } from "./reader.js";

/** Runs something that makes strings or buffers, whose only way to fail is the runtime's limit on their size. */
export function withinSizeLimits<T>(make: () => T): T {
  try {
    return make();
  } catch (cause) {
    if (cause instanceof XmlError) throw cause;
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
