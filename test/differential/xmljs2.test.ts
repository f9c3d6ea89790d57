import fc from "fast-check";
import { expect, test } from "vitest";
import original from "xmljs2";
import xmljs2 from "../../src/compat/xmljs2/index.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { RUNS, text } from "./writer-values.js";
import { builderInput, builderOptions, document, outcomeOf, parserOptions } from "./xml2js-inputs.js";

/** The original loses the blanks of an element that has nothing else. */
const withoutLoneBlanks = (outcome, charkey = "_") =>
  JSON.stringify(JSON.parse(outcome), (key, value) =>
    key === charkey && value.trim?.() === "" ? undefined : value,
  );

test("defaults", () => {
  expect(xmljs2.defaults).toEqual(original.defaults);
});

test("generated documents under generated options", () => {
  fc.assert(
    fc.property(document, parserOptions, (xml, options) => {
      expect(outcomeOf(xmljs2, xml, options)).toBe(outcomeOf(original, xml, options));
    }),
    RUNS,
  );
});

test("source maps", () => {
  // Unless the order is kept, the original puts the map among the explicit children.
  const options = parserOptions.filter((each) => !each.explicitChildren || each.preserveChildrenOrder);
  fc.assert(
    fc.property(
      document,
      options,
      fc.boolean(),
      fc.constantFrom("$source", "@at"),
      (xml, others, sourcemapEnumerable, sourcemapkey) => {
        const all = { ...others, sourcemap: true, sourcemapEnumerable, sourcemapkey };
        const [ours, theirs] = [xmljs2, original].map((library) =>
          withoutLoneBlanks(outcomeOf(library, xml, all), all.charkey),
        );
        expect(ours).toBe(theirs);
      },
    ),
    RUNS,
  );
});

test.skipIf(!hasSharedData).each(sharedFiles("small"))("source maps of %s", (path) => {
  const options = { sourcemap: true, sourcemapEnumerable: true };
  const [ours, theirs] = [xmljs2, original].map((library) =>
    withoutLoneBlanks(outcomeOf(library, readShared(path), options)),
  );
  expect(ours).toBe(theirs);
});

test("building back what was parsed", async () => {
  await fc.assert(
    fc.asyncProperty(document, async (xml) => {
      const value = await original.parseString(xml.replaceAll("\u0001", ""), { sourcemap: true });
      const options = { renderOpts: { pretty: false } };
      expect(new xmljs2.Builder(options).buildObject(value)).toBe(
        new original.Builder(options).buildObject(value),
      );
    }),
    RUNS,
  );
});

test("building generated objects", () => {
  // The original writes 0 and false as nothing.
  const leaf = fc.oneof(text, fc.constantFrom(1, true, null));
  fc.assert(
    fc.property(builderInput(leaf, { ordered: false }), builderOptions, (value, options) => {
      expect(new xmljs2.Builder(options).buildObject(value)).toBe(
        new original.Builder(options).buildObject(value),
      );
    }),
    RUNS,
  );
});
