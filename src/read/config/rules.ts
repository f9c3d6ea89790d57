import { pathList } from "../../options/validate.js";
import { parsePath, type Step } from "../../path/parse.js";

export interface PathRule {
  steps: Step[];
  /** The `Flag`s that it gives. */
  effect: number;
}

/** Adds the path or paths of an option, if it is given. */
export function addRules(
  { rules }: { rules: PathRule[] },
  option: string,
  paths: unknown,
  effect: number,
): void {
  if (paths === undefined) return;
  for (const path of pathList(option, paths)) {
    for (const steps of parsePath(path, option, option === "types" ? option : "option"))
      rules.push({ steps, effect });
  }
}
