import { describe, expect, test } from "vitest";
import js2xmlparser from "../../src/compat/js2xmlparser2/index.js";

const bare = (data, options = {}) =>
  js2xmlparser("r", data, {
    declaration: { include: false },
    prettyPrinting: { enabled: false },
    ...options,
  });
const ports = [
  { "@": { use: "in" }, "#": "80" },
  { "@": { use: "out" }, "#": "25" },
];

describe("as documented", () => {
  test("an object, or its JSON", () => {
    const expected =
      '<?xml version="1.0" encoding="UTF-8"?>\n<host>\n\t<name>elm</name>\n\t<zone>b</zone>\n</host>';
    expect(js2xmlparser("host", { name: "elm", zone: "b" })).toBe(expected);
    expect(js2xmlparser("host", '{"name":"elm","zone":"b"}')).toBe(expected);
  });

  test("attributes, values, arrays, Dates and functions", () => {
    const since = new Date(0);
    expect(bare({ since, rack: { "@": { row: 3 }, slot: 9 }, port: ports, note: () => "it's up" })).toBe(
      `<r><since>${since}</since><rack row="3"><slot>9</slot></rack>` +
        '<port use="in">80</port><port use="out">25</port><note>it&apos;s up</note></r>',
    );
  });

  test.each([
    [
      { port: ports },
      { wrapArray: { enabled: true } },
      '<r><port><item use="in">80</item><item use="out">25</item></port></r>',
    ],
    [{ note: "it's up" }, { useCDATA: true }, "<r><note><![CDATA[it's up]]></note></r>"],
    [
      { at: new Date(0) },
      { convertMap: { "[object Date]": (date) => date.toISOString() } },
      "<r><at>1970-01-01T00:00:00.000Z</at></r>",
    ],
    [{ $: { k: 1 }, _: "x" }, { attributeString: "$", valueString: "_" }, '<r k="1">x</r>'],
    [{ ">": [{ a: null }, { b: {} }, { a: 1 }] }, {}, "<r><a></a><b/><a>1</a></r>"],
  ])("%j with %j", (data, options, expected) => expect(bare(data, options)).toBe(expected));

  test("bad arguments", () => {
    expect(() => js2xmlparser(1, {})).toThrow("root");
    expect(() => js2xmlparser("r", 1)).toThrow("data");
    expect(() => bare({}, { useCDATA: 1 })).toThrow("useCDATA");
  });
});

describe("where the original writes broken XML", () => {
  test("text goes beside elements, without indentation", () => {
    expect(bare({ "#": "x", a: 1 }, { prettyPrinting: {} })).toBe("<r>x<a>1</a></r>");
  });

  test("attributes stay out of CDATA", () => {
    expect(bare({ "@": { k: "<" } }, { useCDATA: true })).toBe('<r k="&lt;"/>');
  });

  const loop = {};
  loop.a = [loop];
  test.each([
    ["multiple-roots", [1, 2]],
    ["missing-root", []],
    ["invalid-name", { "a b": 1 }],
    ["illegal-character", { a: "\0" }],
    ["cycle", loop],
  ])("%s", (code, data) => expect(() => bare(data)).toThrow(expect.objectContaining({ code })));
});
