import { Fault } from "../../surface/dialects.js";
import { XmlError } from "../../surface/errors.js";
import type { WantedEvents } from "../../surface/events.js";
import { type Manner, openReader } from "./dialect.js";
import { reworded } from "./errors.js";
import { FullShaper } from "./full-shaper.js";
import { LeanShaper, suitsLeanShaper } from "./lean-shaper.js";
import type { Shaper } from "./members.js";
import type { TreeOptions } from "./tree.js";

/** Work that yields wherever `async` lets the event loop turn. */
export type Pausing<T> = Generator<void, T, void>;

export interface Request {
  text: string;
  /** The index to read from. */
  start: number;
  manner: Manner;
  options: TreeOptions;
  /** Gets the errors after which reading can go on, which it does unless this throws. */
  onError(error: unknown): void;
}

export interface Reading {
  /** A root element was read to its end. */
  hasRoot: boolean;
  result: unknown;
  /** What stopped the reading, before the end of the root or after it. */
  failure?: { error: unknown; isSyntax: boolean };
  /** Where something else follows the root. */
  rest?: number;
}

function shaperFor({ text, start, options, onError }: Request): [shaper: Shaper, wanted: WantedEvents] {
  if (!options.mapping && suitsLeanShaper(options)) return [new LeanShaper(options), {}];
  const shaper = new FullShaper(options, text, start, onError);
  return [shaper, { positions: Boolean(options.mapping || options.xmlns), nodes: shaper.tree.listsTexts }];
}

/** Reads one root element. */
export function* readRoot(request: Request): Pausing<Reading> {
  const { text, start, manner, options } = request;
  const chunkSize = options.async
    ? Math.max(Math.trunc(options.chunkSize ?? 0), 0) || text.length
    : text.length;
  const [shaper, wanted] = shaperFor(request);
  const reader = openReader(manner, wanted);
  let failure: Reading["failure"];
  let rest: number | undefined;
  try {
    for (let at = start; ; at += chunkSize) {
      const isLast = at + chunkSize >= text.length;
      reader.write(text.slice(at, at + chunkSize));
      if (isLast) reader.end();
      while (reader.step()) shaper.read(reader);
      if (isLast) break;
      yield;
    }
  } catch (error) {
    const { fault } = reader;
    // The scanner's errors come after the events before them, whose handlers may throw first.
    if (!(error instanceof XmlError) || fault === undefined) {
      failure = { error, isSyntax: false };
    } else if (fault === Fault.ContentAfterRoot) {
      rest = start + error.offset;
    } else if (fault !== Fault.NoRoot && (manner === "strict" || fault !== Fault.UnclosedElement)) {
      failure = {
        error: reworded(error, fault, text, start + error.offset, manner === "strict"),
        isSyntax: true,
      };
    }
  } finally {
    reader.release();
  }
  const { root } = shaper;
  const result = !root ? null : options.explicitRoot ? { [root.name]: root.value } : root.value;
  return { hasRoot: root !== undefined, result, failure, rest };
}
