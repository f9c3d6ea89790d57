import { createReadStream, createWriteStream } from "node:fs";
import { open, readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { ROOT_NAME } from "../inputs/generate.js";
import { type Digests, findDifference } from "./digest.js";
import { referenceTree } from "./reference.js";
import { treeFromLines } from "./tree.js";

/** The folder has to hold `count` conversions of the same document. */
export async function verifyJsonFolder(
  folder: string,
  count: number,
  expected: Digests,
): Promise<string | undefined> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const [firstPath, ...others] = paths;
  if (!firstPath || paths.length !== count) return `${paths.length} files instead of ${count}`;
  const first = await readFile(firstPath);
  for (const path of others) {
    if (!first.equals(await readFile(path))) return "equal inputs gave different outputs";
  }
  return findDifference(() => JSON.parse(first.toString()), expected, "document");
}

/** The file has to hold one block's records, `blocks` times over. */
export async function verifyNdjsonFile(
  path: string,
  blocks: number,
  expected: Digests,
): Promise<string | undefined> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    if (size % blocks !== 0) return `${size} bytes cannot be ${blocks} equal blocks`;
    const first = Buffer.alloc(size / blocks);
    const next = Buffer.alloc(first.length);
    await file.read(first, 0, first.length, 0);
    for (let block = 1; block < blocks; block++) {
      await file.read(next, 0, next.length, block * next.length);
      if (!next.equals(first)) return `block ${block + 1} differs from the first`;
    }
    return findDifference(() => treeFromLines(ROOT_NAME, first.toString()), expected, "document");
  } finally {
    await file.close();
  }
}

/** The same for a gzipped file, which has to be one member: its last four bytes then give the whole size. */
export async function verifyGzipFile(
  path: string,
  blocks: number,
  expected: Digests,
): Promise<string | undefined> {
  const inflated = `${path}.inflated`;
  await pipeline(createReadStream(path), createGunzip(), createWriteStream(inflated));
  const gzip = await readFile(path);
  const isOneMember = gzip.readUInt32LE(gzip.length - 4) === (await stat(inflated)).size % 2 ** 32;
  return (
    (await verifyNdjsonFile(inflated, blocks, expected)) ?? (isOneMember ? undefined : "several gzip members")
  );
}

/** The root has to hold one block's records, `blocks` times over. */
export async function verifyXmlFile(
  path: string,
  blocks: number,
  expected: Digests,
): Promise<string | undefined> {
  const xml = await readFile(path);
  const start = xml.indexOf(`<${ROOT_NAME}>`) + `<${ROOT_NAME}>`.length;
  const end = xml.lastIndexOf(`</${ROOT_NAME}>`);
  const first = xml.subarray(start, start + (end - start) / blocks);
  if (!xml.subarray(start, end).equals(Buffer.concat(Array(blocks).fill(first)))) return "the blocks differ";
  const oneBlock = Buffer.concat([xml.subarray(0, start), first, xml.subarray(end)]);
  return findDifference(() => referenceTree(oneBlock), expected, "document");
}
