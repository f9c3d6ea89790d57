// Archives made by the system's own programs, which are independent of what reads them here.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { convertFile } from "../../src/node/index.js";
import { makeFolder } from "./support.js";

export const hasProgram = (name: string) => !spawnSync(name, ["--version"], { input: "" }).error;

export const COMPRESSORS = ["gzip", "bzip2", "xz", "zstd"];

export const compressed = (program: string, content: string | Uint8Array) =>
  execFileSync(program, ["-c", "-1"], { input: content, maxBuffer: 2 ** 30 });

/** Each is a program and its arguments before the members' names; the archive is `packed.out`. */
export const PACKERS = {
  zip: "zip -q packed.out",
  "stored zip": "zip -q -0 packed.out",
  zip64: "zip -q -fz packed.out",
  tar: "tar -cf packed.out",
  "pax tar": "tar --format=pax -cf packed.out",
  "tar.gz": "tar -czf packed.out",
  "tar.bz2": "tar -cjf packed.out",
  "tar.xz": "tar -cJf packed.out",
  "tar.zst": "tar --zstd -cf packed.out",
};

export const hasPackers = [...COMPRESSORS, "zip", "tar"].every(hasProgram);

/** The members are in the order given. */
export function packed(packer: string, members: Record<string, string | Uint8Array>) {
  const { root, path } = makeFolder(members, onTestFinished);
  const [program, ...flags] = (PACKERS[packer] ?? packer).split(" ");
  execFileSync(program, [...flags, ...Object.keys(members)], { cwd: root, stdio: "pipe" });
  return readFileSync(path("packed.out"));
}

/** The same bytes with one name, which no packer would write, in place of another of its length. */
export const renamed = (zip: Buffer, from: string, to: string) =>
  Buffer.from(zip.toString("latin1").replaceAll(from, to), "latin1");

/** What a line of the shell writes to a pipe, in a folder with these files. */
export function madeBy(line: string, files: Record<string, string | Uint8Array>) {
  const { root } = makeFolder(files, onTestFinished);
  return execFileSync("sh", ["-c", line], { cwd: root, stdio: "pipe", maxBuffer: 2 ** 30 });
}

/** A copy in which every block that looks like a header has the right checksum. */
export function withTarChecksums(tar: Buffer) {
  const copy = Buffer.from(tar);
  for (let at = 0; at + 512 <= copy.length; at += 512) {
    const block = copy.subarray(at, at + 512);
    if (!/^[0-7]{6}\0 $/.test(block.toString("latin1", 148, 156))) continue;
    const sum = block.fill(" ", 148, 156).reduce((total, byte) => total + byte, 0);
    block.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
  }
  return copy;
}

/** The records `item` of an input, as `convertFile` writes them in the compact shape. */
export async function recordsIn(content: string | Uint8Array, options = {}) {
  const { path, read } = makeFolder({ input: content }, onTestFinished);
  await convertFile(path("input"), path("out"), { shape: "compact", select: "item", jobs: 1, ...options });
  return read("out");
}
