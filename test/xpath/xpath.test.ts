import fc from "fast-check";
import { XmlElement } from "libxml2-wasm";
import { describe, expect, test } from "vitest";
import { parse, select } from "../../src/index.js";
import entry, { xpath } from "../../src/xpath/index.js";
import { withLibxml2 } from "../support/libxml2.js";

const SHED = `<?xml version="1.0"?><!DOCTYPE shed><!--top-->
<shed><tool id="1" kg="2.5">saw</tool><tool id="2" kg="1">fi<![CDATA[le]]><!--c--><?oil now?></tool></shed>`;
const FEED =
  '<feed xmlns="urn:f" xmlns:m="urn:m"><entry m:k="1" xml:lang="en"><m:size>3</m:size></entry></feed>';

describe("results", () => {
  const shed = parse(SHED);

  test("elements are the tree's own, and the tree is not changed", () => {
    expect(entry.xpath(shed, "//tool[@kg < 2]")[0]).toBe(shed.children[1]);
    expect(xpath(shed, "/")[0]).toBe(shed);
    expect(shed).toStrictEqual(parse(SHED));
  });

  test.each([
    ["tool/@id", ["1", "2"]],
    ["/shed/tool/text()", ["saw", "file"]],
    ["//none", []],
    ["sum(//@kg)", [3.5]],
    ["exists(tool)", [true]],
    ["tool ! upper-case(.)", ["SAW", "FILE"]],
    ["(//@id)[2]/../preceding-sibling::*/string()", ["saw"]],
    ["map { 'first': tool[1], 'ids': array { //@id } }", [{ first: shed.children[0], ids: ["1", "2"] }]],
  ])("%s", (expression, expected) => {
    expect(xpath(shed, expression)).toEqual(expected);
  });

  test("a lossless tree adds comments and instructions, and its CDATA joins the text", () => {
    const document = parse(SHED, { shape: "lossless" });
    expect(xpath(document, "count(node())")).toEqual([2]);
    expect(xpath(document, "shed/tool[2]/node()")).toEqual([
      "file",
      { type: "comment", value: "c" },
      { type: "instruction", target: "oil", value: "now" },
    ]);
    expect(xpath(document, "string(//processing-instruction('oil'))")).toEqual(["now"]);
  });

  test("a change to the tree is seen", () => {
    const tree = parse("<a><b/></a>");
    expect(xpath(tree, "count(b)")).toEqual([1]);
    tree.children.push(tree.children[0]);
    expect(xpath(tree, "count(b)")).toEqual([2]);
  });

  test("a variable is data", () => {
    const variables = { name: "saw", hostile: "' or '1'='1", ids: ["2"] };
    expect(xpath(shed, "tool[. = ($name, $hostile)]/@id", { variables })).toEqual(["1"]);
    expect(xpath(shed, "tool[@id = $ids]/@kg", { variables })).toEqual(["1"]);
  });

  test("the deepest tree that parse gives by default", () => {
    const tree = parse(`${"<a>".repeat(2048)}x${"</a>".repeat(2048)}`);
    expect(xpath(tree, "count(//a), string(.)")).toEqual([2048, "x"]);
  });
});

