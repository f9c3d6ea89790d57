// Large gzip files and members of a zip are inflated by a thread. The worker is the built one, from dist/.
import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { convertFile } from "../../src/node/index.js";
import { describeFile } from "../../src/node/inputs/input-file.js";
import { readDocuments, readWhole } from "../../src/node/inputs/read.js";
import { Monitor } from "../../src/node/system/monitor.js";
import { hasPackers, packed } from "./archive-support.js";
import { makeFolder, until } from "./support.js";

const host = vi.hoisted(() => ({ workerUrl: undefined, inflaters: 0, slots: 0, running: 0 }));

vi.mock("../../src/node/worker-url.js", () => ({ workerUrl: () => host.workerUrl() }));
vi.mock("node:worker_threads", async (original) => {
  const threads = await original();
  class Worker extends threads.Worker {
    constructor(url, options) {
      super(url, options);
      if (!options.workerData.ring) return;
      host.inflaters++;
      host.running++;
      this.on("message", () => host.slots++).on("exit", () => host.running--);
    }
  }
  return { ...threads, Worker };
});

beforeEach(() => {
  const workerUrl = () => new URL("../../dist/worker.js", import.meta.url);
  Object.assign(host, { workerUrl, inflaters: 0, slots: 0 });
});

/** It stays large when it is compressed, and goes round the ring more than once. */
const XML = Buffer.from(
  `<r>${randomBytes(4.5e6)
    .toString("base64")
    .replace(/.{6000}/g, "<a>$&</a>")}</r>`,
);
const GZIP = gzipSync(XML, { level: 1 });

async function read(content: Uint8Array, jobs = 2) {
  const monitor = new Monitor();
  const input = describeFile(makeFolder({ input: content }, onTestFinished).path("input"));
  let bytes: Buffer;
  await readDocuments(input, { to: "json", jobs }, monitor, {
    async onDocument(source) {
      bytes = await readWhole(source, monitor);
    },
  });
  return { bytes, progress: monitor.bytesRead };
}

describe("the thread", () => {
  it("gives members of any size, also those that end where a slot does, and counts their bytes once", async () => {
    const parts = [0, 2 ** 19, 1, 2 ** 20 - 1, 0, 300].map((size) => Buffer.alloc(size, "<b/>")).concat(XML);
    const content = Buffer.concat(
      parts.flatMap((part, index) => [gzipSync(part, { level: 1 }), Buffer.alloc(index)]),
    );
    const { bytes, progress } = await read(content);
    expect([bytes.equals(Buffer.concat(parts)), progress, host.slots > 8]).toEqual([
      true,
      content.length,
      true,
    ]);
  });

  it.skipIf(!hasPackers)("inflates a large member of a zip", async () => {
    const { bytes } = await read(packed("zip -q -1 packed.out", { "a.xml": XML }));
    expect([bytes.equals(XML), host.slots > 8]).toEqual([true, true]);
  });

  it.each([
    ["is cut off", () => GZIP.subarray(0, -100)],
    ["lacks its trailer", () => GZIP.subarray(0, -8)],
    ["has a wrong checksum", () => Buffer.from(GZIP).fill("crc!", GZIP.length - 8, GZIP.length - 4)],
    ["has a bad block", () => Buffer.from(GZIP).fill(0xff, 10, 11)],
    ["is followed by other data", () => Buffer.concat([GZIP, Buffer.from("\0<more/>")])],
  ])("fails as one thread does on data that %s", async (_, damaged) => {
    const failureWith = (jobs: number) =>
      read(damaged(), jobs).catch(({ code, message }) => `${code}${message.slice(message.indexOf(":"))}`);
    const failure = await failureWith(2);
    expect([failure, host.slots > 0]).toEqual([await failureWith(1), true]);
    expect(failure).toMatch(/^Z_\w+: bad gzip data/);
  });

  it("serves both passes of inference, and is not started with one job", async () => {
    const { path, read } = makeFolder({ input: GZIP }, onTestFinished);
    await convertFile(path("input"), path("one"), { to: "csv", jobs: 1 });
    expect(host.inflaters).toBe(0);
    await convertFile(path("input"), path("two"), { to: "csv", jobs: 2 });
    expect([host.inflaters, read("two") === read("one")]).toEqual([2, true]);
  });

  it("ends when the document has an error", async () => {
    const { path } = makeFolder({ input: Buffer.concat([gzipSync("<r>&"), GZIP]) }, onTestFinished);
    await expect(convertFile(path("input"), path("out"), { jobs: 2 })).rejects.toThrow("&");
    expect(host.inflaters).toBe(1);
    await until(() => host.running === 0);
  });
});

it.each([
  ["is missing", () => new URL("./missing.js", import.meta.url)],
  ["has no URL", () => new URL("./worker.js", undefined)],
])("the calling thread inflates where the worker's file %s", async (_, workerUrl) => {
  host.workerUrl = vi.fn(workerUrl);
  const { bytes, progress } = await read(GZIP);
  expect([bytes.equals(XML), progress, host.workerUrl.mock.calls.length]).toEqual([true, GZIP.length, 1]);
});
