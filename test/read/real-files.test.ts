import { describe, expect, test } from "vitest";
import { parse, toJson } from "../../src/index.js";
import { libxml2Ordered } from "../support/libxml2.js";
import { errorOf, inPiecesOf, valuesOf } from "../support/reading.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";

const SHAPES = ["ordered", "compact", "microxml", "lossless"] as const;
const sortedKeys = (_key, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

describe.skipIf(!hasSharedData)("real well-formed files", () => {
  test.each(sharedFiles("corpus", "small"))("%s", (file) => {
    const bytes = readShared(file);
    const ours = JSON.stringify(parse(bytes, { whitespace: "keep", mode: "strict" }), sortedKeys);
    expect(ours === JSON.stringify(libxml2Ordered(bytes), sortedKeys), "equals libxml2's reading").toBe(true);
    for (const shape of SHAPES) {
      expect(toJson(bytes, { shape }) === JSON.stringify(parse(bytes, { shape })), shape).toBe(true);
    }
  });
});

describe.skipIf(!hasSharedData)("files from the wild", () => {
  const wild = (name) => readShared(`wild/${name}.xml`);

  test.each([
    ["euc-jp-feed", "euc-jp", []],
    ["gb2312-feed", "gb18030", []],
    ["iso-8859-1-rss-crlf", "windows-1252", []],
    ["shift-jis-feed", "shift_jis", []],
    ["utf16le-bom-musicxml", "utf-16le", []],
    ["utf8-bom-crlf-rss", "utf-8", []],
    ["windows-1251-rss", "windows-1251", []],
    ["windows-1252-tiny-fixture", "windows-1252", []],
    ["wrong-declared-utf16-is-ascii", "utf-8", ["encoding-conflict"]],
    ["wrong-declared-latin1-is-utf8", "windows-1252", ["mislabelled-encoding"]],
    ["broken-leading-blank-line", "utf-8", ["misplaced-declaration"]],
  ])("%s is read as %s", (name, encoding, warnings) => {
    const text = new TextDecoder(encoding, { fatal: true }).decode(wild(name), { stream: true });
    const expected = libxml2Ordered(text.replace(/^\s*<\?xml.*?\?>/, ""));
    for (const chunks of [[wild(name)], inPiecesOf(wild(name), 1)]) {
      const read = valuesOf(chunks, { whitespace: "keep" });
      expect(read.values).toEqual([expected]);
      expect(read.warnings.map(({ code }) => code)).toEqual(warnings);
    }
  });

  test("an undeclared &nbsp; is read with a warning", () => {
    const { values, warnings } = valuesOf([wild("broken-nbsp-entity")]);
    expect(values).toEqual([parse(wild("broken-nbsp-entity").toString().replaceAll("&nbsp;", "&#160;"))]);
    expect(warnings[0].code).toBe("html-entity");
  });

  test.each([
    ["broken-bare-ampersand", "bare-ampersand", 19, 72],
    ["broken-control-character", "illegal-character", 273, 10],
    ["broken-junk-after-root", "content-after-root", 97, 1],
    ["broken-truncated-feed", "unexpected-end", 19, 85],
    ["broken-undeclared-latin1", "invalid-encoding", 5, 16],
  ])("%s is refused, and then recovered", (name, code, line, column) => {
    expect(errorOf(() => parse(wild(name)))).toMatchObject({ code, line, column });
    const { values, warnings } = valuesOf([wild(name)], { mode: "recover" });
    expect(warnings[0]).toMatchObject({ code, line, column });
    expect(values[0].children.length).toBeGreaterThan(0);
  });

  test("recover reads undeclared Latin-1 and mislabelled UTF-8 as they were meant", () => {
    const latin1 = wild("broken-undeclared-latin1");
    expect(parse(latin1, { mode: "recover" })).toEqual(parse(latin1, { encoding: "latin1" }));
    const utf8 = wild("wrong-declared-latin1-is-utf8");
    expect(parse(utf8, { mode: "recover" })).toEqual(parse(utf8.toString()));
  });
});

describe.skipIf(!hasSharedData)("faults that users report of other libraries", () => {
  const cases = hasSharedData ? JSON.parse(readShared("cases.json").toString()) : [];

  test.each(cases.filter((each) => "xml" in each))("$kind: $xml", ({ xml, options, value, error }) => {
    if (!error) {
      expect(JSON.stringify(parse(xml, options))).toBe(JSON.stringify(value));
      return expect(toJson(xml, options)).toBe(JSON.stringify(value));
    }
    const { mentions = "", ...place } = error;
    expect(errorOf(() => parse(xml, options))).toMatchObject({
      ...place,
      message: expect.stringContaining(mentions),
    });
  });
});
