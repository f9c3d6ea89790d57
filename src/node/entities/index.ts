import { errorFrom, type XmlError } from "../../surface/errors.js";
import { badOption, printable } from "../../surface/utilities.js";
import { readDeclarations } from "./declarations.js";
import { Expansion } from "./expansion.js";
import { textsOf } from "./texts.js";

/** A warning lists this many of the names that it is about. */
const NAMES_SHOWN = 8;

function listOf(names: Set<string>): string {
  const more = names.size > NAMES_SHOWN ? ` and ${names.size - NAMES_SHOWN} more` : "";
  return [...names].slice(0, NAMES_SHOWN).join(", ") + more;
}

/**
 * The general entities of a DTD or entity set, for the `entities` option. It reads the files that this one
 * includes from its own folder and below. What it has to leave out goes to `onWarning`, or else to
 * `process.emitWarning`.
 */
export function readEntities(
  path: string,
  options: { onWarning?: (warning: XmlError) => void } = {},
): Record<string, string> {
  const { onWarning = (warning) => process.emitWarning(warning) } = options;
  if (typeof path !== "string") throw badOption("path", "the path of a DTD or entity set", path);
  if (typeof onWarning !== "function") throw badOption("onWarning", "a function", onWarning);

  // One warning for each cause, as a set may have hundreds of entities that share it.
  const leftOut = new Map<string, Set<string>>();
  const leaveOut = (reference: string, cause: string): void => {
    leftOut.set(cause, (leftOut.get(cause) ?? new Set<string>()).add(reference));
  };
  const expansion = new Expansion(path);
  try {
    return Object.fromEntries(textsOf(readDeclarations(path, expansion, leaveOut), expansion, leaveOut));
  } finally {
    // They may explain an error too.
    for (const [cause, references] of leftOut) {
      const subject = printable(listOf(references));
      const what = [printable(`Reading ${path} left out ${subject}: ${cause}`)];
      onWarning(errorFrom({ code: "unread-entity", subject, loses: true, what }));
    }
  }
}
