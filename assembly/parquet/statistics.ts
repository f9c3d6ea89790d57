// The least and the greatest value of a column in a row group, by which readers skip the group.
import { byteAt, copyBytes } from "../base/bytes";
import { allocate } from "../base/heap";
import { Column } from "./column";
import { Bound, Storage } from "./shared";

/** A text's length, its kept bytes, and what `copyBytes` may write past them. */
const BOUND_BYTES: usize = 4 + Bound.TextBytes + 16;

/** Compares bytes without sign, which for UTF-8 is the order of code points. */
@inline
function compareBytes(a: usize, b: usize, length: usize): i32 {
  for (let done: usize = 0; done < length; done += 16) {
    const different = i8x16.bitmask(i8x16.ne(load<v128>(a + done), load<v128>(b + done)));
    if (!different) continue;
    const first = done + ctz(different);
    return first < length ? byteAt(a + first) - byteAt(b + first) : 0;
  }
  return 0;
}


@inline
function keptLength(text: usize): usize {
  return min<usize>(load<u32>(text), Bound.TextBytes);
}

function isLess(storage: Storage, a: usize, b: usize): bool {
  switch (storage) {
    case Storage.Text: {
      const order = compareBytes(a + 4, b + 4, min(keptLength(a), keptLength(b)));
      return order ? order < 0 : keptLength(a) < keptLength(b);
    }
    case Storage.Double:
      return load<f64>(a) < load<f64>(b);
    case Storage.Decimal64:
    case Storage.Time:
      return load<i64>(a) < load<i64>(b);
    case Storage.Decimal128:
      // The first byte has the sign.
      return load<i8>(a) == load<i8>(b) ? compareBytes(a, b, 16) < 0 : load<i8>(a) < load<i8>(b);
    default:
      return load<i32>(a) < load<i32>(b);
  }
}

/** Takes account of a value in the plain encoding. */
export function widenBounds(column: Column, value: usize, length: usize): void {
  length = min<usize>(length, 4 + Bound.TextBytes);
  if (!column.minimum) {
    copyBytes((column.minimum = allocate(BOUND_BYTES)), value, length);
    copyBytes((column.maximum = allocate(BOUND_BYTES)), value, length);
  } else if (isLess(column.storage, column.maximum, value)) {
    copyBytes(column.maximum, value, length);
  } else if (isLess(column.storage, value, column.minimum)) {
    copyBytes(column.minimum, value, length);
  }
}
