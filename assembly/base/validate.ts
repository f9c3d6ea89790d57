// Checks UTF-8 and XML's character range in a pass of its own, so that a grammar can assume both.
import { asciiLength, atMost, byteAt, splat } from "./bytes";
import { departs } from "./dialect";
import { codePointAt, isContinuation, isXmlCharacter, sequenceLength, within } from "./unicode";
import { Departure } from "../shared/departures";

/** Looked up by a byte below 16, it lifts tab, LF and CR out of the control range. */
const liftTable = memory.data<u8>([0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 32, 0, 0, 32, 0, 0]);

/** @notInKey It only words an error, and those are found again in one pass. */
export namespace utf8 {
  export let hadMultibyte: bool = false;
}

export function resetValidation(): void {
  utf8.hadMultibyte = false;
}

export const enum Sequence {
  Malformed = -1,
  Incomplete = -2,
}

/** The code point here, surrogates included, or what is wrong with its bytes. */
export function decodeChecked(at: usize, end: usize): i32 {
  const lead = byteAt(at);
  if (lead < 0x80) return lead;
  if (!within(lead, 0xc2, 0xf4)) return Sequence.Malformed;
  const length = sequenceLength(lead);
  for (let index: usize = 1; index < length; index++) {
    if (at + index == end) return Sequence.Incomplete;
    if (!isContinuation(byteAt(at + index))) return Sequence.Malformed;
  }
  const code = codePointAt(at);
  const overlong = length == 3 ? code < 0x800 : length == 4 && code < 0x10000;
  return overlong || code > 0x10ffff ? Sequence.Malformed : code;
}


@inline
function lifted(at: usize, lifts: v128): v128 {
  const bytes = load<v128>(at);
  return v128.or(bytes, i8x16.swizzle(lifts, bytes));
}


@inline
function follows(previous: v128, lead: i32, wrong: v128): v128 {
  return v128.and(i8x16.eq(previous, splat(lead)), wrong);
}

/** Marks each byte that cannot follow the three before it. */
@inline
function faultyLanes(at: usize, lifts: v128): v128 {
  const bytes = load<v128>(at);
  const back1 = load<v128>(at - 1);
  const back2 = load<v128>(at - 2);
  const owed = v128.or(
    v128.or(i8x16.sub_sat_u(back1, splat(0xbf)), i8x16.sub_sat_u(back2, splat(0xdf))),
    i8x16.sub_sat_u(load<v128>(at - 3), splat(0xef)),
  );
  // Signed, the continuation bytes 80–BF are the lowest.
  const misplaced = i8x16.eq(i8x16.eq(owed, splat(0)), i8x16.lt_s(bytes, splat(0xc0)));
  const belowA0 = i8x16.lt_s(bytes, splat(0xa0));
  const below90 = i8x16.lt_s(bytes, splat(0x90));
  const overlong = v128.or(follows(back1, 0xe0, belowA0), follows(back1, 0xf0, below90));
  const surrogate = v128.andnot(i8x16.eq(back1, splat(0xed)), belowA0);
  const tooHigh = v128.andnot(i8x16.eq(back1, splat(0xf4)), below90);
  const odd = v128.or(bytes, splat(1));
  const badLead = v128.or(i8x16.eq(odd, splat(0xc1)), i8x16.sub_sat_u(bytes, splat(0xf4)));
  const nonCharacter = follows(back2, 0xef, follows(back1, 0xbf, i8x16.eq(odd, splat(0xbf))));
  const control = atMost(lifted(at, lifts), splat(0x1f));
  return v128.or(
    v128.or(v128.or(misplaced, overlong), v128.or(surrogate, tooHigh)),
    v128.or(v128.or(badLead, nonCharacter), control),
  );
}

/** Skips whole blocks of 64 bytes that are certainly valid, and stops between two characters. */
function skipValidBlocks(at: usize, end: usize): usize {
  const lifts = load<v128>(liftTable);
  const spaces = splat(0x20);
  while (at + 64 <= end) {
    const lowest = i8x16.min_s(
      i8x16.min_s(lifted(at, lifts), lifted(at + 16, lifts)),
      i8x16.min_s(lifted(at + 32, lifts), lifted(at + 48, lifts)),
    );
    // Signed, this finds control characters and all that is not ASCII at once.
    if (i8x16.bitmask(i8x16.lt_s(lowest, spaces))) {
      let faults = splat(0);
      for (let offset: usize = 0; offset < 64; offset += 16) {
        faults = v128.or(faults, faultyLanes(at + offset, lifts));
      }
      if (v128.any_true(faults)) break;
      const unfinished = <usize>(byteAt(at + 63) >= 0xc0) + 2 * <usize>(byteAt(at + 62) >= 0xe0);
      const whole = at + 64 - unfinished - 3 * <usize>(byteAt(at + 61) >= 0xf0);
      if (!utf8.hadMultibyte) utf8.hadMultibyte = asciiLength(at, whole - at) < whole - at;
      at = whole - 64;
    }
    at += 64;
  }
  return at;
}

/** The end of the whole, legal characters from here. The three bytes before must not await a continuation. */
export function skipValid(at: usize, end: usize): usize {
  while (at < end) {
    at = skipValidBlocks(at, end);
    for (const blockEnd = min(at + 64, end); at < blockEnd;) {
      const lead = byteAt(at);
      if (within(lead, 0x20, 0x7f)) {
        at++;
        continue;
      }
      const code = decodeChecked(at, end);
      if (code < 0 || !(isXmlCharacter(code) || departs(Departure.AnyCharacter))) return at;
      if (lead >= 0x80) utf8.hadMultibyte = true;
      at += sequenceLength(lead);
    }
  }
  return at;
}
