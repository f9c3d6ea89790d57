// What the replacement does without the original at hand, and where it differs. test/differential compares the two.
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import entry, { XMLBuilder, XMLParser, XMLValidator } from "../../src/compat/fast-xml-parser/index.js";
import { EventReader } from "../../src/shapes/event-reader.js";

const read = (xml, options?) => new XMLParser(options).parse(xml);
const write = (value, options?) => new XMLBuilder(options).build(value);
const ATTRIBUTES = { ignoreAttributes: false };
const codeOf = (work) => {
  try {
    return work();
  } catch (error) {
    return error.code;
  }
};

describe("the parser", () => {
  test("defaults", () => {
    const xml = '<?xml version="1.0"?><a k="1"><n>007</n><n>0x1F</n><t>true</t><p>x <b/> &#65;&lt;</p></a>';
    expect(JSON.stringify(new entry.XMLParser().parse(xml))).toBe(
      '{"?xml":"","a":{"n":[7,31],"t":true,"p":{"b":"","#text":"x&#65;<"}}}',
    );
  });

  test("order, attributes and places", () => {
    const options = { ...ATTRIBUTES, preserveOrder: true, captureMetaData: true, commentPropName: "#c" };
    const [root] = read('\r\n<a k="x\r\ny">1<!--c--></a>', options);
    expect(root).toEqual({
      a: [{ "#text": 1 }, { "#c": [{ "#text": "c" }] }],
      ":@": { "@_k": "x\ny" },
      [XMLParser.getMetaDataSymbol()]: { startIndex: 2, endIndex: 27 },
    });
  });

  test.each([
    ["<a><?say it's?></a>", {}, { a: { "?say": "" } }],
    ["<!DOCTYPE a [<?p?><!ATTLIST a k CDATA '>'><!ENTITY e 'x'>]><a>&e;</a>", {}, { a: "x" }],
    ["<a>x&#1;&#xD83D;&#xDE00;&#0;</a>", { htmlEntities: true }, { a: "x\x01😀&#0;" }],
    ["<a>x&#1;</a>", {}, { a: "x&#1;" }],
    ["<a><br></br></a>", { unpairedTags: ["br"] }, { a: { br: "" } }],
    ["<a><b/><c/></a>", { transformTagName: (name) => name.replace(/\W/g, "") }, { a: { b: "", c: "" } }],
    ["<a>1<t>2</t></a>", { textNodeName: "t", strictReservedNames: false }, { a: { t: [2, 1] } }],
    ["<a><b><c>1</b><d>2</e></d>x", {}, { a: { b: { c: 1 }, d: 2, "#text": "x" } }],
    ["<a k=1 j='2' j='3'>1 < 2</a>", ATTRIBUTES, { a: { "#text": "1 < 2", "@_k": "1", "@_j": "2" } }],
    ["<s>a<b ? '\"' : c</s>", { stopNodes: ["s"] }, { s: "a<b ? '\"' : c" }],
  ])("reads %s", (xml, options, expected) => {
    expect(read(xml, options)).toEqual(expected);
  });

  test.each([
    ["<a><2fa>x</2fa></a>", {}, "end tag"],
    ["<a><b", {}, "start tag"],
    ["<a><s>x</a>", { stopNodes: ["a.s"] }, 'stop node "s"'],
    ["<a><__proto__/></a>", {}, "[SECURITY]"],
    ["<a><b><c></c></b></a>", { maxNestedTags: 1 }, "maxNestedTags"],
    ["<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a/>", {}, "external"],
    [`<!DOCTYPE a [<!ENTITY e "${"x".repeat(9000)}">]><a>${"&e;".repeat(12)}</a>`, {}, "maxExpandedLength"],
  ])("refuses case %#", (xml, options, words) => {
    expect(() => read(xml, options)).toThrow(words);
    expect(read("<a>1</a>")).toEqual({ a: 1 });
  });

  test("a function of the program's may parse too", () => {
    const tagValueProcessor = (_name, text) => read(text);
    expect(read("<a><b>&lt;c>1&lt;/c></b></a>", { tagValueProcessor })).toEqual({ a: { b: { c: 1 } } });
  });

  test("the scanner is given each character once, however many stop nodes there are", () => {
    const writing = vi.spyOn(EventReader.prototype, "write");
    const xml = `<r>${"<s><b></s><!-- <s> -->".repeat(2000)}</r>`;
    expect(read(xml, { stopNodes: ["*.s"] }).r.s).toEqual(Array(2000).fill("<b>"));
    expect(writing.mock.calls.map(([chunk]) => chunk).join("")).toBe(xml.replaceAll("<b>", ""));
    writing.mockRestore();
  });

  test("damaged input gives a result or an error of its own", () => {
    const parts = [
      "<a>",
      "</a>",
      "<s>",
      "</s>",
      "<s",
      "<br>",
      " k='",
      '"',
      "/",
      ">",
      "<",
      "&",
      "<!--",
      "-->",
      "<?",
      "?>",
    ];
    const more = ["<![CDATA[", "]]>", "<!DOCTYPE a [", "<!ENTITY ", "]>", "x", "\r\n", "\ud800", "="];
    const xml = fc.string({ unit: fc.constantFrom(...parts, ...more), maxLength: 12 });
    const all = { ...ATTRIBUTES, stopNodes: ["s", "*.s"], unpairedTags: ["br"], captureMetaData: true };
    fc.assert(
      fc.property(xml, fc.constantFrom({}, all), (text, options) => {
        let outcome: string;
        try {
          outcome = read(text, options).constructor.name;
        } catch (error) {
          outcome = error.name;
        }
        expect(["Object", "Error", "XmlError"]).toContain(outcome);
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe("the validator", () => {
  test("gives the code, the place and what is wrong", () => {
    expect(XMLValidator.validate("<a>\n <b></a>")).toEqual({
      err: { code: "InvalidTag", msg: expect.stringContaining("<b>"), line: 2, col: 5 },
    });
    expect(() => new XMLParser().parse("<a>\n <b></a>", true)).toThrow(/:2:5$/);
  });

  test.each(['<a b="<"/>', '<a b="x&y"/>', "<a>&nope;</a>", "<a/><b/>", "<a/><!--"])("refuses %s", (xml) => {
    expect(XMLValidator.validate(xml)).toHaveProperty("err");
  });

  test("accepts any declared entity, and in a parser those that were added", () => {
    expect(XMLValidator.validate("<!DOCTYPE a [<!ENTITY a-b 'x'>]><a>&a-b;&eacute;</a>")).toBe(true);
    const parser = new XMLParser();
    parser.addEntity("co", "Co.");
    expect(parser.parse("<a>&co;</a>", true)).toEqual({ a: "Co." });
  });
});

describe("the builder", () => {
  test("formats", () => {
    const value = { a: { "@_k": "'", b: [1, ""], c: { "#text": "<", "@_on": true } } };
    expect(write(value, { ...ATTRIBUTES, format: true })).toBe(
      '<a k="&apos;">\n  <b>1</b>\n  <b></b>\n  <c on>&lt;</c>\n</a>\n',
    );
  });

  test("keeps as text what is no string", () => {
    const date = new Date(0);
    expect(write({ a: [date] })).toBe(`<a>${date}</a>`);
    expect(write({ a: 1 }, { tagValueProcessor: () => ["<b>"] })).toBe("<a>&lt;b&gt;</a>");
  });

  test("refuses what XML cannot hold", () => {
    const cycle = {};
    cycle.a = cycle;
    expect(codeOf(() => write({ "a><b": 1 }))).toBe("invalid-name");
    expect(
      codeOf(() => write([{ a: [], ":@": { "@_k='1' j": 2 } }], { ...ATTRIBUTES, preserveOrder: true })),
    ).toBe("invalid-name");
    expect(codeOf(() => write({ a: "\x01" }))).toBe("illegal-character");
    expect(codeOf(() => write(cycle))).toBe("cycle");
    expect(() => write({ a: { "@_k": 1 } })).toThrow("ignoreAttributes: false");
  });

  test("trusts the names in unpairedTags", () => {
    expect(write({ "!DOCTYPE a": "", a: 1 }, { unpairedTags: ["!DOCTYPE a"] })).toBe("<!DOCTYPE a><a>1</a>");
  });
});

test.each([false, true])(
  "depth is bounded by maxNestedTags alone, with preserveOrder: %s",
  (preserveOrder) => {
    const options = { preserveOrder, maxNestedTags: Number.POSITIVE_INFINITY };
    const xml = `${"<a>".repeat(20_000)}x${"</a>".repeat(20_000)}`;
    expect(write(read(xml, options), options) === xml).toBe(true);
  },
);

describe("end tags are matched as the options leave their names", () => {
  const LOWER = { transformTagName: (name) => name.toLowerCase() };

  test.each([
    ["<r><a>1</A><a>2</a></r>", LOWER, { r: { a: [1, 2] } }],
    ["<A><a>1</A><a>2</a></A>", LOWER, { a: { a: [1, 2] } }],
    ["<r><a><b>1</A><c>2</c></r>", LOWER, { r: { a: { b: 1 }, c: 2 } }],
    ["<r><a>1</x></a><a>2</a></r>", LOWER, { r: { a: [1, 2] } }],
    ["<r><p:a>1</q:a><a>2</p:a><p:a>3</a></r>", { removeNSPrefix: true }, { r: { a: [1, 2, 3] } }],
    ["<r><p:a>1</A><a>2</a></r>", { ...LOWER, removeNSPrefix: true }, { r: { a: [1, 2] } }],
    ["<r><a>1</A><a>2</a></a></r>", {}, { r: { a: { a: 2, "#text": 1 } } }],
  ])("%s", (xml, options, value) => {
    expect(read(xml, options)).toEqual(value);
  });
});