describe("namespaces", () => {
  test.each(["keep", "resolve"])("prefixes are the document's with %s, unless given", (namespaces) => {
    const feed = parse(FEED, { namespaces });
    expect(xpath(feed, "//entry[lang('en')]/(@m:k, m:size/text())")).toEqual(["1", "3"]);
    expect(xpath(feed, "a:entry/b:size/text()", { namespaces: { a: "urn:f", b: "urn:m" } })).toEqual(["3"]);
    expect(xpath(feed, "entry", { namespaces: { "": "" } })).toEqual([]);
    expect(xpath(feed, "@*, //other:name")).toEqual([]);
  });

  test("the same expression follows each tree's bindings", () => {
    for (const uri of ["urn:1", "urn:2", ""]) {
      expect(xpath(parse(`<a xmlns="${uri}"/>`), "/a/string(namespace-uri())")).toEqual([uri]);
    }
  });

  test("a record's prefixes match without their declarations", () => {
    const [record] = select(FEED, "entry");
    expect(xpath(record, "@m:k, m:size/text()")).toEqual(["1", "3"]);
    expect(xpath(record, "m:size/text()", { namespaces: { m: "urn:m" } })).toEqual(["3"]);
    const [resolved] = select(FEED, "entry", { namespaces: "resolve" });
    expect(xpath(resolved, "@m:k, m:size/text()")).toEqual(["1", "3"]);
  });

  test("names match as the tree has them after stripping or renaming", () => {
    expect(xpath(parse(FEED, { namespaces: "strip" }), "entry/size/text()")).toEqual(["3"]);
    const renamed = parse(FEED, { namespaces: { "urn:f": "f", "urn:m": "" } });
    expect(xpath(renamed, "f:entry/size/text()")).toEqual(["3"]);
  });
});

describe("mistakes", () => {
  const tree = parse("<a/>");
  test.each([
    [() => xpath(tree, "//a["), /XPST0003/],
    [() => xpath(tree, "$x"), /XPST0008/],
    [() => xpath(tree, 1), /must be a string/],
    [() => xpath("<a/>", "a"), /ordered or lossless/],
    [() => xpath(parse("<a/>", { shape: "compact" }), "a"), /ordered or lossless/],
    [() => xpath({ ...tree, children: [null] }, "a"), /null is not a node/],
    [() => xpath(tree, "a", { namespace: {} }), /Unknown option "namespace"/],
    [() => xpath(tree, "a", { namespaces: { p: 1 } }), /namespaces\.p/],
    [() => xpath(tree, "a", { variables: [] }), /variables/],
  ])("case %# is a TypeError", (call, message) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });

  test("a tree that contains itself is refused", () => {
    const loop = parse("<a/>");
    loop.children.push(loop);
    expect(() => xpath(loop, "a")).toThrow("contains itself");
  });
});

