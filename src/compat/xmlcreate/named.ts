import { isName } from "../../surface/utilities.js";
import { requireString, trial } from "./format.js";

export interface INameOptions {
  name: string;
  /** Writes U+FFFD for each character that a name cannot have, instead of throwing. */
  replaceInvalidCharsInName?: boolean;
}

export function checkedName(name: string, repairs: boolean | undefined, kind: string): string {
  const given = requireString("name", name);
  if (isName(given)) return given;
  if (!repairs || given === "")
    trial().fail("invalid-name", `${JSON.stringify(given)} cannot be the name of ${kind}`);
  return given.replace(/./gsu, (character, index: number) =>
    isName(index === 0 ? character : `_${character}`) ? character : "\uFFFD".repeat(character.length),
  );
}
