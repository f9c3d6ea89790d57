import fc from "fast-check";

export const RUNS = { seed: 1, numRuns: 1000 };

const units = ["a", " ", "<", ">", "&", "&amp;", '"', "'", "]]>", "é", "🌲"];

/** Without tab and line breaks, which the originals leave where a reader would change them. */
export const text = fc.string({ unit: fc.constantFrom(...units), maxLength: 4 });
export const name = fc.constantFrom("a", "b", "item", "p:q", "é-1");
export const scalar = fc.oneof(text, fc.integer({ min: -1, max: 2 }), fc.boolean());

export const keyed = (value, maxKeys = 3) => fc.dictionary(name, value, { maxKeys, noNullPrototype: true });

/** An object with any of these keys. */
export const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
