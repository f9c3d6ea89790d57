import { once } from "node:events";
import { inherits, promisify } from "node:util";
import { describe, expect, test, vi } from "vitest";
import xml2js, * as named from "../../src/compat/xml2js/index.js";
import { parse } from "../../src/index.js";

const { defaults, Parser, parseString, parseStringPromise, processors, ValidationError } = xml2js;

function read(xml, options = {}) {
  const callback = vi.fn();
  parseString(xml, options, callback);
  expect(callback).toHaveBeenCalledOnce();
  const [error, result] = callback.mock.calls[0];
  if (error) throw error;
  return result;
}

function listen(xml, options?) {
  const events = [];
  new Parser(options)
    .on("end", (result) => events.push(result))
    .on("error", (error) => events.push(error.message.split("\n")[0]))
    .parseString(xml);
  return events;
}

const SHED = '<shed id="7">\n <Tool n="1"> hand  saw </Tool>\n <nail>12</nail>\n <Tool/>\n</shed>';
const PROSE = "<p>cut <b>once</b> <!-- c --><![CDATA[<now>]]></p>";

describe("calling", () => {
  test("the default export holds the named ones", () => {
    const { default: _, ...rest } = named;
    expect(xml2js).toEqual(rest);
  });

  test("a callback gets the result before the call returns, from a string or a Buffer", () => {
    const callback = vi.fn();
    parseString("<note>Oil the hinge</note>", callback);
    new Parser().parseString(Buffer.from("\ufeff<note>é</note>"), callback);
    expect(callback.mock.calls).toEqual([
      [null, { note: "Oil the hinge" }],
      [null, { note: "é" }],
    ]);
  });

  test("promises", async () => {
    expect(await parseStringPromise("<a> x </a>", { trim: true })).toEqual({ a: "x" });
    expect(await new Parser().parseStringPromise("<a></a>")).toEqual({ a: "" });
    await expect(parseStringPromise("< not a tag>")).rejects.toThrow("Attribute without value");
  });

  test("Parser works without new, as a base class, and with its methods detached", async () => {
    class Trimming extends Parser {
      constructor() {
        super({ trim: true });
      }
    }
    expect(Parser()).toBeInstanceOf(Parser);
    expect(await xml2js.Parser({ explicitRoot: false }).parseStringPromise("<a>1</a>")).toBe("1");
    expect(new Trimming()).toBeInstanceOf(Trimming);
    expect(await promisify(new Trimming().parseString)("<a> 1 </a>")).toEqual({ a: "1" });
  });

  test("a parser can be used again, after any outcome and from inside its callback", async () => {
    const parser = new Parser();
    expect(await parser.parseStringPromise("<a/>junk<b>")).toEqual({ a: "" });
    await expect(parser.parseStringPromise("<a><b></c></d>")).rejects.toThrow("Unexpected close tag");
    await expect(parser.parseStringPromise("<a>")).rejects.toThrow("Unclosed root tag");
    const inner = vi.fn();
    parser.parseString("<a/>", () => parser.parseString("<b/>", inner));
    expect(inner.mock.calls).toEqual([[null, { b: "" }]]);
  });

  test.each(["<a/>", "<a>"])("what the callback throws for %s reaches the caller", (xml) => {
    const callback = vi.fn(() => {
      throw new Error("mine");
    });
    expect(() => parseString(xml, callback)).toThrow("mine");
    expect(callback).toHaveBeenCalledOnce();
  });

  test("async calls back later, and keeps documents apart", async () => {
    const parser = new Parser({ async: true, chunkSize: 3 });
    const callback = vi.fn();
    parser.parseString("<a/>", callback);
    expect(callback).not.toHaveBeenCalled();
    const both = [parser.parseStringPromise(SHED), parser.parseStringPromise("<a>🌲🌲🌲</a>")];
    expect(await Promise.all(both)).toEqual([read(SHED), { a: "🌲🌲🌲" }]);
    expect(callback.mock.calls).toEqual([[null, { a: "" }]]);
  });

  test.each([false, true])("what a processor throws is the error, async %s", async (async) => {
    const valueProcessors = [JSON.parse];
    await expect(parseStringPromise("<a>{</a>", { async, valueProcessors })).rejects.toThrow(SyntaxError);
  });
});

