// What `toXml(JSON.parse(…))` and `xmlStream` say of JSON text, and what we say.
import { expect } from "vitest";
import { toXml } from "../../src/index.js";
import { JsonConverter } from "../../src/json/converter.js";
import { openFrame, planWriting } from "../../src/surface/writing.js";
import { pick } from "../fuzz/mutate.js";
import { generateCase, RESPELT } from "./generate.js";

const respelt = (text) =>
  text.replace(new RegExp(Object.keys(RESPELT).join("|"), "g"), (each) => RESPELT[each] ?? each);

function outcomeOf(write, options) {
  const warnings = [];
  try {
    return { xml: write({ ...options, onWarning: (warning) => warnings.push(warning) }), warnings };
  } catch (error) {
    if (error.name !== "XmlError") throw error;
    return { error, warnings };
  }
}

export function inChunks(chunks, options) {
  const converter = new JsonConverter(options);
  const pieces = [];
  try {
    for (const [index, chunk] of chunks.entries()) {
      converter.write(chunk, index === chunks.length - 1);
      pieces.push(...converter.writer.take().map((piece) => Buffer.from(piece)));
    }
  } finally {
    converter.release();
  }
  return Buffer.concat(pieces).toString();
}

function parsed(text) {
  try {
    const value = JSON.parse(text);
    const keys = text.match(/"(?:[^"\\]|\\.)*"\s*:?/gs)?.filter((token) => token.endsWith(":")).length ?? 0;
    let kept = 0;
    JSON.stringify(value, function (_, member) {
      if (!Array.isArray(this)) kept++;
      return member;
    });
    // The replacer is also called for the whole value.
    return { value, repeatsKey: kept - 1 < keys };
  } catch {
    return undefined;
  }
}

/** Undefined for text that is neither one value nor NDJSON, or that repeats a key. */
function reference(json, options) {
  const whole = parsed(json);
  const values = whole
    ? [whole]
    : json
        .split("\n")
        .filter((line) => /[^ \t\r]/.test(line))
        .map(parsed);
  if (values.some((each) => !each || each.repeatsKey)) return undefined;
  if (whole) return outcomeOf((given) => toXml(whole.value, given), options);
  if (!options.root && !options.envelope) return undefined;
  return outcomeOf((given) => {
    const { out, walker, finish } = openFrame(planWriting(given));
    // As in `xmlStream`, each record is sent at once, with line breaks that cannot be taken back.
    const records = values.map(({ value }, index) => {
      walker.record(value, index);
      return out.take();
    });
    return records.join("") + finish();
  }, options);
}

const worded = ({ code, path, message }) => ({
  code,
  path,
  message: message.replace(/a Number|-?[\d.]*77[\d.]*/g, "N"),
});
const placed = (error) => ({
  ...worded(error),
  line: error.line,
  column: error.column,
  offset: error.offset,
});
const summary = ({ xml, error, warnings }, describe) => ({
  xml,
  error: error && describe(error),
  warnings: warnings.map(describe),
});

/** Converts the text whole and in these chunks, and returns whether it was written. */
export function expectAgreement(json, options, chunks) {
  const ours = outcomeOf((given) => inChunks([json], given), options);
  const split = outcomeOf((given) => inChunks(chunks, given), options);
  const about = JSON.stringify({ json, options });
  expect(summary(split, placed), about).toEqual(summary(ours, placed));
  const theirs = reference(json, options);
  // An array that is the first of several lines is refused too, but its items may be refused before that is known.
  const startsWithList = /^\s*\[/.test(json) && !parsed(json) && theirs?.error;
  if (!theirs || startsWithList) expect(ours.error, about).toBeDefined();
  else
    expect(summary({ ...ours, xml: ours.xml && respelt(ours.xml) }, worded), about).toEqual(
      summary(theirs, worded),
    );
  return ours.xml !== undefined;
}

/** Checks one generated case, which is damaged with this chance. */
export function checkGenerated(random, damage = 0) {
  const generated = generateCase(random);
  let { json } = generated;
  if (random(100) < 100 * damage) {
    const at = random(json.length);
    // Digits are spared, as the reference would respell the new number.
    if (!/[\d.]/.test(json.slice(Math.max(0, at - 1), at + 4))) {
      json = json.slice(0, at) + pick(["", "", ...'{}[],:"\\ \n'], random) + json.slice(at + random(3));
    }
  }
  const input = json.isWellFormed() && random(10) < 7 ? Buffer.from(json) : json;
  const longest = pick([1, 8, 200], random);
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length)
    chunks.push(input.slice(at, at + 1 + random(longest)));
  return expectAgreement(json, generated.options, [...chunks, ""]);
}
