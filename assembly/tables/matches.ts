// What the paths' actions do to an element, from its start tag to its end.
import { Buffer, BUFFER } from "../base/buffer";
import { Char, trimEnd, trimStart } from "../base/bytes";
import { addNumberToKey } from "../base/key";
import { enabled } from "../base/settings";
import { Event } from "../base/tape";
import { Notice, Setting } from "../shared/settings";
import { ActionKind, FieldFlag, ProgramFlag, TableFlag } from "../shared/tables";
import { Flag } from "../shared/tape";
import { giveNotice, noticeRecord } from "../state/notices";
import { beginText, content, endStretch, markupAfter, markupAt } from "./content";
import { addAncestorToKey, endAncestor, freeRow } from "./context";
import { putId, putPosition } from "./ids";
import { LEVEL, Level, levelDepth, Mark, pushState, states, topLevel } from "./levels";
import { namesakesIn, watchNamesakes } from "./namesakes";
import { addObjectToKey, newObject, openRow, Row, rowOf, SlotFlag, slotOf, slotToFill } from "./objects";
import { Note } from "./places";
import { Action, Field, numberOfPart, program, programHas, Scope } from "./program";
import { closeRow, finishRow } from "./rows";
import { claim, putNull, putText, settle } from "./values";

/** An action on an element that is still open. */
@unmanaged
class Match {
  action: Action;
  /** The object whose field it is. */
  owner: usize;
  /** The object or the row that it has opened; for markup, where that starts. */
  inner: usize;
  /** Where its text starts, plus one; 0 if it reads none. */
  textMark: usize;
}

const MATCH: usize = offsetof<Match>();
export const matches = changetype<Buffer>(memory.data(BUFFER));

/** @temporary */
const parted = changetype<Buffer>(memory.data(BUFFER));

export function resetMatches(): void {
  matches.truncate(0);
}

/** A range may begin inside the root's row and a container's, but inside no other. */
function isRecord(row: Row): bool {
  return (
    !(row.scope.table.flags & TableFlag.Container) && (row.depth > 1 || !programHas(ProgramFlag.HasTables))
  );
}

export function addMatchesToKey(): bool {
  for (let at = matches.start; at < matches.end; at += MATCH) {
    const match = changetype<Match>(at);
    const action = match.action;
    const row = changetype<Row>(match.inner);
    addNumberToKey(numberOfPart(action));
    addNumberToKey(match.textMark);
    if (action.kind == ActionKind.Object)
      addObjectToKey(changetype<Scope>(action.field.scope).fields, match.inner);
    if (action.kind < ActionKind.Row) continue;
    addNumberToKey(row.depth);
    if (action.kind == ActionKind.Ancestor) addAncestorToKey(row);
    else if (isRecord(row)) return false;
    else addObjectToKey(row.scope.fields, row.object);
  }
  return true;
}


@inline
function pushMatch(action: Action, owner: usize, inner: usize, textMark: usize): void {
  const match = changetype<Match>(matches.pushInline(MATCH));
  match.action = action;
  match.owner = owner;
  match.inner = inner;
  match.textMark = textMark;
}

function pushRow(action: Action): Row {
  const row = openRow(action.scope, levelDepth());
  pushMatch(action, 0, changetype<usize>(row), 0);
  pushState(action.scope.root, row.object);
  return row;
}

export function startRow(action: Action): void {
  const table = action.scope.table;
  const level = topLevel();
  if (table.openDepth == levelDepth()) return;
  if (table.openDepth && !(table.flags & TableFlag.Nested)) {
    giveNotice(Notice.NestedMatch, level.name);
    return;
  }
  table.openDepth = levelDepth();
  level.marks = (level.marks & ~Mark.Filtered) | Mark.IsRow;
  if (table.flags & TableFlag.Alone) states.truncate(level.stateMark);
  if (!isRecord(pushRow(action))) return;
  noticeRecord(level.name);
  if (!(table.flags & TableFlag.Nested)) watchNamesakes(level);
}

function startAncestor(action: Action): void {
  const scope = action.scope;
  const holdsNoRows = scope.table.openDepth && !(scope.table.flags & TableFlag.Nested);
  if (!holdsNoRows && !(scope.open && changetype<Row>(scope.open).depth == levelDepth())) pushRow(action);
}

/** Of an id. A vector may be written past that. */
const LONGEST_SPELLING = 48;
const spelling = memory.data(LONGEST_SPELLING + 16);

/** Every row of a linked table has an id, its parent's and a position, which are spelt straight into their slots. */
@inline
export function putUsualFunction(action: Action, object: usize): void {
  if (action.levelsUp >= levelDepth()) return;
  const level = changetype<Level>(changetype<usize>(topLevel()) - action.levelsUp * LEVEL);
  const row = rowOf(object);
  const slot = slotOf(object, action.field);
  const isId = action.kind == ActionKind.Id;
  const start = (slot.start = row.take(LONGEST_SPELLING));
  slot.length = (row.next = isId ? putId(start, level) : putPosition(start, level.position)) - start;
  slot.flags = SlotFlag.Matched | SlotFlag.Plain | (isId ? 0 : SlotFlag.Literal);
  action.field.hasMatched = true;
}

