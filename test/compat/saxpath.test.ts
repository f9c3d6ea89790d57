import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { expect, test, vi } from "vitest";
import saxpath, { createStream, SaXPath } from "../../src/compat/saxpath/index.js";
import { parse } from "../../src/index.js";

const STOCK = `<?xml version="1.0" encoding="ISO-8859-1"?>
<stock><head><on>today</on></head>
  <lot n="1" name="Nuts &amp; 'bolts'"><url><lot>/1?a&amp;b</lot></url><note/></lot>
  <lot n="2">café</lot>
</stock>`;
const LOTS = [
  '<lot n="1" name="Nuts &amp; &apos;bolts&apos;"><url><lot>/1?a&amp;b</lot></url><note></note></lot>',
  '<lot n="2">café</lot>',
];

function watch(path, stream = createStream(true), recorder = undefined) {
  const heard = [];
  const streamer = new SaXPath(stream, path, recorder);
  streamer.on("match", (match) => heard.push(match)).on("end", () => heard.push("end"));
  stream.on("error", (error) => heard.push(error.code));
  return { stream, streamer, heard };
}

function matches(xml, ...setup) {
  const { stream, heard } = watch(...setup);
  stream.end(xml);
  expect(heard.pop()).toBe("end");
  return heard;
}

test("a piped feed, in its declared encoding, comes out record by record", async () => {
  const { stream, streamer, heard } = watch("/stock/lot", saxpath.createStream(true));
  Readable.from([...Buffer.from(STOCK, "latin1")].map((byte) => Buffer.of(byte))).pipe(stream);
  await once(streamer, "end");
  expect(heard).toEqual([...LOTS, "end"]);
});

test("pipeline settles, with the fault if there is one", async () => {
  const { stream, heard } = watch("/stock/lot");
  await pipeline(Readable.from([STOCK]), stream);
  expect(heard).toEqual([...LOTS, "end"]);
  await expect(pipeline(Readable.from(["<a><b>"]), createStream(true))).rejects.toMatchObject({
    code: "unexpected-end",
  });
});

test.each([
  ["//lot[@n=2]", STOCK, [LOTS[1]]],
  ["//lot", STOCK, ["<lot>/1?a&amp;b</lot>", ...LOTS]],
  ["//a//b", "<a><a><b/></a></a>", ["<b></b>"]],
  ["//a", "<a><a/><a>x</a></a>", ["<a></a>", "<a>x</a>", "<a><a></a><a>x</a></a>"]],
  ['/r/k:*[@v="=1]"]', '<r><k:a v="=1]"/><k:b/></r>', ['<k:a v="=1]"></k:a>']],
  ["/a", "<a><!--c--><?i?><![CDATA[<&>]]></a>", ["<a><![CDATA[<&>]]></a>"]],
  ["/a", "<a>1</a>\n<a>2</a>", ["<a>1</a>", "<a>2</a>"]],
  ["/a", "", []],
])("%s, case %#", (path, xml, expected) => {
  expect(matches(xml, path)).toEqual(expected);
});

test("the options of sax's stream", () => {
  expect(matches("<a k=1> x &y<b></A>", "/A", createStream())).toEqual(['<A K="1"> x &amp;y<B></B></A>']);
  expect(
    matches("<A> x  y </A>", "/a", createStream(false, { lowercase: true, trim: true, normalize: true })),
  ).toEqual(["<a>x y</a>"]);
  expect(matches('<a k="1"/>', "/a[@k=1]", createStream(true, { xmlns: true }))).toEqual(['<a k="1"></a>']);
});

test("a recorder of one's own makes the value", () => {
  const texts = new Map();
  const recorder = {
    start: ({ id }) => texts.set(id, []),
    stop: ({ id }) => [texts.get(id), texts.delete(id)][0],
    onOpenTag: ({ name }) => recorder.onText(name),
    onText(text) {
      for (const list of texts.values()) list.push(text);
    },
  };
  expect(matches("<r><a>x&amp;y<a>z</a></a></r>", "//a", createStream(true), recorder)).toEqual([
    ["a", "z"],
    ["a", "x&y", "a", "z"],
  ]);
});

test.each([
  ["<r><a/><a></b><a/></r>", "mismatched-tag"],
  ["<r><a/><a>cut", "unexpected-end"],
  ["<r><a/></r>junk", "content-after-root"],
])("%s gives what came before the fault, then one error", (xml, code) => {
  expect(matches(xml, "//a")).toEqual(["<a></a>", code]);
});

test("a fault throws when nothing listens, and so does a listener", () => {
  expect(() => createStream(true).end("<a></b>")).toThrow("</b>");
  const { stream, streamer, heard } = watch("/a");
  streamer.on("match", () => parse("<broken"));
  expect(() => stream.write("<a/>")).toThrow("line 1");
  expect(heard).toEqual(["<a></a>"]);
});

test("a listener may write, end and destroy", () => {
  const writing = watch("//a");
  writing.streamer.once("match", () => writing.stream.end("<a>3</a></r>"));
  writing.stream.write("<r><a>1</a><a>2</a>");
  expect(writing.heard).toEqual(["<a>1</a>", "<a>2</a>", "<a>3</a>", "end"]);

  const stopping = watch("//a");
  const data = vi.fn();
  stopping.stream.on("data", data).write("<r>");
  stopping.streamer.once("match", () => stopping.stream.destroy());
  stopping.stream.write("<a>1</a><a>2</a>");
  expect(stopping.heard).toEqual(["<a>1</a>"]);
  expect(data).toHaveBeenCalledExactlyOnceWith("<r>");
});

test.each(["/0:a", "/a/@n", "//text()", ""])("the path %j is a SyntaxError", (path) => {
  expect(() => new SaXPath(createStream(true), path)).toThrow(SyntaxError);
});
