// Opens and closes an element that some path has reached.
import { Event, EVENT, eventAt } from "../base/tape";
import { input } from "../input/cursor";
import { ActionKind, Edges, NodeFlag, ProgramFlag } from "../shared/tables";
import { Flag } from "../shared/tape";
import { content } from "./content";
import { context } from "./context";
import { enterDescendants, reached, takeAttributes } from "./edges";
import { offsetInRecord, passRecord } from "./filter";
import { nextSerial, offsetOf } from "./ids";
import {
  counters,
  LEVEL,
  Level,
  levelDepth,
  levels,
  Mark,
  matching,
  popCounters,
  STATE,
  State,
  states,
  topLevel,
} from "./levels";
import { endMatches, matches, putUsualFunction, startMatch, startRow } from "./matches";
import { rowOf } from "./objects";
import { Note } from "./places";
import { Node, program, programHas, Table } from "./program";
import { endUnit, units, writeWaitingRows } from "./rows";
import { openUsualObject, putUsualText } from "./values";


@inline
function pushLevel(open: Event, stateMark: usize): Level {
  const level = changetype<Level>(levels.pushInline(LEVEL));
  level.name = open.name;
  level.at = open.start;
  level.position = reached.position;
  level.stateMark = stateMark;
  level.matchMark = matches.length;
  level.counterMark = counters.length;
  let marks = (level.parent.marks & Mark.Filtered) | (open.head & Flag.Nil ? Mark.Nil : 0);
  if (reached.flags & NodeFlag.Filters && !changetype<Table>(program.tables).openDepth)
    marks |= Mark.Filtered;
  if (open.head & Flag.Noted) {
    const note = changetype<Note>(open.start);
    marks |= note.isInEntity ? Mark.Noted | Mark.InEntity : Mark.Noted;
    level.offset = note.idOffset;
    level.serial = note.serial;
  } else {
    if (input.entityDepth) marks |= Mark.InEntity;
    if (programHas(ProgramFlag.UsesIds)) {
      level.offset = offsetOf(open.start);
      level.serial = input.entityDepth ? nextSerial(level.offset) : 0;
    }
  }
  level.marks = marks;
  return level;
}

function startRows(level: Level, open: Event): void {
  for (let offset = level.stateMark; offset < states.length; offset += STATE) {
    const node = changetype<State>(states.start + offset).node;
    for (let action = node.flags & NodeFlag.StartsRow ? node.actions : null; action; action = action!.next) {
      if (action.kind == ActionKind.Row) startRow(action);
    }
  }
  if (!programHas(ProgramFlag.Filters)) return;
  const isNoted = level.marks & Mark.Noted;
  level.tapeOffset = isNoted
    ? changetype<Note>(level.at).tapeOffset
    : offsetInRecord(changetype<usize>(open));
}

/** The context of a table sees nothing of that table's rows. */
function isShutOut(object: usize): bool {
  if (!object) return false;
  const row = rowOf(object);
  return row.scope.isContext && row.depth < levelDepth() && row.scope.table.openDepth == levelDepth();
}


@inline
export function popLevel(level: Level): void {
  states.truncate(level.stateMark);
  if (counters.length > level.counterMark) popCounters(level.counterMark);
  levels.end -= LEVEL;
}

/**
 * Acts on the nodes that the element has reached, which may add more, and keeps the states that lead further. `next`
 * is the event after its attributes, and `after` the one after its end if it is known to hold no more than one text;
 * otherwise 0. Returns the next event to match.
 */
@inline
export function openLevel(open: Event, stateMark: usize, next: usize, after: usize): usize {
  // The markup that a field takes of this element does not include its start tag.
  const mayBeUnmapped = programHas(ProgramFlag.ReportsUnmapped) && !content.markupReaders;
  const level = pushLevel(open, stateMark);
  if (reached.passedFlags & NodeFlag.StartsRow) startRows(level, open);
  const text = eventAt(next);
  const hasText = after > next + EVENT;
  let kept = stateMark;
  let edges = 0;
  for (let offset = stateMark; offset < states.length; offset += STATE) {
    // By offset, as the stack may move while it grows.
    const node = changetype<State>(states.start + offset).node;
    const object = changetype<State>(states.start + offset).object;
    if (level.marks & Mark.IsRow && isShutOut(object)) continue;
    for (let action = node.actions; action; action = action!.next) {
      const usual = level.marks & Mark.Nil ? -1 : action.isUsual ? action.kind : -1;
      if (usual == ActionKind.Object && openUsualObject(action.field, object)) continue;
      if (usual == ActionKind.Text && hasText && putUsualText(action.field, object, text.start, text.length))
        text.head |= Flag.Taken;
      else if (usual == ActionKind.Id || usual == ActionKind.Position) putUsualFunction(action, object);
      else if (action.kind != ActionKind.Row) startMatch(action, object, open);
    }
    if (node.descendants) enterDescendants(changetype<Node>(node.descendants), object, level);
    if (!node.edges) continue;
    edges |= node.edges;
    changetype<State>(states.start + kept).node = node;
    changetype<State>(states.start + kept).object = object;
    kept += STATE;
  }
  states.truncate(kept);
  if (open.length && (edges & Edges.ToAttributes || mayBeUnmapped))
    takeAttributes(changetype<usize>(open) + EVENT, next, states.start + stateMark, mayBeUnmapped);
  if (!after || (hasText && (content.textReaders || level.marks & Mark.ReadsOwnText))) return next;
  if (hasText && mayBeUnmapped && !(text.head & Flag.Taken)) return next;
  if (matches.length > level.matchMark) return after - EVENT;
  popLevel(level);
  return after;
}

function finishLevel(level: Level, close: Event): void {
  // The context values that this element gives are told from those of its last attribute or child.
  matching.stamp += 2;
  endMatches(level, close);
  if (level.marks & Mark.IsRow && programHas(ProgramFlag.Filters)) passRecord(level.tapeOffset);
  if (units.depth && units.depth == levelDepth()) endUnit(true);
  if (context.hasNews) writeWaitingRows();
}


@inline
export function closeLevel(close: Event): void {
  const level = topLevel();
  if (matches.length > level.matchMark || context.hasNews) finishLevel(level, close);
  popLevel(level);
}
