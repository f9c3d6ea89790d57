// UTF-8 to UTF-16 and back. Scripts that mix lengths, as Cyrillic words and spaces do, defeat branch
// prediction, so eight characters are converted at once and the unused lanes squeezed out.
import { byteAt, splat } from "./bytes";
import {
  codePointAt,
  isHighSurrogate,
  isLowSurrogate,
  joinSurrogates,
  putCodePoint,
  sequenceLength,
} from "./unicode";

/** For each set of eight bits, the indexes of those that are set. */
const squeezes = memory.data(256 * 8, 16);
/** @lasting */
let hasSqueezes = false;

function fillSqueezes(): void {
  for (let bits = 0; bits < 256; bits++) {
    for (let rest = bits, to = squeezes + bits * 8; rest; rest &= rest - 1) store<u8>(to++, ctz(rest));
  }
  hasSqueezes = true;
}

/** Writes valid UTF-8 as UTF-16, and returns the end. */
export function toUtf16(to: usize, at: usize, end: usize): usize {
  if (!hasSqueezes) fillSqueezes();
  const lastContinuation = splat(0xbf);
  const sixBits = i16x8.extend_low_i8x16_u(splat(0x3f));
  const lastOfOne = i16x8.extend_low_i8x16_u(splat(0x7f));
  const lastOfTwo = i16x8.extend_low_i8x16_u(splat(0xdf));
  while (at < end) {
    const bytes = load<v128>(at);
    if (!i8x16.bitmask(bytes)) {
      store<v128>(to, i16x8.extend_low_i8x16_u(bytes));
      store<v128>(to, i16x8.extend_high_i8x16_u(bytes), 16);
      to += 2 * min<usize>(end - at, 16);
      at += 16;
    } else if (v128.any_true(i8x16.sub_sat_u(bytes, splat(0xef)))) {
      // A step of eight bytes may have ended inside a character, which it wrote whole.
      if ((byteAt(at) & 0xc0) == 0x80) at++;
      else {
        const beyond = codePointAt(at) - 0x10000;
        store<u32>(to, beyond < 0 ? beyond : 0xdc00d800 | (beyond >> 10) | ((beyond & 0x3ff) << 16));
        to += beyond < 0 ? 2 : 4;
        at += sequenceLength(byteAt(at));
      }
    } else {
      const leads = i16x8.extend_low_i8x16_u(bytes);
      const ofTwo = v128.or(i16x8.shl(v128.and(leads, sixBits), 6), v128.and(v128.load8x8_u(at, 1), sixBits));
      const ofThree = v128.or(i16x8.shl(ofTwo, 6), v128.and(v128.load8x8_u(at, 2), sixBits));
      const longer = v128.bitselect(ofThree, ofTwo, i16x8.gt_s(leads, lastOfTwo));
      const units = v128.bitselect(longer, leads, i16x8.gt_s(leads, lastOfOne));
      const starts =
        i8x16.bitmask(i8x16.gt_s(bytes, lastContinuation)) & ((1 << (<i32>min<usize>(end - at, 8))) - 1);
      const lowBytes = i16x8.shl(v128.load8x8_u(starts << 3, squeezes), 1);
      const lanes = v128.or(lowBytes, i16x8.shl(v128.or(lowBytes, splat(1)), 8));
      store<v128>(to, i8x16.swizzle(units, lanes));
      to += 2 * popcnt(starts);
      at += 8;
    }
  }
  return to;
}


@inline
function putSqueezed(to: usize, bytes: v128, kept: i32): usize {
  store<v128>(to, i8x16.swizzle(bytes, v128.load64_zero(kept << 3, squeezes)));
  return to + popcnt(kept);
}

/** Writes UTF-16 as UTF-8, and returns the end. A lone surrogate gets three bytes, for the check to find. */
export function toUtf8(to: usize, at: usize, end: usize): usize {
  if (!hasSqueezes) fillSqueezes();
  const sixBits = i16x8.extend_low_i8x16_u(splat(0x3f));
  const lastOfOne = i16x8.extend_low_i8x16_u(splat(0x7f));
  const marks = i16x8.splat(<i16>0x80c0);
  while (at < end) {
    const units = load<v128>(at);
    const more = load<v128>(at, 16);
    if (at + 32 <= end && !v128.any_true(v128.andnot(v128.or(units, more), lastOfOne))) {
      store<v128>(to, i8x16.narrow_i16x8_u(units, more));
      to += 16;
      at += 32;
    } else if (at + 16 <= end && !v128.any_true(i16x8.shr_u(units, 11))) {
      const isLong = i16x8.gt_s(units, lastOfOne);
      const pairs = v128.or(v128.or(i16x8.shr_u(units, 6), i16x8.shl(v128.and(units, sixBits), 8)), marks);
      const bytes = v128.bitselect(pairs, units, isLong);
      const kept = i8x16.bitmask(isLong) | 0x5555;
      to = putSqueezed(to, bytes, kept & 0xff);
      to = putSqueezed(to, i64x2.shuffle(bytes, bytes, 1, 1), kept >> 8);
      at += 16;
    } else {
      for (const blockEnd = min(at + 16, end); at < blockEnd; at += 2) {
        let code = <i32>load<u16>(at);
        if (code < 0x80) {
          store<u8>(to++, code);
          continue;
        }
        if (isHighSurrogate(code) && at + 2 < end && isLowSurrogate(load<u16>(at, 2))) {
          code = joinSurrogates(code, load<u16>((at += 2)));
        }
        to = putCodePoint(to, code);
      }
    }
  }
  return to;
}

/** What the bytes 80–9F mean in windows-1252. */
const windows1252 = memory.data<u16>([
  0x20ac, 0x81, 0x201a, 0x192, 0x201e, 0x2026, 0x2020, 0x2021, 0x2c6, 0x2030, 0x160, 0x2039, 0x152, 0x8d,
  0x17d, 0x8f, 0x90, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x2dc, 0x2122, 0x161, 0x203a,
  0x153, 0x9d, 0x17e, 0x178,
]);

export function fromWindows1252(byte: i32): i32 {
  return (byte & 0xe0) == 0x80 ? <i32>load<u16>(windows1252 + (byte - 0x80) * 2) : byte;
}

/** Writes windows-1252 as UTF-8, and returns the end. */
export function windows1252ToUtf8(to: usize, at: usize, end: usize): usize {
  while (at < end) {
    const bytes = load<v128>(at);
    store<v128>(to, bytes);
    const high = i8x16.bitmask(bytes);
    if (!high) {
      at += 16;
      to += 16;
      continue;
    }
    at += ctz(high);
    to += ctz(high);
    for (; at < end && byteAt(at) >= 0x80; at++) {
      const byte = byteAt(at);
      store<u16>(to, 0x80c0 | (byte >> 6) | ((byte & 0x3f) << 8));
      to = byte < 0xa0 ? putCodePoint(to, fromWindows1252(byte)) : to + 2;
    }
  }
  // The last vector may have reached past the end.
  return to - (at - end);
}

/** Turns big-endian UTF-16 into little-endian where it lies. */
export function swapBytes(at: usize, end: usize): void {
  for (; at < end; at += 16) {
    const units = load<v128>(at);
    store<v128>(at, v128.or(i16x8.shl(units, 8), i16x8.shr_u(units, 8)));
  }
}
