import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { select } from "../../src/index.js";
import { inPiecesOf, splitAt, valuesOf } from "../support/reading.js";
import { damagedDocuments, readWithRejects } from "./support.js";

const OPTIONS = {
  compact: { shape: "compact", types: { "p/n": "number" }, raw: "t" },
  ordered: { positions: true },
  lossless: { shape: "lossless", namespaces: "resolve" },
  microxml: { shape: "microxml", whitespace: "trim" },
  filtered: { shape: "compact", test: "[not(none)]" },
  fields: {
    fields: {
      n: { path: "n", type: "integer" },
      id: "@id",
      all: ".",
      texts: [{ path: ".//t", type: "xml" }],
      group: "../position()",
    },
  },
  "filtered fields": { fields: { n: { path: "n", type: "integer" } }, test: "[not(none)]" },
};

const ENCODERS = [(xml) => xml, (xml) => Buffer.from(xml), (xml) => Buffer.from(`\ufeff${xml}`, "utf16le")];

describe.each(Object.entries(OPTIONS))("with %s records", (_, { test: filter = "", ...options }) => {
  const checksValues = options.types || options.fields;

  test("the rows and the rejects account for every record, at any split", () => {
    const splits = fc.oneof(fc.array(fc.nat(), { maxLength: 6 }), fc.integer({ min: 1, max: 3 }));
    const property = fc.property(
      damagedDocuments,
      fc.constantFrom(...ENCODERS),
      fc.constantFrom(`p${filter}`, `/r/g/p${filter}`),
      splits,
      ({ xml, records }, encode, path, split) => {
        const input = encode(xml);
        const outcome = readWithRejects([input], { ...options, select: path });
        const bad = records.filter(({ damage }) => damage && (damage !== "value" || checksValues));
        expect(outcome.error).toBeUndefined();
        expect(outcome.rejects.map((reject) => reject.xml)).toEqual(bad.map(({ text }) => text.trimEnd()));

        // With blanks in place of the bad records, the others keep their lines and columns.
        const blanked = bad.reduceRight(
          (all, { start, text }) =>
            all.slice(0, start) + text.replace(/[^\r\n]/gu, " ") + all.slice(start + text.length),
          xml,
        );
        const withoutOffsets = (rows) => JSON.stringify(rows, (key, value) => (key === "offset" ? 0 : value));
        expect(withoutOffsets(outcome.rows)).toBe(withoutOffsets(select(blanked, path, options)));

        const lineAt = (index) => xml.slice(0, index).split("\n").length;
        bad.forEach(({ start, text }, index) => {
          expect(outcome.rejects[index].line).toBeGreaterThanOrEqual(lineAt(start));
          expect(outcome.rejects[index].line).toBeLessThanOrEqual(lineAt(start + text.length) + 1);
        });

        const chunks = Array.isArray(split) ? splitAt(input, split) : inPiecesOf(input, split);
        expect(readWithRejects(chunks, { ...options, select: path })).toEqual(outcome);
      },
    );
    fc.assert(property, { numRuns: Math.ceil(process.env.RUNS / 4), seed: 1 });
  });
});

test("whatever the damage and the mode, the split changes nothing, and a reader that needs no rejects gets none", () => {
  const prolog = '<!DOCTYPE r [<!ENTITY e "<t>in</t>"><!ENTITY bad "<t>&own;">]>';
  const scraps = [
    "<",
    ">",
    "&",
    '"',
    "\xff",
    "\x01",
    "</p>",
    "<p>",
    "<p ",
    "</g>",
    "<!--",
    "<![CDATA[",
    "<?",
    "&e;",
    "&bad;",
    "&nbsp;",
    "",
  ];
  const property = fc.property(
    damagedDocuments,
    fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(6), fc.constantFrom(...scraps)), { maxLength: 3 }),
    fc.constantFrom(...Object.values(OPTIONS)),
    fc.constantFrom("standard", "recover", "html"),
    fc.integer({ min: 1, max: 40 }),
    ({ xml }, edits, { test: filter = "", ...options }, mode, size) => {
      const binary = edits.reduce((all, [place, cut, scrap]) => {
        const at = place % all.length;
        return all.slice(0, at) + scrap + all.slice(at + cut);
      }, Buffer.from(xml).toString("latin1"));
      const bytes = Buffer.from(prolog + binary, "latin1");
      const all = { ...options, mode, select: `p${filter}` };
      const outcome = readWithRejects([bytes], all);
      expect(readWithRejects(inPiecesOf(bytes, size), all)).toEqual(outcome);
      const plain = valuesOf([bytes], all);
      if (plain.error) return;
      expect([outcome.rejects, outcome.error, outcome.warnings.length]).toEqual([
        [],
        undefined,
        plain.warnings.length,
      ]);
      expect(JSON.stringify(outcome.rows)).toBe(JSON.stringify(plain.values));
    },
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS), seed: 1 });
});
