// Under `namespaces: "resolve"`, a selected element leaves the declarations above it behind. An element carries its
// own namespace in `uri`, but an attribute has no such place. So the element gets the declarations that its
// attributes need, and can be written or queried on its own.
import { Name } from "../base/names";
import { scratch } from "../base/scratch";
import { emit, EVENT, eventAt, tape } from "../base/tape";
import { Kind } from "../shared/tape";
import { capture, Capture } from "../state/capture";
import { chargeRepeat } from "../state/expansion";
import { depth } from "../state/frames";
import { firstAttribute, tag } from "../state/tag";
import { pushBinding, reserved } from "./namespaces";
import { joinName, partsOf } from "./qualified-names";
import { isTypeAttribute, prefixInValue } from "./type-attribute";

/** The depth of the record that is open, or of the element that may become one. @temporary */
let recordDepth: usize = 0;

function declareIfInherited(prefix: Name | null): void {
  if (!prefix || prefix == reserved.xml) return;
  const uri = prefix.details.binding;
  if (!uri || uri == reserved.none || prefix.details.boundAt >= recordDepth) return;
  // One long URI above a million records is repeated in each, as an entity's text would be.
  chargeRepeat(uri.length, tag.at);
  const name = prefix == reserved.none ? reserved.xmlns : joinName(reserved.xmlns, prefix);
  // The first byte of an interned text is a space that is no part of it.
  emit(Kind.Attribute, name, scratch.keep(uri.bytes + 1, uri.length - 1), uri.length - 1);
  pushBinding(prefix, uri);
}

/** Adds to the start tag at the end of the tape. It runs before the paths, which may make this element a record. */
export function declareInheritedPrefixes(): void {
  if (capture.mode == Capture.Off) recordDepth = depth();
  // The tape may move as it grows, so the loop counts in offsets.
  const length = tape.end - firstAttribute();
  for (let offset: usize = 0; offset < length; offset += EVENT) {
    const name = eventAt(firstAttribute() + offset).name;
    declareIfInherited(partsOf(name).prefix);
    if (isTypeAttribute(name)) declareIfInherited(prefixInValue(eventAt(firstAttribute() + offset)));
  }
}