test("agrees with libxml2 on generated documents and expressions", () => {
  const pick = fc.constantFrom;
  const { content } = fc.letrec((tie) => ({
    content: fc
      .array(
        fc.oneof(
          { maxDepth: 4 },
          pick("x", " ", "&lt;", "<!--c-->", "<?i v?>"),
          tie("element"),
          tie("element"),
        ),
        {
          maxLength: 4,
        },
      )
      .map((parts) => parts.join("")),
    element: fc
      .tuple(
        pick("a", "b", "p:a"),
        pick("", ' k="1"', ' p:k="2"', ' xmlns="urn:p"', ' xmlns:p="urn:q"'),
        tie("content"),
      )
      .map(([name, attributes, inner]) => `<${name} id="#"${attributes}>${inner}</${name}>`),
  }));
  const axis = pick(
    ...["child", "descendant", "descendant-or-self", "self", "parent", "ancestor", "ancestor-or-self"],
    ...["following", "preceding", "following-sibling", "preceding-sibling"],
  );
  const predicate = pick(
    "",
    "",
    "[1]",
    "[last()]",
    "[@k]",
    "[@n:k='2']",
    "[contains(., 'x')]",
    "[count(*) > 1]",
  );
  const step = fc
    .tuple(axis, pick("*", "*", "a", "n:a", "n:*"), predicate)
    .map(([a, b, c]) => `/${a}::${b}${c}`);
  const ending = pick("", "", "/@id", "/text()", "/comment()", "/processing-instruction()");
  let matches = 0;
  fc.assert(
    fc.property(content, fc.array(step, { maxLength: 2 }), ending, (inner, steps, end) => {
      let count = 0;
      const xml = `<r id="#" xmlns:p="urn:p">${inner}</r>`.replaceAll("#", () => `e${count++}`);
      const expression = `//*${steps.join("")}${end}`;
      const expected = withLibxml2(xml, (document) =>
        document
          .find(expression, { n: "urn:p" })
          .map((node) => (node instanceof XmlElement ? `<${node.attr("id").value}>` : node.content)),
      );
      const found = xpath(parse(xml, { shape: "lossless" }), expression, {
        namespaces: { n: "urn:p", "": "" },
      });
      expect(
        found.map((item) => (item.attributes ? `<${item.attributes.id}>` : (item.value ?? item))),
      ).toEqual(expected);
      matches += expected.length;
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(matches).toBeGreaterThan(600);
});

describe("prefixes that XPath has too", () => {
  const PREFIXES = ["array", "fn", "fontoxpath", "local", "map", "math", "xs"];

  test.each(PREFIXES)("%s: in a name is the document's", (prefix) => {
    const tree = parse(`<r xmlns:${prefix}="urn:own"><${prefix}:a ${prefix}:k="4">x</${prefix}:a><a/></r>`);
    const expression = `${prefix}:a/@${prefix}:k, count(${prefix}:*), count(child::element(${prefix}:a))`;
    expect(xpath(tree, expression)).toEqual(["4", 1, 1]);
    expect(xpath(parse(`<r><${prefix}:a/></r>`), `count(${prefix}:a)`)).toEqual([1]);
    const namespaces = { [prefix]: "urn:own" };
    expect(xpath(parse('<r><a xmlns="urn:own"/></r>'), `count(${prefix}:a)`, { namespaces })).toEqual([1]);
  });

  test.each([
    ["math:sqrt(math:a)", [3]],
    ["for-each(math:a, math:sqrt#1)", [3]],
    ["xs:integer(xs:a) + (xs:a cast as xs:integer)", [4]],
    ["function($x as xs:integer) { $x instance of xs:integer }(1)", [true]],
    ["for $math:a in 1 return $math:a", [1]],
    ["'math:a', (: ' (: :) :) string(math:a)", ["math:a", "9"]],
  ])("%s keeps XPath's meaning for all but names", (expression, expected) => {
    const tree = parse('<r xmlns:math="urn:m" xmlns:xs="urn:x"><math:a>9</math:a><xs:a>2</xs:a></r>');
    expect(xpath(tree, expression)).toEqual(expected);
  });

  test("one that the tree lacks keeps XPath's meaning", () => {
    const schema = parse('<s:schema xmlns:s="http://www.w3.org/2001/XMLSchema"><s:element/></s:schema>');
    expect(xpath(schema, "count(xs:element)")).toEqual([1]);
  });
});

describe("values that JavaScript has no type for", () => {
  const tree = parse("<r><a>x</a><a>y</a></r>");
  const variables = { n: 3, zero: 0, half: 1.5, big: 2 ** 40, list: [1, 2], page: { sizes: [2] } };

  test.each([
    ["1 to $n", [1, 2, 3]],
    ["$big to $big + 1", [2 ** 40, 2 ** 40 + 1]],
    ["$list?2 to $page?sizes?1, $half", [2, 1.5]],
    ["remove(a, $n - 2)/text()", ["y"]],
    ["array:get($list, $n - 1)", [2]],
    ["$n div $zero", [Number.POSITIVE_INFINITY]],
  ])("a whole number serves as an integer in %s", (expression, expected) => {
    expect(xpath(tree, expression, { variables })).toEqual(expected);
  });

  test("a fraction does not", () => {
    expect(() => xpath(tree, "1 to $half", { variables })).toThrow("XPTY0004");
  });

  test.each([
    ["xs:date('2024-03-01') - xs:date('2024-02-01')", ["P29D"]],
    ["xs:yearMonthDuration('P14M'), xs:duration('-P1YT90M'), a[1]/text()", ["P1Y2M", "-P1YT1H30M", "x"]],
    ["[map { 'k': xs:dayTimeDuration('PT1H'), 'none': () }]", [[{ k: "PT1H", none: null }]]],
  ])("a duration is a string in %s", (expression, expected) => {
    expect(xpath(tree, expression)).toEqual(expected);
  });

  test("a function is refused", () => {
    expect(() => xpath(tree, "[true#0]")).toThrow("holds a function");
  });
});
