import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import original from "xml";
import xml from "../../src/compat/xml/index.js";
import { keyed, name, RUNS, scalar, some, text } from "./writer-values.js";

const attributes = keyed(scalar).map((_attr) => ({ _attr }));
const withAttributes = (content) =>
  fc.tuple(fc.array(attributes, { maxLength: 1 }), content).map((parts) => parts.flat());

const { element } = fc.letrec((tie) => ({
  element: fc.tuple(name, tie("value")).map(([key, value]) => ({ [key]: value })),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(scalar, fc.constantFrom(null, undefined), some({ _attr: keyed(scalar), _cdata: text })),
    withAttributes(fc.tuple(scalar)),
    withAttributes(fc.array(tie("element"), { maxLength: 3 })),
  ),
}));

const indent = fc.constantFrom(true, false, "\t", "  ");
const declaration = fc.oneof(
  fc.boolean(),
  some({ encoding: fc.constant("UTF-16"), standalone: fc.constantFrom("yes", "no") }),
);

test("strings", () => {
  const input = fc.oneof(element, fc.array(element, { minLength: 1, maxLength: 3 }));
  const options = fc.oneof(indent, some({ indent, declaration }));
  fc.assert(
    fc.property(input, options, (value, settings) => {
      expect(xml(value, settings)).toBe(original(value, settings));
    }),
    RUNS,
  );
});

test("the events of a stream", async () => {
  async function events(library, start, pushed, options) {
    const live = library.element(start);
    const stream = library({ root: live }, { ...options, stream: true });
    const seen = [];
    for (const event of ["data", "end", "close"])
      stream.on(event, (chunk) => seen.push(chunk ?? `(${event})`));
    for (const value of pushed) live.push(value);
    live.close();
    await setImmediate();
    // Where one chunk ends and the next begins is not compared: the original holds some back.
    return seen.join("");
  }
  const inputs = fc.tuple(attributes, fc.array(element, { maxLength: 3 }), some({ indent, declaration }));
  await fc.assert(
    fc.asyncProperty(inputs, async (values) => {
      expect(await events(xml, ...values)).toEqual(await events(original, ...values));
    }),
    RUNS,
  );
});
