// What must hold for any bytes at all.
import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { XmlParseError } from "libxml2-wasm";
import { check, parse, toXml } from "../../src/index.js";
import { libxml2Ordered } from "../support/libxml2.js";
import { inPiecesOf, jsonOf, splitAt, valuesOf } from "../support/reading.js";
import { pick, type Random } from "./mutate.js";

/** Where libxml2 asks more than well-formedness does. */
const BEYOND_WELL_FORMED =
  /is not a valid URI|Invalid URI|Fragment not allowed|invalid redeclaration of predefined|xml:id/i;

function readWithLibxml2(bytes: Buffer) {
  try {
    return { value: libxml2Ordered(bytes) };
  } catch (error) {
    if (error instanceof XmlParseError) return { objection: error.message };
    throw error;
  }
}

/** Returns whether libxml2 could judge the input. */
export function agreesWithLibxml2(bytes: Buffer): boolean {
  const text = bytes.toString("latin1");
  // The two know different encodings; libxml2 takes a NUL for the end, and drops a declaration of `xml`.
  if (/encoding\s*=\s*["'](?!UTF-8["'])|\0|xmlns:xml\b/i.test(text)) return false;
  const ours = valuesOf([bytes], { mode: "strict", whitespace: "keep", namespaces: {} });
  // An unread entity stays in our text, where libxml2 drops it.
  if (ours.warnings.length > 0) return false;
  // Unlike the W3C suite, libxml2 turns an entity's &#13; into LF, and lets a DTD's names misuse colons.
  if (/<!ENTITY.*&#(0*13|x0*[dD]);/s.test(text)) return false;
  if (ours.error?.code === "invalid-namespace" && ours.error.path === "") return false;
  // It also takes "1." for a version.
  if (/version\s*=\s*["']1\.["']/.test(text)) return false;
  // Its wrapper drops a U+FEFF from the start of any string.
  if (bytes.includes("\ufeff", 1)) return false;
  // The standard normalises line ends before all else, which libxml2 omits in an entity's value.
  const theirs = readWithLibxml2(Buffer.from(text.replace(/\r\n?/g, "\n"), "latin1"));
  if (BEYOND_WELL_FORMED.test(theirs.objection)) return false;
  equal(!ours.error, !theirs.objection, `ours: ${JSON.stringify(ours.error)}, libxml2: ${theirs.objection}`);
  if (!ours.error) deepStrictEqual(ours.values[0], theirs.value);
  return true;
}

/** Splitting changes nothing, and the JSON writer agrees with the builder. Only an XmlError may be thrown. Returns the values. */
export function isConsistent(bytes: Buffer, options, random: Random): unknown[] {
  const input = random(4) ? bytes : bytes.toString();
  const split = () =>
    random(3)
      ? splitAt(input, [random(9999), random(9999), random(9999)])
      : inPiecesOf(input, pick([1, 2, 7], random));
  const whole = valuesOf([input], options);
  deepStrictEqual(valuesOf(split(), options), whole);
  const lines = whole.values.map((value) =>
    options.select || options.multipleRoots
      ? `${JSON.stringify(value)}\n`
      : JSON.stringify(value, null, options.indent),
  );
  deepStrictEqual(jsonOf(split(), options), {
    warnings: whole.warnings,
    error: whole.error,
    json: lines.join(""),
  });
  return whole.values;
}

/** Recovery reads a good document as any mode does, and repairs no other in silence. */
export function recoversHonestly(bytes: Buffer): void {
  const standard = valuesOf([bytes], { shape: "lossless" });
  const recovered = valuesOf([bytes], { shape: "lossless", mode: "recover" });
  if (standard.warnings.some(({ code }) => code === "mislabelled-encoding")) return;
  if (standard.error)
    ok(recovered.error || !isDeepStrictEqual(recovered.warnings, standard.warnings), "a silent repair");
  else deepStrictEqual(recovered, standard);
  if (recovered.error)
    ok(/^(no-root|unknown-encoding|compressed-input|.*-limit)$/.test(recovered.error.code));
}

const lettersOf = (text: string) => text.replace(/&#?\w+;|[^\p{L}\p{N}]/gu, "");

/** Whatever was read with these options can be stored, and then written as a well-formed document. */
export function canBeWritten(values: unknown[], options, keepsMode: boolean): void {
  const { shape, raw, illegal, mode, select, attributePrefix, textKey, nulls } = options;
  const record = shape === "compact" && select ? "record" : undefined;
  for (const value of JSON.parse(JSON.stringify(values))) {
    let isRepaired = false;
    const onWarning = () => {
      isRepaired = true;
    };
    const writing = {
      shape,
      raw,
      record,
      attributePrefix,
      textKey,
      nulls,
      onWarning,
      mode: keepsMode ? mode : undefined,
    };
    // A document that declares XML 1.1 may refer to control characters, which only one shape remembers.
    const hasControls = /\\u00[01]|\\[bf]/.test(JSON.stringify(value)) && value?.type !== "document";
    const xml = toXml(value, { ...writing, illegal: hasControls ? "keep" : illegal });
    const isXml11 = /^<\?xml version="1\.1"/.test(xml);
    const reading = { mode: "strict", whitespace: "keep", illegal: isXml11 ? "keep" : undefined };
    check(xml, reading);
    if (shape !== "ordered" || raw?.length > 0) continue;
    ok(!isRepaired, "a needless repair");
    const essence = (tree) =>
      JSON.stringify(tree, (_, each) =>
        each?.name && each.children ? [each.name, Object.entries(each.attributes), each.children] : each,
      );
    equal(essence(parse(xml, reading)), essence(value));
  }
}

/** Content that is stored raw, and repaired when it is written, keeps all the text that reading it gives. */
export function rawKeepsText(bytes: Buffer, mode: string): void {
  const textOf = (node) => (typeof node === "string" ? node : node.children.map(textOf).join(""));
  // The entities are left behind with the DOCTYPE, and a script that looks like markup is written as markup.
  if (/<!ENTITY|<script|<style/i.test(bytes.toString("latin1"))) return;
  const [tree] = valuesOf([bytes], { mode }).values;
  const [stored] = valuesOf([bytes], { mode, raw: "/*" }).values;
  if (!tree || !stored) return;
  const xml = toXml(stored, { mode, raw: "/*", illegal: "keep" });
  const written = lettersOf(textOf(parse(xml, { illegal: "keep" })));
  let at = 0;
  for (const letter of lettersOf(textOf(tree))) {
    at = written.indexOf(letter, at) + 1;
    ok(at > 0, `"${letter}" is missing from ${xml}`);
  }
}