describe("events", () => {
  test("listeners hear of every root, and of what can be made of a broken document", () => {
    expect(listen("<a>1</a> <b>2</b>x")).toEqual([{ a: "1" }, { b: "2" }, "Text data outside of root node."]);
    expect(listen("<a><b>1</a>")).toEqual(["Unexpected close tag", { a: { b: ["1"] } }]);
    expect(listen(" ")).toEqual([null]);
  });

  test("an exception in an end listener is no error event", () => {
    const onError = vi.fn();
    const parser = new Parser().on("error", onError).on("end", () => {
      throw new Error("mine");
    });
    expect(() => parser.parseString("<a/>")).toThrow("mine");
    expect(onError).not.toHaveBeenCalled();
  });

  test("reset removes the listeners, and so does a callback", () => {
    const listener = vi.fn();
    const parser = new Parser().addListener("end", listener);
    parser.parseString("<a/>", () => {});
    parser.parseString("<b/>");
    parser.prependListener("end", listener).reset();
    parser.parseString("<c/>");
    expect(listener.mock.calls).toEqual([[{ a: "" }]]);
  });

  test("Node's helpers accept a parser", async () => {
    const parser = new Parser({ async: true });
    parser.parseString("<a/>");
    expect(await once(parser, "end")).toEqual([{ a: "" }]);
    expect(parser.eventNames()).toEqual([]);
  });
});

describe("options", () => {
  const saw = { _: " hand  saw ", $: { n: "1" } };

  test.each([
    [{}, { shed: { $: { id: "7" }, Tool: [saw, ""], nail: ["12"] } }],
    [defaults["0.2"], { shed: { $: { id: "7" }, Tool: [saw, ""], nail: ["12"] } }],
    [defaults["0.1"], { "@": { id: "7" }, Tool: [{ "#": "hand saw", "@": { n: "1" } }, ""], nail: "12" }],
    [
      { ignoreAttrs: true, trim: true, emptyTag: null },
      { shed: { Tool: ["hand  saw", null], nail: ["12"] } },
    ],
    [
      { ignoreAttrs: true, normalizeTags: true, explicitCharkey: true },
      { shed: { tool: [{ _: saw._ }, ""], nail: [{ _: "12" }] } },
    ],
    [{ mergeAttrs: true }, { shed: { id: ["7"], Tool: [{ _: saw._, n: ["1"] }, ""], nail: ["12"] } }],
    [
      { explicitChildren: true, childkey: "in" },
      { shed: { $: { id: "7" }, in: { Tool: [{ $: saw.$, _: saw._ }, ""], nail: ["12"] } } },
    ],
  ])("%#: shape and key order", (options, expected) => {
    expect(JSON.stringify(read(SHED, options))).toBe(JSON.stringify(expected));
  });

  test("children in order", () => {
    const options = { explicitChildren: true, preserveChildrenOrder: true, charsAsChildren: true };
    const runs = (more) =>
      read(PROSE, { ...options, ...more }).p.$$.map((child) => `${child["#name"]}:${child._}`);
    expect(runs({})).toEqual(["__text__:cut ", "b:once", "__text__:<now>"]);
    expect(runs({ includeWhiteChars: true })).toEqual([
      "__text__:cut ",
      "b:once",
      "__text__: ",
      "__text__:<now>",
    ]);
    expect(read(PROSE, options).p).toMatchObject({ _: "cut  <now>", "#name": "p", b: [{ _: "once" }] });
    expect(read("<a>\\n</a>", options).a.$$).toEqual([{ "#name": "__text__", _: "\\n" }]);
  });

  test("emptyTag", () => {
    const [first, second] = read("<a><b/><b/></a>", { emptyTag: () => ({}) }).a.b;
    expect(first).toEqual({});
    expect(first).not.toBe(second);
    expect(read("<a/>", { emptyTag: null, explicitChildren: true })).toEqual({ a: null });
  });

  test("xmlns", () => {
    const { a } = read('<a xmlns="urn:d" xmlns:w="urn:w"><w:b w:k="1"/></a>', { xmlns: true });
    expect(a.$ns).toEqual({ uri: "urn:d", local: "a" });
    expect(a["w:b"]).toEqual([
      {
        $: { "w:k": { name: "w:k", value: "1", prefix: "w", local: "k", uri: "urn:w" } },
        $ns: { uri: "urn:w", local: "b" },
      },
    ]);
    expect(() => read("<w:b/>", { xmlns: true })).toThrow(
      'Unbound namespace prefix: "w:b"\nLine: 0\nColumn: 6',
    );
    expect(() => read('<a xmlns:xml="u"/>', { xmlns: true })).toThrow("xml: prefix must be bound to");
  });

  test("processors run in order, and those for values get the name", () => {
    const shout = (text) => text.toUpperCase();
    const labelled = (value, name) => `${name}=${value}`;
    const tagNameProcessors = Object.freeze([shout]);
    const options = {
      tagNameProcessors,
      attrNameProcessors: [shout],
      valueProcessors: [shout, labelled],
      attrValueProcessors: [labelled],
    };
    expect(read('<a k="v">x</a>', { ...options, normalizeTags: true })).toEqual({
      A: { _: "A=X", $: { K: "k=v" } },
    });
  });

  test.each([false, true])("a processor can return a Date, explicitChildren %s", (explicitChildren) => {
    const valueProcessors = [(text) => new Date(text)];
    expect(read("<a>2020-02-02</a>", { valueProcessors, explicitChildren })).toEqual({
      a: new Date("2020-02-02"),
    });
  });

  test("validator", () => {
    const seen = [];
    const validator = (path, siblings, value) => {
      seen.push([path, structuredClone(siblings)]);
      if (value === "bad") throw new ValidationError("No good");
      return path === "/a/toString" ? Number(value) : value;
    };
    expect(read("<a><toString>1</toString><toString>2</toString></a>", { validator })).toEqual({
      a: { toString: [1, 2] },
    });
    expect(seen).toEqual([
      ["/a/toString", undefined],
      ["/a/toString", [1]],
      ["/a", undefined],
    ]);
    expect(() => read("<a><b>bad</b><b>bad</b></a>", { validator })).toThrow(ValidationError);
    expect(listen("<a><b>bad</b><b>bad</b></a>", { validator })).toEqual([
      "No good",
      "No good",
      { a: { b: ["bad", "bad"] } },
    ]);
  });

  test("strict: false", () => {
    expect(read("<ul><Li id=a/b Open>1 & &no; &#0; </b></UL>", { strict: false })).toEqual({
      UL: { LI: [{ _: "1 & &no; &#0; </b>", $: { ID: "a/b", OPEN: "Open" } }] },
    });
    expect(read("<a><script>x<y>z</script></a>", { strict: false })).toEqual({ A: { SCRIPT: ["x<y>z"] } });
    expect(read("<a><b/>", { strict: false })).toBeNull();
  });

  test('strict: false and mode: "html" keep their own rules for elements', () => {
    const xml = "<p><br>x</p>";
    for (let round = 0; round < 2; round++) {
      expect(read(xml, { strict: false })).toEqual({ P: { BR: ["x"] } });
      expect(parse(xml, { mode: "html", shape: "compact" })).toEqual({ p: { br: "", "#text": "x" } });
    }
  });
});

