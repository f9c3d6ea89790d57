// Exact comparison and hashing of values, in any shape. Neither recurses, and neither looks at a value twice.
import { scalarToText } from "../../surface/writing.js";
import type { Item } from "./parts.js";

type Container = Record<string, unknown>;

const { hasOwnProperty: ownsKey } = Object.prototype;

const isObject = (value: unknown): value is Container => typeof value === "object" && value !== null;

/** `uri` and `position` only describe the original and are never written, so they are not compared. */
const isDerived = (owner: Container, key: string): boolean =>
  (key === "position" || key === "uri") && Array.isArray(owner.children) && typeof owner.name === "string";

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

export function mix(first: number, second: number): number {
  const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

export class Comparer {
  /**
   * The pairs of containers in which a difference has been found. The editor asks about each again on its way down,
   * which would otherwise be quadratic in the depth.
   */
  private readonly differing = new Map<unknown, unknown>();
  private readonly hashes = new Map<unknown, number>();
  private readonly stack: unknown[] = [];
  private readonly keys: string[] = [];
  private readonly members: unknown[] = [];

  constructor(private readonly hasDerivedKeys: boolean) {}

  /**
   * `isSame` for two children. It remembers a yes, since a child is compared when it is matched and again when it is
   * written.
   */
  isSameItem(old: Item, item: Item): boolean {
    if (item.sameAs !== old && old.name === item.name && this.isSame(old.value, item.value))
      item.sameAs = old;
    return item.sameAs === old;
  }

  /**
   * Deep equality. `parsed` comes from `parse`, so it has no cycles. Other forms of the same content, such as `1` for
   * `"1"`, count as different.
   */
  isSame(parsed: unknown, given: unknown): boolean {
    if (!isObject(parsed)) return parsed === given;
    if (this.differing.has(parsed) && this.differing.get(parsed) === given) return false;
    // The stack holds the pairs that wait to be compared. A pair with an `undefined` above it is one whose members are
    // being compared.
    const { stack } = this;
    let top = 0;
    stack[top++] = given;
    stack[top++] = parsed;
    while (top > 0) {
      const left = stack[top - 1] as Container | undefined;
      if (left === undefined) {
        top -= 3;
        continue;
      }
      const right = stack[top - 2];
      stack[top++] = undefined;
      const next = Array.isArray(left)
        ? this.pushItems(left, right, top)
        : this.pushMembers(left, right, top);
      if (next < 0) {
        for (let at = top - 1; at > 0; at -= stack[at] === undefined ? 3 : 2)
          if (stack[at] === undefined) this.differing.set(stack[at - 1], stack[at - 2]);
        return false;
      }
      top = next;
    }
    return true;
  }

  /** A hash that ignores the order of keys, and the difference between `1` and `"1"`. */
  hash(value: unknown): number {
    if (!isObject(value)) return hashText(scalarToText(value));
    const { hashes } = this;
    const known = hashes.get(value);
    if (known !== undefined) return known;
    const waiting = [value];
    const entered = new Set<unknown>();
    while (waiting.length > 0) {
      const current = waiting[waiting.length - 1];
      const count = waiting.length;
      const keys = this.keysOf(current);
      if (!hashes.has(current)) {
        // This placeholder stops the walk at a cycle. The cycle itself is refused later, when the value is written.
        hashes.set(current, 0);
        for (const key of keys) {
          const member = current[key];
          if (isObject(member) && !hashes.has(member)) waiting.push(member);
        }
        if (waiting.length > count) {
          entered.add(current);
          continue;
        }
      } else if (!entered.delete(current)) {
        waiting.pop();
        continue;
      }
      let sum = 0;
      for (const key of keys) sum = (sum + mix(hashText(key), this.hash(current[key]))) | 0;
      hashes.set(current, sum);
      waiting.pop();
    }
    return hashes.get(value) as number;
  }

  /** Hashes of a value's attributes and children, by which it is recognised when some of them have changed. */
  features(value: unknown): number[] {
    const features: number[] = [];
    if (!isObject(value)) return features;
    for (const key of this.keysOf(value)) {
      const member = value[key];
      if (!isObject(member)) features.push(mix(hashText(key), this.hash(member)));
      else {
        for (const inner of this.keysOf(member))
          features.push(mix(hashText(Array.isArray(member) ? key : inner), this.hash(member[inner])));
      }
    }
    return features;
  }

  private keysOf(value: Container): string[] {
    const keys = Object.keys(value);
    return this.hasDerivedKeys && ("position" in value || "uri" in value)
      ? keys.filter((key) => !isDerived(value, key))
      : keys;
  }

  /** This and the next two methods return the new top of the stack, or -1 if they find a difference. */
  private pushItems(left: unknown[], right: unknown, top: number): number {
    if (!Array.isArray(right) || right.length !== left.length) return -1;
    for (let index = 0; index < left.length && top >= 0; index++)
      top = this.push(left[index], right[index], top);
    return top;
  }

  private pushMembers(left: Container, right: unknown, top: number): number {
    if (!isObject(right)) return -1;
    // This runs for every object of the document. `Object.keys` would make an array for each, and a member is
    // read much faster inside the loop over its own object.
    const { keys, members, hasDerivedKeys } = this;
    let count = 0;
    for (const key in right) {
      if (!ownsKey.call(right, key) || (hasDerivedKeys && isDerived(right, key))) continue;
      keys[count] = key;
      members[count++] = right[key];
    }
    // A Map or a Date has no keys, but is not equal to an empty object.
    if (count === 0 && right.constructor !== Object) return -1;
    let index = 0;
    for (const key in left) {
      if (!ownsKey.call(left, key) || (hasDerivedKeys && isDerived(left, key))) continue;
      if (index === count || key !== keys[index]) return -1;
      top = this.push(left[key], members[index++], top);
      if (top < 0) return -1;
    }
    return index === count ? top : -1;
  }

  private push(left: unknown, right: unknown, top: number): number {
    if (left === right) return top;
    if (!isObject(left)) return -1;
    this.stack[top] = right;
    this.stack[top + 1] = left;
    return top + 2;
  }
}
