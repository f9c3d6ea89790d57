import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, select, toJson } from "../../src/index.js";
import { cuts, documents } from "../support/documents.js";
import { errorOf, jsonOf, splitAt } from "../support/reading.js";

function expectRoot(xml, options, expected) {
  const all = { shape: "compact", ...options };
  expect(JSON.stringify(parse(xml, all))).toBe(JSON.stringify({ r: expected }));
  expect(toJson(xml, all)).toBe(JSON.stringify({ r: expected }));
}

describe("attributePrefix and textKey", () => {
  test.each([
    ['<r k="1">t</r>', { attributePrefix: "@_", textKey: "_" }, { "@_k": "1", _: "t" }],
    [
      '<r k="1">t</r>',
      { attributePrefix: '"\n\\'.repeat(9), textKey: "" },
      { [`${'"\n\\'.repeat(9)}k`]: "1", "": "t" },
    ],
    [
      '<r k="1" j="2">t<k>3</k><k>4</k></r>',
      { attributePrefix: "", textKey: "k" },
      { k: ["1", "3", "4", "t"], j: "2" },
    ],
    ['<r k="1"><_k>2</_k></r>', { attributePrefix: "_" }, { _k: ["1", "2"] }],
    ['<r text="1">t</r>', { attributePrefix: "#" }, { "#text": ["1", "t"] }],
    ["<r>t<value>1</value></r>", { textKey: "value" }, { value: ["1", "t"] }],
    ['<r x:nil="1" v="1"/>', { attributePrefix: "", textKey: "v", nulls: "nil" }, { v: ["1", null] }],
    ['<r __proto__="1"/>', { attributePrefix: "" }, JSON.parse('{"__proto__":"1"}')],
  ])("%s with %j", expectRoot);

  test("JSON and values agree on any document", () => {
    const options = fc.record({
      shape: fc.constant("compact"),
      attributePrefix: fc.constantFrom("", "@", "i", "p:", "#"),
      textKey: fc.constantFrom("a", "id", "@id", "#text"),
      arrays: fc.constantFrom(true, false, "a"),
      objects: fc.boolean(),
      nulls: fc.constantFrom("nil", undefined),
      types: fc.constantFrom(undefined, "auto", { a: "auto" }, { "*": "auto", b: "string", "@id": "string" }),
    });
    fc.assert(
      fc.property(documents, options, cuts, (xml, given, places) => {
        expect(jsonOf(splitAt(xml, places), given).json).toBe(JSON.stringify(parse(xml, given)));
      }),
      { seed: 15, numRuns: 500 },
    );
  });

  test("an empty key lets no empty name pass", () => {
    expect(
      errorOf(() => parse("<r><a/><></></r>", { shape: "compact", attributePrefix: "", textKey: "" })).code,
    ).toBe("bare-less-than");
  });

  test.each([
    { attributePrefix: "" },
    { shape: "compact", textKey: 1 },
    { shape: "compact", attributePrefix: "#", keepOrder: "r" },
    { shape: "compact", nulls: "none" },
  ])("%j is refused", (options) => {
    expect(() => parse("<r/>", options)).toThrow(TypeError);
  });
});

describe("types", () => {
  test.each([
    [
      '<r n="1"><id n="2">3</id><a>4</a></r>',
      { "*": "auto", id: "string" },
      { "@n": 1, id: { "@n": 2, "#text": "3" }, a: 4 },
    ],
    ['<r id="1" n="2"/>', { "*": "auto", "@id": "string" }, { "@id": "1", "@n": 2 }],
    [
      '<r n="1"><a n="2" s="3">4</a><b>5</b></r>',
      { a: "auto", "a/@s": "string" },
      { "@n": "1", a: { "@n": 2, "@s": "3", "#text": 4 }, b: "5" },
    ],
    [
      '<r k=" "><a/><a> </a><a>1.50</a><b/><b>1</b></r>',
      { a: "number?", b: "boolean?", "@k": "number?" },
      { "@k": null, a: [null, null, 1.5], b: [null, true] },
    ],
    ["<r>1<br/>2</r>", "auto", { br: "", "#text": "12" }],
    ["<r>1<!-- c --><![CDATA[2]]><br/></r>", "auto", { br: "", "#text": 12 }],
  ])("%s with %j", (xml, types, expected) => expectRoot(xml, { types }, expected));

  test.each([
    ["<r>1<br/>2</r>", "number"],
    ["<r>x</r>", "number?"],
  ])("%s is no %s", (xml, r) => {
    expect(errorOf(() => parse(xml, { shape: "compact", types: { r } })).code).toBe("type-mismatch");
  });
});

