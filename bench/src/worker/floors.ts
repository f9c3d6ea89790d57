import { type Adapter, ability, readBytes } from "../contenders/adapter.js";
import type { Input } from "../inputs/files.js";
import { findDifference } from "../verify/digest.js";
import type { Tree } from "../verify/tree.js";
import type { Trial } from "./trial.js";

/** The least that any conversion from bytes to new bytes can cost. */
export function copyBytes(xml: Uint8Array): Trial<Uint8Array> {
  return {
    run: () => new Uint8Array(xml),
    verify: (copy) => (Buffer.compare(copy, xml) === 0 ? undefined : "the copy differs"),
  };
}

// structuredClone is slower than several of the parsers, so it would be no floor.
function clone(node: Tree | string): Tree | string {
  if (typeof node === "string") return node;
  return { name: node.name, attributes: { ...node.attributes }, children: node.children.map(clone) };
}

/** The cost of the ordered tree's objects and arrays alone: nothing is scanned, and no string is made. */
export function cloneTree(adapter: Adapter, xml: Uint8Array, { expected }: Input): Trial<Tree> {
  const model = ability(adapter, "ordered");
  const tree = model.toTree(readBytes(model, xml));
  return {
    run: () => clone(tree) as Tree,
    verify: (copy) => findDifference(() => copy, expected, "document"),
  };
}
