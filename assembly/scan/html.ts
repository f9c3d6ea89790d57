// What `mode: "html"` adds to tags. src/read/html-elements.ts says which element has which traits.
import { heap } from "../base/heap";
import { workspace } from "../base/buffer";
import { byteAt, lowerCase } from "../base/bytes";
import { intern, Name } from "../base/names";
import { depthOutsideEntity } from "../dtd/entities";
import { elementTraits } from "../host";
import { departs } from "../dialect";
import { Departure } from "../shared/departures";
import { enabled } from "../settings";
import { ElementTrait, Setting } from "../shared/settings";
import { closeElement } from "../tree/elements";
import { depth, topFrame } from "../tree/frames";

export function traitsOf(name: Name): i32 {
  if (!enabled(Setting.ElementTraits)) return 0;
  const details = name.details;
  if (!details.traits) {
    // The next document may be read in another dialect.
    heap.dirty = true;
    details.traits = elementTraits(name.bytes, name.length) | ElementTrait.Known;
  }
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
