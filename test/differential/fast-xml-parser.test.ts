import fc from "fast-check";
import * as original from "fast-xml-parser";
import { Expression } from "path-expression-matcher";
import { describe, expect, test } from "vitest";
import * as ours from "../../src/compat/fast-xml-parser/index.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { builderOptions, document, layoutOptions, parserOptions, value } from "./fast-xml-parser-inputs.js";
import { textOf } from "./reader-documents.js";

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 2000) };

/** The result as a string that shows the order of keys, the places, and what JSON would blur. */
function parsed({ XMLParser }, xml, options, validation?) {
  const symbol = XMLParser.getMetaDataSymbol();
  const show = (_key, each) => {
    if (typeof each === "number") return `number ${Object.is(each, -0) ? "-0" : each}`;
    return each?.[symbol] ? { place: each[symbol], entries: Object.entries(each) } : each;
  };
  try {
    return JSON.stringify(new XMLParser(options).parse(xml, validation), show);
  } catch (error) {
    if (error instanceof TypeError) throw error;
    return "refused";
  }
}

function expectSameParse(xml, options?) {
  const expected = parsed(original, xml, options);
  expect(parsed(ours, xml, options)).toBe(expected);
  return expected;
}

/** Whether both wrote it. Where we refuse a name, the original must have written that name. */
function expectSameBuild(given, options) {
  let expected: string;
  try {
    expected = new original.XMLBuilder(options).build(given);
  } catch (error) {
    // It fails on some values that are no strings, which we write.
    if (!(error instanceof TypeError)) expect(() => new ours.XMLBuilder(options).build(given)).toThrow();
    return false;
  }
  try {
    // As a stop node, the original writes an instruction as an element.
    if (/<\?\w+\/?>/.test(expected)) return false;
    expect(new ours.XMLBuilder(options).build(given)).toBe(expected);
    return true;
  } catch (error) {
    if (error.code !== "invalid-name") throw error;
    expect(expected).toMatch(/<[@#$\d]|<a b|<\?go[^?]*[^?]>| [@#$=?]|<\S+ \d/);
    return false;
  }
}

function textOfFile(path) {
  const bytes = readShared(path);
  return new TextDecoder(path.includes("utf16") ? "utf-16" : "utf-8", { ignoreBOM: true }).decode(bytes);
}

describe.skipIf(!hasSharedData)("real files", () => {
  const KEYED = { ignoreAttributes: false, parseAttributeValue: true, htmlEntities: true, format: true };
  const ORDERED = {
    ignoreAttributes: false,
    preserveOrder: true,
    trimValues: false,
    cdataPropName: "#cdata",
    commentPropName: "#comment",
    captureMetaData: true,
    stopNodes: ["*.title", "*.name", "*.text"],
  };

  test.each(sharedFiles("corpus", "small"))("%s", (path) => {
    const xml = textOfFile(path);
    expect(ours.XMLValidator.validate(xml)).toBe(true);
    for (const options of [undefined, KEYED, ORDERED]) {
      const expected = parsed(original, xml, options);
      expect(expected).not.toBe("refused");
      expect(parsed(ours, xml, options) === expected).toBe(true);
      const result = new ours.XMLParser(options).parse(xml);
      const [theirs, mine] = [original, ours].map(({ XMLBuilder }) => new XMLBuilder(options).build(result));
      expect(mine === theirs).toBe(true);
    }
  });
});

describe("the parser", () => {
  test("generated documents under generated options", () => {
    let read = 0;
    fc.assert(
      fc.property(document, parserOptions, (xml, options) => {
        if (expectSameParse(xml, options) !== "refused") read++;
      }),
      RUNS,
    );
    expect(read).toBeGreaterThan(RUNS.numRuns * 0.7);
  });

  test("numbers", () => {
    const parts = [
      ..."000159..--+eE x",
      "0x",
      "0b",
      "0o",
      "F",
      "e-7",
      "Infinity",
      "123456789",
      "0000000",
      "٣",
      "−",
    ];
    const flag = fc.boolean();
    const infinity = fc.constantFrom("original", "null", "infinity", "string");
    const options = fc.record(
      { hex: flag, binary: flag, octal: flag, leadingZeros: flag, eNotation: flag, unicode: flag, infinity },
      { requiredKeys: [] },
    );
    const texts = fc.array(fc.tuple(textOf(parts), textOf(parts, 0)), { minLength: 10 });
    fc.assert(
      fc.property(texts, options, (all, numberParseOptions) => {
        const xml = all.map(([head, tail]) => `<n>${head}</n><n>${head}${tail}</n>`).join("");
        expectSameParse(`<r>${xml}</r>`, { numberParseOptions });
      }),
      RUNS,
    );
  });

  const HTML = { ignoreAttributes: false, allowBooleanAttributes: true, unpairedTags: ["br", "hr"] };
  test.each([
    ["<p>a<br>b<hr id='1'><br/>c</p>", HTML],
    [
      "<p>a<BR>b<k:br>c</p>",
      { ...HTML, removeNSPrefix: true, transformTagName: (name) => name.toLowerCase() },
    ],
    ["<p>a<br>b</p>", { ...HTML, preserveOrder: true, captureMetaData: true, stopNodes: ["p.br"] }],
    ["<input checked id='1' disabled/>", HTML],
    ["<input checked id='1'/>", { ignoreAttributes: false }],
    ["<r><script>if (a < b && c > d) e = '<p>';</script><b>1</b></r>", { stopNodes: ["r.script"] }],
    ["<r><pre t='>'><b><pre>x</pre><pre/></i></pre><b/></r>", { stopNodes: ["*.pre"] }],
    ["<r><!-- <pre a=' --><pre><b></pre></r>", { stopNodes: ["*.pre"] }],
    ["<r><pre><b></r>", { stopNodes: ["*.pre"] }],
    [
      "<r><a x='1'><b/></a><a><b/></a></r>",
      { ...HTML, stopNodes: [new Expression("r/a[x]", { separator: "/" })] },
    ],
    ["<a/><b>1</b>", {}],
    ["plain", {}],
    ["", {}],
    [" \n<?xml version='1.0'?><a>R & D &nope; \u0001 ]]></a>", {}],
    ["<a b='<'><c>1</c>", HTML],
    ["<a><b>1</b", {}],
    ["<a><!-- open", {}],
    ["<a><![CDATA[open", {}],
    ["<a><?open", {}],
    ["<a><constructor/></a>", {}],
    ["<a __proto__='1'/>", { ...HTML, attributeNamePrefix: "" }],
    ["<a><toString>1</toString><valueOf/><isPrototypeOf/><isPrototypeOf/></a>", {}],
    ["<a><toString>1</toString></a>", { onDangerousProperty: (name) => `${name}_` }],
    ["<a><note>1</note></a>", { commentPropName: "note" }],
    ["<a><note>1</note><!--2--></a>", { commentPropName: "note", strictReservedNames: false }],
    ["<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>", {}],
    ["<!DOCTYPE a [<!ENTITY % e 'x'>]><a/>", {}],
    ["<!DOCTYPE a [<!ENTITY e '1'><!ENTITY e '2'><!ENTITY lt '3'>]><a>&e;&lt;</a>", {}],
    ["<!DOCTYPE a><!DOCTYPE a><a/>", {}],
    ["<a>&copy;&inr;&birr;&eacute;&#x1F600;</a>", { htmlEntities: true }],
    ["<a>&mine;&#65;</a>", { htmlEntities: { mine: "yours" } }],
    [`${"<a>".repeat(101)}<b/>${"</a>".repeat(101)}`, {}],
    [`${"<a>".repeat(102)}${"</a>".repeat(102)}`, {}],
    [Buffer.from("\ufeff<a>é</a>"), {}],
    [new TextEncoder().encode("<a>é</a>"), {}],
  ])("%s", (xml, options) => {
    expectSameParse(xml, options);
  });

  test("entities that could do harm stay references", () => {
    const texts = [
      "<b>",
      "<script>",
      "<scripts>",
      "<!--",
      "a onload=",
      "java\tscript:",
      "xmlns:a =",
      "?>",
      "<form ",
    ];
    for (const text of [...texts, "data: text/html", "SYSTEM 'x'", "style=expression(", "<base>", "on ="]) {
      expectSameParse(`<!DOCTYPE a [<!ENTITY e "${text}">]><a>&e;</a>`);
    }
  });

  test("added entities, and a decoder of the program's", () => {
    const xml = "<?xml version='1.1'?><!DOCTYPE a [<!ENTITY e 'x'>]><a k='&e;'>&co;&#xD;&amp;<b>2</b></a>";
    const [theirs, mine] = [original, ours].map(({ XMLParser }) => {
      const parser = new XMLParser({ htmlEntities: true });
      parser.addEntity("co", "Co.");
      parser.addEntity("#xD", "\r");
      const calls = [];
      const entityDecoder = new Proxy(
        {},
        { get: (_, method) => (given) => `${calls.push([method, given])}` },
      );
      return [
        parser.parse(xml, true),
        new XMLParser({ entityDecoder, ignoreAttributes: false }).parse(xml),
        calls,
      ];
    });
    expect(mine).toEqual(theirs);
  });
});

describe("the builder", () => {
  test("what was parsed, under generated options", () => {
    let written = 0;
    fc.assert(
      fc.property(document, layoutOptions, builderOptions, (xml, layout, options) => {
        const result = new original.XMLParser({ ...layout, maxNestedTags: 100 }).parse(xml);
        if (expectSameBuild(result, { ...layout, ...options })) written++;
      }),
      RUNS,
    );
    expect(written).toBeGreaterThan(RUNS.numRuns * 0.7);
  });

  test("a date", () => {
    expect(expectSameBuild({ a: { b: new Date(0), c: { "#text": new Date(0) } } }, {})).toBe(true);
  });

  test("generated values under generated options", () => {
    const keys = { ignoreAttributes: false, cdataPropName: "#cdata", commentPropName: "#comment" };
    let written = 0;
    fc.assert(
      fc.property(value, fc.boolean(), builderOptions, (given, isList, options) => {
        const root = isList && options.arrayNodeName ? [given, given] : { a: given };
        if (expectSameBuild(root, { ...keys, ...options })) written++;
      }),
      RUNS,
    );
    expect(written).toBeGreaterThan(RUNS.numRuns * 0.6);
  });
});

describe("the validator", () => {
  test("generated documents", () => {
    fc.assert(
      fc.property(document, (written) => {
        // These two entities hold markup, which cannot stand in an attribute.
        const xml = written.replace(/&e(?:uro)?;/g, "");
        expect(original.XMLValidator.validate(xml)).toBe(true);
        expect(ours.XMLValidator.validate(xml)).toBe(true);
      }),
      { ...RUNS, numRuns: 500 },
    );
  });

  const verdict = ({ XMLValidator }, xml, options) => {
    const { err } = XMLValidator.validate(xml, options);
    return err ? [err.code, err.line, err.col ?? 1] : true;
  };

  test.each([
    ["<a>\n <b></a>"],
    ["<a></a>\n</b>"],
    ["\n <a><b/>"],
    ["<a><b>"],
    ["<a></a> x"],
    ["x<a/>"],
    [""],
    ["<a>R & D</a>"],
    ["<a>&#z;</a>"],
    ["<a b></a>"],
    ["<a b></a>", { allowBooleanAttributes: true }],
    ["<a b='1' b='2'/>"],
    ["<a b='1'c='2'/>"],
    ["<a><br></a>"],
    ["<a><br></a>", { unpairedTags: ["br"] }],
    ["<a>&nbsp;&#1;\u0001]]><!-- -- --></a>"],
    ["<?xml?><a/>"],
  ])("%j %j", (xml, options) => {
    expect(verdict(ours, xml, options)).toEqual(verdict(original, xml, options));
  });

  test.each([
    "<a b=1/>",
    "<1a/>",
    "< a/>",
    "<a b='1/>",
    "<a></a x>",
    "<a></a><b></b>",
    " <?xml version='1.0'?><a/>",
  ])("%j has the same code and line", (xml) => {
    expect(verdict(ours, xml).slice(0, 2)).toEqual(verdict(original, xml).slice(0, 2));
  });
});

test("end tags that differ from their start tags in case and prefix", () => {
  const spelling = fc.constantFrom("a", "A", "p:a", "q:A");
  const { element } = fc.letrec((inner) => ({
    element: fc
      .tuple(
        spelling,
        fc.array(fc.oneof({ maxDepth: 3 }, fc.constant("x"), inner("element")), { maxLength: 3 }),
        spelling,
      )
      .map(([start, children, end]) => `<${start}>${children.join("")}</${end}>`),
  }));
  const options = { removeNSPrefix: true, transformTagName: (name) => name.toLowerCase() };
  const property = fc.property(element, fc.boolean(), (xml, preserveOrder) => {
    expect(expectSameParse(xml, { ...options, preserveOrder })).not.toBe("refused");
  });
  fc.assert(property, { ...RUNS, numRuns: 300 });
});
