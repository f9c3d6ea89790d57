// Opens and closes elements, with everything that the DTD and the options attach to them.
import { isWord, trimStart } from "../base/bytes";
import { Hook, Name, NO_NAME } from "../base/names";
import { scratch } from "../base/scratch";
import { enabled, limits } from "../base/settings";
import { emit, EVENT, eventAt, putEvent, tape } from "../base/tape";
import { fault, input, placeOf } from "../input/cursor";
import { copyPoint, POINT } from "../input/position";
import { held } from "../input/window";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import { applyAttributeList } from "../state/attribute-lists";
import { capture, Capture, endRaw, startRaw, startRecord, suspendCapture } from "../state/capture";
import { chargeNode, chargeRepeat } from "../state/expansion";
import { depth, Frame, FRAME, frames, locate, stack, State, topFrame } from "../state/frames";
import { prolog } from "../state/prolog";
import { firstAttribute, openEvent, tag } from "../state/tag";
import { checkUnitIsClosed, checkUnitLength, closeUnit, countNamesake, openUnit, unit } from "../state/unit";
import { beginCandidate, endCandidate, filter, visitPassedEvents } from "../tables/filter";
import { matchCarefulEndTag, matchCarefulStartTag } from "../tables/matcher";
import { program } from "../tables/program";
import { bindings, resolveNamespaces, unbindTo } from "./namespaces";
import { markNil } from "./nil";
import { candidates, hasPaths, matchElement, typeAttributes } from "./paths";
import { renameTag, shownNameOf } from "./renaming";
import { convert, convertIfPostponed, CONVERTS, typedText } from "./types";
import { endText, pendingText } from "./whitespace";

const HOOKS_EVERY_ELEMENT = Setting.Uris | Setting.Positions;
const converted = memory.data(EVENT);

function readXmlSpace(frame: Frame): void {
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const attribute = eventAt(at);
    if (!(attribute.name.hooks & Hook.XmlSpace)) continue;
    if (isWord(attribute.start, attribute.length, "preserve")) frame.state |= State.Preserve;
    if (isWord(attribute.start, attribute.length, "default")) frame.state &= ~State.Preserve;
  }
}

function applyPaths(frame: Frame): void {
  const parent = frame.parent;
  let effects = matchElement(parent.state & State.HookChildren ? parent.stepMark : frame.stepMark);
  if (effects & Flag.Record) {
    openUnit(frame);
    tag.offset = startRecord(tag.offset);
    if (program.root) beginCandidate(tag.offset);
  }
  // Tests see the attributes before `types` converts them.
  if (program.root) matchCarefulStartTag();
  if (candidates.length > frame.stepMark) frame.state |= State.HookChildren;
  if (capture.mode != Capture.On) return;
  if (effects & Flag.Raw) effects &= ~(CONVERTS | Flag.KeepOrder);
  if (effects & Flag.KeepOrder && enabled(Setting.Trim)) frame.state |= State.Trim;
  if (effects & CONVERTS && !(effects & Flag.KeepOrder)) frame.state |= State.Typed;
  if (enabled(Setting.Types)) typeAttributes(frame.stepMark);
  frame.effects = effects;
}

/** The frame's start and the given end, for an event with HasPosition. */
function keepPosition(frame: Frame, end: usize): usize {
  const endPoint = locate(input.entityDepth ? input.referenceEnd : end);
  const points = (scratch.reserve(2 * POINT + 8) + 7) & ~7;
  copyPoint(points, frame);
  copyPoint(points + POINT, endPoint);
  scratch.next = points + 2 * POINT;
  return points;
}