// Any processor takes the other of the two shapers.
describe.each([[{}], [{ tagNameProcessors: [String] }]])("content %#", (options) => {
  test.each([
    ['<a k="1\t\r\n">x\r\ny</a>', { _: "x\r\ny", $: { k: "1\t\r\n" } }],
    ["<a>&copy;&AMP;&#X41;</a>", "©&A"],
    ["<a> <b/>\n<b/> x</a>", { _: " \n x", b: ["", ""] }],
    ["<a>\u00a0<b> </b></a>", { b: [" "] }],
    ["<a><![CDATA[ ]]><b><![CDATA[]]></b></a>", { _: " ", b: [""] }],
    ["<a><cdata>1</cdata><![CDATA[2]]></a>", { _: "2", cdata: ["1"] }],
    ["<a><_>1</_></a>", { _: ["1"] }],
    ["<a>1<_>2</_></a>", { _: ["1", "2"] }],
    ["<a><constructor>1</constructor><b/><constructor/></a>", { constructor: ["1", ""], b: [""] }],
    ["<a><__proto__>1</__proto__></a>", { ["__proto__"]: ["1"] }],
    ["<a><𐀀/></a>", { 𐀀: [""] }],
  ])("%j", (xml, a) => {
    expect(JSON.stringify(read(xml, options))).toBe(JSON.stringify({ a }));
  });

  test("blanks and names last from one tape to the next", () => {
    const names = Array.from({ length: 30_000 }, (_, index) => `n${index}`);
    const { a } = read(`<a> <b>${names.map((name) => `<${name}/>\n`).join("")}<n0/>x</b>y</a>`, options);
    expect(a._).toBe(" y");
    expect(a.b[0]._).toBe(`${"\n".repeat(names.length)}x`);
    expect(Object.keys(a.b[0])).toEqual(["_", ...names]);
    expect(a.b[0].n0).toEqual(["", ""]);
  });

  test("depth and size have no limit", () => {
    let depth = 0;
    const nested = read(`${"<a>".repeat(50_000)}${"</a>".repeat(50_000)}`, options);
    for (let node = nested.a; node; node = node.a[0]) depth++;
    expect(depth).toBe(49_999);
    const long = "k".repeat(200_000);
    expect(read(`<a ${long}="<${long}"/>`, options).a.$[long]).toHaveLength(200_001);
  });
});

