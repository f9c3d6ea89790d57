import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import type { Adapter } from "../../bench/src/contenders/adapter.js";
import { verifyGzipFile, verifyNdjsonFile, verifyXmlFile } from "../../bench/src/verify/output-files.js";
import { referenceDigests } from "../../bench/src/verify/reference.js";
import { measureStream } from "../../bench/src/worker/stream.js";

const folder = mkdtempSync(join(tmpdir(), "bench-stream-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(content: string | Buffer): string {
  const path = join(folder, "file");
  writeFileSync(path, content);
  return path;
}

/** Writes one byte for each record, then reports the fault `shift` bytes from where it is. */
function converter(records: number, shift?: number): Adapter {
  return {
    async ndjson(chunks, _name, onOutput) {
      const offset = Buffer.concat([...chunks]).indexOf("</fault>");
      onOutput(new Uint8Array(records));
      if (shift !== undefined) throw Object.assign(new Error("mismatched tag"), { offset: offset + shift });
    },
  };
}

test.each([
  ["every record and the right offset", converter(3, 0), { status: "ok" }],
  ["a lost record", converter(2, 0), { status: "wrong", problem: "2 bytes of NDJSON instead of 3" }],
  [
    "a wrong offset",
    converter(3, 1),
    { status: "wrong", problem: expect.stringContaining("was reported at") },
  ],
  ["an unnoticed fault", converter(3), { status: "wrong", problem: expect.stringContaining("no offset") }],
])("a faulty feed with %s", async (_, adapter, verdict) => {
  const feed = { blockPath: file("<product/>"), blocks: 3, faulty: true, unitsPerBlock: 1 };
  const result = await measureStream(adapter, {
    kind: "stream",
    contender: "xmltape",
    work: "ndjson",
    ...feed,
  });
  expect(result).toMatchObject(verdict);
});

test("the command's NDJSON is compared to its last block", async () => {
  const expected = referenceDigests(Buffer.from("<feed><product>1</product></feed>"));
  const lines = (...texts: string[]) =>
    file(texts.map((text) => `{"name":"product","attributes":{},"children":["${text}"]}\n`).join(""));
  expect(await verifyNdjsonFile(lines("1", "1", "1"), 3, expected)).toBeUndefined();
  expect(await verifyNdjsonFile(lines("1", "1", "2"), 3, expected)).toBe("block 3 differs from the first");
  expect(await verifyNdjsonFile(lines("2", "2", "2"), 3, expected)).toBe("names, values or order differ");
});

test("gzipped output has to be one member, and XML is compared to its last block", async () => {
  const expected = referenceDigests(Buffer.from("<feed><p>1</p></feed>"));
  const line = '{"name":"p","attributes":{},"children":["1"]}\n';
  expect(await verifyGzipFile(file(gzipSync(line + line)), 2, expected)).toBeUndefined();
  const members = Buffer.concat([gzipSync(line), gzipSync(line)]);
  expect(await verifyGzipFile(file(members), 2, expected)).toBe("several gzip members");
  expect(await verifyXmlFile(file("<feed><p>1</p><p>1</p></feed>\n"), 2, expected)).toBeUndefined();
  expect(await verifyXmlFile(file("<feed><p>1</p><p>2</p></feed>\n"), 2, expected)).toBe("the blocks differ");
});
