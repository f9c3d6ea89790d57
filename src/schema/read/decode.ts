import { text, XmlError } from "../../surface/errors.js";
import type { Input } from "../../surface/reading.js";
import { openTagReader } from "../../surface/tag-reader.js";
import type { Options } from "../../surface/utilities.js";
import type { AnySchema, ElementDeclaration } from "../format.js";
import { anyOf, MISMATCH, nearMiss, shown } from "../model/mismatches.js";
import { planOf, type SchemaPlan } from "../model/plan.js";
import { expandedName, localOf, prefixOf } from "../names.js";
import { checkedOptions } from "../options.js";
import { CareNeeded, Decoder, type Surroundings } from "./decoder.js";
import { type Entries, Mismatch } from "./frame.js";
import { storeBeside } from "./values.js";

/** The options of reading that leave the values to the schema. */
export type DecodeOptions = Pick<
  Options,
  "mode" | "encoding" | "entities" | "limits" | "illegal" | "onWarning"
>;

/** The scanner checks the use of prefixes, and leaves the names as they are written. */
export const resolving = (options: Options): Options => ({ ...options, namespaces: "resolve" });

/** Makes `{ RootName: value }` of each root. */
export class Roots implements Surroundings {
  readonly values: Entries[] = [];
  private root: ElementDeclaration | undefined = undefined;

  constructor(
    private readonly plan: SchemaPlan,
    private readonly takesSeveral = false,
  ) {}

  enter(name: string, _tag: unknown, scope: ReadonlyMap<string, string>): ElementDeclaration {
    const { plan } = this;
    if (this.root && !this.takesSeveral)
      throw new Mismatch(`<${shown(name)}> is a second root; decodeRecords reads several`);
    const uri = scope.get(prefixOf(name)) ?? "";
    this.root = plan.globals.byName.get(expandedName(uri, localOf(name)));
    if (this.root && plan.roots.has(this.root)) return this.root;
    const roots = [...plan.roots];
    const expected = anyOf(roots.map((root) => `<${root.name}>`));
    const what = this.root ? undefined : nearMiss(plan, name, uri, localOf(name), roots);
    if (what) throw new Mismatch(what);
    const advice = [
      text`To read what is inside an envelope, use ${{ library: "`decodeRecords`", command: "`--select`" }}`,
    ];
    const isEnvelope = localOf(name).endsWith("Envelope");
    throw new Mismatch(
      `<${shown(name)}> is not a root of the schema; expected ${expected}`,
      undefined,
      isEnvelope ? advice : [],
    );
  }

  leave(): void {}

  take(value: unknown, beside: Entries | undefined): void {
    const key = this.plan.globals.keys.get(this.root as ElementDeclaration) as string;
    const document = { [key]: value };
    if (beside) storeBeside(document, key, beside);
    this.values.push(document);
  }
}

/**
 * A quick reading drops indentation and leaves prefixes to the decoder, which saves a third of the time. A careful one
 * is for the documents where that will not do, and a placing one also counts lines.
 */
type Reading = "quick" | "careful" | "placing";

function readDocument(plan: SchemaPlan, input: Input, options: Options, reading: Reading): Entries {
  const isCareful = reading !== "quick";
  const roots = new Roots(plan);
  const decoder = new Decoder(plan, roots, isCareful);
  const events = openTagReader(isCareful ? options : { ...options, namespaces: undefined }, {
    positions: reading === "placing",
    indentation: isCareful && plan.needsBlanks,
  });
  try {
    events.write(input);
    events.end();
    while (events.step()) decoder.read(events);
  } finally {
    events.release();
  }
  plan.lastNeededCare = decoder.neededCare;
  // A forgiving mode may find no element at all.
  return roots.values[0] ?? refuseEmpty();
}

function refuseEmpty(): never {
  throw new XmlError("no-root", "The document has no root element");
}

function readQuickly(plan: SchemaPlan, input: Input, options: Options): Entries | undefined {
  // A second reading would repeat the warnings.
  if (plan.lastNeededCare || options.onWarning) return undefined;
  try {
    return readDocument(plan, input, options, "quick");
  } catch (error) {
    if (error instanceof CareNeeded) return undefined;
    throw error;
  }
}

/**
 * Reads a document as its schema says, and gives `{ RootName: value }`.
 * @throws {XmlError} with the code `schema-mismatch`, the path and the line, where the document does not fit.
 */
export function decode<S extends AnySchema>(
  schema: S,
  input: Input,
  options?: DecodeOptions,
): NonNullable<S["~types"]>["value"];
export function decode(schema: AnySchema, input: Input, options?: DecodeOptions): unknown {
  const plan = planOf(schema);
  const reading = resolving(checkedOptions("decode", options));
  try {
    return readQuickly(plan, input, reading) ?? readDocument(plan, input, reading, "careful");
  } catch (error) {
    if (!(error instanceof XmlError) || error.code !== MISMATCH) throw error;
    // Counting lines would slow every document down, so only one that fails is read again for its line.
    readDocument(plan, input, { ...reading, onWarning: undefined }, "placing");
    throw error;
  }
}
