import { describe, expect, test } from "vitest";
import { toXml } from "../../src/index.js";
import { JsonConverter } from "../../src/json/converter.js";
import { jsonToXml, jsonToXmlStream } from "../../src/json/index.js";
import { inChunks } from "./oracle.js";

const ROWS = { shape: "compact", root: "r", record: "i" };
const xmlOf = (json, options = ROWS) => Buffer.from(jsonToXml(json, options)).toString();
const bytewise = (json) => Array.from(Buffer.from(json), (byte) => Uint8Array.of(byte));

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

describe("jsonToXml", () => {
  test.each([{}, { cdata: "none" }])("keeps the digits of numbers with %j", (more) => {
    const json = '{"@a":10.50,"b":[0.00000012,-0,1E3,12345678901234567890,1e999],"__proto__":1.0}';
    expect(xmlOf(json, { ...ROWS, ...more })).toBe(
      '<r><i a="10.50"><b>0.00000012</b><b>-0</b><b>1E3</b><b>12345678901234567890</b><b>1e999</b><__proto__>1.0</__proto__></i></r>',
    );
  });

  test("takes text and bytes, with a byte-order mark, at any split", () => {
    const json = '\ufeff"é🌲"';
    const utf16 = Buffer.from(json, "utf16le");
    for (const input of [json, new TextEncoder().encode(json).buffer, utf16, Buffer.from(utf16).swap16()]) {
      expect(xmlOf(input)).toBe("<r><i>é🌲</i></r>");
      const chunks = typeof input === "string" ? input.split("") : bytewise(input);
      expect(inChunks(chunks, ROWS)).toBe("<r><i>é🌲</i></r>");
    }
  });

  test("gives bytes that a later call leaves alone, and a handler may convert too", () => {
    const first = jsonToXml("1", ROWS);
    let inner = "";
    const onWarning = () => (inner = xmlOf("[7,8]"));
    expect(xmlOf('[2,"\\u0000",3]', { ...ROWS, illegal: "replace", onWarning })).toBe(
      "<r><i>2</i><i>\ufffd</i><i>3</i></r>",
    );
    expect(inner).toBe("<r><i>7</i><i>8</i></r>");
    expect(Buffer.from(first.buffer).toString()).toBe("<r><i>1</i></r>");
  });

  test.each([
    ['[1,\n "é🌲",,2]', "invalid-json", 2, 8, 'unexpected ","'],
    ["[1,2", "invalid-json", 1, 5, "unexpected end"],
    ["[1,2}", "invalid-json", 1, 5, 'unexpected "}"'],
    ["[1] 2", "invalid-json", 1, 5, 'unexpected "2"'],
    ['{"a":\n1}\n2', "invalid-json", 3, 1, 'unexpected "2"'],
    ['1\n{"a":1.e3}', "invalid-json", 2, 8, 'unexpected "e"'],
    ['1\n"\\u12g4"', "invalid-json", 2, 6, 'unexpected "g"'],
    ['[{"a":{"a":1},"\\u0061":2}]', "invalid-json", 1, 15, 'the key "a" twice'],
    [Buffer.from('1\n"é"', "latin1"), "invalid-encoding", 2, 1, "not valid UTF-8"],
    ['[1, {"a b":2}]', "invalid-name", 1, 5, '(at [1]["a b"])'],
    ["[1]\n[2]", "invalid-value", 1, 1, "an array inside an array"],
  ])("refuses %j", (json, code, line, column, mention) => {
    const expected = { name: "XmlError", code, line, column, message: expect.stringContaining(mention) };
    expect(errorOf(() => xmlOf(json))).toMatchObject(expected);
    expect(errorOf(() => inChunks(bytewise(json), ROWS))).toMatchObject(expected);
  });

  test("does not replace a lone surrogate in a string without a word", () => {
    expect(() => xmlOf('"\ud83c"')).toThrow("lone surrogate U+D83C");
  });

  test("refuses a value in place of text, and faulty options", () => {
    expect(errorOf(() => jsonToXml({ a: 1 }))).toMatchObject({ code: "invalid-input" });
    expect(() => jsonToXml("1", { ...ROWS, indent: "x" })).toThrow(TypeError);
    expect(() => jsonToXmlStream({ rot: "r" })).toThrow(TypeError);
  });
});

