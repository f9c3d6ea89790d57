// Counts the elements inside a record that have its name. If it lacks its end tag, they are the records that follow it.
import { Details } from "../base/names";
import { Event, EVENT, eventAt } from "../base/tape";
import { Kind } from "../shared/tape";
import { LEVEL, Level, levelDepth, levels, Mark } from "./levels";
import { lookahead } from "./lookahead";

export function watchNamesakes(level: Level): void {
  level.name.namesRecord = true;
  level.namesakeMark = level.name.details.timesOpened;
  level.marks |= Mark.CountsNamesakes;
}


@inline
export function countNamesake(event: Event): void {
  if (event.name.namesRecord)
    changetype<Details>(event.name.lazyDetails).timesOpened += <u32>(event.kind == Kind.Open);
}

/** For the open element at this depth; 0 unless it is a record, or is being looked into and may be one. */
export function namesakesIn(depth: usize): u32 {
  if (depth <= levelDepth()) {
    const level = changetype<Level>(levels.start + depth * LEVEL);
    return level.marks & Mark.CountsNamesakes ? level.name.details.timesOpened - level.namesakeMark : 0;
  }
  const events = lookahead.events;
  let count: u32 = 0;
  for (let at = events.start + EVENT; depth == levelDepth() + 1 && at < events.end; at += EVENT)
    count += <u32>(eventAt(at).kind == Kind.Open && eventAt(at).name == eventAt(events.start).name);
  return count;
}
