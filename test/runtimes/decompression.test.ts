// What differs between versions of Node in the way that they decompress.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, inject, test } from "vitest";
import { EARLY_NODE, lacksNode, nodeOf } from "./support/nodes.js";

const folder = mkdtempSync(join(inject("scratch"), "decompression-"));
const cli = join(inject("app"), "node_modules/xmltape/dist/cli.js");
const texts = Array.from({ length: 100_000 }, () => randomBytes(40).toString("hex"));
const xml = `<r>${texts.map((text) => `<a>${text}</a>`).join("")}</r>`;
const ndjson = texts.map((text) => `"${text}"\n`).join("");

/** With an empty PATH, no program of the system can help. */
function convert(version: number | string, content: Uint8Array, ...flags: string[]) {
  writeFileSync(join(folder, "input"), content);
  const args = [cli, "input", "--select", "a", "--shape", "compact", "-o", `${version}${flags}`, ...flags];
  execFileSync(nodeOf(version), args, { cwd: folder, env: { PATH: "" }, stdio: "pipe" });
  return readFileSync(join(folder, `${version}${flags}`), "utf8");
}

describe.for([EARLY_NODE, 22, 24])("on Node %s", (version) => {
  test.skipIf(lacksNode(version)).each(["1", "2"])("gzip is read to its end with --jobs %s", (jobs) => {
    // The last write of the first goes on past the end of the data while much output is waiting.
    const parts = [`<r>${" ".repeat(2e7)}`, xml.slice(3)].map((part) => gzipSync(part));
    expect(convert(version, Buffer.concat(parts), "--jobs", jobs) === ndjson).toBe(true);
  });
});

describe.for([22, 24])("zstd on Node %s", (version) => {
  const frameOf = (input: string, ...flags: string[]) =>
    execFileSync("zstd", ["-c", ...flags], { input, maxBuffer: 2 ** 26 });

  test.skipIf(lacksNode(version))("needs no program, with several frames, a long window and padding", () => {
    const frames = [frameOf(xml.slice(0, 10), "--long=28"), frameOf(""), frameOf(xml.slice(10))];
    expect(convert(version, Buffer.concat([...frames, Buffer.alloc(999)])) === ndjson).toBe(true);
  });

  test.skipIf(lacksNode(version))("is an error when it is cut off, corrupt or followed by other data", () => {
    const good = frameOf(xml);
    const wrongChecksum = Buffer.from(good).fill("sum!", good.length - 4);
    const followed = Buffer.concat([good, Buffer.from("<more/>")]);
    for (const bad of [good.subarray(0, -2), good.subarray(0, 5000), wrongChecksum, followed]) {
      expect(() => convert(version, bad, "--mode", "recover")).toThrow("bad zstd data");
    }
  });
});
