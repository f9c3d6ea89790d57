import { ElementTrait } from "../../../assembly/shared/settings.js";

const VOID = "area base basefont br col embed frame hr img input keygen link meta param source track wbr";
const TABLE_SECTIONS = "thead tbody tfoot";
const BLOCKS =
  "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer " +
  "form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section summary table ul";

/** Elements whose end tag may be left out, each with the start tags that end it. There is room for eight. */
const impliedEnds = (): [elements: string, endedBy: string][] => [
  ["p", `${BLOCKS} td th tr ${TABLE_SECTIONS}`],
  ["li head", "li body"],
  ["dd dt rt rp", "dd dt rt rp"],
  ["option", "option optgroup"],
  ["optgroup", "optgroup"],
  ["td th", `td th tr ${TABLE_SECTIONS}`],
  ["tr caption colgroup", `tr colgroup ${TABLE_SECTIONS}`],
  [TABLE_SECTIONS, TABLE_SECTIONS],
];

/** The `ElementTrait`s of an element. */
export function htmlTraits(name: string): number {
  const isIn = (list: string): boolean => list.split(" ").includes(name);
  let traits = isIn(VOID) ? ElementTrait.Void : 0;
  if (isIn("script style")) traits |= ElementTrait.RawText;
  if (isIn("html body")) traits |= ElementTrait.OptionalEnd;
  impliedEnds().forEach(([elements, endedBy], group) => {
    if (isIn(elements)) traits |= ElementTrait.OptionalEnd | (1 << (ElementTrait.GroupShift + group));
    if (isIn(endedBy)) traits |= 1 << (ElementTrait.EndsShift + group);
  });
  return traits;
}
