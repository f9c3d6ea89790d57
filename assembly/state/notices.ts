// Tells JavaScript what the command remarks on, once for each name in a document.
import { notify } from "../base/host";
import { Name } from "../base/names";
import { enabled } from "../base/settings";
import { EVENT, eventAt, tape } from "../base/tape";
import { Notice, Setting } from "../shared/settings";
import { Kind } from "../shared/tape";

const MOST_ELEMENTS_TOLD: u32 = 1000;

/** @notInKey Notices are gathered from all ranges. */
namespace notices {
  /** It tells this document's marks on names from an earlier one's, and counts in steps that leave room for them. */
  export let document: u32 = 0;
  export let elementsLeft: u32 = 0;
}

export function resetNotices(): void {
  notices.document += 64;
  notices.elementsLeft = enabled(Setting.Notices) && enabled(Setting.Select) ? MOST_ELEMENTS_TOLD + 1 : 0;
}

/** False when it has been given before, or nobody listens. */
export function giveNotice(notice: Notice, name: Name): bool {
  if (!enabled(Setting.Notices)) return false;
  const details = name.details;
  if ((details.noticed & ~63) != notices.document) details.noticed = notices.document;
  if (details.noticed & (1 << notice)) return false;
  details.noticed |= 1 << notice;
  notify(notice, name.bytes, name.length);
  return true;
}

/** Until the first record, tells the names on the tape, one of which the user may have meant. */
export function noticeElements(): void {
  for (let at = tape.start; notices.elementsLeft > 1 && at < tape.end; at += EVENT) {
    if (eventAt(at).kind == Kind.Open && giveNotice(Notice.Element, eventAt(at).name)) notices.elementsLeft--;
  }
}

export function noticeRecord(name: Name): void {
  if (notices.elementsLeft) giveNotice(Notice.Record, name);
  notices.elementsLeft = 0;
}
