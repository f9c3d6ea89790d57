// Finds the nodes that an element or an attribute reaches from those that the elements around it have reached.
import { Details, Name } from "../base/names";
import { EVENT, eventAt } from "../base/tape";
import { Edges, NameTest, NodeFlag } from "../shared/tables";
import { Flag } from "../shared/tape";
import { keyOfName } from "../transform/name-tests";
import { countChild, Level, matching, pushState, STATE, State, states } from "./levels";
import { findEdge, findEdgeInline, Node } from "./program";
import { holds } from "./tests";
import { checkAttributeIsMapped } from "./unmapped";
import { claim, putText, putUsualTextInline } from "./values";

/** What the element that is opening has come upon. @temporary */
export namespace reached {
  /** The NodeFlags of all the nodes that its name leads to, whether or not it passes their tests. */
  export let flags: i32 = 0;
  /** The same for those that it has passed, or that cannot be decided yet. */
  export let passedFlags: i32 = 0;
  export let position: u32 = 0;
}

export function countPosition(name: Name): void {
  reached.position = countChild(
    changetype<usize>(name.details) + offsetof<Details>("counter"),
    name,
    u32.MAX_VALUE,
  );
}

/** Adds a state for each of these nodes whose conditions the element meets. It recurses once, for a position. */
function enter(node: Node | null, object: usize, open: usize): void {
  for (; node; node = node!.next) {
    const flags = node.flags;
    reached.flags |= flags;
    if (flags & NodeFlag.Counts) countPosition(eventAt(open).name);
    if (flags & NodeFlag.LooksInside && !(eventAt(open).head & Flag.Noted)) {
      reached.passedFlags |= flags;
      continue;
    }
    const before = states.length;
    if (flags & NodeFlag.Keyed) {
      holds(node.test, open);
    } else if (!holds(node.test, open)) {
      continue;
    } else if (node.position) {
      const count = countChild(changetype<usize>(node) + offsetof<Node>("counter"), null, node.position);
      enter(findEdge(changetype<usize>(node), count), object, open);
      continue;
    } else {
      pushState(node, object);
    }
    for (let at = states.start + before; at < states.end; at += STATE) {
      changetype<State>(at).object = object;
      reached.passedFlags |= changetype<State>(at).node.flags & ~NodeFlag.LooksInside;
    }
  }
}

/** Adds the states that the element reaches from one of its parent's. */
export function followEdges(node: Node, object: usize, open: usize): void {
  if (node.edges & Edges.ToItself) pushState(node, object);
  for (let edges = node.edges & Edges.ToElements; edges; edges &= edges - 1) {
    const nameTest = ctz(edges);
    enter(
      findEdge(changetype<usize>(node) + nameTest, keyOfName(eventAt(open).name, nameTest)),
      object,
      open,
    );
  }
}

/** In `a//b`, an `a` inside another leads to nothing new: the state for `//` has come down from the outer one. */
export function enterDescendants(node: Node, object: usize, level: Level): void {
  for (let at = states.start + level.stateMark; at < states.end; at += STATE) {
    if (changetype<State>(at).node == node && changetype<State>(at).object == object) return;
  }
  pushState(node, object);
}

/** True if the attribute leads to a field from this node. */
function takeAttribute(node: Node, object: usize, at: usize): bool {
  const attribute = eventAt(at);
  let isTaken = false;
  for (let edges = node.edges & Edges.ToAttributes; edges; edges &= edges - 1) {
    const target = findEdge(changetype<usize>(node) + ctz(edges), keyOfName(attribute.name, ctz(edges)));
    for (let action = target ? target.actions : null; action; action = action!.next) {
      isTaken = true;
      if (claim(action.field, object))
        putText(action.field, object, attribute.start, attribute.length, attribute.name);
    }
  }
  return isTaken;
}

/** Gives the fields the attributes of the element that has just opened. They go in document order into a list. */
export function takeAttributes(at: usize, end: usize, first: usize, mayBeUnmapped: bool): void {
  for (; at < end; at += EVENT) {
    const attribute = eventAt(at);
    let isTaken = false;
    matching.stamp += 2;
    for (let state = first; state < states.end; state += STATE) {
      const node = changetype<State>(state).node;
      const object = changetype<State>(state).object;
      if ((node.edges & Edges.ToAttributes) == 1 << NameTest.Attribute) {
        const from = changetype<usize>(node) + NameTest.Attribute;
        const target = findEdgeInline(from, changetype<usize>(attribute.name));
        if (!target) continue;
        const field = target.leaf;
        if (field && putUsualTextInline(field, object, attribute.start, attribute.length)) {
          isTaken = true;
          continue;
        }
      }
      if (node.edges & Edges.ToAttributes && takeAttribute(node, object, at)) isTaken = true;
    }
    if (!isTaken && mayBeUnmapped) checkAttributeIsMapped(attribute);
  }
}
