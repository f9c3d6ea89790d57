import { describe, expect, test } from "vitest";
import { toXml } from "../../src/index.js";
import { refusal } from "./support.js";

const compact = (value, options = {}) => toXml(value, { shape: "compact", ...options });

describe("values", () => {
  test.each([
    [
      { r: { a: 0, b: false, c: 10n ** 20n, d: "" } },
      "<r><a>0</a><b>false</b><c>100000000000000000000</c><d/></r>",
    ],
    [{ r: { "@on": new Date(0) } }, '<r on="1970-01-01T00:00:00.000Z"/>'],
    [{ r: { a: null, b: undefined, c: [], d: [null, undefined], "@e": null } }, "<r><a/><d/></r>"],
    [new Map([["r", new Map([["a", new Set([1, 2])]])]]), "<r><a>1</a><a>2</a></r>"],
    [{ r: { a: "1", "@late": "2", "#text": 3 } }, '<r late="2"><a>1</a>3</r>'],
    [{ r: { "@xsi:nil": "true", "#text": null } }, '<r xsi:nil="true"/>'],
    [{ r: [{ a: 1 }], none: undefined }, "<r><a>1</a></r>"],
    [
      {
        r: {
          u: new URL("urn:a:b"),
          c: new (class {
            n = 1;
          })(),
        },
      },
      "<r><u>urn:a:b</u><c><n>1</n></c></r>",
    ],
    [
      JSON.parse('{"__proto__":{"@__proto__":"a","constructor":"b","toJSON":"c"}}'),
      '<__proto__ __proto__="a"><constructor>b</constructor><toJSON>c</toJSON></__proto__>',
    ],
    [
      { r: { "@k": 1, "#children": ["x", { a: 1 }, 2, { b: { "@k": 2 } }, { a: 3 }] } },
      '<r k="1">x<a>1</a>2<b k="2"/><a>3</a></r>',
    ],
  ])("case %#", (value, expected) => expect(compact(value)).toBe(expected));

  test.each([
    ["multiple-roots", "b", { a: 1, b: 2 }],
    ["multiple-roots", "a[1]", { a: [1, 2] }],
    ["missing-root", "", {}],
    ["missing-root", "", [{ a: 1 }]],
    ["missing-root", "", "text"],
    ["misplaced-node", "@k", { "@k": 1, r: 1 }],
    ["misplaced-node", "r.#children[0].@k", { r: { "#children": [{ "@k": 1 }] } }],
    ["invalid-name", 'r["2 col"]', { r: { "2 col": 1 } }],
    ["invalid-name", 'r["@"]', { r: { "@": 1 } }],
    ["invalid-name", "r", { r: new Map([[1, 2]]) }],
    ["illegal-character", "r.a[1].@k", { r: { a: [1, { "@k": "\x01" }] } }],
    ["invalid-value", "r.a[0]", { r: { a: [[1], [2]] } }],
    ["invalid-value", "r.@k", { r: { "@k": [1] } }],
    ["invalid-value", "r.#text", { r: { "#text": { a: 1 } } }],
    ["invalid-value", "r.#children", { r: { "#children": "x" } }],
    ["invalid-value", "r", { r: () => 1 }],
    ["invalid-value", "r", { r: new Date(Number.NaN) }],
    ["invalid-value", "r", { r: Buffer.from("x") }],
    ["invalid-value", "r", { r: Promise.resolve(1) }],
  ])("%s at %j", (code, path, value) => expect(refusal(() => compact(value))).toMatchObject({ code, path }));
});

describe("root and record", () => {
  test.each([
    [{ "@k": 1, a: 2 }, { root: "r" }, '<r k="1"><a>2</a></r>'],
    ["text", { root: "r" }, "<r>text</r>"],
    [[{ a: 1 }, "x"], { root: "r", record: "i" }, "<r><i><a>1</a></i><i>x</i></r>"],
    [{ a: 1 }, { root: "r", record: "i" }, "<r><i><a>1</a></i></r>"],
    [{ a: 1 }, { record: "i" }, "<i><a>1</a></i>"],
    [[{ a: 1 }, { b: 2 }], { root: "r" }, "<r><a>1</a><b>2</b></r>"],
    [[1, 2], { root: "r", wrap: { "/r": "i" } }, "<r><i>1</i><i>2</i></r>"],
    [[], { root: "r" }, "<r/>"],
  ])("%j with %j", (value, options, expected) => expect(compact(value, options)).toBe(expected));

  test("records whose bounds would be lost are refused", () => {
    expect(refusal(() => compact([{ a: 1, b: 2 }], { root: "r" })).message).toContain('"record"');
  });
});

describe("paths", () => {
  test("wrap names the items of arrays, nested ones too", () => {
    const value = { r: { rows: [[1, 2], []], tags: "one" } };
    expect(compact(value, { wrap: { rows: "row", "rows/row": "c", tags: "t" } })).toBe(
      "<r><rows><row><c>1</c><c>2</c></row><row/></rows><tags>one</tags></r>",
    );
  });

  test("cdata and raw apply to an element's own text", () => {
    const value = { r: { a: { "@k": "<", "#text": "<]]>", c: "<" }, b: { "@k": 1, "#text": "<i/>" } } };
    expect(compact(value, { cdata: "a", raw: ["b"] })).toBe(
      '<r><a k="&lt;"><![CDATA[<]]]]><![CDATA[>]]><c>&lt;</c></a><b k="1"><i/></b></r>',
    );
  });

  const value = {
    r: {
      a: ["1", { "@k": "x", "#text": "2" }, { "@k": "y", "#text": "3" }],
      "p:b": { a: ["4", "5"], "#text": "6" },
    },
  };
  test.each([
    ["a", "12345"],
    ["/a", ""],
    ["/r/a", "123"],
    ["r//a[2]", "25"],
    ["/r/*", "1236"],
    ["p:*", "6"],
    ["*:b", "6"],
    ["/r/*:a", "123"],
    ["a[@k]", "23"],
    ['a[@k="y"] | p:b/a', "345"],
    ["a[@k][2]", "3"],
    ["a[2][@k]", "2"],
  ])("%s selects %j", (cdata, texts) => {
    expect((compact(value, { cdata }).match(/(?<=CDATA\[)\d/g) ?? []).join("")).toBe(texts);
  });
});

test("indents data, but not beside text", () => {
  expect(compact({ r: { a: [1, { b: { c: 2 }, "#text": "t" }] } }, { indent: 2 })).toBe(
    "<r>\n  <a>1</a>\n  <a><b><c>2</c></b>t</a>\n</r>",
  );
});

test("depth has no limit, a shared value is fine, and a cycle is an error", () => {
  const shared = { b: 1 };
  let deep = shared;
  for (let level = 0; level < 100_000; level++) deep = { s: shared, a: deep };
  expect(compact(deep, { root: "r" }).split("<b>1</b>")).toHaveLength(100_002);

  const loop = new Map();
  loop.set("a", [loop]);
  expect(refusal(() => compact({ r: loop }))).toMatchObject({ code: "cycle", path: "r.a[0]" });
});
