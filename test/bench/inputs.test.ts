import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { feedBytes, feedChunks, tailOffset } from "../../bench/src/inputs/feed.js";
import { readInputs } from "../../bench/src/inputs/files.js";
import { ALL_KINDS, generateDocument, generateItems } from "../../bench/src/inputs/generate.js";
import { asAscii, asWestern, inSingleBytes, inUtf8, inUtf16 } from "../../bench/src/inputs/recode.js";
import { referenceDigests } from "../../bench/src/verify/reference.js";

function folderWith(files: Record<string, string | Buffer>): string {
  const folder = mkdtempSync(join(tmpdir(), "bench-inputs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

test.each(ALL_KINDS)(
  "a generated %s document is well-formed, near its size, and fixed by its seed",
  (kind) => {
    const document = generateDocument(kind, 100_000, 1);
    expect(referenceDigests(Buffer.from(document)).document.elements).toBeGreaterThan(20);
    expect(Buffer.byteLength(document) / 100_000).toBeCloseTo(1, 1);
    expect(generateDocument(kind, 100_000, 1)).toBe(document);
    expect(generateDocument(kind, 100_000, 2)).not.toBe(document);
  },
);

test("a faulty feed knows its size and where its fault is", () => {
  const feed = { block: Buffer.from(generateItems("records", 100_000, 1)), blocks: 3, faulty: true };
  const bytes = Buffer.concat([...feedChunks(feed)]);
  expect(bytes.length).toBe(feedBytes(feed));
  expect(bytes.indexOf("</fault>")).toBe(tailOffset(feed));
});

test("a folder gives its UTF-8 XML files, once each and under distinct names", () => {
  const folder = folderWith({
    "a/same.xml": "<a/>",
    "b/same.xml": "<b/>",
    "icon.svg": "<svg/>",
    "notes.txt": "no XML",
    "wide.xml": Buffer.from("<a/>", "utf16le"),
  });
  const { inputs, notUtf8 } = readInputs([".", "icon.svg"], folder);
  expect(inputs.map((input) => input.name)).toEqual([
    join("a", "same.xml"),
    join("b", "same.xml"),
    "icon.svg",
  ]);
  expect(notUtf8).toEqual(["wide.xml"]);
});

test.each([
  ["absent.xml", /absent\.xml: no such file/],
  ["broken.xml", /broken\.xml:2:\d+: .*mismatch/],
  ["empty.xml", /empty\.xml.*well-formed/],
  ["text", /text: no XML files/],
  ["latin.xml", /not UTF-8: latin\.xml/],
])("%s is refused with its name", (path, message) => {
  const folder = folderWith({
    "broken.xml": "<a>\n</b>",
    "empty.xml": "",
    "text/notes.txt": "",
    "latin.xml": Buffer.from("<a>é</a>", "latin1"),
  });
  expect(() => readInputs([path], folder)).toThrow(message);
});

test.each([
  ["US-ASCII", asAscii, inSingleBytes("US-ASCII")],
  ["ISO-8859-1", asWestern, inSingleBytes("ISO-8859-1")],
  ["UTF-16", String, inUtf16],
])("a document in %s has the characters of its UTF-8, and as many as the original", (_, rewrite, encode) => {
  const original = generateDocument("unicode", 5000, 1);
  const text = rewrite(original);
  expect([...text]).toHaveLength([...original].length);
  expect(referenceDigests(encode(text))).toEqual(referenceDigests(inUtf8(text)));
});
