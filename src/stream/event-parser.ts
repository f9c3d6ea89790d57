import { Target } from "../../assembly/shared/settings.js";
import { Kind, Layout } from "../../assembly/shared/tape.js";
import type { Attributes, DeclarationNode, DoctypeNode, LosslessNode } from "../nodes.js";
import type { Options } from "../options/types.js";
import { describe, signalOf } from "../options/validate.js";
import { eventsConfig } from "../read/config/config.js";
import { Reader } from "../read/reader.js";
import { attributesAt, lastOf, nodeAt, textAt } from "../shapes/events.js";
import type { Tape } from "../wasm/scanner.js";

export interface EventHandlers {
  open?(name: string, attributes: Attributes): void;
  close?(name: string): void;
  /** All text inside the root, whitespace included. One text may arrive in several pieces. */
  text?(value: string): void;
  /** Without this handler, CDATA arrives as text. */
  cdata?(value: string): void;
  comment?(value: string): void;
  instruction?(target: string, value: string): void;
  doctype?(node: DoctypeNode): void;
  declaration?(node: DeclarationNode): void;
}

export interface EventParser {
  /** Calls the handlers for all that the chunk completes. The chunk's buffer may be reused afterwards. */
  write(chunk: string | Uint8Array): void;
  /** Throws if the document is incomplete. */
  end(): void;
}

const HANDLERS = [
  "open",
  "close",
  "text",
  "cdata",
  "comment",
  "instruction",
  "doctype",
  "declaration",
] as const;

function checkHandlers(handlers: EventHandlers): void {
  if (typeof handlers !== "object" || handlers === null) {
    throw new TypeError(`The handlers must be an object, not ${describe(handlers)}`);
  }
  for (const name of HANDLERS) {
    const handler = handlers[name];
    if (handler !== undefined && typeof handler !== "function") {
      throw new TypeError(`The handler "${name}" must be a function, not ${describe(handler)}`);
    }
  }
}

function dispatchNode(node: Exclude<LosslessNode, string>, handlers: EventHandlers): void {
  if (node.type === "cdata") handlers.cdata?.(node.value);
  else if (node.type === "comment") handlers.comment?.(node.value);
  else if (node.type === "instruction") handlers.instruction?.(node.target, node.value);
  else if (node.type === "doctype") handlers.doctype?.(node);
  else if (node.type === "declaration") handlers.declaration?.(node);
}

function dispatch(tape: Tape, handlers: EventHandlers): void {
  const { words, names, end } = tape;
  for (let at = tape.start; at < end; at += Layout.EventWords) {
    const kind = words[at] & Layout.KindMask;
    if (kind === Kind.Text) {
      handlers.text?.(textAt(tape, at));
    } else if (kind === Kind.Close) {
      handlers.close?.(names[words[at + 1]]);
    } else {
      if (kind === Kind.Open) handlers.open?.(names[words[at + 1]], attributesAt(tape, at));
      else dispatchNode(nodeAt(tape, at) as unknown as Exclude<LosslessNode, string>, handlers);
      at = lastOf(words, at);
    }
  }
}

/** A synchronous push parser. Once a call has thrown, every later one throws the same. */
export function eventParser(handlers: EventHandlers, options?: Options): EventParser {
  checkHandlers(handlers);
  const nodes = Boolean(handlers.comment || handlers.instruction || handlers.doctype || handlers.declaration);
  const config = eventsConfig(options, { nodes, cdata: Boolean(handlers.cdata) });
  const signal = options && signalOf(options);
  const reader = new Reader(config, Target.Host);
  let failure: { error: unknown } | undefined;
  let busy = false;

  function run(chunk: unknown, isEnd: boolean): void {
    if (failure) throw failure.error;
    if (busy) throw new TypeError("A handler may not call write() or end() on its own parser");
    if (reader.finished && isEnd) return;
    if (reader.finished)
      throw new TypeError("write() was called after end(); use a new parser for each document");
    busy = true;
    try {
      signal?.throwIfAborted();
      if (isEnd) reader.end();
      else reader.write(chunk);
      while (reader.step()) {
        dispatch(reader.tape(), handlers);
        signal?.throwIfAborted();
      }
    } catch (error) {
      failure = { error };
      throw error;
    } finally {
      busy = false;
      if (isEnd || failure) reader.release();
    }
  }
  return { write: (chunk) => run(chunk, false), end: () => run(undefined, true) };
}
