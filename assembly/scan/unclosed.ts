// A record without its end tag takes in all the records that follow, so no mode may forgive that.
import { report } from "../base/host";
import { Name } from "../base/names";
import { enabled } from "../base/settings";
import { Fault } from "../shared/faults";
import { ElementTrait, Setting } from "../shared/settings";
import { depth, State, topFrame } from "../state/frames";
import { unit } from "../state/unit";
import { namesakesIn } from "../tables/namesakes";
import { traitsOf } from "./html";

/**
 * Before elements are closed without their end tags: those inside the innermost one that has this name, or all of
 * them. The fault's place is `at`.
 */
export function checkUnclosedRecords(name: Name | null, fault: Fault, at: usize): void {
  let count: u32 = 0;
  for (let frame = topFrame(), level = depth(); level && frame.name != name; frame = frame.parent, level--) {
    if (frame.state & State.HasNamesakes) count += frame.namesakes;
    const takenIn = level == unit.depth ? count : enabled(Setting.Fields) ? namesakesIn(level) : 0;
    if (takenIn && !(traitsOf(frame.name) & ElementTrait.OptionalEnd))
      report(fault, at, changetype<usize>(frame), 0, takenIn);
  }
}
