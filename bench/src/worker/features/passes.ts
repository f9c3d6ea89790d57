// Single long passes, whose point is the memory that they take. Each says what was wrong, if anything.
import { readFileSync } from "node:fs";
import { feedChunks } from "../../inputs/feed.js";
import { CITATION_NAME, RECORD_NAME } from "../../inputs/generate.js";
import { citationsAsNdjson, rowsOf, verifyRows } from "./citations.js";
import { streamOf, type Xmltape } from "./library.js";
import { decodeFeed, type SchemaLibrary } from "./schemas.js";

export interface PassInput {
  blockPath: string;
  blocks: number;
}

/** Does the timed work, and returns the untimed check of it. */
type Pass = (
  xmltape: Xmltape & SchemaLibrary,
  input: PassInput,
) => Promise<() => Promise<string | undefined>>;

export const URLS_IN_A_BLOCK = 1000;
export const SITEMAP_HEAD = '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">';
export const SITEMAP_TAIL = "</urlset>";

const urlAt = (index: number) => ({
  loc: `https://example.com/items?id=${String(index).padStart(10, "0")}&page=1`,
  lastmod: "2024-05-17",
});

/** Every record is this long as XML. */
export const URL_BYTES =
  `<url><loc>${urlAt(0).loc.replace("&", "&amp;")}</loc><lastmod>2024-05-17</lastmod></url>`.length;

function* urls(count: number): Generator<unknown> {
  for (let index = 0; index < count; index++) yield urlAt(index);
}

async function countBytes(stream: ReadableStream<Uint8Array>): Promise<number> {
  let bytes = 0;
  for await (const piece of stream) bytes += piece.length;
  return bytes;
}

const differs = (bytes: number, wanted: number): string | undefined =>
  bytes === wanted ? undefined : `${bytes} bytes instead of ${wanted}`;

export const PASSES = {
  async "fields-feed"(xmltape, { blockPath, blocks }) {
    const block = readFileSync(blockPath);
    const bytes = await countBytes(citationsAsNdjson(xmltape, feedChunks({ block, blocks })));
    return async () => {
      const chunks = [...feedChunks({ block, blocks: 1 })];
      const pieces: Uint8Array[] = [];
      for await (const piece of citationsAsNdjson(xmltape, chunks)) pieces.push(piece);
      if (pieces.length === 0) return `no ${CITATION_NAME} was found`;
      const problem = await verifyRows(rowsOf(pieces), Buffer.concat(chunks));
      return problem ?? differs(bytes, Buffer.concat(pieces).length * blocks);
    };
  },

  async "late-feed"(xmltape, { blockPath, blocks }) {
    const block = readFileSync(blockPath);
    const heading = `ancestor::${CITATION_NAME}/MeshHeadingList/MeshHeading[1]/DescriptorName`;
    const fields = { name: "ForeName", heading: { path: heading, late: true, required: true } };
    const stream = xmltape.jsonStream({ select: 'Author[LastName!="lamp"]', fields });
    let rows = 0;
    for await (const piece of streamOf(feedChunks({ block, blocks })).pipeThrough(stream)) {
      for (let at = piece.indexOf(0x0a); at >= 0; at = piece.indexOf(0x0a, at + 1)) rows++;
    }
    return async () => {
      const wanted = (block.toString().split(/<LastName>(?!lamp<)/).length - 1) * blocks;
      return rows === wanted ? undefined : `${rows} rows instead of ${wanted}`;
    };
  },

  async "inspect-feed"(xmltape, { blockPath, blocks }) {
    const block = readFileSync(blockPath);
    const outline = await xmltape.inspect(feedChunks({ block, blocks }));
    return async () => {
      const records = (block.toString().split(`</${RECORD_NAME}>`).length - 1) * blocks;
      const isCounted = new RegExp(`:${records}[,}]`).test(JSON.stringify(outline));
      return isCounted ? undefined : `the outline does not count ${records} records`;
    };
  },

  "schema-feed": decodeFeed,

  async sitemap(xmltape, { blocks }) {
    const count = blocks * URLS_IN_A_BLOCK;
    const envelope = SITEMAP_HEAD + SITEMAP_TAIL;
    const writer = xmltape.xmlStream({ shape: "compact", envelope, record: "url" });
    const bytes = await countBytes(streamOf(urls(count)).pipeThrough(writer));
    return async () => differs(bytes, envelope.length + count * URL_BYTES);
  },
} satisfies Record<string, Pass>;
