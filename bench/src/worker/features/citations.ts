// Four fields of each MEDLINE citation, one of them a list, as each library would be asked for them.
import { isDeepStrictEqual } from "node:util";
import type * as Camaro from "camaro";
import type * as FastXmlParser from "fast-xml-parser";
import { decode } from "../../contenders/adapter.js";
import { chunksOf } from "../../inputs/feed.js";
import { CITATION_NAME } from "../../inputs/generate.js";
import type { Tree } from "../../verify/tree.js";
import type { Trial } from "../trial.js";
import { streamOf, type Xmltape } from "./library.js";

const RECORD = `/*/${CITATION_NAME}`;
const ID = "PMID";
const TITLE = "Article/ArticleTitle";
const JOURNAL = "Article/Journal/Title";
const AUTHOR = "Article/AuthorList/Author/LastName";

const fields = { id: { path: ID, type: "number" }, title: TITLE, journal: JOURNAL, authors: [AUTHOR] };

interface Citation {
  PMID: string;
  Article: {
    ArticleTitle: string;
    Journal: { Title: string };
    AuthorList?: { Author: { LastName?: string } | { LastName?: string }[] };
  };
}

const textOf = (node: Tree | string): string =>
  typeof node === "string" ? node : node.children.map(textOf).join("");

function find(from: Tree, path: string): Tree[] {
  const childrenNamed = (parents: Tree[], name: string): Tree[] =>
    parents.flatMap(({ children }) =>
      children.filter((child) => typeof child !== "string").filter((child) => child.name === name),
    );
  return path.split("/").reduce(childrenNamed, [from]);
}

export async function verifyRows(rows: unknown[], xml: Uint8Array): Promise<string | undefined> {
  const { referenceTree } = await import("../../verify/reference.js");
  const expected = find(referenceTree(xml), CITATION_NAME).map((citation) => {
    const all = (path: string): string[] => find(citation, path).map(textOf);
    return { id: Number(all(ID)[0]), title: all(TITLE)[0], journal: all(JOURNAL)[0], authors: all(AUTHOR) };
  });
  if (rows.length !== expected.length) return `${rows.length} records instead of ${expected.length}`;
  // Libraries differ, by design, in whether they trim.
  const trimmed = (row: unknown): unknown =>
    JSON.parse(JSON.stringify(row), (_, value) => (typeof value === "string" ? value.trim() : value));
  const wrong = expected.findIndex((row, at) => !isDeepStrictEqual(trimmed(rows[at]), trimmed(row)));
  return wrong < 0 ? undefined : `record ${wrong + 1} differs`;
}

export function rowsOf(ndjson: Uint8Array[]): unknown[] {
  return decode(Buffer.concat(ndjson))
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

export const citationsAsNdjson = (
  xmltape: Xmltape,
  chunks: Iterable<Uint8Array>,
): ReadableStream<Uint8Array> => streamOf(chunks).pipeThrough(xmltape.jsonStream({ select: RECORD, fields }));

const rowTrial = (xml: Uint8Array, run: () => unknown): Trial => ({
  run,
  verify: (rows) => verifyRows(rows as unknown[], xml),
});

export const CITATION_TRIALS = {
  "fields-select": (xmltape: Xmltape, xml: Uint8Array) =>
    rowTrial(xml, () => xmltape.select(xml, RECORD, { fields })),

  "fields-stream": (xmltape: Xmltape, xml: Uint8Array): Trial => ({
    async run() {
      const pieces: Uint8Array[] = [];
      for await (const piece of citationsAsNdjson(xmltape, chunksOf(xml))) pieces.push(piece);
      return pieces;
    },
    verify: (pieces) => verifyRows(rowsOf(pieces as Uint8Array[]), xml),
  }),

  "fields-template"(camaro: typeof Camaro, xml: Uint8Array) {
    const template = [
      RECORD,
      { id: `number(${ID})`, title: TITLE, journal: JOURNAL, authors: [AUTHOR, "."] },
    ];
    return rowTrial(xml, () => camaro.transform(xml, template));
  },

  "fields-mapping"({ XMLParser }: typeof FastXmlParser, xml: Uint8Array) {
    // It is spared the attributes, the conversion of values and a path string for each callback.
    const parser = new XMLParser({
      parseTagValue: false,
      ignoreDeclaration: true,
      htmlEntities: true,
      jPath: false,
    });
    const toRow = ({ PMID, Article }: Citation): unknown => ({
      id: Number(PMID),
      title: Article.ArticleTitle,
      journal: Article.Journal.Title,
      authors: [Article.AuthorList?.Author ?? []].flat().flatMap(({ LastName }) => LastName ?? []),
    });
    return rowTrial(xml, () => {
      const [root] = Object.values<Record<string, Citation | Citation[]>>(parser.parse(decode(xml)));
      return [root?.[CITATION_NAME] ?? []].flat().map(toRow);
    });
  },
};
