// Reads a time in its type's format. The type's parameters are empty for ISO 8601, "r" for RFC 822, or a pattern.
import { ColumnType } from "../cell";
import { takeIso } from "./iso";
import { beginTime, isRealTime, time } from "./parts";
import { takePattern } from "./pattern";
import { takeRfc822 } from "./rfc822";

/** True when all of the text is a real time, whose parts are then known. */
export function readTime(type: ColumnType, start: usize, end: usize, needsClock: bool): bool {
  beginTime(start, end);
  const length = type.parameterBytes;
  const fits = !length
    ? takeIso(needsClock)
    : length == 1
      ? takeRfc822(needsClock)
      : takePattern(type.parameters, type.parameters + length);
  return fits && time.at == end && isRealTime();
}
