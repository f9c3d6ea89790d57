import { once } from "node:events";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { select, toJson, XmlError } from "../../src/index.js";
import { convertStream } from "../../src/node/index.js";
import { nextTurn } from "../../src/node/system/monitor.js";
import { asLines, decoyFeed } from "./support.js";

const XML = decoyFeed(40);

async function through(content: string | Buffer, options?, size = 7) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
  return String(await pipeline(Readable.from(chunks), convertStream(options), buffer));
}

it.each([1, 7, 10_000])("gives what convertFile would, from chunks of %i bytes", async (size) => {
  expect(await through(XML, undefined, size)).toBe(`${toJson(XML)}\n`);
  expect(await through(gzipSync(XML), { select: "item" }, size)).toBe(asLines(select(XML, "item")));
  const rows = { to: "xml", shape: "compact", root: "r", record: "é" };
  expect(await through('"é"\n"b"\n', rows, size)).toBe("<r><é>é</é><é>b</é></r>\n");
});

it("passes warnings on, fails on bad or empty input, and refuses bad options at once", async () => {
  const codes = [];
  await through("<a>&nbsp;</a>", { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["html-entity"]);
  await expect(through("<a>")).rejects.toThrow(XmlError);
  await expect(through("")).rejects.toMatchObject({ code: "no-root" });
  expect(() => convertStream({ to: "yaml" })).toThrow(TypeError);
  expect(() => convertStream({ to: "csv" })).toThrow("fields");
});

it("gives a record before the input ends", async () => {
  const stream = convertStream({ select: "i", shape: "compact" });
  stream.write("<r><i>1</i>");
  expect(String(await once(stream, "data"))).toBe('"1"\n');
  stream.destroy();
});

it("takes no more while nobody reads, and releases its source when it is stopped", async () => {
  let taken = 0;
  const source = Readable.from(
    (function* () {
      for (yield "<r>"; ; taken++) yield "<i>x</i>".repeat(1000);
    })(),
  );
  const controller = new AbortController();
  const done = pipeline(
    source,
    convertStream({ select: "i", signal: controller.signal }),
    () => new Promise(() => {}),
  );
  done.catch(() => {});
  for (let turn = 0; turn < 300; turn++) await nextTurn();
  expect(taken).toBeLessThan(50);
  controller.abort();
  await new Promise((resolve) => source.on("close", resolve));
  expect(source.destroyed).toBe(true);
});
