// What happens when a name is read that its state does not remember.
import { misplaced, nearMiss, unknownElement } from "../model/mismatches.js";
import type { Move, SchemaPlan } from "../model/plan.js";
import { ANY, localOf, prefixOf } from "../names.js";
import type { Frame } from "./frame.js";

/** Documents choose the prefixes, and under a wildcard the names too, so what is remembered has a bound. */
const MOST_MOVES = 256;

type Scope = ReadonlyMap<string, string>;

export function findMove(
  plan: SchemaPlan,
  { type, state }: Frame,
  name: string,
  scope: Scope,
): Move | undefined {
  const prefix = prefixOf(name);
  const uri = scope.get(prefix);
  if (uri === undefined) return undefined;
  const move = plan.declaredMove(type, state, uri, localOf(name)) ?? plan.wildcardMove(type, state, uri);
  // A URI that is not the schema's own copy would keep a piece of its document alive.
  if (!move?.state.isKept || !plan.namespaces.has(uri)) return move;
  move.prefix = prefix;
  if (state.readMoves.size === MOST_MOVES) state.readMoves.clear();
  state.readMoves.set(name, move);
  state.lastName = name;
  state.lastMove = move;
  return move;
}

/** Why a child has no move. `lacks` is true where the fault is that its parent lacks something before it. */
export function refusalOf(
  plan: SchemaPlan,
  { type, state, name: parent }: Frame,
  name: string,
  scope: Scope,
): { what: string; lacks: boolean } {
  const uri = scope.get(prefixOf(name)) ?? "";
  const local = localOf(name);
  const { leaves, children, keyOf } = type.content;
  const own = leaves.find(({ element }) => element?.name === local && plan.uriOf(element) === uri);
  const elements = leaves.flatMap(({ element }) => element ?? []);
  const namesake = own ? undefined : nearMiss(plan, name, uri, local, elements);
  // A name in the wrong namespace is a likelier fault than an element of a wildcard in the wrong place.
  const isWild = !namesake && leaves.some(({ wildcard }) => wildcard && plan.admitsNamespace(wildcard, uri));
  const child = children.get(own ? keyOf(own) : isWild ? ANY : "");
  if (child) return misplaced(plan, parent, state, child, name);
  return { what: namesake ?? unknownElement(plan, parent, type, state, name, local), lacks: false };
}
