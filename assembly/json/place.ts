// Lines, columns and offsets are counted only for a value that goes to the serializer, and for input that is discarded.
import { Char, splat } from "../base/bytes";
import { input } from "./input";

/** Three numbers: the line feeds that were passed, the UTF-16 units in all, and those after the last line feed. */
const distance = memory.data(3 * 8, 8);

/** Whether these 64 bytes are ASCII without a control character. Signed, all other bytes are below a space. */
@inline
function isPlainBlock(at: usize): bool {
  const lowest = i8x16.min_s(
    i8x16.min_s(load<v128>(at), load<v128>(at, 16)),
    i8x16.min_s(load<v128>(at, 32), load<v128>(at, 48)),
  );
  return !v128.any_true(i8x16.lt_s(lowest, splat(Char.Space)));
}

/** Counts between two offsets, and returns the address of the three numbers. */
export function countDistance(from: usize, to: usize): usize {
  const end = input.start + to;
  let lines = 0;
  let units = 0;
  let lineStart = 0;
  for (let at = input.start + from; at < end; at += 16) {
    for (; at + 80 < end && isPlainBlock(at); at += 64) units += 64;
    const bytes = load<v128>(at);
    const count = min(i32(end - at), 16);
    const wanted = (1 << count) - 1;
    const lineFeeds = i8x16.bitmask(i8x16.eq(bytes, splat(Char.LineFeed))) & wanted;
    let starts = wanted;
    let pairs = 0;
    if (i8x16.bitmask(bytes)) {
      // Signed, the continuation bytes are the lowest. A character of four bytes is two units.
      starts &= i8x16.bitmask(i8x16.gt_s(bytes, splat(0xbf)));
      pairs = i8x16.bitmask(i8x16.ge_u(bytes, splat(0xf0))) & wanted;
    }
    if (lineFeeds) {
      const passed = -1 >>> clz(lineFeeds);
      lines += popcnt(lineFeeds);
      lineStart = units + popcnt(starts & passed) + popcnt(pairs & passed);
    }
    units += popcnt(starts) + popcnt(pairs);
  }
  store<f64>(distance, lines);
  store<f64>(distance, units, 8);
  store<f64>(distance, units - lineStart, 16);
  return distance;
}
