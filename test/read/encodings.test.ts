import { isUtf8 } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eventParser, parse } from "../../src/index.js";
import { WINDOW } from "../../src/read/input/intake.js";
import { element, errorOf, inPiecesOf, splitAt, valuesOf } from "../support/reading.js";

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

  test.each([
    ["latin-1 latin_1 iso8859_1 ISO8859_1 ANSI Cp1252 WINDOWS1252 win-1252 us_ascii", "e980", "é€"],
    ["utf_8 UTF8 utf-8-sig utf_8_sig cp65001", "c3a9", "é"],
    ["cp932 MS932 SJIS shift_jis shiftjis Windows-31J windows-932", "93fa8740", "日①"],
    ["cp936 MS936 windows-936 EUC_CN euc-cn gb_2312 GB-18030", "d6d0", "中"],
    ["cp949 MS949 x-windows-949 euc_kr EUCKR uhc ks_c_5601-1987", "c7d1", "한"],
    ["cp950 MS950 x-windows-950 big5hkscs Big5_HKSCS big-5", "a4a4", "中"],
    ["euc_jp EUC_JP eucjp", "c6fc", "日"],
    ["iso2022_jp ISO2022JP", "1b2442467c1b2842", "日"],
    ["mac_roman MacRoman x-MacRoman macintosh", "8ef0", "é\uf8ff"],
    ["mac_cyrillic x-MacCyrillic", "84", "Д"],
    ["koi8_r KOI8_U koi8u", "e4", "Д"],
    ["Cp1251 win1251 MS1251", "c4", "Д"],
    ["cp866 IBM-866", "84", "Д"],
    ["cp874 MS874 x-windows-874 tis_620 TIS620", "a1", "ก"],
    ["iso8859_15 ISO8859_15 latin-9 Latin9", "a4", "€"],
    ["latin-2 iso8859_2", "a3", "Ł"],
    ["cp437 IBM437 ibm-437", "829bc9e1e3ff", "é¢╔ßπ\xa0"],
    ["cp850 IBM850 Cp850", "829bc9e1e3f0ff", "éø╔ßÒ\xad\xa0"],
  ])("the names %s", (labels, hex, text) => {
    for (const encoding of labels.split(" ")) {
      expect([encoding, read(around(declared(encoding), hex))]).toEqual([encoding, { text, warnings: [] }]);
      expect(read(around("", hex), { encoding }).text).toBe(text);
    }
  });

  test.each(["cp037", "IBM500", "cp852", "cp1361", "mac_greek", "euc_tw", "utf_7", "utf_32", "constructor"])(
    "%s is not taken for another encoding",
    (label) => expect(read(around(declared(label), "e9")).error.code).toBe("unknown-encoding"),
  );

  test.each([
    ["Big5-HKSCS", "b260a4f496f5", "深水埗"],
    ["Big5-HKSCS", "8740", "䏰"],
    ["Big5", "f9fe", "￭"],
    ["Big5", "80", undefined],
    ["EUC-KR", "c9a1", undefined],
    ["EUC-JP", "85", undefined],
    ["windows-874", "db", undefined],
  ])("%s %s is read as on the web, or refused", (label, hex, meant) => {
    const { text, error } = read(around(declared(label), hex), { mode: "strict" });
    expect([meant, "invalid-encoding"]).toContain(text ?? error.code);
  });

  test.each(["Shift_JIS", "IBM866"])("the control characters of %s are ASCII's", (label) => {
    expect(read(around(declared(label), "7f")).text).toBe("\x7f");
    expect(read(around(declared(label), "1c")).error.code).toBe("illegal-character");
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

describe("what the scanner converts itself", () => {
  const textOf = (chunks, options?) => valuesOf(chunks, options).values[0]?.children[0];
  const nearWindow = fc.oneof(fc.nat(40), fc.integer({ min: WINDOW - 60, max: WINDOW + 5 }));
  const cuts = fc.array(fc.nat(), { maxLength: 4 });

  test("UTF-16 gives its text, wherever windows and chunks end", () => {
    const characters = fc.string({
      unit: fc.constantFrom("a", "é", "Ø", "茶", "🌲", "\u{10ffff}"),
      maxLength: 60,
    });
    fc.assert(
      fc.property(nearWindow, characters, fc.boolean(), cuts, (count, rest, bigEndian, at) => {
        const text = `${"x".repeat(count)}${rest}.`;
        expect(textOf(splitAt(utf16(`<r>${text}</r>`, bigEndian), at)) === text).toBe(true);
      }),
      { seed: 16, numRuns: 150 },
    );
  });

  test("windows-1252 gives what TextDecoder does, after any run of ASCII", () => {
    const bytes = fc.array(fc.integer({ min: 0x61, max: 0xff }), { maxLength: 60 });
    fc.assert(
      fc.property(nearWindow, bytes, cuts, (count, rest, at) => {
        const body = Buffer.concat([Buffer.alloc(count, "x"), Buffer.from([...rest, 0x2e])]);
        const text = new TextDecoder("windows-1252").decode(body, { stream: true });
        expect(textOf(splitAt(around(declared("latin1"), body.toString("hex")), at)) === text).toBe(true);
      }),
      { seed: 1252, numRuns: 150 },
    );
  });

  test("offsets count characters, before and after the first byte that is not ASCII", () => {
    const text = `${declared("latin1")}<r>\x01${"x".repeat(3 * WINDOW)}\x01é\x80\x01</r>`;
    const { warnings } = valuesOf([Buffer.from(text, "latin1")], { mode: "recover" });
    const places = [...text].flatMap((character, index) => (character === "\x01" ? [index] : []));
    expect(warnings.map(({ offset }) => offset)).toEqual(places);
  });

  test("half a pair before half a unit makes no character", () => {
    const bytes = utf16("<r>a\ud83c.", false).subarray(0, -1);
    expect(read(bytes).error).toMatchObject({ code: "invalid-encoding", offset: 4 });
    expect(read(bytes, { mode: "recover" }).text).toBe("a\ufffd\ufffd");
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

describe("compressed input", () => {
  const binary = (start) => Buffer.from(`${start}<a>text</a>`, "latin1");
  const tar = (mode, magic) => binary(`${`${"a.xml".padEnd(100, "\0")}${mode}`.padEnd(257, "\0")}${magic}`);

  test.each([
    ["gzip", gzipSync("<a/>")],
    ["zip", binary("PK\x03\x04")],
    ["zip", Buffer.from("PK\x05\x06".padEnd(22, "\0"))],
    ["bzip2", binary("BZh91AY&SY")],
    ["xz", binary("\xfd7zXZ\0")],
    ["zstd", binary("\x28\xb5\x2f\xfd")],
    ["zstd", binary("\x50\x2a\x4d\x18")],
    ["7z", binary("7z\xbc\xaf\x27\x1c")],
    ["rar", binary("Rar!\x1a\x07\x01\0")],
    ["tar", tar("0000644 ", "ustar\x0000")],
    ["tar", tar("0000644 ", "ustar  \0")],
    ["tar", tar("0000644\0", "")],
  ])("%s is refused by name in every mode, however it is split", (name, bytes) => {
    for (const mode of ["strict", "standard", "recover", "html"] as const) {
      for (const encoding of [undefined, "latin1", "utf-16"]) {
        expect(read(bytes, { mode, encoding })).toMatchObject({
          error: { code: "compressed-input" },
          warnings: [],
        });
      }
    }
    expect(errorOf(() => parse(bytes)).message).toContain(` ${name} `);
  });

  test.each(["BZh9 said:", "PK", "Rar!", " ".repeat(300), `${"x".repeat(256)}mustard`])(
    "text that only resembles it is read, case %#",
    (start) => expect(read(binary(start), { mode: "recover" }).text).toBe("text"),
  );

  test.each(["", "\ufeff", "\n", "Notice: x "])(
    "a live stream that starts with %j does not wait",
    (start) => {
      const opened = [];
      eventParser({ open: (name) => opened.push(name) }, { mode: "recover" }).write(
        Buffer.from(`${start}<log>`),
      );
      expect(opened).toEqual(["log"]);
    },
  );
});
