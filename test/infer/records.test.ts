// Which element is taken as the record. The expected records are model-labelled.
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { hasSharedData, readShared } from "../support/shared-data.js";
import { inferred, times } from "./support.js";

const item = (n) => `<item><title>Title ${n}</title><link>https://example.com/${n}</link></item>`;
const feed = (count) =>
  `<rss version="2.0"><channel><title>News</title><image><title>Logo</title><link>/</link></image>${times(count, item)}</channel></rss>`;
const sitemap = `<urlset>${times(3, (n) => `<url><loc>/${n}</loc></url>`)}</urlset>`;
const line = (n) => `<line><sku>${n}</sku><quantity>1</quantity><price>2.50</price></line>`;
const invoice = `<invoice><id>7</id><buyer>Ada</buyer>${times(6, line)}</invoice>`;
const testCase = (n) => `<testcase name="case ${n}" classname="c" time="1"/>`;
const suite = (inner = "") => `<testsuite name="s">${times(3, testCase)}${inner}</testsuite>`;
const cells = times(30, (n) => `<c r="A${n}" s="1" t="s"><v>${n}</v></c>`);
const track = (n) =>
  `<key>${n}</key><dict><key>Name</key><string>Tune</string><key>Year</key><integer>1999</integer></dict>`;
const node = (n) => `<node id="${n}" lat="1" lon="2" version="1"><tag k="a" v="b"/></node>`;
const way = (n) => `<way id="${n}" version="1"><nd ref="1"/><nd ref="2"/><tag k="a" v="b"/></way>`;
const place = (n) => `<Placemark><name>${n}</name><Point><coordinates>1,2</coordinates></Point></Placemark>`;
const folder = (inner) => `<Folder><name>f</name>${times(2, place)}${inner}</Folder>`;
const book = (n) => `<book><title>${n}</title><year>1900</year></book>`;

test.each([
  ["a feed", feed(3), "/rss/channel/item"],
  ["feeds", [feed(2), feed(1)], "/rss/channel/item"],
  ["feeds of one item each", [feed(1), feed(1)], "/rss/channel/item"],
  ["a feed and a sitemap", [feed(2), sitemap], "/rss/channel/item | /urlset/url"],
  ["sitemaps", [sitemap, sitemap], "/urlset/url"],
  ["an invoice", invoice, "/invoice/line"],
  ["invoices", [invoice, invoice], "/invoice/line"],
  [
    "orders with nothing but an id and lines",
    Array(2).fill(`<order id="1">${times(3, line)}</order>`),
    "/order/line",
  ],
  [
    "orders in one file",
    `<r>${times(2, (n) => `<order id="${n}">${times(9, line)}</order>`)}</r>`,
    "/r/order",
  ],
  [
    "batches of one order and of two",
    [`<orders>${invoice}</orders>`, `<orders>${invoice}${invoice}</orders>`],
    "/orders/invoice",
  ],
  ["events of several kinds", ['<start at="1"/>', '<stop at="2"/>'], "/start | /stop"],
  ["a list of one", '<orders><order id="1"><to>Ada</to></order></orders>', "/orders/order"],
  ["no repeats", "<config><db><host>h</host><port>1</port></db></config>", "/config"],
  ["a few tags", `<post><body>${"word ".repeat(50)}</body><tag>a</tag><tag>b</tag></post>`, "/post"],
  ["plain values", "<r><n>1</n><n>2</n></r>", "/r/n"],
  ["prose", "<p>One <b>a</b> and <b>b</b></p>", "/p"],
  ["an embedded file", `<r><file>${"A".repeat(99_999)}</file><file/>${times(30, line)}</r>`, "/r/line"],
  [
    "a sheet",
    `<worksheet><sheetData>${times(2, () => `<row>${cells}</row>`)}</sheetData></worksheet>`,
    "/worksheet/sheetData/row",
  ],
  [
    "a sheet of one row",
    `<worksheet><sheetData><row>${cells}</row></sheetData></worksheet>`,
    "/worksheet/sheetData/row",
  ],
  [
    "sheets",
    `<Workbook>${times(2, () => `<Worksheet Name="a"><Table>${times(2, () => `<Row>${cells}</Row>`)}</Table></Worksheet>`)}</Workbook>`,
    "/Workbook/Worksheet/Table/Row",
  ],
  ["suites", `<testsuites>${suite()}${suite()}</testsuites>`, "/testsuites/testsuite/testcase"],
  [
    "suites with many properties",
    `<testsuites>${times(2, () => suite(`<properties>${times(60, (n) => `<property name="p${n}" value="v"/>`)}</properties>`))}</testsuites>`,
    "/testsuites/testsuite/testcase",
  ],
  [
    "series of observations",
    `<data>${times(2, (n) => `<series key="${n}">${times(3, () => '<obs at="1" value="2"/>')}</series>`)}</data>`,
    "/data/series/obs",
  ],
  ["a suite in each file", [suite(), suite()], "/testsuite/testcase"],
  [
    "suites in suites",
    `<testsuites>${suite(suite(suite(suite(suite()))))}</testsuites>`,
    "/testsuites//testcase",
  ],
  [
    "folders in folders",
    `<kml><Document>${folder(folder(folder(folder(""))))}${folder("")}</Document></kml>`,
    "/kml//Placemark",
  ],
  ["a map", `<osm><bounds minlat="1"/>${times(20, node)}${times(2, way)}</osm>`, "/osm/node | /osm/way"],
  [
    "changes to a map",
    `<osmChange>${times(2, () => `<create>${times(3, node)}</create><delete>${node(1)}</delete>`)}</osmChange>`,
    "/osmChange/create/node | /osmChange/delete/node",
  ],
  ["a page of items", `<r><page><n>1</n><items>${times(9, item)}</items></page></r>`, "/r/page/items/item"],
  [
    "a few huge groups",
    `<r>${times(2, (n) => `<city id="${n}">${times(1000, book)}</city>`)}</r>`,
    "/r/city/book",
  ],
  ["many kinds of record", `<log>${times(90, (n) => `<e${n % 30} at="${n}"/>`)}</log>`, "/log/*"],
  ["sections", `<r><new>${times(3, book)}</new><used>${book(1)}</used></r>`, "/r/new/book | /r/used/book"],
  [
    "a property list",
    "<plist><dict><key>a</key><string>x</string><key>b</key><true/></dict></plist>",
    "/plist/dict/string | /plist/dict/true",
  ],
  [
    "a property list of strings",
    "<plist><dict><key>first</key><string>x</string><key>second</key><string>y</string></dict></plist>",
    "/plist/dict/string",
  ],
  [
    "a music library",
    `<plist><dict><key>Version</key><integer>1</integer><key>Tracks</key><dict>${times(9, track)}</dict></dict></plist>`,
    "/plist/dict/dict/dict",
  ],
  [
    "records under names of their own",
    `<r><users>${times(1500, (n) => `<u${n}><age>1</age></u${n}>`)}</users></r>`,
    "/r/users/*",
  ],
])("%s", async (_, xml, expected) => {
  expect((await inferred(xml)).select).toBe(expected);
});

