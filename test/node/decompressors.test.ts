import { execFileSync } from "node:child_process";
import { chmodSync, closeSync, openSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Chunks, fileChunks } from "../../src/node/inputs/chunks.js";
import { withoutPadding } from "../../src/node/inputs/compression/padding.js";
import { findProgram } from "../../src/node/system/find-program.js";
import { compressed, hasPackers, recordsIn } from "./archive-support.js";
import { makeFolder } from "./support.js";

function stubEnv(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

it("a program is looked for on the PATH, and never in the current folder", () => {
  const names = ["here/xz", "here/xz.exe", "text/xz", "folder/xz/file", "bin/xz", "bin/xz.exe"];
  const { path } = makeFolder(Object.fromEntries(names.map((name) => [name, ""])), onTestFinished);
  for (const name of names) if (name !== "text/xz") chmodSync(path(name), 0o755);
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(path("here"));
  onTestFinished(() => cwd.mockRestore());
  stubEnv("PATH", ["", path("text"), path("folder"), path("bin")].join(":"));
  expect([findProgram("xz", false), findProgram("bzip2", false)]).toEqual([path("bin/xz"), undefined]);
  stubEnv("PATH", `;"${path("bin")}";`);
  expect(findProgram("xz", true)).toBe(path("bin/xz.exe"));
});

it("a file that ends before the span that is wanted of it is an error, each time it is asked", async () => {
  const descriptor = openSync(makeFolder({ a: "1234" }, onTestFinished).path("a"), "r");
  onTestFinished(() => closeSync(descriptor));
  const chunks = new Chunks(fileChunks({ path: "a", descriptor, start: 0, end: 5 }));
  await expect(chunks.take(5)).rejects.toThrow("became shorter");
  await expect(chunks.next()).rejects.toThrow("became shorter");
});

describe.skipIf(!hasPackers)("decompression", () => {
  const roots = (program: string) => ["1", "2"].map((text) => compressed(program, `<item>${text}</item>`));

  it("takes no flags from the environment, where they could hide a later stream", async () => {
    const [xz, bzip2] = ["xz", "bzip2"].map(roots);
    stubEnv("XZ_OPT", "--single-stream");
    stubEnv("BZIP2", "--quiet");
    expect(await recordsIn(Buffer.concat(xz), { multipleRoots: true })).toBe('"1"\n"2"\n');
    await expect(recordsIn(Buffer.concat([bzip2[0], bzip2[1].subarray(1)]))).rejects.toThrow(
      "bad bzip2 data",
    );
  });

  it("keeps the last bytes of bzip2 data that look like padding, at any split", async () => {
    let endsInZero = 0;
    for (let number = 0; number < 40; number++) {
      const good = compressed("bzip2", `<item>${number}</item>`);
      endsInZero += Number(good.at(-1) === 0);
      const padded = Buffer.concat([good, Buffer.alloc(number)]);
      const size = 1 + (number % 7);
      const pieces = Array.from(padded, (_, index) => padded.subarray(index * size, (index + 1) * size));
      const kept: number[] = [];
      for await (const chunk of withoutPadding("bzip2", new Chunks(pieces.values()))) kept.push(...chunk);
      expect(Buffer.from(kept)).toEqual(good);
    }
    expect(endsInZero).toBeGreaterThan(0);
  });

  it("of zstd takes every kind of frame and block", async () => {
    const texts = ["a", "b".repeat(300), " ".repeat(400_000)];
    const { root } = makeFolder(Object.fromEntries(texts.map((text, name) => [name, text])), onTestFinished);
    // Only the frames of files state their size.
    const frames = ["--check", "--no-check"].map((flag) =>
      execFileSync("zstd", [flag, "-c", "0", "2", "1"], { cwd: root }),
    );
    const skippable = Buffer.from("5a2a4d1803000000616263", "hex");
    const [start, end] = ["<item>", "</item>"].map((text) => compressed("zstd", text));
    const text = `${texts[0]}${texts[2]}${texts[1]}`.repeat(2);
    expect(
      (await recordsIn(Buffer.concat([skippable, start, ...frames, skippable, end]))) === `"${text}"\n`,
    ).toBe(true);
  });
});
