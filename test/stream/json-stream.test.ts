import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as tick } from "node:timers/promises";
import { expect, test } from "vitest";
import { jsonStream, toJson } from "../../src/index.js";
import { converterStream } from "../../src/stream/json-stream.js";
import { openConverter } from "../../src/surface/reading.js";
import { inPiecesOf } from "../support/reading.js";

const items = (count) => `<feed>${'<item k="é">text</item>'.repeat(count)}`;
const LINE = '{"@k":"é","#text":"text"}\n';
const ndjson = { select: "item", shape: "compact" } as const;
const through = (chunks, options) => ReadableStream.from(chunks).pipeThrough(jsonStream(options));

test.each(["ordered", "compact", "microxml", "lossless"])(
  "without select it writes what toJson does: %s",
  async (shape) => {
    const xml = `${items(5000)}</feed>`;
    for (const indent of [0, 2]) {
      const json = await new Response(through(inPiecesOf(Buffer.from(xml), 9999), { shape, indent })).text();
      expect(json === toJson(xml, { shape, indent })).toBe(true);
    }
  },
);

test("with select it writes a line for each record, and nothing when there is none", async () => {
  expect(await new Response(through([`${items(2)}</feed>`], { ...ndjson, indent: 2 })).text()).toBe(
    LINE + LINE,
  );
  expect(await new Response(through(["<feed/>"], ndjson)).text()).toBe("");
});

test("the ordered shape flows before the document ends, long texts included", async () => {
  const { readable, writable } = jsonStream();
  await writable.getWriter().write("<a><![CDATA[some text");
  expect(Buffer.from((await readable.getReader().read()).value).toString()).toContain('"some text');
});

test("in a pipeline, the records before an error arrive, then the error", async () => {
  let written = "";
  async function slow(chunks) {
    for await (const chunk of chunks) {
      await tick();
      written += Buffer.from(chunk);
    }
  }
  const converting = pipeline(Readable.from([`${items(20_000)}</oops>`]), jsonStream(ndjson), slow);
  await expect(converting).rejects.toMatchObject({ code: "mismatched-tag" });
  expect(written.length).toBe(LINE.length * 20_000);
});

test("records before an error can be read after the write has failed", async () => {
  const { readable, writable } = jsonStream(ndjson);
  await expect(writable.getWriter().write(`${items(2)}&`.repeat(2))).rejects.toMatchObject({
    code: "bare-ampersand",
  });
  const reader = readable.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe(LINE + LINE);
  await expect(reader.read()).rejects.toMatchObject({ code: "bare-ampersand" });
});

test("a cut-off document fails both sides", async () => {
  await expect(new Response(through([items(1)], {})).text()).rejects.toMatchObject({
    code: "unexpected-end",
  });
});

test("it pauses inside a huge chunk until its output is read, and a cancel ends the write", async () => {
  const warnings = [];
  const { readable, writable } = jsonStream({ ...ndjson, onWarning: (warning) => warnings.push(warning) });
  const writing = writable.getWriter().write(`${items(100_000)}&nbsp;`);
  await tick();
  await readable.cancel(new Error("enough"));
  await expect(writing).rejects.toThrow("enough");
  expect(warnings).toEqual([]);
});

test("cancelling reaches the source", async () => {
  const reasons = [];
  const source = new ReadableStream({
    start: (controller) => controller.enqueue(items(1)),
    cancel: (reason) => reasons.push(reason),
  });
  const reader = source.pipeThrough(jsonStream(ndjson)).getReader();
  await reader.read();
  await reader.cancel("enough");
  await tick();
  expect(reasons).toEqual(["enough"]);
});

test("a signal, or aborting the writer, fails both sides while it waits", async () => {
  for (const bySignal of [true, false]) {
    const controller = new AbortController();
    const { readable, writable } = jsonStream({ ...ndjson, signal: controller.signal });
    const writer = writable.getWriter();
    const writing = writer.write(items(100_000));
    await tick();
    if (bySignal) controller.abort(new Error("enough"));
    else writer.abort(new Error("enough")).catch(() => {});
    await expect(writing).rejects.toThrow("enough");
    await expect(readable.getReader().read()).rejects.toThrow("enough");
  }
});

test("the source's failure follows the records that came before it", async () => {
  async function* failing() {
    yield items(1);
    throw new Error("connection reset");
  }
  const reader = through(failing(), ndjson).getReader();
  await tick();
  expect(Buffer.from((await reader.read()).value).toString()).toBe(LINE);
  await expect(reader.read()).rejects.toThrow("connection reset");
});

test("it is a TransformStream, as Bun's pipeline needs, whose sides can be spread", () => {
  const pair = jsonStream();
  expect(pair).toBeInstanceOf(TransformStream);
  expect({ ...pair }.readable).toBe(pair.readable);
});

test.each([0, 2])("leading bytes come once, before %i records", async (count) => {
  const pair = converterStream(openConverter(ndjson), undefined, Buffer.from("head\n"));
  const stream = ReadableStream.from([items(count), "</feed>"]).pipeThrough(pair);
  expect(await new Response(stream).text()).toBe(`head\n${LINE.repeat(count)}`);
});
