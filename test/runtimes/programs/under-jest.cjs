// A user's tests. Jest runs them in a realm of their own, which under jsdom has no TextEncoder or TextDecoder.
const { mkdtempSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { check, eventParser, parse, records, select, toJson, toXml, XmlError } = require("xmltape");
const { describe, expect, test } = globalThis;

const TEXT = "Çay & 茶 🍵";
const XML = '<?xml version="1.0" encoding="UTF-8"?><büro id="é"><item>Çay &amp; 茶 🍵</item></büro>';
const VALUE = { büro: { "@id": "é", item: TEXT } };
const compact = { shape: "compact" };

test("the environment is as users find it", () => {
  const missing = typeof document === "undefined" ? "function" : "undefined";
  expect([typeof TextEncoder, typeof TextDecoder]).toEqual([missing, missing]);
});

test.each([
  ["a string", XML],
  ["a Buffer", Buffer.from(XML)],
  ["a Uint8Array", Uint8Array.from(Buffer.from(XML.replace("UTF-8", "utf8")))],
  ["UTF-16", Buffer.from(XML.replace("UTF-8", "UTF-16"), "utf16le")],
  [
    "ISO-8859-1",
    Buffer.from(XML.replace("UTF-8", "ISO-8859-1").replace("茶 🍵", "&#x8336; &#x1F375;"), "latin1"),
  ],
])("reads %s", (_name, input) => {
  expect(parse(input, compact)).toEqual(VALUE);
  expect(toJson(input, { ...compact, indent: 2 })).toBe(JSON.stringify(VALUE, null, 2));
  expect(select(input, "/büro[@id='é']/item", compact)).toEqual([TEXT]);
});

test("takes entities, calls handlers and writes", () => {
  expect(parse("<a>&tea;&eacute;</a>", { ...compact, entities: { tea: "🍵" } })).toEqual({ a: "🍵é" });
  const names = [];
  eventParser({ open: (name) => names.push(name) }).write(Buffer.from(XML));
  expect(names).toEqual(["büro", "item"]);
  expect(toXml(parse(XML, { shape: "lossless" }), { shape: "lossless" })).toBe(XML);
});

test.each([
  ["<büro>é</b>", "mismatched-tag", "<büro>é</b>"],
  [Buffer.from("<a>\xe9</a>", "latin1"), "invalid-encoding", "0xE9"],
  ["<a>\ud800</a>", "illegal-character", "U+D800"],
])("words an error, case %#", (input, code, shown) => {
  expect(() => check(input)).toThrow(XmlError);
  expect(() => check(input)).toThrow(expect.objectContaining({ code }));
  expect(() => check(input)).toThrow(shown);
});

test("streams the environment's Blob", async () => {
  const items = [];
  const blob = new Blob(["<r>", `<item>${"é".repeat(2 ** 19)}</item><item>🍵</item></r>`]);
  for await (const item of records(blob, "item", compact)) items.push(item.length);
  expect(items).toEqual([2 ** 19, 2]);
});

test("compat/xml2js parses, fails and builds", async () => {
  const { Builder, parseStringPromise } = require("xmltape/compat/xml2js");
  const value = { büro: { $: { id: "é" }, item: [TEXT] } };
  expect(await parseStringPromise(XML)).toEqual(value);
  expect(await parseStringPromise(new Builder().buildObject(value), { async: true })).toEqual(value);
  await expect(parseStringPromise("<é></b>")).rejects.toThrow("Unexpected close tag");
});

describe("xmltape/node", () => {
  const folder = mkdtempSync(join(__dirname, "files-"));
  const at = (name) => join(folder, name);
  writeFileSync(at("in.xml"), XML);
  writeFileSync(at("feed.xml"), `<r>${"<i>é</i>".repeat(20_000)}</r>`);

  test("parses a file, and converts it both ways", async () => {
    const { convertFile, parseFile } = require("xmltape/node");
    expect(await parseFile(at("in.xml"), compact)).toEqual(VALUE);
    await convertFile(at("in.xml"), at("out.json.gz"), compact);
    await convertFile(at("out.json.gz"), at("back.xml"), { ...compact, to: "xml" });
    expect(parse(readFileSync(at("back.xml")), compact)).toEqual(VALUE);
  });

  test("converts a file that is worth threads", async () => {
    const { convertFile } = require("xmltape/node");
    await convertFile(at("feed.xml"), at("feed.ndjson"), {
      ...compact,
      select: "i",
      jobs: 2,
      rangeBytes: 5000,
    });
    expect(readFileSync(at("feed.ndjson"), "utf8") === '"é"\n'.repeat(20_000)).toBe(true);
  });

  test("reads an entity set", () => {
    writeFileSync(at("set.ent"), '<!ENTITY tea "茶">');
    expect(require("xmltape/node").readEntities(at("set.ent"))).toEqual({ tea: "茶" });
  });
});
