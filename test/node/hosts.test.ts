// File systems and containers that differ from the usual.
import { linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { convertFile, convertFiles, parseFile } from "../../src/node/index.js";
import { cpuQuota } from "../../src/node/system/cores.js";
import { makeFolder } from "./support.js";

const host = vi.hoisted(() => ({ hasLargeInodes: false }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  function statSync(path, options) {
    const stats = fs.statSync(path, options);
    if (!stats || !host.hasLargeInodes) return stats;
    const ino = 2n ** 62n + (BigInt(stats.ino) % 251n);
    return Object.assign(stats, { ino: options?.bigint ? ino : Number(ino) });
  }
  return { ...fs, statSync };
});

const folderOf = (files) => makeFolder(files, onTestFinished);

it("files whose inode numbers pass 2^53 are told apart, and one is still known under two names", async () => {
  const { path, read } = folderOf({ "a.xml": "<a/>", "a.json": "old" });
  linkSync(path("a.xml"), path("twin"));
  host.hasLargeInodes = true;
  onTestFinished(() => void Object.assign(host, { hasLargeInodes: false }));
  await convertFile(path("a.xml"), path("a.json"), { shape: "compact" });
  expect(read("a.json")).toBe('{"a":""}\n');
  await expect(convertFile(path("a.xml"), path("twin"))).rejects.toThrow("overwrite");
});

it.skipIf(process.platform !== "linux").each(["in", "in/**/*.xml"])(
  "%s finds names that are no UTF-8, and keeps them",
  async (input) => {
    const { root, path } = folderOf({ "in/a.xml": "<a/>" });
    const latin1 = (name) => Buffer.from(`${root}/${name}`, "latin1");
    mkdirSync(latin1("in/café"));
    for (const name of ["é", "è"]) writeFileSync(latin1(`in/café/${name}.xml`), `<${name}/>`);
    const results = await convertFiles(path(input), path("out"), { shape: "compact" });
    expect(results.map(({ error }) => error)).toEqual([undefined, undefined, undefined]);
    expect(readdirSync(latin1("out/café"), "latin1").sort()).toEqual(["è.json", "é.json"]);
    expect(readFileSync(latin1("out/café/è.json"), "utf8")).toBe('{"è":""}\n');
  },
);

it("a URL may come from another realm, and options may be inherited", async () => {
  const { path } = folderOf({ "a.xml": "<a/>" });
  const url = runInNewContext("({ href, protocol: 'file:' })", { href: `file://${path("a.xml")}` });
  expect(await parseFile(url, Object.create({ shape: "compact" }))).toEqual({ a: "" });
});

describe("the CPU quota", () => {
  const GROUPS = "sys/fs/cgroup";

  it.each([
    ["version 2", "0::/", { "cpu.max": "150000 100000\n" }, 1.5],
    ["no limit", "0::/", { "cpu.max": "max 100000\n" }, Infinity],
    [
      "a parent's limit",
      "0::/pod/app",
      { "pod/cpu.max": "200000 100000", "pod/app/cpu.max": "max 100000" },
      2,
    ],
    [
      "version 1",
      "4:cpuset:/\n3:cpu,cpuacct:/docker/id",
      { "cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n" },
      0.5,
    ],
    [
      "version 1 with no limit",
      "3:cpu:/",
      { "cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000" },
      Infinity,
    ],
    ["no control groups", "", {}, Infinity],
  ])("with %s", (_, membership, files, cores) => {
    const entries = Object.entries(files).map(([name, text]) => [`${GROUPS}/${name}`, text]);
    const { root } = folderOf({ "proc/self/cgroup": `${membership}\n`, ...Object.fromEntries(entries) });
    expect(cpuQuota(root)).toBe(cores);
  });
});