/** `name()`, `id()`, `position()` and `file()`, which are known at the start tag. */
function putFunction(action: Action, object: usize): void {
  const kind = action.kind;
  const level = changetype<Level>(changetype<usize>(topLevel()) - action.levelsUp * LEVEL);
  if (action.levelsUp >= levelDepth()) return;
  let start: usize, length: usize;
  if (kind == ActionKind.Name) {
    start = level.name.bytes;
    length = level.name.length;
  } else if (kind == ActionKind.File) {
    start = program.file.bytes + 1;
    length = program.file.length - 1;
  } else {
    start = spelling;
    length = (kind == ActionKind.Id ? putId(start, level) : putPosition(start, level.position)) - start;
  }
  if (claim(action.field, object)) putText(action.field, object, start, length, null);
}

/** For the element that has just opened, once its rows have been started. */
export function startMatch(action: Action, object: usize, open: Event): void {
  const kind = action.kind;
  if (kind == ActionKind.Ancestor) return startAncestor(action);
  if (kind >= ActionKind.Name) return putFunction(action, object);
  const field = action.field;
  if (!claim(field, object)) return;
  if (!(field.flags & FieldFlag.Context)) slotOf(object, field).flags |= SlotFlag.Open;
  const level = topLevel();
  let inner: usize = 0;
  if (kind == ActionKind.Object) {
    const scope = changetype<Scope>(field.scope);
    pushState(scope.root, (inner = newObject(rowOf(object), scope)));
  } else if (kind == ActionKind.Markup) {
    inner = level.marks & Mark.Noted ? changetype<Note>(level.at).markup : markupAfter(open.start);
    content.markupReaders++;
  } else if (kind == ActionKind.OwnText) {
    level.marks |= Mark.ReadsOwnText;
    inner = content.stretchStart;
  }
  // Of any type, an element is nil only if it has no text.
  pushMatch(action, object, inner, kind == ActionKind.Text || level.marks & Mark.Nil ? beginText() + 1 : 0);
}

/** Undoes what `startMatch` did to others. */
function popMatch(): Match {
  const match = changetype<Match>((matches.end -= MATCH));
  const action = match.action;
  if (match.textMark) content.textReaders--;
  if (action.kind < ActionKind.Row) slotOf(match.owner, action.field).flags &= ~SlotFlag.Open;
  return match;
}

/** Text on both sides of a tag is no number: `1<br/>2` is given as "1 2", which then does not fit. */
function putParted(field: Field, object: usize, start: usize, tag: usize, end: usize): void {
  parted.truncate(0);
  parted.append(start, tag - start);
  parted.appendByte(Char.Space);
  parted.append(tag, end - tag);
  putText(field, object, parted.start, parted.length, null);
}

function endMatch(match: Match, level: Level, close: Event): void {
  const kind = match.action.kind;
  if (kind == ActionKind.Row) {
    if (match.action.scope.table.flags & TableFlag.SelectsByName && namesakesIn(levelDepth()))
      giveNotice(Notice.NestedMatch, level.name);
    return finishRow(changetype<Row>(match.inner));
  }
  if (kind == ActionKind.Ancestor) return endAncestor(changetype<Row>(match.inner));
  const field = match.action.field;
  const object = match.owner;
  let start = content.text.start + match.textMark - 1;
  let end = content.text.end;
  if (kind == ActionKind.OwnText) {
    start = content.ownText.start + match.inner;
    end = content.ownText.end;
  }
  if (enabled(Setting.Trim) && (match.textMark || kind == ActionKind.OwnText))
    start = trimStart(start, (end = trimEnd(start, end)));
  const isNull =
    start == end && (kind == ActionKind.OwnText || (level.marks & (Mark.Nil | Mark.HasChild)) == Mark.Nil);
  if (kind == ActionKind.Markup) {
    start = end = match.inner;
    if (!(close.head & Flag.SelfClosing))
      end = level.marks & Mark.Noted ? close.start : markupAt(close.start);
    const base = level.marks & Mark.InEntity ? 0 : content.markup.start;
    start += base;
    end += base;
    content.markupReaders--;
  }
  if (isNull) return putNull(field, object);
  if (kind == ActionKind.Object) {
    settle(changetype<Scope>(field.scope), match.inner);
    slotToFill(object, field).start = match.inner;
    return;
  }
  const tag = content.text.start + content.lastTagBeforeText;
  if (field.type && kind == ActionKind.Text && start < tag && trimStart(start, tag) < tag)
    putParted(field, object, start, tag, end);
  else putText(field, object, start, end - start, null);
}

/** At the end of the innermost element. Without its Close event, the element is given up. */
export function endMatches(level: Level, close: Event | null): void {
  let ownTextStart = content.stretchStart;
  if (level.marks & Mark.ReadsOwnText) endStretch();
  while (matches.length > level.matchMark) {
    const match = popMatch();
    const kind = match.action.kind;
    if (kind == ActionKind.OwnText) ownTextStart = match.inner;
    if (close) endMatch(match, level, close);
    else if (kind == ActionKind.Markup) content.markupReaders--;
    else if (kind == ActionKind.Ancestor) endAncestor(changetype<Row>(match.inner));
    else if (kind == ActionKind.Row) {
      closeRow(changetype<Row>(match.inner));
      freeRow(changetype<Row>(match.inner));
    }
  }
  if (level.marks & Mark.ReadsOwnText) content.ownText.truncate((content.stretchStart = ownTextStart));
}
