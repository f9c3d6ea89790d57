import { describe, expect, test, vi } from "vitest";
import callbacks from "../../src/compat/xml-vs-js/index.js";
import { toJs, toObj, toXml } from "../../src/compat/xml-vs-js/promises.js";

const HTML = { xmlMode: false };
const LOG = `<log xmlns="urn:log">
  <title>Tides</title>
  <day><title>Monday</title><see href="/1"/><see rel="next" href="/2"/></day>
  <day><title>Tuesday</title></day>
</log>`;
const text = (_text) => ({ _elems: ["_text"], _text });
const links = [{ _attrs: { href: "/1" } }, { _attrs: { rel: "next", href: "/2" } }];

describe("toJs", () => {
  test("calls back at once, and keeps even a faulty declaration", () => {
    const callback = vi.fn();
    callbacks.toJs(`\n<?xml version="1.0" encoding=utf-8 ?>\n${LOG}`, callback);
    expect(callback).toHaveBeenCalledExactlyOnceWith(null, {
      _elems: ["_PROCESSING", "log"],
      _PROCESSING: { _text: '?xml version="1.0" encoding=utf-8 ?' },
      log: {
        _attrs: { xmlns: "urn:log" },
        _elems: ["title", "day", "day"],
        title: text("Tides"),
        day: [
          { _elems: ["title", "see", "see"], title: text("Monday"), see: links },
          { _elems: ["title"], title: text("Tuesday") },
        ],
      },
    });
  });

  test.each([
    ["", {}, {}],
    ['<p:a k="1">x</p:a>', { attrs: false, ns: false }, { a: { _text: "x" } }],
    [
      '<p:a k="&lt;">&lt;</p:a>',
      { decodeEntities: false },
      { a: { _ns: "p", _attrs: { k: "&lt;" }, _text: "&lt;" } },
    ],
    ["<a> &lt; &gt; </a>", {}, { a: { _text: [" <", " > "] } }],
    ["<a>&amp;lt;&copy;&#0;</a>", {}, { a: { _text: ["&", "lt;&copy;", "\ufffd"] } }],
    ["<a><b>x</a></c>y", {}, { a: { b: { _text: "x" } }, _text: "y" }],
    ["<?a b>c?>", {}, { _PROCESSING: { _text: "?a b>c?" } }],
    ['<!DOCTYPE a [<!ENTITY e "x">]>', {}, { _PROCESSING: { _text: '!DOCTYPE a [<!ENTITY e "x">]' } }],
    [
      "<P>&copy;<BR><p Hidden>y",
      HTML,
      {
        p: [
          { _text: "©", br: {} },
          { _attrs: { hidden: "" }, _text: "y" },
        ],
      },
    ],
    [
      "<?import x><![endif]><b>y</b>",
      HTML,
      { _PROCESSING: [{ _text: "?import x" }, { _text: "![endif]" }], b: { _text: "y" } },
    ],
  ])("%j with %j", async (xml, options, expected) => {
    expect(await toJs(xml, { elems: false, ...options })).toStrictEqual(expected);
  });

  test("true means the usual key, and any name is an own key", async () => {
    const result = await toJs("<__proto__><constructor/></__proto__>", { elems: true });
    expect(JSON.stringify(result)).toBe(
      '{"_elems":["__proto__"],"__proto__":{"_elems":["constructor"],"constructor":{}}}',
    );
  });

  test("errors reach the callback and the promise", async () => {
    const callback = vi.fn();
    callbacks.toJs("<a><_elems/></a>", {}, callback);
    expect(callback).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: "invalid-name" }));
    await expect(toJs(null)).rejects.toThrow("Expected XML");
  });
});

