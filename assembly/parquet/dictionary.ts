// The distinct values of a column, in the order in which they first came.
import { Buffer } from "../base/buffer";
import { sameBytes } from "../base/bytes";
import { allocateZeroed, release } from "../base/heap";
import { freeBuffer, newBuffer } from "./buffers";

const FIRST_SLOTS: u32 = 16;
/** A value that is not found in so many slots is added again, so that values made to collide cannot slow a search. */
const MOST_PROBES = 32;


@inline
function hashOf(at: usize, length: usize): u32 {
  const MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
  let hash: u64 = 0;
  for (; length > 8; at += 8, length -= 8) hash = rotl<u64>((hash ^ load<u64>(at)) * MULTIPLIER, 29);
  hash = (hash ^ (load<u64>(at) << (64 - 8 * <u64>length))) * MULTIPLIER;
  return <u32>(((hash ^ (hash >> 32)) * MULTIPLIER) >> 32);
}


@unmanaged
export class Dictionary {
  /** The entries in the plain encoding, which is the content of the dictionary's page. */
  bytes: Buffer;
  /** Where each entry starts in `bytes`, and where the last one ends. */
  offsets: Buffer;
  /** A hash table of indexes plus one, which is at most half full. */
  slots: usize;
  mask: u32;
  count: u32;

  static create(bytes: Buffer): Dictionary {
    const dictionary = changetype<Dictionary>(allocateZeroed(offsetof<Dictionary>()));
    dictionary.bytes = bytes;
    dictionary.offsets = newBuffer();
    store<u32>(dictionary.offsets.push(4), 0);
    dictionary.slots = allocateZeroed(FIRST_SLOTS * 4);
    dictionary.mask = FIRST_SLOTS - 1;
    return dictionary;
  }


  @inline
  startOf(index: u32): usize {
    return this.bytes.start + load<u32>(this.offsets.start + index * 4);
  }

  /** The index of the value, which is added if it is new. A text begins with its length, so no entry starts another. */
  @inline
  indexOf(value: usize, length: usize): u32 {
    let hash = hashOf(value, length);
    for (let probes = 0; probes < MOST_PROBES; probes++) {
      const slot = this.slots + (hash++ & this.mask) * 4;
      const found = load<u32>(slot);
      if (!found) {
        store<u32>(slot, this.count + 1);
        break;
      }
      if (inline.always(sameBytes(this.startOf(found - 1), value, length))) return found - 1;
    }
    return this.add(value, length);
  }

  private add(value: usize, length: usize): u32 {
    this.bytes.append(value, length);
    store<u32>(this.offsets.push(4), this.bytes.length);
    if (++this.count * 2 > this.mask) this.doubleSlots();
    return this.count - 1;
  }

  private doubleSlots(): void {
    release(this.slots, (this.mask + 1) * 4);
    this.mask = this.mask * 2 + 1;
    this.slots = allocateZeroed((this.mask + 1) * 4);
    for (let index: u32 = 0; index < this.count; index++) {
      const start = this.startOf(index);
      let hash = hashOf(start, this.startOf(index + 1) - start);
      for (let probes = 0; probes < MOST_PROBES; probes++) {
        const slot = this.slots + (hash++ & this.mask) * 4;
        if (load<u32>(slot)) continue;
        store<u32>(slot, index + 1);
        break;
      }
    }
  }

  free(): void {
    freeBuffer(this.bytes);
    freeBuffer(this.offsets);
    release(this.slots, (this.mask + 1) * 4);
  }
}
