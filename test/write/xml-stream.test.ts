import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { toXml, xmlStream } from "../../src/index.js";
import { element } from "./support.js";

const RECORDS = { shape: "compact", root: "r", record: "i" };
const piped = (values, options) => ReadableStream.from(values).pipeThrough(xmlStream(options));
const written = (values, options) => new Response(piped(values, options)).text();

test.each([
  [[{ "@k": 1, a: [2, 3] }, "é", null], { ...RECORDS, indent: 2, declaration: true, cdata: "/r/i[2]" }],
  [[{ a: 1 }, { b: 2 }], { shape: "compact", root: "r" }],
  [[element("a", {}, element("b")), element("c", {}, element("b"), "x")], { root: "r", indent: 1 }],
  [[["a", {}, ["x"]]], { shape: "microxml", root: "r" }],
  [[], { root: "r", indent: 2 }],
])("writes %j as toXml does", async (values, options) => {
  expect(await written(values, options)).toBe(toXml(values, options));
});

test("works in Node's pipeline", async () => {
  let xml = "";
  await pipeline(Readable.from([1, 2]), xmlStream(RECORDS), async (chunks) => {
    for await (const chunk of chunks) xml += Buffer.from(chunk);
  });
  expect(xml).toBe("<r><i>1</i><i>2</i></r>");
});

test("sends a record without waiting for the next", async () => {
  const { readable, writable } = xmlStream(RECORDS);
  await writable.getWriter().write(1);
  expect(Buffer.from((await readable.getReader().read()).value).toString()).toBe("<r><i>1</i>");
});

test("takes no more than it can hold while nobody reads, and stops its source when cancelled", async () => {
  let taken = 0;
  let stopped = false;
  function* endless() {
    try {
      for (; ; taken++) yield "x".repeat(1000);
    } finally {
      stopped = true;
    }
  }
  const reader = piped(endless(), RECORDS).getReader();
  await setImmediate();
  const held = taken;
  expect(held).toBeLessThan(100);
  await reader.read();
  await setImmediate();
  expect(taken).toBeGreaterThan(held);
  await reader.cancel();
  await setImmediate();
  expect(stopped).toBe(true);
});

test("cuts a huge record into chunks, between characters", async () => {
  const text = `x${"🌲".repeat(100_000)}`;
  const chunks = [];
  for await (const chunk of piped([text], RECORDS)) chunks.push(Buffer.from(chunk).toString());
  expect(chunks.length).toBeGreaterThan(3);
  expect(chunks.join("") === `<r><i>${text}</i></r>`).toBe(true);
});

test("delivers the records before a bad one, and no part of that one", async () => {
  const stream = piped([1, 2, { a: 3, b: "\0" }, 4], RECORDS);
  await setImmediate();
  let xml = "";
  const read = async () => {
    for await (const chunk of stream) xml += Buffer.from(chunk);
  };
  await expect(read()).rejects.toMatchObject({ code: "illegal-character", path: "[2].b" });
  expect(xml).toBe("<r><i>1</i><i>2</i>");
});

test("fails, rather than closing the root, when its source fails", async () => {
  function* failing() {
    yield 1;
    throw new Error("source");
  }
  await expect(written(failing(), RECORDS)).rejects.toThrow("source");
});

test("refuses text in place of an element", async () => {
  await expect(written(['{"name":"a"}'], { root: "r" })).rejects.toMatchObject({
    code: "invalid-value",
    path: "[0]",
  });
});

test("a signal stops both ends, a waiting write included", async () => {
  const controller = new AbortController();
  const { readable, writable } = xmlStream({ ...RECORDS, signal: controller.signal });
  const write = writable.getWriter().write("x".repeat(200_000));
  await setImmediate();
  controller.abort(new Error("enough"));
  await expect(write).rejects.toThrow("enough");
  await expect(readable.getReader().read()).rejects.toThrow("enough");
  await expect(written([1], { ...RECORDS, signal: controller.signal })).rejects.toThrow("enough");
});

test("aborting the writer fails both ends while a write waits", async () => {
  const { readable, writable } = xmlStream(RECORDS);
  const writer = writable.getWriter();
  const write = writer.write("x".repeat(200_000));
  await setImmediate();
  await Promise.allSettled([writer.abort(new Error("enough")), write]);
  await expect(write).rejects.toThrow("enough");
  await expect(readable.getReader().read()).rejects.toThrow("enough");
});

test("in a pipeline, the records before a bad one arrive, then the error", async () => {
  let xml = "";
  const writing = pipeline(Readable.from([1, 2, 3, "\0"]), xmlStream(RECORDS), async (chunks) => {
    for await (const chunk of chunks) {
      await setImmediate();
      xml += Buffer.from(chunk);
    }
  });
  await expect(writing).rejects.toMatchObject({ code: "illegal-character" });
  expect(xml).toBe("<r><i>1</i><i>2</i><i>3</i>");
});

test("a bad record fails its write at once when reads follow writes", async () => {
  const { readable, writable } = xmlStream(RECORDS);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  await writer.write(1);
  await reader.read();
  await expect(writer.write("\0")).rejects.toMatchObject({ code: "illegal-character" });
});

test("needs a root", () => {
  expect(() => xmlStream({})).toThrow(/"root"/);
  expect(() => xmlStream()).toThrow(TypeError);
});
