// Archives made by the system's own programs, which are independent of what reads them here.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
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
