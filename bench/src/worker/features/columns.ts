// Every column that inference finds, beside the same records in the compact shape.
import { decode } from "../../contenders/adapter.js";
import { chunksOf } from "../../inputs/feed.js";
import type { Tree } from "../../verify/tree.js";
import type { Trial } from "../trial.js";
import { type Options, streamOf, type Xmltape } from "./library.js";

const childrenOf = ({ children }: Tree): Tree[] => children.filter((child) => typeof child !== "string");

/** Inferred paths name each level from the root, and may end in a test, which leaves out no element with content. */
function recordsAt(root: Tree, select: string): Tree[] {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const below = (parents: Tree[], step: string): Tree[] =>
    parents.flatMap(childrenOf).filter(({ name }) => step === "*" || local(name) === local(step));
  const paths = select.replace(/\[[^\]]*\]/g, "").split("|");
  return paths.flatMap((path) => path.trim().split("/").slice(2).reduce(below, [root]));
}

/** The words in attributes and text. They are spelt alike in every format and type, which numbers and times are not. */
function addWords(element: Tree, words: Set<string>): Set<string> {
  const attributes = Object.entries(element.attributes).filter(([name]) => !/^xmlns|:nil$/.test(name));
  for (const part of [...attributes.map(([, value]) => value), ...element.children]) {
    if (typeof part !== "string") addWords(part, words);
    else if (/^[A-Za-z]{2,}$|^[1-9]\d*$/.test(part)) words.add(part);
  }
  return words;
}

/** Says what is wrong if the output has too few lines, or lacks a value that is a single word or a whole number. */
function verifyOutput(pieces: Uint8Array[], records: Tree[], lines: number): string | undefined {
  const output = decode(Buffer.concat(pieces));
  const written = output.split("\n").length - 1;
  if (records.length === 0 || written < lines) return `${written} lines for ${records.length} records`;
  const present = new Set(output.match(/[A-Za-z]+|\d+/g));
  const wanted = records.reduce((words, record) => addWords(record, words), new Set<string>());
  const absent = [...wanted].find((word) => !present.has(word) && !output.includes(word));
  return absent && `the output lacks "${absent}"`;
}

async function referenceOf(xml: Uint8Array): Promise<Tree> {
  return (await import("../../verify/reference.js")).referenceTree(xml);
}

type Inferred = ReturnType<Xmltape["inferFields"]>;

const streamTrial =
  (open: (xmltape: Xmltape, inferred: Inferred) => ReadableWritablePair<Uint8Array, Uint8Array>) =>
  (xmltape: Xmltape, xml: Uint8Array): Trial => {
    const inferred = xmltape.inspect(xml).then((outline) => xmltape.inferFields(outline));
    return {
      async run() {
        const pieces: Uint8Array[] = [];
        const stream = streamOf(chunksOf(xml)).pipeThrough(open(xmltape, await inferred));
        for await (const piece of stream) pieces.push(piece);
        return pieces;
      },
      async verify(pieces) {
        const records = recordsAt(await referenceOf(xml), (await inferred).select);
        return verifyOutput(pieces as Uint8Array[], records, records.length);
      },
    };
  };

export const COLUMN_TRIALS = {
  "compact-records": streamTrial((xmltape, { select }) => xmltape.jsonStream({ select, shape: "compact" })),
  "columns-json": streamTrial((xmltape, inferred) => xmltape.jsonStream(inferred)),
  "columns-csv": streamTrial((xmltape, inferred) => xmltape.csvStream(inferred)),

  "tables-csv"(xmltape: Xmltape, xml: Uint8Array): Trial {
    const inferred: Promise<Options> = xmltape.inspect(xml).then((outline) => xmltape.inferTables(outline));
    return {
      async run() {
        const pieces: Uint8Array[] = [];
        const open = (): WritableStream<Uint8Array> =>
          new WritableStream({ write: (piece) => void pieces.push(piece) });
        await xmltape.writeTables(chunksOf(xml), open, { ...(await inferred), to: "csv" });
        return pieces;
      },
      async verify(pieces) {
        const root = await referenceOf(xml);
        return verifyOutput(pieces as Uint8Array[], [root], childrenOf(root).length);
      },
    };
  },
};