/** Opens the element whose tag, up to the cursor, has just been put on the tape. */
export function openElement(): void {
  // <a><a><a>…, which would overflow the stack of whoever walks the result.
  if (depth() >= limits.depth) fault(Fault.DepthLimit, tag.at);
  const name = openEvent().name;
  if (name.hooks & Hook.HasAttributeList) applyAttributeList(name);
  const frame = changetype<Frame>(frames.pushInline(FRAME));
  frame.parent.state |= State.HasChild;
  frame.state = (frame.parent.state & stack.inherited) | State.Annotated;
  frame.name = frame.shownName = name;
  frame.at = placeOf(tag.at);
  frame.effects = 0;
  frame.uri = null;
  frame.stepMark = candidates.length;
  frame.bindingMark = bindings.length;
  frame.textMark = typedText.length;
  prolog.hasRoot = true;
  if (name == unit.name) countNamesake(frame.parent);

  if (firstAttribute() < tape.end) {
    readXmlSpace(frame);
    markNil(frame);
  }
  if (enabled(Setting.BindNamespaces)) resolveNamespaces(frame);
  if (enabled(Setting.StripNamespaces | Setting.BindNamespaces)) renameTag();
  // A map of namespaces may have just given an attribute the name xsi:nil.
  if (enabled(Setting.RenameNamespaces)) markNil(frame);
  frame.shownName = openEvent().name;
  openEvent().length = (tape.end - firstAttribute()) / EVENT;
  if (hasPaths()) applyPaths(frame);
  else if (program.root) matchCarefulStartTag();
  if (enabled(HOOKS_EVERY_ELEMENT)) frame.state |= State.HookChildren;
  if (frame.effects || frame.state & State.HookChildren || depth() == 1) frame.state |= State.HookClose;

  const open = openEvent();
  open.head |= frame.effects;
  if (open.length) frame.state |= State.HasAttributes;
  if (input.entityDepth) chargeNode(open.length);
  if (enabled(Setting.Uris)) chargeRepeat(changetype<Name>(frame.uri).length, tag.at);
  if (enabled(Setting.Positions)) {
    open.head |= Flag.HasPosition;
    open.start = keepPosition(frame, input.at);
  }
  tag.at = 0;
  if (depth() == unit.depth) checkUnitIsClosed();
  if (frame.effects & Flag.Raw) startRaw();
  if (open.head & Flag.SelfClosing) closeElement(input.at, Flag.SelfClosing);
}

function emitTypedText(frame: Frame): void {
  const start = typedText.start + frame.textMark;
  const end = typedText.end;
  const blank = trimStart(start, end) == end;
  const empty = start == end || (blank && enabled(Setting.Trim));
  typedText.truncate(frame.textMark);
  // Where the compact shape has no text, or null, there is nothing to convert.
  const isObject = frame.effects & Flag.Object || enabled(Setting.AllObjects);
  if (frame.state & State.HasChild && blank) return;
  if (empty && (frame.state & State.Nil || (frame.state & State.HasAttributes && !isObject))) return;
  putEvent(converted, Kind.Text, NO_NAME, start, end - start);
  convert(eventAt(converted), frame.effects);
  store<v128>(tape.push(EVENT), load<v128>(converted));
}

/** Closes the innermost element, whose content ends at `contentEnd` and whose end tag ends at the cursor. */
export function closeElement(contentEnd: usize, flags: i32 = 0): void {
  if (pendingText.isOpen) endText(false);
  const frame = topFrame();
  if (depth() == unit.depth) checkUnitLength();
  let uri: Name | null = null;
  let points: usize = 0;
  if (program.root) matchCarefulEndTag(contentEnd, flags);
  if (frame.state & State.Annotated) {
    if (frame.effects & Flag.Raw) endRaw(contentEnd);
    if (frame.state & State.Typed) emitTypedText(frame);
    if (frame.effects & Flag.Record || (depth() == 1 && !enabled(Setting.Select | Setting.Documents)))
      flags |= Flag.EndsRecord;
    if (enabled(Setting.Uris)) {
      flags |= Flag.HasUri;
      uri = frame.uri;
    }
    if (enabled(Setting.Positions)) {
      flags |= Flag.HasPosition;
      points = keepPosition(frame, input.at);
    }
    candidates.truncate(frame.stepMark);
    if (bindings.length > frame.bindingMark) unbindTo(frame.bindingMark);
  }
  if (frame.state & State.Counted) frame.name.details.openCount--;
  emit(Kind.Close | flags, shownNameOf(frame), points, changetype<usize>(uri));
  if (flags & Flag.EndsRecord && filter.isOpen && enabled(Setting.Types))
    visitPassedEvents(convertIfPostponed);
  const heldStart = held.start;
  if (depth() == unit.depth) closeUnit();
  frames.end -= FRAME;
  topFrame().state |= frame.state & State.DroppedInside;
  if (!(flags & Flag.EndsRecord) || enabled(Setting.Fields)) return;
  if (program.root) endCandidate(true);
  else capture.records++;
  if (capture.keepsAll && unit.isHeld)
    emit(Kind.Text | Flag.Raw, NO_NAME, heldStart, heldStart ? input.at - heldStart : 0);
  if (enabled(Setting.Select)) suspendCapture(Capture.Off);
}
