import { expect, test, vi } from "vitest";
import xmljs2, { Builder, defaults, Parser, parseString, processors } from "../../src/compat/xmljs2/index.js";

const build = (value, options = {}) =>
  new Builder({ headless: true, renderOpts: {}, ...options }).buildObject(value);
const MIXED_UP = "<shed><saw>1</saw><nail/><saw>2</saw></shed>";

test("parseString returns a promise and calls back, with the arguments in either order", async () => {
  const callback = vi.fn();
  expect(await xmljs2.parseString("<a> x </a>")).toEqual({ a: " x " });
  expect(await parseString("<a> x </a>", { trim: true }, callback)).toEqual({ a: "x" });
  expect(await parseString("<a> x </a>", callback, defaults["0.1"])).toBe("x");
  expect(await Parser().parseString(Buffer.from("<a/>"), callback)).toEqual({ a: "" });
  expect(callback.mock.calls).toEqual([
    [null, { a: "x" }],
    [null, "x"],
    [null, { a: "" }],
  ]);
});

test("processors", async () => {
  const options = { tagNameProcessors: [processors.stripPrefix], valueProcessors: [processors.parseNumbers] };
  expect(await new Parser(options).parseString("<w:n>2.5</w:n>")).toEqual({ n: 2.5 });
});

test("an error rejects the promise, which a program with a callback may ignore", async () => {
  await expect(parseString("<a>")).rejects.toThrow("Unclosed root tag");
  const callback = vi.fn();
  // An unhandled rejection would fail the run.
  parseString("<a>", callback);
  await new Promise((resolve) => setImmediate(resolve));
  expect(callback.mock.calls[0][0].message).toMatch("Unclosed root tag");
});

test("a source map points just after each tag, in UTF-16 units without the mark", async () => {
  const { a } = await parseString("\ufeff<a>\r\n <b>🌲</b><c/></a>", { sourcemap: true });
  const afterC = { line: 1, column: 14, position: 19 };
  expect(a.b[0].$source).toEqual({
    start: { line: 1, column: 4, position: 9 },
    end: { line: 1, column: 10, position: 15 },
  });
  expect(a.c[0].$source).toEqual({ start: afterC, end: afterC });
  expect(JSON.stringify(a)).toBe('{"b":[{"_":"🌲"}],"c":[{}]}');
});

test("a source map can be enumerable, under any key", async () => {
  const { a } = await parseString("<a>x</a>", {
    sourcemap: true,
    sourcemapEnumerable: true,
    sourcemapkey: "at",
  });
  expect(a).toEqual({
    _: "x",
    at: { start: { line: 0, column: 3, position: 3 }, end: { line: 0, column: 8, position: 8 } },
  });
});

test("a source map keeps lone blanks, and stays out of the explicit children", async () => {
  const { a } = await parseString("<a><b> </b></a>", { sourcemap: true, explicitChildren: true });
  expect(JSON.stringify(a)).toBe('{"$$":{"b":[{"_":" "}]}}');
  expect([a.$source.start.position, a.$$.b[0].$source.start.position]).toEqual([3, 6]);
});

test.each([{}, { sourcemapkey: "@at" }, { sourcemapEnumerable: true }, { explicitArray: false }])(
  "building restores the order, %j",
  async (options) => {
    expect(build(await parseString(MIXED_UP, { sourcemap: true, ...options }), options)).toBe(MIXED_UP);
  },
);

test("an added element follows the one listed before it", async () => {
  const result = await parseString(MIXED_UP, { sourcemap: true });
  result.shed.nail.push("new");
  expect(build(result)).toBe("<shed><saw>1</saw><nail/><nail>new</nail><saw>2</saw></shed>");
});

test("plain objects lose nothing", () => {
  expect(build({ tool: "saw", teeth: 0, sharp: false })).toBe(
    "<root><tool>saw</tool><teeth>0</teeth><sharp>false</sharp></root>",
  );
  expect(build({ tool: { $: { id: "t" }, _: "saw" } })).toBe('<tool id="t">saw</tool>');
  expect(build([{ a: 1 }, { b: 2 }, { a: 3 }])).toBe("<root><a>1</a><b>2</b><a>3</a></root>");
});
