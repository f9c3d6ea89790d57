// Follows the paths of tables and fields through a document's events. The plain scanner runs at its full speed, and
// its events are matched afterwards, a run at a time. What the careful scanners read is matched at once, so the matcher
// has always caught up by the time that they report a fault.
import { workspace } from "../base/buffer";
import { NO_NAME } from "../base/names";
import { enabled } from "../base/settings";
import { Event, EVENT, eventAt, putEvent, tape } from "../base/tape";
import { Setting } from "../shared/settings";
import { Edges, NameTest, NodeFlag, ProgramFlag } from "../shared/tables";
import { Flag, Kind, Layout } from "../shared/tape";
import { depth, State as FrameState, topFrame } from "../state/frames";
import { openEvent } from "../state/tag";
import { openUnit } from "../state/unit";
import { appendIndentation, appendText, content, endStretch } from "./content";
import { countPosition, followEdges, reached } from "./edges";
import { closeLevel, openLevel, popLevel } from "./elements";
import { endCandidate } from "./filter";
import {
  Level,
  levelDepth,
  Mark,
  matching,
  popCounters,
  pushState,
  STATE,
  State,
  states,
  topLevel,
} from "./levels";
import { clearLookahead, keepEvents, lookahead } from "./lookahead";
import { endMatches } from "./matches";
import { countNamesake } from "./namesakes";
import { findEdgeInline, Node, program, programHas } from "./program";
import { endUnit, units } from "./rows";
import { checkTextIsMapped } from "./unmapped";
import { putUsualText, putUsualTextInline } from "./values";

/** A record inside an element that is being looked into cannot be a unit, as the scanner has read past it. */
function beginUnit(open: Event): void {
  if (units.depth || !(reached.passedFlags & NodeFlag.StartsRecord) || open.head & Flag.Noted) return;
  units.depth = depth();
  topFrame().effects |= Flag.Record;
  openUnit(topFrame());
}

/** Returns the next event to match; the same one if the element must be looked into first. */
@inline
function matchStartTag(at: usize, end: usize): usize {
  const open = eventAt(at);
  const parent = topLevel();
  const first = states.length;
  const next = at + (open.length + 1) * EVENT;
  matching.stamp += 2;
  reached.flags = reached.passedFlags = 0;
  if (parent.marks & Mark.ReadsOwnText) endStretch();
  parent.marks |= Mark.HasChild;
  for (let offset = parent.stateMark; offset < first; offset += STATE) {
    const state = changetype<State>(states.start + offset);
    const node = state.node;
    const edges = node.edges & ~Edges.ToAttributes;
    if (edges == 1 << NameTest.Exact) {
      const child = findEdgeInline(changetype<usize>(node), changetype<usize>(open.name));
      if (!child) continue;
      if (!(child.flags & NodeFlag.Conditional)) {
        reached.passedFlags |= child.flags;
        if (child.flags & NodeFlag.Counts) countPosition(open.name);
        const object = state.object;
        const added = changetype<State>(states.pushInline(STATE));
        added.node = child;
        added.object = object;
        continue;
      }
    }
    if (edges) followEdges(node, state.object, at);
  }
  if (reached.passedFlags & (NodeFlag.StartsRecord | NodeFlag.LooksInside)) {
    if (units.areHeld) beginUnit(open);
    if (reached.passedFlags & NodeFlag.LooksInside) {
      states.truncate(first);
      matching.stamp -= 2;
      return at;
    }
  }
  countNamesake(open);
  const reportsUnmapped = programHas(ProgramFlag.ReportsUnmapped);
  if (states.length == first && !reportsUnmapped) {
    matching.skipped = 1;
    if (next == end || content.textReaders) return next;
    const sibling = skipEvents(next, end);
    return matching.skipped ? sibling : matchSiblings(sibling, end, parent);
  }
  let after: usize = 0;
  if (next < end && !content.textReaders && !(open.head & Flag.Nil)) {
    const text = eventAt(next);
    if (text.kind == Kind.Close) {
      after = next + EVENT;
    } else if (text.kind == Kind.Text && next + EVENT < end && text.next.kind == Kind.Close) {
      after = next + 2 * EVENT;
      // An element that is wanted only for its text needs no level.
      const state = changetype<State>(states.end - STATE);
      const field =
        states.length == first + STATE && !(open.length && reportsUnmapped) ? state.node.leaf : null;
      if (field && putUsualText(field, state.object, text.start, text.length)) {
        states.end -= STATE;
        return matchSiblings(after, end, parent);
      }
    }
  }
  return openLevel(open, first, next, after);
}

/**
 * Goes on through the elements that follow, for as long as each is either unwanted or wanted only for its one text.
 * That is all that a flat record has. Their parent must have one state, with only exact names leading on. Returns the
 * first event that it has not taken.
 */
