import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, parse, select, toJson, toJsonBytes } from "../../src/index.js";
import { PIECE_BYTES } from "../../src/parse/result-memory.js";
import { element, errorOf, valuesOf } from "../support/reading.js";

/** Both the builder and the JSON writer give this value, with its keys in this order. */
function expectValue(xml, options, expected) {
  expect(JSON.stringify(parse(xml, options))).toBe(JSON.stringify(expected));
  expect(toJson(xml, options)).toBe(JSON.stringify(expected));
}
const expectCompact = (xml, options, expected) =>
  expectValue(xml, { shape: "compact", ...options }, expected);

describe("the four shapes", () => {
  const xml = '<r id="7"><a>1</a><b/>hi <a k="v">2</a></r>';

  test("ordered", () => {
    expectValue(
      xml,
      undefined,
      element("r", { id: "7" }, element("a", {}, "1"), element("b"), "hi ", element("a", { k: "v" }, "2")),
    );
    expectValue("<r>a<!--x-->b<![CDATA[<c>]]>&amp;<?p?>d</r>", {}, element("r", {}, "ab<c>&d"));
  });

  test("compact", () => {
    expectCompact(
      xml,
      {},
      { r: { "@id": "7", a: ["1", { "@k": "v", "#text": "2" }], b: "", "#text": "hi " } },
    );
    expectCompact(
      "<r>x<a/> <b/>y<a/><a/><b/></r>",
      {},
      { r: { a: ["", "", ""], b: ["", ""], "#text": "x y" } },
    );
    expectCompact("<r> <a/> </r>", { whitespace: "keep" }, { r: { a: "" } });
  });

  test("microxml", () => {
    expectValue(xml, { shape: "microxml" }, [
      "r",
      { id: "7" },
      [["a", {}, ["1"]], ["b", {}, []], "hi ", ["a", { k: "v" }, ["2"]]],
    ]);
  });

  test("lossless", () => {
    const source = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>\r\n<!DOCTYPE r PUBLIC "p" "s" [<!--in-->]><r a="&u;"> <![CDATA[]]>&u;<?go far ?><e/></r><!--end-->\n`;
    const empty = { type: "element", name: "e", attributes: {}, children: [], selfClosing: true };
    const children = [
      " ",
      { type: "cdata", value: "" },
      { type: "reference", name: "u" },
      { type: "instruction", target: "go", value: "far " },
      empty,
    ];
    expectValue(
      source,
      { shape: "lossless" },
      {
        type: "document",
        children: [
          { type: "declaration", version: "1.0", encoding: "UTF-8", standalone: false },
          "\n",
          { type: "doctype", name: "r", publicId: "p", systemId: "s", subset: "<!--in-->" },
          { type: "element", name: "r", attributes: { a: "&u;" }, children, selfClosing: false },
          { type: "comment", value: "end" },
          "\n",
        ],
      },
    );
  });

  test("any name is an own key of an ordinary object", () => {
    const source =
      '<__proto__ __proto__="1"><constructor/><__proto__>x</__proto__><toString/><constructor/></__proto__>';
    expect(toJson(source, { shape: "compact" })).toBe(
      '{"__proto__":{"@__proto__":"1","constructor":["",""],"__proto__":"x","toString":""}}',
    );
    expect(JSON.stringify(parse(source, { shape: "compact" }))).toBe(toJson(source, { shape: "compact" }));
    expect(Object.getPrototypeOf(parse(source).attributes)).toBe(Object.prototype);
    expect(Object.keys(parse(source).attributes)).toEqual(["__proto__"]);
  });

  test("the caller owns the bytes", () => {
    const first = toJsonBytes("<a>1</a>");
    toJsonBytes("<b>2</b>");
    expect(Buffer.from(first.buffer).toString()).toBe(toJson("<a>1</a>"));
  });

  test("long values of deep, regrouped elements come back whole", () => {
    const depth = 70;
    const source = `${`<a><b>${"x".repeat(300)}</b>`.repeat(depth)}${"<c/><a/><b/></a>".repeat(depth)}`;
    expect(toJson(source, { shape: "compact" })).toBe(JSON.stringify(parse(source, { shape: "compact" })));
  });

  test("JSON longer than one piece is joined in order", () => {
    const source = `<r>${"<é k='\"'>🌲</é>".repeat(700_000)}</r>`;
    const expected = JSON.stringify(parse(source), null, 1);
    expect(toJson(source, { indent: 1 }) === expected).toBe(true);
    expect(Buffer.from(expected).equals(toJsonBytes(source, { indent: 1 }))).toBe(true);
  });

  test("JSON that takes two passes gives each warning once", () => {
    const warnings = [];
    const source = `<r>&nbsp;${"<a/>".repeat(900_000)}</r>`;
    const json = toJsonBytes(source, { onWarning: ({ code }) => warnings.push(code) });
    expect(json.length).toBeGreaterThan(PIECE_BYTES);
    expect(warnings).toEqual(["html-entity"]);
  });
});

describe("whitespace", () => {
  const b = element("b");

  test.each([
    ["<r>\n <b/>\n <b/>\n</r>", [b, b]],
    ["<r>  \n <b/>\t\r\n</r>", [b]],
    ["<r><b/>  <b/></r>", [b, "  ", b]],
    ["<r>\n </r>", ["\n "]],
    ["<r>\n<!--c-->\n</r>", ["\n\n"]],
    ["<r>\n<!--c-->\n<b/></r>", [b]],
    ['<r xml:space="preserve">\n<b/>\n</r>', ["\n", b, "\n"]],
    ["<r>\n<![CDATA[]]><b/>&#10;</r>", ["\n", b, "\n"]],
    ["<r>x<b/>\n<b/></r>", ["x", b, "\n", b]],
    ["<r>x<i>\n<b/></i></r>", ["x", element("i", {}, "\n", b)]],
    ["<r>\n\u00a0<b/></r>", ["\n\u00a0", b]],
  ])("content: %j", (xml, children) => expect(parse(xml).children).toEqual(children));

  test('xml:space="default" ends preserving', () => {
    const [inner] = parse('<r xml:space="preserve"><i xml:space="default">\n<b/></i></r>').children;
    expect(inner.children).toEqual([b]);
  });

  test("a lost space between two elements is a warning that names keep", () => {
    const warnings = [];
    parse("<p>\n<b/>\n<b/> then text, <b/> and more</p>", { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([
      { code: "dropped-whitespace", message: expect.stringContaining('"keep"') },
    ]);
    expect(valuesOf(["<p>\n<b/> then text</p>"]).warnings).toEqual([]);
  });

  test("trim", () => {
    expectValue(
      "<r> a <!--c--> b <b> </b>\u00a0 </r>",
      { whitespace: "trim" },
      element("r", {}, "a  b", b, "\u00a0"),
    );
    expectCompact("<r> a <b> </b> c </r>", { whitespace: "trim" }, { r: { b: "", "#text": "a  c" } });
  });
});

describe("compact options", () => {
  test("arrays and objects", () => {
    expectCompact("<r><a><b>1</b></a></r>", { arrays: true }, { r: { a: [{ b: ["1"] }] } });
    expectCompact("<r><a/><c><a/></c></r>", { arrays: ["/r/a"] }, { r: { a: [""], c: { a: "" } } });
    expectCompact(
      "<r><a/><b>1</b></r>",
      { objects: true },
      { r: { a: { "#text": "" }, b: { "#text": "1" } } },
    );
  });

  test("keepOrder", () => {
    expectCompact(
      '<r k="v">x<a>1</a><b/><a/><p/></r>',
      { keepOrder: ["/r", "p"] },
      {
        r: { "@k": "v", "#children": ["x", { a: "1" }, { b: "" }, { a: "" }, { p: { "#children": [] } }] },
      },
    );
  });

  test.each(["0", "12", "-0.5", "100", "0.000001", "123456789012345", "true", "false"])(
    "auto converts %s",
    (text) => {
      expectCompact(
        `<r k="${text}">${text}</r>`,
        { types: "auto" },
        { r: { "@k": JSON.parse(text), "#text": JSON.parse(text) } },
      );
    },
  );

  test.each([
    "",
    "-",
    "007",
    "1e3",
    "7.50",
    "+1",
    "-0",
    "1.",
    ".5",
    "0.0000001",
    "1234567890123456",
    "1.234567890123456",
    " 1",
    "0x1",
    "True",
    "NaN",
  ])("auto leaves %j", (text) => expectCompact(`<r>${text}</r>`, { types: "auto" }, { r: text }));

  test.each([
    ["7.50", 7.5],
    ["007", 7],
    [" +1e3\n", 1000],
    ["2.000", 2],
    ["-0.0", 0],
    [".5", 0.5],
    ["1e-7", 1e-7],
    ["0.1234567890123456789", 0.12345678901234568],
    ["1<!---->2", 12],
  ])("a number may be written %j", (text, number) =>
    expectCompact(`<r>${text}</r>`, { types: { r: "number" } }, { r: number }),
  );

  test.each(["", "x", "1,5", "0x10", "Infinity", "1e999", "9007199254740993"])(
    "%j is no number, even for check",
    (text) => {
      const options = { shape: "compact", types: { n: "number" } };
      expect(errorOf(() => check(`<r>\n<n>${text}</n></r>`, options))).toMatchObject({
        code: "type-mismatch",
        line: 2,
        column: 1,
        path: "/r/n",
      });
    },
  );

  test("the message shows the value that does not fit", () => {
    expect(errorOf(() => parse("<n/>", { shape: "compact", types: { n: "boolean" } })).message).toMatch(
      /^"" is not/,
    );
  });

  test("typed attributes, of which the later path holds", () => {
    const types = { "@*": "number", "a/@on": "boolean", "@id": "string" };
    expectCompact(
      '<r n="1.0"><a on="1" id="007"/></r>',
      { types },
      { r: { "@n": 1, a: { "@on": true, "@id": "007" } } },
    );
    expect(errorOf(() => parse('<r><a id="1" on="yes"/></r>', { shape: "compact", types }))).toMatchObject({
      column: 14,
    });
  });

  test("xsi:nil", () => {
    const xml = '<r><a xsi:nil="true"/><b xsi:nil="true" k="v"></b><c xsi:nil="true">x</c></r>';
    const c = { "@xsi:nil": "true", "#text": "x" };
    expectCompact(xml, { types: { a: "number" } }, { r: { a: null, b: { "@k": "v", "#text": null }, c } });
    expectCompact('<a xsi:nil="true"/>', { types: "auto", namespaces: "strip" }, { a: null });
    expectCompact('<a xsi:nil="true"/>', {}, { a: { "@xsi:nil": "true" } });
  });
});

describe("raw and positions", () => {
  test("raw content is as written, and still checked", () => {
    const inner = "\r\n <b k='&lt;'/><!--c--><![CDATA[&]]> ";
    expectValue(
      `<r><x>${inner}</x><x/></r>`,
      { raw: "x", whitespace: "trim" },
      element("r", {}, element("x", {}, inner), element("x")),
    );
    expectCompact("<r>12</r>", { raw: "r", types: "auto" }, { r: "12" });
    expect(errorOf(() => parse("<x><b></x>", { raw: "x" })).code).toBe("mismatched-tag");
  });

  test("columns count characters; offsets count bytes or UTF-16 units", () => {
    const xml = "\ufeff<r>\r\n🌲<a\n/></r>";
    const at = (start, end) => ({
      start: { line: 2, column: 2, offset: start },
      end: { line: 3, column: 3, offset: end },
    });
    expect(select(xml, "a", { positions: true })[0].position).toEqual(at(8, 13));
    expect(select(Buffer.from(xml), "a", { positions: true })[0].position).toEqual(at(12, 17));
    expect(select(Buffer.from(xml, "utf16le"), "a", { positions: true })[0].position).toEqual(at(7, 12));
  });
});

describe("namespaces", () => {
  const xml = '<s:e xmlns:s="urn:s" xmlns="urn:d" s:k="1" k="2" s:j="3"><b xmlns=""/><c/></s:e>';

  test("strip", () => {
    expectValue(
      xml,
      { namespaces: "strip" },
      element("e", { "s:k": "1", k: "2", j: "3" }, element("b"), element("c")),
    );
  });

  test("resolve", () => {
    const root = parse(xml, { namespaces: "resolve" });
    expect([root.name, root.uri, ...root.children.map(({ uri }) => uri)]).toEqual([
      "s:e",
      "urn:s",
      "",
      "urn:d",
    ]);
    expect(errorOf(() => parse('<a k="p:b" p:b=""/>', { namespaces: "resolve" }))).toMatchObject({
      code: "unbound-prefix",
      column: 12,
    });
  });

  test("a map renames by URI, and paths see the new names", () => {
    const options = { namespaces: { "urn:s": "soap", "urn:d": "d" } };
    expect(parse(xml, options).attributes).toEqual({
      "xmlns:soap": "urn:s",
      "xmlns:d": "urn:d",
      "soap:k": "1",
      k: "2",
      "soap:j": "3",
    });
    expect(select(xml, "/soap:e/d:*", options)).toEqual([element("d:c")]);
    expect(parse(xml, { namespaces: { "urn:s": "" } })).toMatchObject({
      name: "e",
      attributes: { "s:k": "1", k: "2", j: "3" },
    });
    expect(parse(xml, { namespaces: "resolve" }).name).toBe("s:e");
  });
});

describe("text crossing between UTF-8 and UTF-16", () => {
  test("any mixture of character lengths arrives unchanged", () => {
    const runs = fc.tuple(
      fc.constantFrom("a", " ", "é", "я", "\u07ff", "\u0800", "日", "\ufffd", "🌲"),
      fc.nat(20),
    );
    fc.assert(
      fc.property(fc.array(runs, { minLength: 1 }), (pieces) => {
        const text = pieces.map(([character, count]) => character.repeat(count + 1)).join("");
        const xml = `<r k="${text}">${text}</r>`;
        for (const input of [xml, Buffer.from(xml)]) expectValue(input, {}, element("r", { k: text }, text));
      }),
      { seed: 16, numRuns: 2000 },
    );
  });

  test.each(["x", "я🌲"])("long values of %s are the same from a string and from bytes", (unit) => {
    const long = unit.repeat(70_000);
    const xml = `\ufeff<r a="é🌲" k="${long}1" j="${long}&amp;">\r\n<!--${long}2--><b>${long}3</b><![CDATA[${long}4]]>é</r>`;
    for (const shape of ["ordered", "lossless"]) {
      expect(JSON.stringify(parse(xml, { shape })) === toJson(Buffer.from(xml), { shape })).toBe(true);
    }
  });
});
