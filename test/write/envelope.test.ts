import { expect, test } from "vitest";
import { document, select, toXml, xmlStream } from "../../src/index.js";
import { withLibxml2 } from "../support/libxml2.js";
import { element, refusal } from "./support.js";

const streamed = (values, options) =>
  new Response(ReadableStream.from(values).pipeThrough(xmlStream(options))).text();
const SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9";
const DC = "http://purl.org/dc/elements/1.1/";
const RSS = `
<?xml version="1.0" encoding="ISO-8859-1"?>
<rss version="2.0" xmlns:dc="${DC}">
  <channel>
    <title>Q&amp;A</title>
  </channel>
  <!--end-->
</rss>`;
const checked = { shape: "compact", namespaces: "resolve" };

test("a sitemap streams, and libxml2 finds its records in their namespace", async () => {
  const envelope = `<?xml version="1.0" encoding="UTF-8"?><urlset xmlns="${SITEMAP}"/>`;
  const urls = ["a?b&c", "d"].map((loc) => ({ loc }));
  const xml = await streamed(urls, { ...checked, envelope, record: "url" });
  expect(
    withLibxml2(xml, (read) =>
      read.find("/s:urlset/s:url/s:loc", { s: SITEMAP }).map(({ content }) => content),
    ),
  ).toEqual(["a?b&c", "d"]);
});

test("a feed has its header, its records and its footer, indented afresh", async () => {
  const options = {
    ...checked,
    envelope: RSS,
    into: "channel",
    record: "item",
    cdata: "/rss/channel/*[2]/*",
    indent: 1,
  };
  const items = [{ "dc:creator": "Ada" }, { title: "x" }];
  const xml = await streamed(items, options);
  expect(xml.split("\n")).toEqual([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<rss version="2.0" xmlns:dc="${DC}">`,
    " <channel>",
    "  <title>Q&amp;A</title>",
    "  <item>",
    "   <dc:creator><![CDATA[Ada]]></dc:creator>",
    "  </item>",
    "  <item>",
    "   <title>x</title>",
    "  </item>",
    " </channel>",
    " <!--end-->",
    "</rss>",
  ]);
  expect(toXml(items, options)).toBe(xml);
  expect(withLibxml2(xml, (read) => read.get("//dc:creator", { dc: DC }).content)).toBe("Ada");
});

test.each([
  [{ "@k": 1, a: 2 }, { shape: "compact" }, '<b k="1"><a>2</a></b>'],
  ["<", { shape: "compact", cdata: "b" }, "<b><![CDATA[<]]></b>"],
  [[1, 2], { shape: "compact", wrap: { b: "i" } }, "<b><i>1</i><i>2</i></b>"],
  [[{ x: 1 }, { y: 2 }], { shape: "compact" }, "<b><x>1</x><y>2</y></b>"],
  [[], { shape: "compact", record: "i" }, "<b/>"],
  [element("a", {}, "<i/>"), { raw: "*" }, "<b><a><i/></a></b>"],
  [["a", {}, []], { shape: "microxml" }, "<b><a/></b>"],
])("%j with %j goes into the envelope as it would into a root", (value, options, inner) => {
  const envelope = "<e><h>&lt;</h><b/>\n<f/></e>\n";
  expect(toXml(value, { ...options, envelope, into: "/e/b" })).toBe(envelope.replace("<b/>", inner));
  expect(toXml(value, { ...options, root: "b" })).toBe(inner);
});

test("a stream is not indented beside text that is yet to come", async () => {
  expect(await streamed([element("a")], { envelope: "<p><b/>text</p>", into: "b", indent: 2 })).toBe(
    "<p><b><a/></b>text</p>",
  );
});

test.each([
  [{ envelope: "<a>" }, /"envelope" must be a well-formed/],
  [{ envelope: 1 }, /"envelope"/],
  [{ envelope: "<a/>", root: "r" }, /"root"/],
  [{ into: "a" }, /"into" needs option "envelope"/],
  [{ envelope: "<a/>", into: "b" }, /"into".*matches 0/],
  [{ envelope: "<a><b/><b/></a>", into: "b" }, /"into".*matches 2/],
])("%j is a TypeError", (options, message) => {
  expect(() => toXml(element("r"), options)).toThrow(TypeError);
  expect(() => toXml(element("r"), options)).toThrow(message);
});

test.each([
  [{ "og:title": 1 }, "og:title"],
  [{ a: { "@x:k": 1, b: 1 } }, "a.@x:k"],
  [{ a: { "@xmlns:x": "urn:x", "x:b": 1 }, "x:c": null }, "x:c"],
  [{ a: { "@xmlns:x": "", "x:b": 1 } }, "a.x:b"],
  [{ raw: "<x:b/>" }, "raw"],
])("an undeclared prefix in %j is refused only with namespaces: resolve", (value, path) => {
  const options = { shape: "compact", root: "r", raw: "raw" };
  const warnings = [];
  const xml = toXml(value, { ...options, onWarning: (each) => warnings.push(each) });
  expect(warnings).toEqual([]);
  expect(() => withLibxml2(xml, () => {})).toThrow();
  expect(refusal(() => toXml(value, { ...options, ...checked }))).toMatchObject({
    code: "unbound-prefix",
    path,
  });
});

test.each(["Total:", ":a", "a:b:c", "a:1"])("no declaration helps the key %s, but `names` does", (key) => {
  const value = { r: { "@xmlns:a": "urn:a", "@xmlns:Total": "urn:t", [key]: 1 } };
  const error = refusal(() => toXml(value, checked));
  expect(error.code).toBe("unbound-prefix");
  expect(error.message).toContain('`names: "escape"`');
  for (const names of ["escape", "replace"]) {
    const xml = toXml(value, { ...checked, names });
    expect(withLibxml2(xml, (read) => read.find("/r/*[not(contains(name(), ':'))]").length)).toBe(1);
  }
});

test("declared prefixes pass, wherever on the tag or above it they are declared", () => {
  const value = {
    "x:r": { "@x:k": 1, "@xml:lang": "en", "@xmlns:x": "urn:x", "x:a": "<x:b y:k='z:z' xmlns:y='urn:y'/>" },
  };
  expect(
    withLibxml2(
      toXml(value, { ...checked, raw: "x:a" }),
      (read) => read.find("//x:*", { x: "urn:x" }).length,
    ),
  ).toBe(3);
  expect(refusal(() => document("s:a").end({ namespaces: "resolve" })).code).toBe("unbound-prefix");
});

test("a record that was read with namespaces: resolve declares the prefix that it left behind", () => {
  const options = { namespaces: "resolve" };
  const [record] = select('<r xmlns:p="urn:p"><p:a><p:b>x</p:b><p:b/></p:a></r>', "p:a", options);
  expect(toXml(record, options)).toBe('<p:a xmlns:p="urn:p"><p:b>x</p:b><p:b/></p:a>');
});

test("the builder takes inherited options, as toXml does", () => {
  const options = Object.create({ emptyElements: "pair" });
  expect(document("a", {}, options).end()).toBe("<a></a>");
  expect(document("a").end(options)).toBe("<a></a>");
});
