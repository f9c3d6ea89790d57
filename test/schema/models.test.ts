// Random content models, judged by the regular expressions that they stand for.
import { expect, test } from "vitest";
import { decode, encode } from "../../src/schema/index.js";
import { NAMES, particle, xmlOfWord } from "./random-models.js";
import { compile, element, root, seededRandom, shuffled } from "./support.js";

const RUNS = Number(process.env.RUNS);

test("a document is read if and only if it fits, and is written back as it was", () => {
  const random = seededRandom(1);
  const counts = { read: 0, refused: 0 };
  for (let turn = 0; turn < RUNS; turn++) {
    const model = particle(random, 2);
    const schema = compile(root(model.xsd));
    const pattern = new RegExp(`^${model.pattern}$`);
    for (let index = 0; index < 12; index++) {
      const letters = [...model.example().slice(0, 12)];
      if (index % 2)
        letters.splice(random(letters.length + 1), random(2), ...NAMES.slice(random(7)).slice(0, 1));
      const xml = xmlOfWord(letters.join(""));
      const fits = pattern.test(letters.join(""));
      counts[fits ? "read" : "refused"]++;
      if (fits) expect(encode(schema, shuffled(decode(schema, xml), random)), model.pattern).toBe(xml);
      else
        expect(() => decode(schema, xml), model.pattern).toThrow(
          expect.objectContaining({ code: "schema-mismatch" }),
        );
    }
  }
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(2 * RUNS);
});

test("large counts are counted, and not unrolled", () => {
  const pair = element("a") + element("b", 'minOccurs="0" maxOccurs="999999999999"');
  const schema = compile(root(`<xs:sequence minOccurs="2000" maxOccurs="3000">${pair}</xs:sequence>`));
  const pairs = (count) => `<r>${"<a/><b/>".repeat(count)}</r>`;
  expect(JSON.stringify(schema).length).toBeLessThan(6000);
  expect(encode(schema, decode(schema, pairs(3000)))).toBe(pairs(3000));
  expect(() => decode(schema, pairs(1999))).toThrow("lacks the required <a>");
  expect(() => decode(schema, pairs(3001))).toThrow("<a> cannot come after <b>");
});

test("counts inside counts stay few", () => {
  const inner = `<xs:sequence maxOccurs="100">${element("a", 'maxOccurs="100"')}</xs:sequence>`;
  const schema = compile(root(inner));
  expect(decode(schema, `<r>${"<a/>".repeat(10_000)}</r>`).r.a).toHaveLength(10_000);
  expect(() => decode(schema, `<r>${"<a/>".repeat(10_001)}</r>`)).toThrow("<a> cannot come after <a>");
});

test("a wide `all` takes every order, and each element once", () => {
  const names = Array.from({ length: 80 }, (_, at) => `e${at}`);
  const schema = compile(root(`<xs:all>${names.map((name) => element(name)).join("")}</xs:all>`));
  const xmlOf = (list) => `<r>${list.map((name) => `<${name}/>`).join("")}</r>`;
  const random = seededRandom(3);
  for (let turn = 0; turn < 20; turn++) {
    const order = Object.keys(shuffled(Object.fromEntries(names.map((name) => [name, ""])), random));
    expect(encode(schema, decode(schema, xmlOf(order)))).toBe(xmlOf(names));
  }
  expect(() => decode(schema, xmlOf(["e5", "e1", "e5"]))).toThrow("may have only one <e5>");
  expect(() => decode(schema, xmlOf(names.slice(1)))).toThrow("lacks the required <e0>");
});

test("a recursive type has no limit of depth", () => {
  const schema = compile(root('<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence>'));
  const xml = `${"<r>".repeat(50_000)}<r/>${"</r>".repeat(50_000)}`;
  expect(encode(schema, decode(schema, xml, { limits: { depth: 60_000 } })) === xml).toBe(true);
  const value = {};
  value.r = value;
  expect(() => encode(schema, value)).toThrow(expect.objectContaining({ code: "cycle" }));
});
