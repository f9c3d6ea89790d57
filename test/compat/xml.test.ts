import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import xml, { Element, element } from "../../src/compat/xml/index.js";

const tools = [{ tool: "saw" }, { tool: "awl" }];

describe("as documented", () => {
  test.each([
    [{ n: 2 }, undefined, "<n>2</n>"],
    [{ a: [{ b: [{ c: "x" }] }] }, undefined, "<a><b><c>x</c></b></a>"],
    [{ a: [{ _attr: { k: "v w", l: "?" } }, 2] }, undefined, '<a k="v w" l="?">2</a>'],
    [{ a: { _cdata: "it's <raw>" } }, undefined, "<a><![CDATA[it's <raw>]]></a>"],
    [{ a: { _attr: { k: "v" }, _cdata: "&" } }, undefined, '<a k="v"><![CDATA[&]]></a>'],
    [[{ a: "x" }], { declaration: true }, '<?xml version="1.0" encoding="UTF-8"?><a>x</a>'],
    [
      [{ a: "x" }],
      { declaration: { standalone: "yes", encoding: "UTF-16" } },
      '<?xml version="1.0" encoding="UTF-16" standalone="yes"?><a>x</a>',
    ],
    [[{ link: "/find?a=1&b='2'" }], undefined, "<link>/find?a=1&amp;b=&apos;2&apos;</link>"],
    [[{ link: { _attr: { to: "/find?a=1&b=2" } } }], undefined, '<link to="/find?a=1&amp;b=2"/>'],
    [[{ kit: tools }], undefined, "<kit><tool>saw</tool><tool>awl</tool></kit>"],
    [[{ kit: tools }], true, "<kit>\n    <tool>saw</tool>\n    <tool>awl</tool>\n</kit>"],
    [
      [{ kit: [{ _attr: { n: 2 } }, ...tools] }],
      "\t",
      '<kit n="2">\n\t<tool>saw</tool>\n\t<tool>awl</tool>\n</kit>',
    ],
    [
      { kit: [{ tool: [{ _attr: { n: 1 } }, "saw"] }, { tool: [{ note: { _cdata: "<b>" } }] }] },
      { indent: " " },
      '<kit>\n <tool n="1">saw</tool>\n <tool>\n  <note><![CDATA[<b>]]></note>\n </tool>\n</kit>',
    ],
  ])("%j with %j", (input, options, expected) => expect(xml(input, options)).toBe(expected));

  test("a stream has an event for the start tag, each push and the end tag", async () => {
    const kit = xml.element({ _attr: { n: 2 } });
    const events = [];
    const stream = xml({ kit }, { stream: true });
    for (const name of ["data", "end", "close"]) stream.on(name, (chunk) => events.push(chunk ?? name));
    kit.push({ tool: "saw" });
    kit.close({ tool: [{ name: "awl" }] });
    await setImmediate();
    expect(events).toEqual([
      '<kit n="2">',
      "<tool>saw</tool>",
      "<tool><name>awl</name></tool>",
      "</kit>",
      "end",
      "close",
    ]);
    expect([xml.Element, Element]).toEqual([element, element]);
  });
});

describe("where the original loses data or writes broken XML", () => {
  test.each([
    [{ p: ["one ", { b: "two" }, " three"] }, "<p>one <b>two</b> three</p>"],
    [{ p: [{ a: 1, b: 2 }, null] }, "<p>\n <a>1</a>\n <b>2</b>\n</p>"],
    [{ p: { a: new Date(0) } }, "<p>\n <a>1970-01-01T00:00:00.000Z</a>\n</p>"],
    [{ p: [{ _cdata: 0 }] }, "<p><![CDATA[0]]></p>"],
    [{ p: [{ _attr: { a: ["<"], b: null, c: "\n" } }, "\r"] }, '<p a="&lt;" c="&#10;">&#13;</p>'],
  ])("%j", (input, expected) => expect(xml(input, " ")).toBe(expected));

  const loop = [];
  loop.push({ a: loop });
  test.each([
    ["invalid-name", { "a b": 1 }],
    ["illegal-character", { a: "\0" }],
    ["duplicate-attribute", { a: [{ _attr: { k: 1 } }, { _attr: { k: 2 } }] }],
    ["cycle", loop],
  ])("%s", (code, input) => expect(() => xml(input)).toThrow(expect.objectContaining({ code })));

  test("depth has no limit", () => {
    let deep = { a: 1 };
    for (let level = 1; level < 20_000; level++) deep = { a: [deep] };
    expect(xml(deep)).toBe(`${"<a>".repeat(20_000)}1${"</a>".repeat(20_000)}`);
  });

  test("live elements nest and follow each other in document order, however they are fed", async () => {
    const [first, second, inner] = [element(), element(), element()];
    const stream = xml({ r: [{ first }, { x: 1 }, { second }] });
    second.close({ b: 2 });
    first.push({ inner });
    first.close({ a: 1 });
    expect(() => inner.push({ "no name": 1 })).toThrow("no name");
    inner.close("t");
    await setImmediate();
    const output = new PassThrough();
    const [written] = await Promise.all([text(output), pipeline(stream, output)]);
    expect(written).toBe("<r><first><inner>t</inner><a>1</a></first><x>1</x><second><b>2</b></second></r>");
    expect(() => first.push({ late: 1 })).toThrow("closed");
    expect(() => element().push({ a: 1 })).toThrow("not assigned");
  });
});