describe("toXml", () => {
  const line = { em: ["a", "d"], _text: "c", b: "b" };

  test("follows the keys", () => {
    const callback = vi.fn();
    callbacks.toXml({ page: { _COMMENT: " draft ", line: { _attrs: { n: 1 }, ...line } } }, callback);
    expect(callback).toHaveBeenCalledExactlyOnceWith(
      null,
      '<page><!-- draft --><line n="1"><em>a</em><em>d</em>c<b>b</b></line></page>',
    );
  });

  test.each([
    [
      {
        _PROCESSING: { _text: '?xml version="1.0"?' },
        line: { _elems: ["em", "b", "_text", "em"], ...line },
      },
      '<?xml version="1.0"?>\n<line><em>a</em><b>b</b>c<em>d</em></line>',
    ],
    [{ r: { a: 0, b: false, c: "", d: null, e: undefined } }, "<r><a>0</a><b>false</b><c></c><d/></r>"],
    [
      { r: { _elems: ["a", "gone", "b", "b"], a: [1, 2], b: [3], unlisted: 4 } },
      "<r><a>1</a><a>2</a><b>3</b></r>",
    ],
    [{ r: { _attrs: { k: '"<&' }, _text: "&amp;'" } }, '<r k="&quot;&lt;&amp;">&amp;amp;&#39;</r>'],
    [{ r: { _COMMENT: {}, _CDATA: "]]>" } }, "<r><!----><![CDATA[]]]]><![CDATA[>]]></r>"],
    [{ r: new Date(0) }, "<r>1970-01-01T00:00:00.000Z</r>"],
  ])("%j", async (object, xml) => {
    expect(await toXml(object)).toBe(xml);
  });

  test("encodeEntities", async () => {
    expect(await toXml({ a: "é🌲'" }, { encodeEntities: true })).toBe("<a>&#xe9;&#x1f332;&apos;</a>");
    expect(await toXml({ a: "é🌲" }, { encodeEntities: true, ...HTML })).toBe("<a>&eacute;&#x1f332;</a>");
  });

  test.each([
    ['<r><p:a k="1"/><q:a k="2"/>x<b/>y&amp;z</r>', {}],
    ['<!doctype html>\n<p>a<br>b<img src="x"></p><!-- a -- b --><script>a < b && "&amp;"</script>', HTML],
    ['<script src="x"></script>', HTML],
    [`${"<a>".repeat(10_000)}x${"</a>".repeat(10_000)}`, {}],
  ])("round trip %#", async (xml, options) => {
    expect(await toXml(await toJs(xml, options), options)).toBe(xml);
  });

  const loop = {};
  loop.a = loop;
  test.each([
    [{ "a b": 1 }, {}, "invalid-name"],
    [{ _PROCESSING: "script" }, {}, "invalid-instruction"],
    [{ _PROCESSING: "?a?><b/><?c?" }, {}, "invalid-instruction"],
    [{ _COMMENT: "--><b/><!--" }, HTML, "invalid-comment"],
    [{ _COMMENT: "--!><b/>" }, HTML, "invalid-comment"],
    [{ _COMMENT: "><b/>" }, HTML, "invalid-comment"],
    [{ script: "</SCRIPT><b>" }, HTML, "invalid-value"],
    [{ a: { _text: {} } }, {}, "invalid-value"],
    [loop, {}, "cycle"],
  ])("refuses case %#", async (object, options, code) => {
    await expect(toXml(object, options)).rejects.toMatchObject({ code });
  });
});

describe("toObj", () => {
  test("collapses what holds only text", async () => {
    expect(toObj(await toJs(LOG), { elems: false, attrs: true })).toStrictEqual({
      log: {
        _attrs: { xmlns: "urn:log" },
        title: "Tides",
        day: [{ title: "Monday", see: links }, { title: "Tuesday" }],
      },
    });
  });

  test("converts booleans and decimals, and nothing else", () => {
    const values = { a: ["007", "-.5", "true", "1e3", "1.2.3", "."], b: { _attrs: {}, _text: ["1", "2"] } };
    expect(toObj(values, { attrs: false })).toStrictEqual({ a: [7, -0.5, true, "1e3", "1.2.3", "."], b: 12 });
  });
});
