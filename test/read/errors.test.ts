import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { check, parse, select, toJson, toJsonBytes, XmlError } from "../../src/index.js";
import { documentConfig } from "../../src/read/config/config.js";
import { element, errorOf, factsOf, inPiecesOf, valuesOf } from "../support/reading.js";

/** Each input, its code, the column of the fault, and the children that recover makes of it. */
const FAULTS = [
  ["<r>a & b</r>", "bare-ampersand", 6, ["a & b"]],
  ["<r>&#xZ;</r>", "bare-ampersand", 4, ["&#xZ;"]],
  ["<r>a < b</r>", "bare-less-than", 6, ["a < b"]],
  ["<r>if a<b then</r>", "invalid-attribute", 11, ["if a<b then"]],
  ["<r><!x></r>", "bare-less-than", 4, ["<!x>"]],
  ["<r>&what;</r>", "undeclared-entity", 4, ["&what;"]],
  ["<r>a\u0001</r>", "illegal-character", 5, ["a\ufffd"]],
  ["<r>\uffff</r>", "illegal-character", 4, ["\ufffd"]],
  ["<r>\ud800x</r>", "illegal-character", 4, ["\ufffdx"]],
  ["<r>&#0;</r>", "illegal-character", 4, ["\ufffd"]],
  ["<r>&#55357;&#56832;!</r>", "illegal-character", 4, ["😀!"]],
  ['<r><a k="&#xd83d;&#x0000DE00;"/></r>', "illegal-character", 10, [element("a", { k: "😀" })]],
  ["<r>&#xD83D;&#x41;</r>", "illegal-character", 4, ["\ufffdA"]],
  ["<r>&#xD83D;&amp;</r>", "illegal-character", 4, ["\ufffd&"]],
  ["<r>&#X41;</r>", "wrong-case", 4, ["A"]],
  ["<r><![cdata[<]]></r>", "wrong-case", 4, ["<"]],
  ["<r>]]]></r>", "cdata-end-in-text", 5, ["]]]>"]],
  ["<r><A k=v/></r>", "invalid-attribute", 9, [element("A", { k: "v" })]],
  ["<r><a k/></r>", "invalid-attribute", 7, [element("a", { k: "" })]],
  ['<r><a k=""j=""/></r>', "invalid-attribute", 11, [element("a", { k: "", j: "" })]],
  ['<r><a k="1" k="2"/></r>', "duplicate-attribute", 13, [element("a", { k: "1" })]],
  ['<r><a k="<"/></r>', "bare-less-than", 10, [element("a", { k: "<" })]],
  ['<r><a , k=""/></r>', "invalid-tag", 7, [element("a", { k: "" })]],
  ["<r><a></a b></r>", "invalid-tag", 11, [element("a")]],
  ["<r><a>x</r>", "mismatched-tag", 8, [element("a", {}, "x")]],
  ["<r>a</x>b</r>", "mismatched-tag", 5, ["ab"]],
  ["<r><!-- a -- b -->x</r>", "invalid-comment", 11, ["x"]],
  ["<r><? x?>y</r>", "invalid-instruction", 4, ["<? x?>y"]],
  ['<r><?xml version="1.0"?></r>', "misplaced-declaration", 4, []],
  ['<?xml version="2"?><r/>', "invalid-declaration", 16, []],
  ["<!DOCTYPE r [<!ELEMENT>]><r/>", "invalid-doctype", 23, []],
  ['<!DOCTYPE r [<!ENTITY e "&e;">]><r>&e;</r>', "recursive-entity", 36, ["&e;"]],
  ['<!DOCTYPE r [<!ENTITY e "<a>">]><r>&e;x</r>', "unbalanced-entity", 36, [element("a"), "x"]],
  ['<!DOCTYPE r [<!ENTITY e SYSTEM "" NDATA n>]><r>&e;</r>', "invalid-reference", 48, ["&e;"]],
  ["junk<r>x</r>", "text-before-root", 1, ["x"]],
  ["<r>x</r><r/>", "content-after-root", 9, ["x"]],
  ["<r><a>x", "unexpected-end", 8, [element("a", {}, "x")]],
  ['<r>x<a k="v', "unexpected-end", 12, ["x", element("a", { k: "v" })]],
  ["<r><![CDATA[x", "unexpected-end", 14, ["x"]],
  ["<r>x<!-- half", "unexpected-end", 14, ["x"]],
  ["<r><!-- <a>x</a><!--</r>", "invalid-comment", 19, ["<!-- ", element("a", {}, "x"), "<!--"]],
  ["<r>what<? <a/></r>", "unexpected-end", 19, ["what<? ", element("a")]],
  ["<r>x&am", "unexpected-end", 8, ["x&am"]],
];

