// The module and the serializer must write the same, so that nobody can tell which of them took a value.
import { afterEach, describe, expect, test, vi } from "vitest";
import { parse, toXml } from "../../src/index.js";
import { jsonToXml } from "../../src/json/index.js";
import { XmlWriter } from "../../src/json/writer.js";
import { seededRandom } from "../fuzz/mutate.js";
import { readShared, sharedFiles } from "../support/shared-data.js";
import { checkGenerated, inChunks } from "./oracle.js";

/** Returns a function that counts the values which the serializer has been given. */
function watchSerializer() {
  const spies = ["writeRecord", "writeDocument"].map((name) => vi.spyOn(XmlWriter.prototype, name));
  return () => spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
}
afterEach(() => vi.restoreAllMocks());

const textOf = (bytes) => Buffer.from(bytes).toString();

test("generated values and options give the output, warnings and errors of toXml, at any split", () => {
  const declined = watchSerializer();
  const random = seededRandom(7);
  const counts = { refused: 0, byModule: 0, withSerializer: 0 };
  for (let run = 0; run < 1500; run++) {
    const before = declined();
    const isWritten = checkGenerated(random);
    counts[!isWritten ? "refused" : declined() === before ? "byModule" : "withSerializer"]++;
  }
  expect(counts.byModule).toBeGreaterThan(500);
  expect(Math.min(counts.refused, counts.withSerializer)).toBeGreaterThan(100);
});

const FILES = sharedFiles("small", ...(process.env.RUNS === "100" ? [] : ["corpus"]));

describe.skipIf(FILES.length === 0)("the module alone converts the JSON of real files", () => {
  test.each(["compact", "ordered", "microxml"])("in the %s shape", (shape) => {
    const declined = watchSerializer();
    for (const [index, file] of FILES.entries()) {
      const value = parse(readShared(file), { shape });
      const options = { shape, indent: index % 2, ...(index % 3 === 0 && { namespaces: "resolve" }) };
      const json = Buffer.from(JSON.stringify(value, null, index % 4 === 1 ? 2 : 0));
      const expected = toXml(value, options);
      expect(textOf(jsonToXml(json, options)) === expected, file).toBe(true);
      expect(inChunks([json.subarray(0, 333), json.subarray(333)], options) === expected, file).toBe(true);
      expect(declined(), file).toBe(0);
    }
  });
});

const nested = (depth, wrap, innermost) => Array.from({ length: depth }).reduce(wrap, innermost);

test.each([
  ["is deeper than the module's stack", nested(2500, (a) => ({ a }), 1)],
  [
    "has endless keys",
    Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`k${index}`, index])),
  ],
  ["is much longer as XML", { ["n".repeat(1000)]: Array(3000).fill(1), text: "&".repeat(100_000) }],
  ["has text last at every level", nested(300, (a) => ({ a, "#text": "t" }), 1), { indent: 10 }],
  [
    "has an attribute last at every level",
    nested(1500, (a) => ({ a, "@k": "v".repeat(99) }), 1),
    { indent: 10 },
  ],
])("a record that %s comes out as toXml writes it", (_, record, more) => {
  const options = { shape: "compact", root: "r", record: "i", ...more };
  const line = `${JSON.stringify(record)}\n`;
  expect(inChunks(["1\n", line, line], options) === toXml([1, record, record], options)).toBe(true);
  const repeated = `${line.slice(0, -2)},"${Object.keys(record)[0]}":1}`;
  expect(() => jsonToXml(`1\n${repeated}`, options)).toThrow(/twice.*line 2/);
});

test.each(["[]é", '[{"a":1}] 😀', '{\n"a":1} €'])(
  "an error in %j quotes the whole character at any split",
  (json) => {
    const bytes = Buffer.from(json);
    const character = json.match(/[^\0-~]/u)[0];
    for (let at = 1; at < bytes.length; at++) {
      const chunks = [bytes.subarray(0, at), bytes.subarray(at), ""];
      expect(() => inChunks(chunks, { shape: "compact", root: "r" })).toThrow(`unexpected "${character}"`);
    }
  },
);
