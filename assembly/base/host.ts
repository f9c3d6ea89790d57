// What the scanner asks of JavaScript. src/wasm/scanner.ts answers.
import { Call, Formatted, Notice } from "../shared/settings";

/** The only import, as the engine optimizes a wrapper for each signature before the first document is read. */
declare function callHost(call: Call, text: usize, length: usize, id: i32, at: usize, frame: usize): i32;

/** Throws, unless the mode forgives the fault. The place is `at`, or the start of `frame` when that is given. */
export function report(fault: i32, at: usize, frame: usize, detail: usize, detailLength: usize): void {
  callHost(Call.Report, detail, detailLength, fault, at, frame);
}

/** Tells JavaScript the text behind a name's id, once. */
export function announceName(id: u32, start: usize, length: usize): void {
  callHost(Call.AnnounceName, start, length, id, 0, 0);
}

/** Leaves an entity's text in the argument buffer and returns a `Supplied`. */
export function supplyEntity(name: usize, length: usize): i32 {
  return callHost(Call.SupplyEntity, name, length, 0, 0, 0);
}

/** Leaves the number in the argument buffer as JavaScript prints it, unless it is refused. */
export function formatNumber(start: usize, length: usize): Formatted {
  return callHost(Call.FormatNumber, start, length, 0, 0, 0);
}

export function elementTraits(name: usize, length: usize): i32 {
  return callHost(Call.ElementTraits, name, length, 0, 0, 0);
}

export function namesMatch(start: usize, startLength: usize, end: usize, endLength: usize): bool {
  return callHost(Call.NamesMatch, start, startLength, 0, end, endLength) != 0;
}

export function notify(notice: Notice, name: usize, length: usize): void {
  callHost(Call.Notify, name, length, notice, 0, 0);
}

/** Tells JavaScript that the field with this number has had its first match. */
export function announceMatch(field: i32): void {
  callHost(Call.AnnounceMatch, 0, 0, field, 0, 0);
}