describe("a malformed document", () => {
  test.each(FAULTS)("%j is refused as %s, and repaired with a warning", (xml, code, column, children) => {
    for (const read of [parse, check, toJson, toJsonBytes]) {
      expect(errorOf(() => read(xml, { mode: "strict" }))).toMatchObject({
        code,
        line: 1,
        column,
        offset: column - 1,
      });
    }
    const { values, warnings } = valuesOf([xml], { mode: "recover" });
    expect(values).toEqual([element("r", {}, ...children)]);
    expect(warnings.length).toBeGreaterThan(0);
  });

  test.each(FAULTS)("%j is repaired alike when it comes a character at a time", (xml) => {
    expect(valuesOf(inPiecesOf(xml, 1), { mode: "recover" })).toEqual(valuesOf([xml], { mode: "recover" }));
  });

  test.each(["\n", "\r\n"])("PHP's messages before the root are skipped, with %j as the line end", (end) => {
    const notice = `<br />${end}<b>Warning</b>:  No key in <b>/feed.php</b> on line <b>5</b><br />${end}`;
    const xml = `${notice}${notice}<?xml version="1.0"?><r><br />${end}<b>x</b></r>`;
    for (const size of [1, 7, xml.length]) {
      const { values, warnings } = valuesOf(inPiecesOf(xml, size), { mode: "recover" });
      expect(values).toEqual([element("r", {}, element("br"), element("b", {}, "x"))]);
      expect(warnings.map(({ code }) => code)).toEqual(["text-before-root", "misplaced-declaration"]);
    }
    expect(parse(`<br />${end}<b>Note</b> <r/>`, { mode: "recover" }).name).toBe("r");
    expect(parse(`<br />${end}`, { mode: "recover" }).name).toBe("br");
    expect(errorOf(() => parse(xml)).code).toBe("content-after-root");
  });

  test("the message says what, where, and the way out", () => {
    const error = errorOf(() => parse("<feed>\r\n\t<é>x</e>\n</feed>"));
    expect(error).toBeInstanceOf(Error);
    expect(factsOf(error)).toEqual({
      code: "mismatched-tag",
      line: 2,
      column: 6,
      offset: 13,
      path: "/feed/é",
    });
    expect(error.message).toBe(
      'The end tag </e> does not match <é> from line 2, column 2 (line 2, column 6). `mode: "recover"` reads past this.\n   <é>x</e>\n       ^',
    );
  });

  test("places stay right far beyond the window", () => {
    const xml = `<r><open>${"<a>é🌲</a>\r\n".repeat(30_000)}${"é".repeat(90_000)}</r>`;
    const place = { line: 30_001, column: 90_001, message: expect.stringContaining("from line 1, column 4") };
    expect(errorOf(() => check(xml))).toMatchObject({ ...place, offset: xml.length - 4 });
    expect(errorOf(() => check(Buffer.from(xml)))).toMatchObject({
      ...place,
      offset: Buffer.byteLength(xml) - 4,
    });
  });

  test("an error leaves nothing behind for the next call", () => {
    errorOf(() =>
      parse('<!DOCTYPE r [<!ENTITY e "<p:a>"><!ATTLIST r k CDATA "v">]><r xmlns:p="u">&e;', {
        namespaces: "resolve",
      }),
    );
    expect(parse("<r/>")).toEqual(element("r"));
    expect(errorOf(() => parse("<r>&e;</r>")).code).toBe("undeclared-entity");
    expect(errorOf(() => parse("<p:a/>", { namespaces: "resolve" })).code).toBe("unbound-prefix");
  });

  test("an error's stack reaches the caller, also after warnings", () => {
    valuesOf(["<r>&nbsp;</r>"]);
    expect(errorOf(() => parse("<r><a k/></r>")).stack).toContain("errors.test.ts");
  });

  test("what onWarning throws reaches the caller", () => {
    const onWarning = (warning) => {
      throw new RangeError(warning.code);
    };
    expect(() => parse("<r>&nbsp;</r>", { onWarning })).toThrow(new RangeError("html-entity"));
  });
});

test("no options mean the same as empty ones", () => {
  expect(documentConfig()).toStrictEqual(documentConfig({}));
});

