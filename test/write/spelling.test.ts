// The options that say how keys, nulls, empty elements and control characters are spelt.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { document, parse, toXml, xmlStream } from "../../src/index.js";
import { withLibxml2 } from "../support/libxml2.js";
import { element, lossless, node, readBack, refusal } from "./support.js";

const compact = (value, options = {}) => toXml(value, { shape: "compact", root: "r", ...options });

describe("names", () => {
  test.each([
    ["unit price", "unit_x0020_price", "unit_price"],
    ["2fa", "_x0032_fa", "_2fa"],
    ["-a.b", "_x002D_a.b", "_-a.b"],
    ["$ref", "_x0024_ref", "_ref"],
    ["12:30", "_x0031_2_x003A_30", "_12_30"],
    ["é\u{F0000}", "é_x000F0000_", "é_"],
    ["a_x0020_b", "a_x005F_x0020_b", "a_x0020_b"],
    ["xml:lang", "xml:lang", "xml:lang"],
    ["", "_", "_"],
  ])("%j becomes %s or %s", (key, escaped, replaced) => {
    for (const [names, name] of Object.entries({ escape: escaped, replace: replaced })) {
      expect(compact({ [key]: { [`@${key}`]: 1 } }, { names })).toBe(`<r><${name} ${name}="1"/></r>`);
    }
  });

  test("any escaped key decodes to itself", () => {
    const keys = fc.string({
      unit: fc.constantFrom("_", "_x", "0020", "a", "1", " ", "é", "€", "🌲", "<", "\0"),
      minLength: 1,
    });
    const decode = (name) =>
      name.replace(/_x([\dA-F]{4}(?:[\dA-F]{4})?)_/gi, (_, hex) => String.fromCodePoint(Number(`0x${hex}`)));
    const property = fc.property(keys, (key) => {
      expect(decode(readBack(compact({ [key]: 1 }, { names: "escape" })).children[0].name)).toBe(key);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("a refusal names the way out", () => {
    expect(refusal(() => compact({ "first name": 1 })).message).toContain('names: "escape"');
    for (const value of [
      { "a b": 1, a_b: 2 },
      { "@a b": 1, "@a+b": 2 },
    ]) {
      expect(refusal(() => compact(value, { names: "replace" })).message).toMatch(
        /both become.*names: "escape"/,
      );
    }
    expect(compact({ "@a b": 1, "a b": 2, "#text": 3 }, { names: "replace" })).toBe(
      '<r a_b="1"><a_b>2</a_b>3</r>',
    );
  });
});

describe("nulls", () => {
  const value = { a: null, b: [1, null], c: { "@k": 1, "#text": null }, d: "" };

  test("omit leaves the elements out", () => {
    expect(compact(value, { nulls: "omit" })).toBe('<r><b>1</b><c k="1"/><d/></r>');
    expect(compact(null, { nulls: "omit" })).toBe("<r/>");
  });

  test("nil marks them, and declares the prefix where nothing has", () => {
    const xsi = "http://www.w3.org/2001/XMLSchema-instance";
    const marked = (read) => read.find("//*[@i:nil='true']", { i: xsi }).map(({ name }) => name);
    expect(withLibxml2(compact(value, { nulls: "nil" }), marked)).toEqual(["a", "b", "c"]);
    expect(
      compact({ "@xmlns:xsi": xsi, a: null, b: { "@xsi:nil": 1, "#text": null } }, { nulls: "nil" }),
    ).toBe(`<r xmlns:xsi="${xsi}"><a xsi:nil="true"/><b xsi:nil="1"/></r>`);
  });
});

test.each([
  ["self-closing", '<r><a k="1"/><b/></r>'],
  ["spaced", '<r><a k="1" /><b /></r>'],
  ["pair", '<r><a k="1"></a><b></b></r>'],
])("emptyElements: %s", (emptyElements, xml) => {
  expect(compact({ a: { "@k": 1 }, b: "" }, { emptyElements })).toBe(xml);
  expect(toXml(element("r", {}, element("a", { k: 1 }), element("b", {}, "")), { emptyElements })).toBe(xml);
  expect(document("r").element("a", { k: 1 }).up().element("b").end({ emptyElements })).toBe(xml);
});

test.each([
  [{ "@_k": 1, _: "t" }, { attributePrefix: "@_", textKey: "_" }, '<r k="1">t</r>'],
  [{ k: 1, "#text": "t" }, { attributePrefix: "" }, "<r><k>1</k>t</r>"],
  [{ _k: 1, _text: "t" }, { attributePrefix: "_", textKey: "_text" }, '<r k="1">t</r>'],
  [{ "#k": 1, "#children": ["t"] }, { attributePrefix: "#" }, '<r k="1">t</r>'],
  [
    { _k: [1, 2], _o: { _: 3 }, _1: 4 },
    { attributePrefix: "_" },
    "<r><_k>1</_k><_k>2</_k><_o><_>3</_></_o><_1>4</_1></r>",
  ],
  [{ "#children": 2 }, { attributePrefix: "#" }, '<r children="2"/>'],
  [{ value: [1, 2] }, { textKey: "value" }, "<r><value>1</value><value>2</value></r>"],
  [{ value: 1 }, { textKey: "value", root: undefined }, "<value>1</value>"],
  [[{ _a: 1 }], { attributePrefix: "_" }, "<r><_a>1</_a></r>"],
  [
    { a: { $k: 1, "#text": "t" } },
    { attributePrefix: "$", cdata: "a[@k]" },
    '<r><a k="1"><![CDATA[t]]></a></r>',
  ],
])("%j with %j", (value, options, xml) => expect(compact(value, options)).toBe(xml));

describe("illegal: keep", () => {
  const XML11 = '<?xml version="1.1" encoding="UTF-8"?>';
  const text = "\x01\x1F\x7F\x85\x9F\u2028\xA0";
  const escaped = "&#1;&#31;&#127;&#133;&#159;&#8232;\xA0";
  const xml = `${XML11}<r k="${escaped}">${escaped}</r>`;
  const illegal = "keep";

  test("writes XML 1.1 in toXml, the builder and xmlStream", async () => {
    expect(toXml(element("r", { k: text }, text), { illegal })).toBe(xml);
    expect(document("r", { k: text }, { illegal }).text(text).end()).toBe(xml);
    const stream = ReadableStream.from([text]).pipeThrough(
      xmlStream({ shape: "compact", root: "r", record: "i", illegal }),
    );
    expect(await new Response(stream).text()).toBe(`${XML11}<r><i>${escaped}</i></r>`);
  });

  test("a stored declaration of 1.1 does the same", () => {
    const declaration = { type: "declaration", version: "1.1", encoding: "UTF-8" };
    expect(toXml(lossless(declaration, node("r", { k: text }, text)), { shape: "lossless" })).toBe(xml);
  });

  test("steps out of CDATA, and warns where there are no references", () => {
    const paths = [];
    const value = node("r", {}, { type: "cdata", value: "a\x01b" }, { type: "comment", value: "\x02" });
    expect(toXml(value, { shape: "lossless", illegal, onWarning: ({ path }) => paths.push(path) })).toBe(
      `${XML11}<r><![CDATA[a]]>&#1;<![CDATA[b]]><!--&#2;--></r>`,
    );
    expect(paths).toEqual(["children[1]"]);
  });

  test("is offered for what it can keep, and refuses the rest", () => {
    expect(refusal(() => compact("\x01")).message).toContain('illegal: "keep"');
    for (const each of ["\0", "\uFFFE", "\uD800"]) {
      expect(refusal(() => compact(`\x01${each}`, { illegal })).message).not.toContain("keep");
    }
    for (const declaration of [false, { version: "1.0" }]) {
      expect(() => compact("", { illegal, declaration })).toThrow(/"declaration" must be of version 1.1/);
    }
  });

  test("reads back", () => {
    const options = { shape: "compact", illegal, raw: "b" };
    const written = toXml({ r: { a: text, b: "\x01&#2;<i><![CDATA[\x03]]></i>" } }, options);
    expect(written).toMatch(/^[ -~\xA0]*$/);
    expect(parse(written, { shape: "compact", illegal })).toEqual({
      r: { a: text, b: { i: "\x03", "#text": "\x01\x02" } },
    });
    const entity = document("r", {}, { illegal }).doctype().entity("e", text).up().reference("e").end();
    expect(parse(entity, { illegal }).children).toEqual([text]);
  });
});
