import { errorFrom } from "../../surface/errors.js";
import { describe, type Options } from "../../surface/utilities.js";
import { openFrame, planWriting, Serializer, type WritePlan } from "../../surface/writing.js";
import type { AnySchema, ElementDeclaration } from "../format.js";
import { anyOf, likelyMeant, MISMATCH, shown } from "../model/mismatches.js";
import { planOf, type SchemaPlan } from "../model/plan.js";
import { checkedOptions } from "../options.js";
import { besideIn, entriesOf } from "./beside.js";
import { Encoder } from "./encoder.js";
import { DefaultInTheWay, Prefixes } from "./prefixes.js";
import type { Entries } from "./start-tag.js";

/** The options of writing that leave the content to the schema. */
export type EncodeOptions = Pick<
  Options,
  "indent" | "declaration" | "envelope" | "into" | "emptyElements" | "illegal" | "onWarning"
>;

interface Root {
  key: string;
  element: ElementDeclaration;
  value: unknown;
  document: Entries;
}

function rootOf({ globals, roots }: SchemaPlan, document: unknown): Root {
  const entries = entriesOf(document);
  const [key = "", value] = entries.length === 1 ? entries[0] : [];
  const element = globals.byKey.get(key);
  if (element && !element.abstract) return { key, element, value, document: document as Entries };
  const keys = [...roots].map((root) => globals.keys.get(root) as string);
  const meant = key && likelyMeant(key, keys);
  const expected = anyOf((meant ? [meant] : keys).map((each) => `"${each}"`));
  const given =
    entries.length > 0 ? `"${shown(entries.map(([name]) => name).join('", "'))}"` : describe(document);
  const what = `Expected an object whose one key is the root, ${expected}, not ${given}`;
  throw errorFrom({ code: MISMATCH, what: [what], path: key });
}

function openDocument(writing: WritePlan): { out: Serializer; finish(): string } {
  if (writing.envelope) return openFrame(writing);
  const out = new Serializer(undefined, writing.serializer);
  if (writing.declaration) out.declaration(writing.declaration);
  return { out, finish: () => out.finish() };
}

function writeDocument(
  plan: SchemaPlan,
  { key, element, value, document }: Root,
  writing: WritePlan,
  defaultUri: string,
): string {
  const { out, finish } = openDocument(writing);
  const prefixes = new Prefixes(plan, defaultUri);
  out.open(prefixes.element(element));
  // The declarations go here, after the root's name, when the walk has found out which are needed.
  const head = out.take();
  const beside = besideIn(out, document, (each) => each === key)?.get(key);
  new Encoder(plan, out, prefixes, key).write(element, value, beside);
  const outer = writing.envelope?.ancestors.findLast(({ attributes }) => "xmlns" in attributes);
  return head + prefixes.declarations(outer?.attributes.xmlns ?? "") + finish();
}

/**
 * Writes `{ RootName: value }` as its schema says. The keys may be in any order.
 * @throws {XmlError} with the code `schema-mismatch` and the key path, where the value does not fit.
 */
export function encode<S extends AnySchema>(
  schema: S,
  value: NonNullable<S["~types"]>["input"],
  options: EncodeOptions = {},
): string {
  const plan = planOf(schema);
  const writing = planWriting(checkedOptions("encode", options));
  const root = rootOf(plan, value);
  try {
    return writeDocument(plan, root, writing, plan.hasUnqualified ? "" : plan.uriOf(root.element));
  } catch (error) {
    if (!(error instanceof DefaultInTheWay)) throw error;
    return writeDocument(plan, root, writing, "");
  }
}
