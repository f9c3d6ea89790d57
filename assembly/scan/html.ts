// What `mode: "html"` adds to tags. src/read/html/elements.ts says which element has which traits.
import { workspace } from "../base/buffer";
import { byteAt, lowerCase } from "../base/bytes";
import { departs } from "../base/dialect";
import { elementTraits } from "../base/host";
import { intern, Name } from "../base/names";
import { enabled } from "../base/settings";
import { Departure } from "../shared/departures";
import { ElementTrait, Setting } from "../shared/settings";
import { depthOutsideEntity } from "../state/entities";
import { depth, topFrame } from "../state/frames";
import { closeElement } from "../transform/elements";

export function traitsOf(name: Name): i32 {
  if (!enabled(Setting.ElementTraits)) return 0;
  const details = name.details;
  if (!details.traits) details.traits = elementTraits(name.bytes, name.length) | ElementTrait.Known;
  return details.traits;
}

export function internLowerCase(at: usize, length: usize): Name {
  workspace.truncate(0);
  const copy = workspace.push(length);
  for (let index: usize = 0; index < length; index++) store<u8>(copy + index, lowerCase(byteAt(at + index)));
  return intern(copy, length);
}

/** Closes the elements that a start tag with these traits ends. The root stays open: there can be no second. */
export function closeImplied(traits: i32, at: usize): void {
  const ends = (traits >> ElementTrait.EndsShift) & 0xff;
  const floor = max(depthOutsideEntity(), <usize>!departs(Departure.Fragment));
  while (depth() > floor && (traitsOf(topFrame().name) >> ElementTrait.GroupShift) & ends) closeElement(at);
}
