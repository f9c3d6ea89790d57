import picomatch from "picomatch";
import { withoutBacktracking } from "./linear-match.js";

/** A glob without a slash applies in every folder. A member's exact name picks it too, whatever it holds. */
export function matcherOf(glob: string): (name: string) => boolean {
  const matches = withoutBacktracking(picomatch.makeRe(glob, { dot: true }));
  return (name) => {
    if (name === glob) return true;
    if (!glob.includes("/")) return matches(name.slice(name.lastIndexOf("/") + 1));
    // No star matches the step "..", which unpacking leaves out too.
    return matches(name) || matches(name.replace(/(?<=^|\/)\.\.\//g, ""));
  };
}
