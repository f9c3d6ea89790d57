// Real schemas and the W3C's, with libxml2 as the judge.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse, toXml } from "../../src/index.js";
import { loadSchema } from "../../src/node/schema/index.js";
import { decode, decodeRecords, encode } from "../../src/schema/index.js";
import { hasSharedData } from "../support/shared-data.js";
import { contentOf, validatorAt } from "./libxml2.js";
import { REAL_SAMPLES, schemaPath, seededRandom, shuffled, W3C_CASES } from "./support.js";

const cached = (make) => {
  const made = new Map();
  return (path) => made.get(path) ?? made.set(path, make(path)).get(path);
};
const schemaAt = cached(async (path) => JSON.parse(JSON.stringify(await loadSchema(schemaPath(path)))));
const validator = cached(validatorAt);
const sample = (path) => readFileSync(schemaPath(path));

async function roundTrip(xsd, path) {
  const schema = await schemaAt(xsd);
  const value = decode(schema, sample(path));
  const written = encode(schema, value);
  const indented = encode(schema, shuffled(JSON.parse(JSON.stringify(value)), seededRandom(2)), {
    indent: 2,
  });
  expect([validator(xsd)(written), validator(xsd)(indented)], path).toEqual(["", ""]);
  expect(decode(schema, indented), path).toEqual(value);
  // JSON has all of it but the hints.
  const isHint = (line) => /XMLSchema-instance}(\w*chemaLocation=|nil=0)/.test(line);
  const after = contentOf(written);
  expect(contentOf(indented), path).toEqual(after.filter((line) => !isHint(line)));
  return [contentOf(sample(path)), after];
}

describe.skipIf(!hasSharedData)("real samples", () => {
  test.each(REAL_SAMPLES)("%s: %s is written back valid, with the same content", async (xsd, path) => {
    const [before, after] = await roundTrip(xsd, path);
    expect(after).toEqual(before);
  });

  test("so is each of the W3C's cases", async () => {
    expect(W3C_CASES.length).toBeGreaterThan(400);
    for (const [xsd, path] of W3C_CASES) {
      const [before, after] = await roundTrip(xsd, path);
      // An `all` group leaves the order free, and is written in that of the schema.
      const inOrder = (lines) => (/:all\b/.test(`${sample(xsd)}`) ? lines.toSorted() : lines);
      expect(inOrder(after), path).toEqual(inOrder(before));
    }
  });

  test("a SOAP response is read out of its envelope", async () => {
    const values = [];
    const schema = await schemaAt("soap/soap.wsdl");
    for await (const value of decodeRecords(schema, sample("soap/response.xml"), "records"))
      values.push(value);
    expect(values).toEqual([
      {
        "@xsi:type": "CustomObject",
        fullName: "Opportunity",
        businessProcesses: [
          { fullName: "Some Process", isActive: true },
          { fullName: "Another Process", isActive: false },
        ],
        enableFeeds: false,
        enableHistory: true,
      },
    ]);
  });

  const MUTATIONS = {
    drop: (siblings, at) => siblings.splice(at, 1),
    double: (siblings, at) => siblings.splice(at, 0, siblings[at]),
    rename: (siblings, at) => Object.assign(siblings[at], { name: `${siblings[at].name}X` }),
    "change the namespace": (siblings, at) => {
      const { name, attributes } = siblings[at];
      attributes[name.includes(":") ? `xmlns:${name.split(":")[0]}` : "xmlns"] = "urn:other";
    },
    "spoil a value": (siblings, at) => Object.assign(siblings[at], { children: ["spoilt"] }),
    "drop the attributes": (siblings, at) => {
      const declarations = Object.entries(siblings[at].attributes).filter(([key]) => key.startsWith("xmlns"));
      siblings[at].attributes = Object.fromEntries(declarations);
    },
  };
  const MUTATED = [
    REAL_SAMPLES[0],
    REAL_SAMPLES[5],
    ...W3C_CASES.filter(([, path]) => path.endsWith("ipo_1.xml")),
  ];

  test.each(Object.keys(MUTATIONS))("a mutation (%s) is refused when libxml2 refuses it", async (kind) => {
    const random = seededRandom(7);
    const turns = Number(process.env.RUNS) / 10;
    let refused = 0;
    for (const [xsd, path] of MUTATED) {
      const schema = await schemaAt(xsd);
      for (let turn = 0; turn < turns; turn++) {
        const tree = parse(sample(path), { whitespace: "keep" });
        const places = [{ node: tree, path: `/${tree.name}` }];
        for (const parent of places) {
          for (const [at, node] of parent.node.children.entries()) {
            if (node.name) places.push({ node, at, parent, path: `${parent.path}/${node.name}` });
          }
        }
        const { parent, at } = places[1 + random(places.length - 1)];
        MUTATIONS[kind](parent.node.children, at);
        const xml = toXml(tree);
        const objection = validator(xsd)(xml);
        let error: unknown;
        try {
          decode(schema, xml);
        } catch (thrown) {
          error = thrown;
        }
        if (/facet '(?!enumeration)/.test(objection)) continue;
        expect(error?.code, `${objection}\n${error}`).toBe(objection ? "schema-mismatch" : undefined);
        if (!error) continue;
        refused++;
        expect(error.path.startsWith(parent.path), error.message).toBe(true);
        expect(xml.split("\n")[error.line - 1].slice(error.column - 1)).toMatch(/^<\w/);
      }
    }
    expect(refused).toBeGreaterThan(turns / 4);
  });
});