describe.skipIf(!hasSharedData)("real files", () => {
  test.each([
    ["corpus/cii-invoice-namespaces.xml", "ram:IncludedSupplyChainTradeLineItem"],
    ["corpus/jmdict-dtd-entities.xml", "entry"],
    ["corpus/junit-jest-report-crlf.xml", "testcase"],
    ["corpus/medline-citations.xml", "MedlineCitation"],
    ["corpus/ooxml-sheet.xml", "row"],
    ["corpus/osm-leeds.xml", "node way relation"],
    ["corpus/svg-long-paths.xml", "path"],
    ["corpus/tei-russian-play.xml", "sp"],
    ["corpus/vulkan-registry.xml", "type"],
    ["corpus/wikipedia-bg-export-utf16.xml", "page"],
    ["corpus/wikipedia-en-export.xml", "page"],
    ["corpus/wordpress-export.xml", "item"],
    ["dumps/bank-statements.xml", "Ntry"],
    ["dumps/discogs-releases.xml.gz", "release"],
    ["dumps/log4j-no-root.xml", "log4j:event"],
    ["dumps/marc-prefixed.xml", "marc:record"],
    ["dumps/patents-concatenated.xml", "us-patent-grant"],
    ["small/atom-feed.xml", "entry"],
    ["small/gpx-track.xml", "trkpt"],
    ["small/pubmed-article.xml", "PubmedArticle"],
    ["small/s3-list-objects.xml", "Contents"],
    ["small/ubl-invoice.xml", "cac:InvoiceLine"],
  ])("%s", async (file, names) => {
    const bytes = file.endsWith(".gz") ? gunzipSync(readShared(file)) : readShared(file);
    const { select } = await inferred(bytes, undefined, { multipleRoots: true });
    const lastSteps = select.split(" | ").map((path) => path.split("/").at(-1));
    expect([...new Set(lastSteps)].join(" ")).toBe(names);
  });
});