describe("nil", () => {
  const declared = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

  test.each([
    [`<r ${declared} i:nil="true"/>`, { nulls: "nil" }, null],
    [`<r ${declared} i:nil="1"/>`, { nulls: "nil", namespaces: "strip" }, null],
    ['<r><a i:nil="true"/><a i:nil="true"></a></r>', { nulls: "nil" }, { a: [null, null] }],
    ['<r k="v" i:nil="true"/>', { nulls: "nil" }, { "@k": "v", "#text": null }],
    ['<r i:nil="true">x</r>', { nulls: "nil" }, { "@i:nil": "true", "#text": "x" }],
    ['<r nil="true" xmlns:nil="1"/>', { nulls: "nil" }, { "@nil": "true", "@xmlns:nil": "1" }],
    ['<r i:nil="true"/>', { types: "auto" }, { "@i:nil": true }],
    ['<r xsi:nil="true"/>', { types: "auto", namespaces: "strip" }, null],
    [
      '<r xmlns:i="u"><a i:nil="true"/></r>',
      { types: "auto", namespaces: { u: "xsi" } },
      { "@xmlns:xsi": "u", a: null },
    ],
  ])("%s with %j", expectRoot);
});

describe("names", () => {
  test("*:name matches under any prefix or none", () => {
    expect(select("<r><i>1</i><m:i>2</m:i><mi>3</mi></r>", "*:i", { shape: "compact" })).toEqual(["1", "2"]);
    expectRoot('<r m:k="1" k="2"/>', { types: { "@*:k": "number" } }, { "@m:k": 1, "@k": 2 });
  });

  test("a prefix that the map hands out means that URI alone", () => {
    const xml =
      '<r xmlns:s="urn:shop" xmlns:shop="urn:other"><shop:total shop:k="v">1</shop:total><s:total>2</s:total></r>';
    const namespaces = { "urn:shop": "shop" };
    expect(select(xml, "shop:total", { shape: "compact", namespaces })).toEqual(["2"]);
    expectRoot(
      xml,
      { namespaces },
      {
        "@xmlns:shop": "urn:shop",
        "@xmlns:shop_": "urn:other",
        "shop_:total": { "@shop_:k": "v", "#text": "1" },
        "shop:total": "2",
      },
    );
  });

  test.each([
    ["strip", { "@p:k": "1", "@k": "2" }, ["a", "a", "a"]],
    [{ u: "m" }, { "@m:k": "1", "@k": "2" }, ["m:a", "p:a", "m:a"]],
  ])("that come again follow their bindings under %j", (namespaces, attributes, names) => {
    const twice = '<p:a p:k="1" k="2"/>'.repeat(2);
    const xml = `<r xmlns:p="u"><g>${twice}</g><g xmlns:p="v">${twice}</g><g>${twice}</g></r>`;
    const { children } = parse(xml, { namespaces });
    expect(children.map((group) => group.children.map(({ name }) => name))).toEqual(
      names.map((name) => [name, name]),
    );
    expect(select(xml, "/r/g[3]/*", { shape: "compact", namespaces })).toEqual([attributes, attributes]);
  });

  test("that come again are checked under new bindings", () => {
    const xml =
      '<r xmlns:p="u" xmlns:q="v"><a p:k="" q:k=""/><g xmlns:q="u"><a p:k=""/><a q:k=""/><a p:k="" q:k=""/></g></r>';
    expect(errorOf(() => parse(xml, { namespaces: {} })).code).toBe("duplicate-attribute");
    expect(errorOf(() => parse('<r><g xmlns:p="u"><p:a/></g><p:a/></r>', { namespaces: {} })).code).toBe(
      "unbound-prefix",
    );
  });

  test("those of a frozen Object.prototype are ordinary", () => {
    const program = `import { parse } from "./dist/index.js"; Object.freeze(Object.prototype);
      const xml = '<a toString="1"><constructor/></a>';
      console.log(JSON.stringify([parse(xml, { shape: "compact" }), parse(xml).attributes]));`;
    const printed = execFileSync(process.execPath, ["--input-type=module", "-e", program]);
    expect(JSON.parse(printed)).toEqual([{ a: { "@toString": "1", constructor: "" } }, { toString: "1" }]);
  });
});
