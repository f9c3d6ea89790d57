import { badOption, isRecord } from "../../surface/utilities.js";

export interface Options {
  /** Leaves out text that is only spaces, tabs and line breaks. */
  skipEmptyTexts?: boolean;
  /** Gives text as strings, not as nodes. */
  textNodesToStr?: boolean;
  /** Gives an only child as `content` itself, not in an array. */
  extractOnlyChilds?: boolean;
  omitEmptyAttrs?: boolean;
  omitEmptyContent?: boolean;
  /** Told of each fault, which is then repaired. By default it is printed to standard error. */
  reportError?: (message: string) => void;
}

export type Profile = "strict" | "simple" | "compact";

const PROFILES: Record<Profile, Options> = {
  strict: {},
  simple: { skipEmptyTexts: true },
  compact: {
    skipEmptyTexts: true,
    textNodesToStr: true,
    extractOnlyChilds: true,
    omitEmptyAttrs: true,
    omitEmptyContent: true,
  },
};

/** As in the original, an unknown name means "strict". */
export function optionsOf(given: Options | string | null | undefined): Options {
  if (typeof given === "string") return Object.hasOwn(PROFILES, given) ? PROFILES[given as Profile] : {};
  if (!isRecord(given)) return {};
  const { reportError } = given;
  if (reportError !== undefined && typeof reportError !== "function") {
    throw badOption("reportError", "a function", reportError);
  }
  return given;
}
