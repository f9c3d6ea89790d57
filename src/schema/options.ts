// The options that leave the values to the schema. Ignoring any other would mislead.
import { faultyOption, text, usageError } from "../surface/errors.js";
import { checkOptionNames } from "../surface/tag-reader.js";
import { describe, isRecord, mergeOptions, type Options } from "../surface/utilities.js";

/** One object may serve both directions, so each takes those of the other. */
export const COMMON: readonly string[] = [
  ...["mode", "encoding", "entities", "limits", "illegal", "onWarning"],
  ...["indent", "declaration", "envelope", "into", "emptyElements"],
];
export const STREAMING: readonly string[] = [...COMMON, "signal", "multipleRoots", "onReject"];

export function checkedOptions(caller: string, given: Options | undefined, taken = COMMON): Options {
  if (given === undefined) return {};
  if (!isRecord(given as unknown))
    throw new TypeError(`The options must be an object, not ${describe(given)}`);
  checkOptionNames(given);
  const options = mergeOptions(given);
  const isIdle = (name: string, value: unknown): boolean =>
    value === undefined || (name === "shape" && value === "compact");
  const [other] =
    Object.entries(options).find(([name, value]) => !taken.includes(name) && !isIdle(name, value)) ?? [];
  if (other === undefined) return options;
  const advice =
    STREAMING.includes(other) || other === "select"
      ? "`decodeRecords` reads the records at a path"
      : "The schema says what the values are";
  throw usageError(text`\`${caller}\` does not take ${faultyOption(other)}`, { advice: [[advice]] });
}
