// Tracks where in the caller's value something lies, so that an error can give its path.
import { errorFrom, type XmlError } from "../../surface/errors.js";
import { keyStep } from "../../surface/writing.js";

/** The member `key` of the value at `parent`. The chain is turned into a string only when there is an error. */
export interface Place {
  parent: Place | undefined;
  key: string | number | undefined;
}

export const TOP: Place = { parent: undefined, key: undefined };

export const placeIn = (parent: Place, key: string | number): Place => ({ parent, key });

/** The key path in the form that `toXml` uses, such as `order.lines[2].@sku`. */
export function pathOf(place: Place): string {
  const steps: string[] = [];
  for (let at: Place | undefined = place; at?.key !== undefined; at = at.parent) {
    const { key } = at;
    steps.push(typeof key === "string" ? keyStep(key) : `[${key}]`);
  }
  return steps.reverse().join("").replace(/^\./, "");
}

export function errorAt(place: Place, code: string, what: string, ...advice: string[]): XmlError {
  return errorFrom({
    code,
    what: [what],
    advice: advice.map((each) => [each]),
    path: pathOf(place),
    shows: "path",
  });
}