describe("errors", () => {
  test.each([
    ["<shed>", "Unclosed root tag\nLine: 0\nColumn: 6\nChar: "],
    ["<a>\n<b></a>", "Unexpected close tag\nLine: 1\nColumn: 7\nChar: >"],
    ["<!DOCTYPE a [<a/>", "Unexpected end\nLine: 0\nColumn: 17\nChar: "],
    ["{}", "Non-whitespace before first tag.\nLine: 0\nColumn: 1\nChar: {"],
    ["<a>&check;</a>", "Invalid character entity\nLine: 0\nColumn: 10\nChar: ;"],
    ["<<><??><!<", "Unencoded <\nLine: 0\nColumn: 2\nChar: <"],
  ])("%j", async (xml, message) => {
    const error = await parseStringPromise(xml).catch((thrown) => thrown);
    expect([error.constructor, error.message, error.cause.name]).toEqual([Error, message, "XmlError"]);
  });

  test.each(["", " \n", '<?xml version="1.0"?>', "<!-- c -->"])("%j is null", (xml) => {
    expect(read(xml)).toBeNull();
  });

  test.each([null, undefined])("%s is no input", (xml) => {
    expect(() => read(xml)).toThrow(`must be a string or a Buffer, not ${xml}`);
  });
});

test.each([
  ["normalize", ["ToolBox"], ["toolbox"]],
  ["firstCharLowerCase", ["ToolBox", ""], ["toolBox", ""]],
  ["stripPrefix", ["w:tool", "xmlns:w", "tool"], ["tool", "xmlns:w", "tool"]],
  ["parseBooleans", ["true", "False", "truer", 1], [true, false, "truer", 1]],
  ["parseNumbers", ["0", "007", "2.50", "1e3", "6e23"], [0, 7, 2.5, 1000, 6e23]],
  [
    "parseNumbers",
    ["", "0x1F", "9007199254740993", "1e999", true],
    ["", "0x1F", "9007199254740993", "1e999", true],
  ],
])("processors.%s of %j", (name, given, expected) => {
  expect(given.map((each) => processors[name](each))).toEqual(expected);
});

describe("what installed versions allow", () => {
  test.each([{}, { strict: false, normalizeTags: true }, { explicitChildren: true }])(
    "references to control characters and to the halves of a pair, under %j",
    (options) => {
      expect(read("<a>x&#1;&#x1F;&#xD83D;&#xDE00;&#xFFFF;</a>", options)).toEqual({ a: "x\x01\x1f😀\uffff" });
    },
  );

  test("those references in an attribute, and split between chunks", async () => {
    const xml = '<a k="&#1;&#55357;&#56832;">&#xD83D;&#xDE00;</a>';
    const result = await parseStringPromise(xml, { async: true, chunkSize: 1 });
    expect(result).toEqual({ a: { _: "😀", $: { k: "\x01😀" } } });
    expect(() => read("<a>&#0;</a>")).toThrow("Invalid character entity");
  });

  test("a subclass that calls the constructor as a function", async () => {
    function Trimming() {
      Parser.call(this, { trim: true, explicitArray: false });
    }
    inherits(Trimming, Parser);
    Trimming.prototype.parseString = function (xml, callback) {
      Parser.prototype.parseString.call(this, `<r>${xml}</r>`, callback);
    };
    const parser = new Trimming();
    const heard = vi.fn();
    parser.on("end", heard);
    const { parseStringPromise: detached } = parser;
    expect(await detached("<a> x </a>")).toEqual({ r: { a: "x" } });
    expect(heard).toHaveBeenCalledOnce();
    expect(parser).toBeInstanceOf(Parser);
  });

  test("a subclass of the builder that reaches it through the prototype", () => {
    function Headless() {
      xml2js.Builder.prototype.constructor.call(this, { headless: true });
    }
    inherits(Headless, xml2js.Builder);
    expect(new Headless().buildObject({ a: "x" })).toBe("<a>x</a>");
  });
});
