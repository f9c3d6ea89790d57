import { Random } from "./random.js";

const ENGLISH =
  "the a of and with steel lamp garden quiet river blue folding wooden spare outdoor table".split(" ");
const WORLD = "река город тихий стол 東京 山の道 图书馆 ποτάμι größe café نهر 🌍 2024".split(" ");
const REFERENCES = [
  "&lt;p&gt;",
  "&lt;/p&gt;",
  "&amp;",
  "&quot;",
  "&#233;",
  "&#x2014;",
  ...ENGLISH.slice(0, 8),
];

function words(random: Random, most: number, vocabulary: readonly string[] = ENGLISH): string {
  return random.some(most, () => random.pick(vocabulary), " ");
}

function product(random: Random, id: number): string {
  return `  <product id="${id}" available="${random.pick(["yes", "no"])}">
    <name>${words(random, 5)}</name>
    <price currency="${random.pick(["EUR", "USD", "JPY"])}">${random.below(900)}.${10 + random.below(90)}</price>
    <description>${words(random, 40)}${random.pick([".", ".", " &amp; more.", " – café size."])}</description>
    <tags>${random.some(4, () => `<tag>${random.pick(ENGLISH)}</tag>`)}</tags>
  </product>\n`;
}

function mapNode(random: Random, id: number): string {
  const place = `lat="53.${random.below(1e7)}" lon="-1.${random.below(1e7)}"`;
  const tags = random.some(3, () => `    <tag k="${random.pick(ENGLISH)}" v="${words(random, 2)}"/>\n`);
  return `  <node id="${id}" version="${random.below(9)}" ${place}>\n${tags}  </node>\n`;
}

function sheetRow(random: Random, id: number): string {
  const cell = (): string => `<c s="${random.below(9)}"><v>${random.below(1e5)}</v></c>`;
  return `<row r="${id}">${random.some(12, cell)}</row>`;
}

function paragraph(random: Random, vocabulary: readonly string[]): string {
  const phrase = (): string => `${words(random, 60, vocabulary)} <em>${words(random, 3, vocabulary)}</em> `;
  return `  <p>${random.some(4, phrase)}${words(random, 20, vocabulary)}.</p>\n`;
}

function post(random: Random, id: number): string {
  return `  <item>
    <link>/posts?id=${id}&amp;page=${random.below(9)}</link>
    <summary>${words(random, 80, REFERENCES)}</summary>
    <content><![CDATA[<p>${words(random, 40)}</p>]]></content>
  </item>\n`;
}

/** A forum's post, as its dumps have them. */
function htmlRow(random: Random, id: number): string {
  const link = `&lt;a href=&quot;/q/${random.below(1e6)}&quot;&gt;${words(random, 3)}&lt;/a&gt;`;
  const inline = (): string =>
    random.pick([link, `&lt;code&gt;${words(random, 2)}&lt;/code&gt;`, "&amp;amp;"]);
  const html = (): string =>
    `&lt;p&gt;${words(random, 20)} ${inline()} ${words(random, 10)}&lt;/p&gt;&#xA;&#xA;`;
  return `  <row Id="${id}" Score="${random.below(90)}" Body="${random.some(6, html)}" Title="${words(random, 8)}" />\n`;
}

function invoiceLine(random: Random, id: number): string {
  return `  <cac:Line>
    <cbc:ID>${id}</cbc:ID>
    <cbc:Quantity unitCode="EA">${random.below(50)}</cbc:Quantity>
    <cac:Item><cbc:Name xml:lang="en">${words(random, 5)}</cbc:Name></cac:Item>
    <cac:Price><cbc:Amount currencyID="EUR">${random.below(900)}.50</cbc:Amount></cac:Price>
  </cac:Line>\n`;
}

export const columnName = (index: number): string => `c${String(index).padStart(3, "0")}`;

/** Twenty short numbers, as a database exports them. Every fifth is an amount. */
function numericRow(random: Random): string {
  const cells = Array.from({ length: 20 }, (_, index) => {
    const value = index % 5 ? random.below(1e5) : `${random.below(900)}.${10 + random.below(90)}`;
    return `<${columnName(index)}>${value}</${columnName(index)}>`;
  });
  return `<row>${cells.join("")}</row>\n`;
}

export const CITATION_NAME = "MedlineCitation";

function citation(random: Random, id: number): string {
  const author = (): string => `
        <Author ValidYN="Y">
          <LastName>${random.pick(ENGLISH)}</LastName>
          <ForeName>${words(random, 2)}</ForeName>
        </Author>`;
  const heading = (): string => `
      <MeshHeading>
        <DescriptorName MajorTopicYN="N">${words(random, 3)}</DescriptorName>
      </MeshHeading>`;
  return `  <${CITATION_NAME} Owner="NLM" Status="MEDLINE">
    <PMID Version="1">${1e7 + id}</PMID>
    <Article PubModel="Print">
      <Journal>
        <JournalIssue><Volume>${random.below(90)}</Volume><Issue>${random.below(12)}</Issue></JournalIssue>
        <Title>${words(random, 4)}</Title>
      </Journal>
      <ArticleTitle>${words(random, 20)}.</ArticleTitle>
      <Abstract><AbstractText>${words(random, 400)}.</AbstractText></Abstract>
      <AuthorList CompleteYN="Y">${random.some(8, author)}
      </AuthorList>
    </Article>
    <MeshHeadingList>${random.some(25, heading)}
    </MeshHeadingList>
  </${CITATION_NAME}>\n`;
}

const GENERAL_ITEMS = {
  records: product,
  attributes: mapNode,
  dense: sheetRow,
  prose: (random) => paragraph(random, ENGLISH),
  unicode: (random) => paragraph(random, WORLD),
  references: post,
  crlf: (random, id) => product(random, id).replaceAll("\n", "\r\n"),
} satisfies Record<string, (random: Random, id: number) => string>;

/** The last four each serve jobs of their own. */
const ITEMS = {
  ...GENERAL_ITEMS,
  "attribute-html": htmlRow,
  prefixed: invoiceLine,
  citations: citation,
  numbers: numericRow,
};

export type Kind = keyof typeof ITEMS;

export const ALL_KINDS = Object.keys(ITEMS) as Kind[];

/** Those that stand in for the user's files. */
export const KINDS = Object.keys(GENERAL_ITEMS) as Kind[];

export const ROOT_NAME = "feed";
export const RECORD_NAME = "product";
export const HEAD = `<?xml version="1.0" encoding="UTF-8"?>\n<${ROOT_NAME}>\n`;
export const TAIL = `</${ROOT_NAME}>\n`;

/** Whole items, until they fill `bytes`. */
export function generateItems(kind: Kind, bytes: number, seed: number): string {
  const random = new Random(seed);
  const items: string[] = [];
  for (let size = 0; size < bytes; ) {
    const item = ITEMS[kind](random, items.length + 1);
    items.push(item);
    size += Buffer.byteLength(item);
  }
  return items.join("");
}

export function generateDocument(kind: Kind, bytes: number, seed: number): string {
  const prefixes =
    kind === "prefixed" ? ' xmlns:cac="urn:example:aggregate" xmlns:cbc="urn:example:basic"' : "";
  return HEAD.replace(ROOT_NAME, ROOT_NAME + prefixes) + generateItems(kind, bytes, seed) + TAIL;
}
