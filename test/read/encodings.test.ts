import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { element, errorOf, inPiecesOf, valuesOf } from "../support/reading.js";

const declared = (label) => `<?xml version="1.0" encoding="${label}"?>`;
const around = (before, hex) =>
  Buffer.concat([Buffer.from(`${before}<r>`), Buffer.from(hex, "hex"), Buffer.from("</r>")]);
const utf16 = (text, bigEndian) =>
  bigEndian ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, "utf16le");

/** Reads whole and a byte at a time, which must agree. */
function read(bytes, options = {}) {
  const whole = valuesOf([bytes], options);
  expect(valuesOf(inPiecesOf(bytes, 1), options)).toEqual(whole);
  return {
    text: whole.values[0]?.children[0],
    warnings: whole.warnings.map(({ code }) => code),
    error: whole.error,
  };
}

describe("declared encodings", () => {
  test.each([
    ["ISO-8859-1", "e9809394", "é€“”"],
    ["us-ascii", "41", "A"],
    ["windows-1251", "c4e0", "Да"],
    ["KOI8-R", "e4c1", "Да"],
    ["ISO-8859-15", "a4", "€"],
    ["Shift_JIS", "93fa967b", "日本"],
    ["EUC-JP", "c6fccbdc", "日本"],
    ["ISO-2022-JP", "1b2442467c4b5c1b2842", "日本"],
    ["GB2312", "d6d0cec4", "中文"],
    ["GB18030", "8431a437", "\ufffd"],
    ["Big5", "a4a4a4e5", "中文"],
    ["EUC-KR", "c7d1b1db", "한글"],
  ])("%s", (label, hex, text) => expect(read(around(declared(label), hex))).toEqual({ text, warnings: [] }));

  test.each([
    ["Shift_JIS", "4193"],
    ["EUC-JP", "41ff"],
    ["GBK", "41ff"],
    ["UTF-8", "41e9"],
    ["UTF-8", "41eda080"],
  ])("bytes that %s lacks are an error at their place", (label, hex) => {
    const bytes = around(declared(label), hex);
    expect(read(bytes).error).toMatchObject({ code: "invalid-encoding", offset: declared(label).length + 4 });
    expect(errorOf(() => parse(bytes)).message).toContain("`encoding`");
  });

  test("a CP949 extension is read rightly or refused", () => {
    const { text, error } = read(around(declared("euc-kr"), "8c63"));
    expect(text ?? error.code).toMatch(/^(똠|invalid-encoding)$/);
  });

  test("an unknown encoding names itself and the option, which then reads it", () => {
    const bytes = around(declared("x-own"), "e9");
    expect(errorOf(() => parse(bytes))).toMatchObject({
      code: "unknown-encoding",
      column: 31,
      message: expect.stringMatching(/x-own.*`encoding`/),
    });
    expect(read(bytes, { encoding: "latin1" }).text).toBe("é");
    expect(errorOf(() => parse(Buffer.from("fffe00003c000000", "hex"))).message).toContain("UTF-32");
  });

  test("a string's declared encoding is ignored", () => {
    expect(parse(`${declared("x-own")}<r>é</r>`, { mode: "strict" })).toEqual(element("r", {}, "é"));
  });

  test("UTF-8 under a single-byte label is obeyed with a warning, and recover reads it as UTF-8", () => {
    const bytes = Buffer.from(`${declared("ISO-8859-1")}<r>é</r>`);
    expect(read(bytes)).toEqual({ text: "Ã©", warnings: ["mislabelled-encoding"] });
    expect(read(bytes, { mode: "recover" })).toEqual({ text: "é", warnings: ["mislabelled-encoding"] });
    expect(read(bytes, { encoding: "utf-8" })).toEqual({ text: "é", warnings: [] });
    const repaired = Buffer.from(`${declared("latin1")}<r>\u0001é`);
    expect(valuesOf([repaired], { mode: "recover" }).warnings.at(-1).offset).toBe(repaired.length);
    const long = "日本語日本語日本語";
    expect(read(Buffer.from(`${declared("latin1")}<r>${long}</r>`), { mode: "recover" }).text).toBe(long);
  });
});

describe("UTF-16", () => {
  const ways = [false, true].flatMap((bigEndian) => ["\ufeff", ""].map((mark) => [bigEndian, mark]));

  test.each(ways)("big-endian %s, mark %j", (bigEndian, mark) => {
    const text = "é🌲\ufffd";
    for (const prolog of ["", declared("UTF-16")]) {
      expect(read(utf16(`${mark}${prolog}<r>${text}</r>`, bigEndian), { mode: "strict" })).toEqual({
        text,
        warnings: [],
      });
    }
    expect(read(utf16(`${mark}${declared("UTF-8")}<r>${text}</r>`, bigEndian))).toEqual({
      text,
      warnings: ["encoding-conflict"],
    });
    expect(read(utf16(`${mark}<r>a\ud800</r>`, bigEndian)).error).toMatchObject({
      code: "invalid-encoding",
      offset: 4,
    });
    expect(read(utf16(`${mark}<r>a</r>`, bigEndian).subarray(0, -1)).error.code).toBe("invalid-encoding");
  });
});

describe("UTF-8", () => {
  test("the vector check agrees with Node's, at any alignment", () => {
    const edges = [
      0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbd, 0xbe, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef,
      0xf0, 0xf4, 0xf5,
    ];
    const leads = fc.constantFrom(...edges.slice(10));
    const sequence = fc.tuple(leads, fc.array(fc.constantFrom(...edges.slice(0, 10)), { maxLength: 3 }));
    fc.assert(
      fc.property(fc.nat(130), fc.constantFrom("x", "é", "€"), sequence, (count, filler, [lead, rest]) => {
        const text = Buffer.concat([
          Buffer.from(filler.repeat(count)),
          Buffer.from([lead, ...rest]),
          Buffer.alloc(140, "x"),
        ]);
        const isLegal = isUtf8(text) && !/[\ufffe\uffff]/.test(text.toString());
        expect(!valuesOf([around("", text.toString("hex"))]).error).toBe(isLegal);
      }),
      { seed: 8, numRuns: 20_000 },
    );
  });

  test("recover reads stray bytes as windows-1252, and counts offsets in the bytes as given", () => {
    const { values, warnings } = valuesOf([around("", "80c3a9e92026")], { mode: "recover" });
    expect(values[0].children).toEqual(["€éé &"]);
    expect(warnings.map(({ offset, column }) => [offset, column])).toEqual([
      [3, 4],
      [6, 6],
      [8, 8],
    ]);
  });
});