function matchSiblings(at: usize, end: usize, parent: Level): usize {
  if (parent.stateMark + STATE != states.length) return at;
  const node = changetype<State>(states.end - STATE).node;
  const object = changetype<State>(states.end - STATE).object;
  if ((node.edges & ~Edges.ToAttributes) != 1 << NameTest.Exact) return at;
  const maySkip = !programHas(ProgramFlag.ReportsUnmapped);
  while (at + 2 * EVENT < end) {
    const open = eventAt(at);
    if (open.kind != Kind.Open || open.name.namesRecord) break;
    const child = findEdgeInline(changetype<usize>(node), changetype<usize>(open.name));
    if (!child) {
      if (!maySkip) break;
      at = skipEvents(at, end);
      if (matching.skipped) break;
      continue;
    }
    const text = open.next;
    if (open.head != Kind.Open || text.head != Kind.Text || text.next.head != Kind.Close) break;
    const field = !child.flags ? child.leaf : null;
    if (!field || !putUsualTextInline(field, object, text.start, text.length)) break;
    at += 3 * EVENT;
  }
  return at;
}

/** Passes over the inside of an element that no path leads into. Branches on the kind of event would be mispredicted. */
@inline
function skipEvents(at: usize, end: usize): usize {
  let open = matching.skipped;
  do {
    const kind = load<i32>(at) & Layout.KindMask;
    countNamesake(eventAt(at));
    open += <usize>(kind == Kind.Open) - <usize>(kind == Kind.Close);
    at += EVENT;
  } while (open && at < end);
  matching.skipped = open;
  return at;
}

function matchText(text: Event): void {
  if (content.textReaders) appendText(text.start, text.length);
  if (content.textEnd) content.textEnd = text.start + text.length;
  if (matching.skipped) return;
  if (topLevel().marks & Mark.ReadsOwnText) content.ownText.append(text.start, text.length);
  if (programHas(ProgramFlag.ReportsUnmapped) && !content.textReaders && !content.markupReaders)
    checkTextIsMapped(text);
}

/** Keeps the events of an element that is being looked into, and matches them when it has ended. */
function lookAhead(at: usize, end: usize): usize {
  at = keepEvents(at, end);
  if (lookahead.open) return at;
  const textEnd = content.textEnd;
  content.textEnd = 0;
  matchEvents(lookahead.events.start, lookahead.events.end);
  content.textEnd = textEnd;
  clearLookahead();
  return at;
}

function matchEvents(at: usize, end: usize): void {
  if (lookahead.open) at = lookAhead(at, end);
  while (at < end) {
    if (matching.skipped && !content.textReaders) {
      at = skipEvents(at, end);
      continue;
    }
    const event = eventAt(at);
    const kind = event.kind;
    if (kind == Kind.Text) {
      matchText(event);
      at += EVENT;
      continue;
    }
    if (content.textReaders) {
      appendIndentation(content.text, event.start);
      content.lastTag = content.text.length;
    }
    if (kind == Kind.Close) {
      if (matching.skipped) matching.skipped--;
      else closeLevel(event);
      at += EVENT;
    } else if (matching.skipped) {
      matching.skipped++;
      countNamesake(event);
      at += (event.length + 1) * EVENT;
    } else {
      const next = matchStartTag(at, end);
      at = next == at ? lookAhead(at, end) : next;
    }
  }
}

/** @temporary */
const single = memory.data(EVENT);

function matchOne(head: i32, start: usize, length: usize): void {
  putEvent(single, head, NO_NAME, start, length);
  matchEvents(single, single + EVENT);
}

export function matchCarefulText(start: usize, length: usize): void {
  if (length) matchOne(Kind.Text, start, length);
}

/**
 * Matches what the plain scanner has put on the tape from `from` to `end`, having started at `source` in the window.
 * `tag` is the one that it has left to the careful scanners, or 0.
 */
export function matchPlainRun(from: usize, end: usize, source: usize, tag: usize): void {
  content.textEnd = source;
  if (from < end) matchEvents(from, end);
  workspace.truncate(0);
  if (content.textReaders || lookahead.open) appendIndentation(workspace, tag);
  content.textEnd = 0;
  matchCarefulText(workspace.start, workspace.length);
}

/** For the start tag at the end of the tape. */
export function matchCarefulStartTag(): void {
  const open = openEvent();
  open.start = topFrame().at;
  if (topFrame().state & FrameState.Nil && enabled(Setting.Fields)) open.head |= Flag.Nil;
  // Paths start afresh at each root.
  if (depth() == 1) popCounters(0);
  matchEvents(changetype<usize>(open), tape.end);
  // The tags between units all come here, so that a unit is known as soon as it begins.
  if (units.areHeld && !units.depth) topFrame().state |= FrameState.HookChildren;
}

export function matchCarefulEndTag(contentEnd: usize, flags: i32): void {
  matchOne(Kind.Close | flags, flags ? 0 : contentEnd, 0);
  // It has had no level if a test has left it out.
  if (units.depth == depth()) endUnit(true);
}

/** Forgets the record that is open at this depth, and all that it has given. */
export function abandonUnit(unitDepth: usize): void {
  endCandidate(false);
  clearLookahead();
  content.textEnd = content.windowTaken = 0;
  while (levelDepth() >= unitDepth) {
    endMatches(topLevel(), null);
    popLevel(topLevel());
  }
  matching.skipped = unitDepth - 1 - levelDepth();
  endUnit(false);
}

/** Once the program is complete. */
export function startMatcher(): void {
  const root = changetype<Node>(program.root);
  pushState(root, 0);
  if (root.descendants) pushState(changetype<Node>(root.descendants), 0);
}
