import { readEvents } from "../../surface/event-source.js";
import type { Source } from "../../surface/events.js";
import type { TagReader } from "../../surface/tag-reader.js";
import type { Options } from "../../surface/utilities.js";
import type { AnySchema } from "../format.js";
import { planOf } from "../model/plan.js";
import { checkedOptions, STREAMING } from "../options.js";
import type { DecodeOptions } from "./decode.js";
import { RecordDecoder } from "./record-decoder.js";

/** The local name in the last step of a path. */
type LastName<Path extends string> = Path extends `${infer First}|${infer Rest}`
  ? LastName<First> | LastName<Rest>
  : Path extends `${infer Before}[${string}]${infer After}`
    ? LastName<`${Before}${After}`>
    : Path extends `${string}/${infer Rest}` | `${string}:${infer Rest}`
      ? LastName<Rest>
      : Path;

type ValueAt<Elements, Name> = Name extends keyof Elements ? Elements[Name] : unknown;

/**
 * The values of the elements at a path, each as soon as its end tag has arrived, in flat memory. The schema need not
 * know what stands around them. After the records that precede an error, the loop throws it.
 */
export function decodeRecords<S extends AnySchema, Path extends string>(
  schema: S,
  source: Source,
  path: Path,
  options?: DecodeOptions & Pick<Options, "signal" | "multipleRoots" | "onReject">,
): AsyncIterableIterator<ValueAt<NonNullable<S["~types"]>["elements"], LastName<Path>>>;
export function decodeRecords(
  schema: AnySchema,
  source: Source,
  path: string,
  options?: Options,
): AsyncIterableIterator<unknown> {
  const plan = planOf(schema);
  const decoder = new RecordDecoder(plan, checkedOptions("decodeRecords", options, STREAMING));

  function* take(events: TagReader): Generator<unknown> {
    let failure: { error: unknown } | undefined;
    try {
      decoder.read(events);
    } catch (error) {
      failure = { error };
    }
    yield* decoder.values.splice(0);
    if (failure) throw failure.error;
  }

  // A stream cannot be read again for the line of an error, so its lines are counted as it goes.
  return readEvents(
    source,
    decoder.options,
    { select: path, positions: true, copiesValues: true, indentation: plan.needsBlanks },
    take,
  );
}
