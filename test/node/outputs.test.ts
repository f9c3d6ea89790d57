// An output ends as writing to it would have left it.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  closeSync,
  linkSync,
  lstatSync,
  openSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { gunzipSync, inflateRawSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { planJobs, processJob } from "../../src/bullmq/index.js";
import { convertFile } from "../../src/node/index.js";
import { GzipWriter } from "../../src/node/outputs/gzip-writer.js";
import { nextTurn } from "../../src/node/system/monitor.js";
import { decoyFeed, makeFolder } from "./support.js";

const OPTIONS = { shape: "compact" };
const NEW = '{"a":"new"}\n';
const isUnix = process.platform !== "win32";
const folderOf = (files = {}) => makeFolder({ "a.xml": "<a>new</a>", ...files }, onTestFinished);

const WRITERS = {
  convertFile: (path) => convertFile(path("a.xml"), path("out/a.json"), OPTIONS),
  async "a queued job"(path) {
    const [flow] = await planJobs("queue", path("a.xml"), path("out"), OPTIONS);
    await processJob({ ...flow, attemptsMade: 0 });
  },
};

describe.skipIf(!isUnix).each(Object.entries(WRITERS))("%s", (_, write) => {
  it("keeps the mode and the symbolic link", async () => {
    const { path, read, list } = folderOf({ real: "old", "out/other": "" });
    chmodSync(path("real"), 0o600);
    symlinkSync("../real", path("out/a.json"));
    await write(path);
    expect([read("real"), statSync(path("real")).mode & 0o777]).toEqual([NEW, 0o600]);
    expect(lstatSync(path("out/a.json")).isSymbolicLink()).toBe(true);
    expect(list("out")).toEqual(["a.json", "other"]);
  });

  it("writes through a link that leads nowhere yet", async () => {
    const { path, read } = folderOf({ "out/other": "" });
    symlinkSync("../real", path("out/a.json"));
    await write(path);
    expect(read("real")).toBe(NEW);
  });

  it.each(["old", "longer than the new content"])("keeps hard links to a file that held %j", async (old) => {
    const { path, read, list } = folderOf({ "out/a.json": old });
    linkSync(path("out/a.json"), path("twin"));
    await write(path);
    expect([read("twin"), list("out")]).toEqual([NEW, ["a.json"]]);
  });

  it.skipIf(process.getuid?.() !== 0)("keeps the owner", async () => {
    const { path, read } = folderOf({ "out/a.json": "old" });
    chownSync(path("out/a.json"), 1234, 5678);
    await write(path);
    expect(statSync(path("out/a.json"))).toMatchObject({ uid: 1234, gid: 5678 });
    expect(read("out/a.json")).toBe(NEW);
  });
});

describe.skipIf(!isUnix)("what is no file of its own", () => {
  it("a descriptor is written to where it stands, also through a link", async () => {
    const { path, read } = folderOf({ log: "old\n" });
    const descriptor = openSync(path("log"), "a");
    onTestFinished(() => closeSync(descriptor));
    symlinkSync(`/dev/fd/${descriptor}`, path("link"));
    await convertFile(path("a.xml"), `/dev/fd/${descriptor}`, OPTIONS);
    await convertFile(path("a.xml"), path("link"), OPTIONS);
    expect(read("log")).toBe(`old\n${NEW}${NEW}`);
  });

  it("a named pipe waits for its reader, or for the signal", async () => {
    const { path } = folderOf();
    execFileSync("mkfifo", [path("pipe")]);
    const signal = AbortSignal.timeout(30);
    await expect(convertFile(path("a.xml"), path("pipe"), { signal })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    const [, text] = await Promise.all([
      convertFile(path("a.xml"), path("pipe"), OPTIONS),
      readFile(path("pipe"), "utf8"),
    ]);
    expect(text).toBe(NEW);
  });

  it("a circle of links is an error", async () => {
    const { path } = folderOf();
    symlinkSync("loop", path("loop"));
    await expect(convertFile(path("a.xml"), path("loop"))).rejects.toMatchObject({ code: "ELOOP" });
  });
});

describe("gzip", () => {
  const content = Buffer.from(decoyFeed(60_000));

  async function gzipped(bytes: Buffer, jobs: number) {
    const pieces = [];
    const writer = new GzipWriter((piece) => pieces.push(Buffer.from(piece)), jobs);
    for (let at = 0; at < bytes.length; at += 700_001) {
      writer.sink(bytes.subarray(at, at + 700_001));
      await nextTurn();
    }
    await writer.end();
    return Buffer.concat(pieces);
  }

  it.each([0, 1, 2 ** 20, content.length])(
    "of %i bytes is one member, the same on any number of threads",
    async (length) => {
      const bytes = content.subarray(0, length);
      const file = await gzipped(bytes, 1);
      // A raw inflater stops at the end of the first member.
      expect(inflateRawSync(file.subarray(10)).equals(bytes)).toBe(true);
      expect(gunzipSync(file).equals(bytes)).toBe(true);
      expect((await gzipped(bytes, 3)).equals(file)).toBe(true);
    },
  );

  it("is what a name with .gz gets", async () => {
    const { path, read } = folderOf({ "big.xml": content });
    await convertFile(path("big.xml"), path("out.gz"), { select: "item", jobs: 2 });
    await convertFile(path("big.xml"), path("out"), { select: "item", jobs: 1 });
    expect(inflateRawSync(readFileSync(path("out.gz")).subarray(10)).toString() === read("out")).toBe(true);
  });
});
