// Finds the attribute by which an empty element stands for null.
import { isWord } from "../base/bytes";
import { Hook } from "../base/names";
import { enabled } from "../base/settings";
import { Event, EVENT, eventAt, tape } from "../base/tape";
import { Setting } from "../shared/settings";
import { Flag } from "../shared/tape";
import { Frame, State } from "../state/frames";
import { firstAttribute, openEvent } from "../state/tag";
import { declaredBy } from "./namespaces";
import { partsOf } from "./qualified-names";

function saysNil(attribute: Event): bool {
  const name = attribute.name;
  if (!(name.hooks & Hook.Nil)) return false;
  const isTrue = isWord(attribute.start, attribute.length, "true");
  if (!enabled(Setting.NilIsNull)) return isTrue && isWord(name.bytes, name.length, "xsi:nil");
  return (
    (isTrue || isWord(attribute.start, attribute.length, "1")) &&
    partsOf(name).prefix != null &&
    !declaredBy(name)
  );
}

/** Marks the start tag on the tape. `types` knows only xsi:nil="true"; `nulls: "nil"` any prefix, and "1". */
export function markNil(frame: Frame): void {
  if (!enabled(Setting.Types | Setting.NilIsNull)) return;
  let isAlone = enabled(Setting.NilIsNull);
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    if (saysNil(attribute)) {
      attribute.head |= Flag.Nil;
      frame.state |= State.Nil;
    } else if (isAlone && !declaredBy(attribute.name)) {
      isAlone = false;
    }
  }
  if (isAlone && frame.state & State.Nil) openEvent().head |= Flag.Nil;
}
