// What follows the key in `--field key=…`.
import { type Plain, parseJson } from "./flag-files.js";

/** A colon could not mark the type, since `dc:date` is a name. No path has blanks outside brackets but around "|". */
const TYPED = /^(.*[^\s|])\s+as\s+(\w+)(?:\(([^\]]*)\))?$/s;

function parametersOf(type: string, text: string | undefined): Plain {
  if (text === undefined) return {};
  if (type !== "decimal") return { format: text };
  const digits = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(text);
  if (!digits)
    throw new TypeError(
      `--field takes decimal(precision,scale), such as decimal(12,2), not decimal(${text})`,
    );
  return { precision: Number(digits[1]), scale: Number(digits[2]) };
}

/** A path, or one with a type: `price as decimal(12,2)`, `@day as date(dd.MM.yyyy)`. */
function singleField(text: string): unknown {
  const [, path, type, parameters] = TYPED.exec(text) ?? [];
  return type === undefined ? text : { path, type, ...parametersOf(type, parameters) };
}

/** In brackets it is a list, and JSON may stand in its place. */
export function fieldOf(value: unknown): unknown {
  if (typeof value !== "string") return value;
  if (/^(\{|\[\s*["{])/.test(value)) return parseJson(value, "The value of --field");
  return /^\[.*\]$/s.test(value) ? [singleField(value.slice(1, -1))] : singleField(value);
}