describe("modes", () => {
  test.each([
    ['\n<?xml version="1.0"?><r/>', "misplaced-declaration"],
    ["<r>&eacute;</r>", "html-entity"],
    [Buffer.from('\ufeff<?xml version="1.0" encoding="ISO-8859-1"?><r/>'), "encoding-conflict"],
  ])("standard forgives %j and strict does not", (xml, code) => {
    expect(valuesOf([xml]).warnings).toMatchObject([{ code }]);
    expect(errorOf(() => parse(xml, { mode: "strict" }))).toBeInstanceOf(XmlError);
  });

  test("a reference that may be declared elsewhere stays as written", () => {
    const xml = '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY file SYSTEM "secret.txt">]><r>&file;&other;&copy;</r>';
    expect(parse(xml, { mode: "strict" }).children).toEqual(["&file;&other;&copy;"]);
    expect(parse(xml).children).toEqual(["&file;&other;©"]);
    expect(valuesOf([xml]).warnings.map(({ code }) => code)).toEqual([
      "unread-entity",
      "unread-entity",
      "html-entity",
    ]);
  });

  test("declarations after an unread parameter entity are not used", () => {
    const xml =
      '<!DOCTYPE r [<!ENTITY % p SYSTEM "p.ent">%p;<!ENTITY e "x"><!ATTLIST r k CDATA "v">]><r>&e;</r>';
    expect(parse(xml)).toEqual(element("r", {}, "&e;"));
    expect(parse(`<?xml version="1.0" standalone="yes"?>${xml}`)).toEqual(element("r", { k: "v" }, "x"));
  });

  test("given entities are text, and yield to declared ones", () => {
    const options = { mode: "strict", entities: { a: "<b>&c;", d: "given" } };
    const root = parse('<!DOCTYPE r [<!ENTITY d "declared">]><r k="&a;">&a;&d;</r>', options);
    expect(root).toEqual(element("r", { k: "<b>&c;" }, "<b>&c;declared"));
    expect(errorOf(() => parse("<r>&a;</r>")).code).toBe("undeclared-entity");
  });

  test("html", () => {
    const html =
      "<!doctype html><HTML><ul><LI>a<br>b<li><p>c<li><input Checked></ul><script>if (a<b) x='</p>&amp;'</SCRIPT><a href=/x/>";
    const { values, warnings } = valuesOf([`${html}y</a>`], { mode: "html" });
    const items = [
      element("li", {}, "a", element("br"), "b"),
      element("li", {}, element("p", {}, "c")),
      element("li", {}, element("input", { checked: "" })),
    ];
    const script = element("script", {}, "if (a<b) x='</p>&amp;'");
    expect(values).toEqual([
      element("html", {}, element("ul", {}, ...items), script, element("a", { href: "/x/" }, "y")),
    ]);
    expect(warnings).toEqual([]);
  });
});

describe("what people pass by mistake", () => {
  test.each([
    ["", "no-root", /empty/],
    [new Uint8Array(0), "no-root", /empty/],
    ['{"a": 1}', "text-before-root", /JSON/],
    ["data/feed.xml", "text-before-root", /file name/],
    ["https://example.org/feed", "text-before-root", /URL/],
    ["&lt;a/&gt;", "text-before-root", /escaped/],
    ["<!DOCTYPE html><html><head><meta charset=utf-8>", "invalid-attribute", /HTML page/],
    ["<html>\n<body><hr></body></html>", "mismatched-tag", /HTML page/],
    [gzipSync("<a/>"), "compressed-input", /gzip/],
    [Buffer.from("PK\x03\x04rest"), "compressed-input", /zip/],
    ["<feed><entry>half", "unexpected-end", /cut off/],
    [undefined, "invalid-input", /not undefined/],
    [{ a: 1 }, "invalid-input", /not an object/],
    [Promise.resolve(""), "invalid-input", /Await/],
    [new Response("<a/>"), "invalid-input", /records/],
  ])("%j", (input, code, message) => {
    expect(errorOf(() => parse(input))).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

describe("bad options", () => {
  test.each([
    [{ shap: "compact" }, '"shap"'],
    [{ shape: "tree" }, '"shape"'],
    [{ whitespace: true }, '"whitespace"'],
    [{ mode: "lax" }, '"mode"'],
    [{ arrays: true }, '"arrays" needs shape: "compact"'],
    [{ shape: "compact", types: { a: "date" } }, '"types.a"'],
    [{ limits: { dept: 1 } }, '"limits.dept"'],
    [{ limits: { depth: -1 } }, '"limits.depth"'],
    [{ encoding: "klingon" }, '"encoding"'],
    [{ entities: { "&a;": "x" } }, '"entities"'],
    [{ entities: { a: "\u0000" } }, '"entities.a"'],
    [{ namespaces: { u: "a:b" } }, '"namespaces.u"'],
    [{ positions: 1 }, '"positions"'],
    [{ onWarning: true }, '"onWarning"'],
    [{ raw: ["a[last()]"] }, "xmltape/xpath"],
    [null, "options"],
  ])("%j", (options, named) => {
    expect(() => parse("<a/>", options)).toThrow(TypeError);
    expect(() => parse("<a/>", options)).toThrow(named);
  });

  test.each(["", "a/", "a/..", "a/@k", "a/text()", "a[0]", "a[@k!=@j]", "child::a", "a|", undefined])(
    "the path %j",
    (path) => {
      expect(() => select("<a/>", path)).toThrow(TypeError);
    },
  );

  test("options for other functions are ignored", () => {
    expect(parse("<a/>", { root: "r", declaration: true, select: "b", indent: 2, cdata: ["a"] })).toEqual(
      element("a"),
    );
  });
});