describe("limits", () => {
  const deep = (levels) => `${'{"a":'.repeat(levels)}1${"}".repeat(levels)}`;

  test("nesting may be four times limits.depth", () => {
    expect(xmlOf(deep(8192))).toHaveLength(8192 * 7 + 15);
    expect(errorOf(() => xmlOf(deep(8193)))).toMatchObject({ code: "depth-limit", column: 8192 * 5 + 1 });
    expect(errorOf(() => xmlOf(deep(9), { ...ROWS, limits: { depth: 2 } })).code).toBe("depth-limit");
    expect(xmlOf(deep(8193), { ...ROWS, limits: { depth: Infinity } })).toHaveLength(8193 * 7 + 15);
  });

  test.each([
    ["[".repeat(9000), "depth-limit"],
    [`1\n{"a":"${"x".repeat(300_000)}`, "token-limit"],
    [`[${"1".repeat(200)}`, "token-limit"],
  ])("a stream is refused as soon as it passes one, case %#", (start, code) => {
    const converter = new JsonConverter({ ...ROWS, limits: { tokenBytes: 100 } });
    expect(errorOf(() => converter.write(start))).toMatchObject({ code });
  });

  test("a long token is refused in sound input too, and a long record is not", () => {
    const options = { ...ROWS, limits: { tokenBytes: 10 } };
    expect(errorOf(() => xmlOf('["0123456789a"]', options)).code).toBe("token-limit");
    expect(xmlOf('{"a":"01234567","b":"01234567"}', options)).toContain("<b>");
  });
});

describe("jsonToXmlStream", () => {
  test.each([
    ["lines", ['{"a":1}\n{"a"', ":2}"]],
    ["items", ['[{"a":1},{"a"', ":2}]"]],
  ])("writes %s before the input ends", async (_, [first, second]) => {
    const { readable, writable } = jsonToXmlStream(ROWS);
    const writer = writable.getWriter();
    const chunks = readable[Symbol.asyncIterator]();
    let xml = "";
    void writer.write(first);
    while (xml !== "<r><i><a>1</a></i>") xml += Buffer.from((await chunks.next()).value);
    void writer.write(second).then(() => writer.close());
    for await (const chunk of chunks) xml += Buffer.from(chunk);
    expect(xml).toBe("<r><i><a>1</a></i><i><a>2</a></i></r>");
  });

  test("gives the records before an error, and nothing of the faulty one", async () => {
    let xml = "";
    async function read() {
      const source = new Blob(['[{"a":1},{"a":2,"b c":3}]']).stream();
      for await (const chunk of source.pipeThrough(jsonToXmlStream(ROWS))) xml += Buffer.from(chunk);
    }
    await expect(read()).rejects.toMatchObject({ code: "invalid-name" });
    expect(xml).toBe("<r><i><a>1</a></i>");
  });

  test.each([ROWS, { shape: "microxml", root: "r", indent: 1 }])(
    "holds little of a long array with %j",
    (options) => {
      const item = options.indent ? ["a", {}, ["x".repeat(4000)]] : { a: "x".repeat(4000) };
      const chunk = Buffer.from(`${JSON.stringify(item)},`.repeat(100));
      const converter = new JsonConverter(options);
      let length = 0;
      for (const each of ["[", ...Array(45).fill(chunk), `${JSON.stringify(item)}]`]) {
        converter.write(each, each.at(-1) === "]");
        for (const piece of converter.writer.take()) length += piece.length;
      }
      expect(converter.writer.engine.input.length).toBeLessThan(5000);
      expect(length).toBe(toXml(Array(4501).fill(item), options).length);
    },
  );
});
