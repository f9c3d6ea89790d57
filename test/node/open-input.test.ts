import { createReadStream, readdirSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { records, select } from "../../src/index.js";
import { openInput } from "../../src/node/index.js";
import { COMPRESSORS, compressed, hasPackers, packed } from "./archive-support.js";
import { decoyFeed, makeFolder, until } from "./support.js";

const XML = decoyFeed(9000);
const fileOf = (content: string | Uint8Array) => makeFolder({ input: content }, onTestFinished).path("input");
const textOf = async (stream: Readable) => Buffer.concat(await stream.toArray()).toString();

const SOURCES = {
  path: (path: string) => path,
  URL: (path: string) => pathToFileURL(path),
  "Node stream": (path: string) => createReadStream(path),
  "web stream": (path: string) => Readable.toWeb(createReadStream(path)),
  async *generator(path: string) {
    yield* createReadStream(path, { highWaterMark: 1001 });
  },
};

describe.each(Object.entries(SOURCES))("a %s", (_, sourceOf) => {
  it("gives its bytes, plain or gzipped, in chunks that may be kept", async () => {
    for (const content of [XML, gzipSync(XML)]) {
      expect((await textOf(openInput(sourceOf(fileOf(content))))) === XML).toBe(true);
    }
  });

  it("fails with a file that is missing or cut off", async () => {
    await expect(textOf(openInput(sourceOf(`${fileOf("")}.missing`)))).rejects.toMatchObject({
      code: "ENOENT",
    });
    const cut = fileOf(gzipSync(XML).subarray(0, -1));
    await expect(textOf(openInput(sourceOf(cut)))).rejects.toMatchObject({ code: "Z_BUF_ERROR" });
  });
});

it("is a source for records, and reads a gzip member that follows NULs", async () => {
  const bytes = Buffer.concat([gzipSync("<r><a>1</a>"), Buffer.alloc(9), gzipSync("<a>2</a></r>")]);
  const found = [];
  for await (const record of records(openInput(Readable.from([bytes])), "a")) found.push(record);
  expect(found).toEqual(select("<r><a>1</a><a>2</a></r>", "a"));
});

it.skipIf(!hasPackers)("reads every compression, and one member of an archive", async () => {
  for (const program of COMPRESSORS)
    expect(await textOf(openInput(fileOf(compressed(program, "<a/>"))))).toBe("<a/>");
  for (const packer of ["zip", "tar.gz"]) {
    const path = fileOf(packed(packer, { "a.xml": "<a/>", "b.xml": "<b/>" }));
    expect(await textOf(openInput(createReadStream(path), { member: "b.xml" }))).toBe("<b/>");
    await expect(textOf(openInput(path))).rejects.toMatchObject({ code: "several-members" });
  }
});

it("takes from its source only as much as its reader needs", async () => {
  let given = 0;
  async function* endless() {
    for (; ; given++) yield Buffer.alloc(65_536, "<a/>");
  }
  const stream = openInput(endless());
  await stream[Symbol.asyncIterator]().next();
  for (let turn = 0; turn < 50; turn++) await new Promise(setImmediate);
  stream.destroy();
  expect(given).toBeLessThan(5);
});

it("lets go of a silent source when it is destroyed, whether it has been read or not", async () => {
  for (const isRead of [false, true]) {
    const node = new PassThrough();
    const cancel = vi.fn();
    const web = new ReadableStream({ cancel });
    const streams = [openInput(node), openInput(web)];
    if (isRead) for (const stream of streams) stream.resume();
    await new Promise(setImmediate);
    for (const stream of streams) stream.destroy();
    expect([node.destroyed, cancel.mock.calls.length]).toEqual([true, 1]);
  }
});

it.skipIf(process.platform !== "linux")("closes its file when the reader stops early", async () => {
  const path = fileOf(XML);
  const openFiles = () => readdirSync("/proc/self/fd").length;
  const before = openFiles();
  for await (const _ of records(openInput(path), "item")) {
    expect(openFiles()).toBe(before + 1);
    break;
  }
  await until(() => openFiles() === before);
});

it("refuses what is neither a path nor a stream of bytes, and options that it would not follow", async () => {
  expect(() => openInput(42)).toThrow(TypeError);
  expect(() => openInput("a.xml", { select: "a" })).toThrow('Unknown option "select"');
  await expect(textOf(openInput(Readable.from(["<a/>"])))).rejects.toThrow("must give bytes");
});
