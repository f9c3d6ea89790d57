import { expect, test } from "vitest";
import { compact, edited, set, thrownBy } from "./edited.js";

/** Each character of `body` is one byte. */
const declared = (label, body) => Buffer.from(`<?xml version="1.0" encoding="${label}"?>${body}`, "latin1");
const shown = (bytes) => Buffer.from(bytes).toString("latin1");

test.each([
  ["UTF-8 with a mark", (xml) => Buffer.from(`\ufeff${xml}`)],
  ["UTF-16LE with a mark", (xml) => Buffer.from(`\ufeff${xml}`, "utf16le")],
  ["UTF-16BE with a mark", (xml) => Buffer.from(`\ufeff${xml}`, "utf16le").swap16()],
  ["UTF-16BE without one", (xml) => Buffer.from(xml, "utf16le").swap16()],
])("%s", (_, encode) => {
  const original = encode("<r><a>🌲é</a><b>1</b></r>");
  expect(shown(compact(original, set("r/b", "€🌲")))).toBe(shown(encode("<r><a>🌲é</a><b>€🌲</b></r>")));
  expect(original).toEqual(encode("<r><a>🌲é</a><b>1</b></r>"));
});

test("a string keeps its mark, and its declared encoding means nothing", () => {
  const xml = '\ufeff<?xml version="1.0" encoding="us-ascii"?><r>1</r>';
  expect(compact(xml, set("r", "€"))).toBe(xml.replace(">1<", ">€<"));
});

test("an ArrayBuffer gives bytes, which are a copy even when nothing has changed", () => {
  const bytes = new TextEncoder().encode("<r/>");
  const result = compact(bytes.buffer, () => {});
  expect(result).toEqual(bytes);
  expect(result.buffer).not.toBe(bytes.buffer);
});

// The bytes are those that iconv gives.
test.each([
  ["windows-1252", "\xe9\x80", "é€Ж", "\xe9\x80&#1046;"],
  ["ISO-8859-1", "\xe9\x80", "é€🌲", "\xe9&#8364;&#127794;"],
  ["US-ASCII", "x", "é", "&#233;"],
  ["koi8-r", "\xf6", "Жé", "\xf6&#233;"],
  ["Shift_JIS", "\x95\x5c\xed\x40\xb1", "日本ｱé", "\x93\xfa\x96\x7b\xb1&#233;"],
  ["EUC-JP", "\xc6\xfc\x8f\xb0\xa1", "本€", "\xcb\xdc&#8364;"],
  ["GB2312", "\xd6\xd0", "文國", "\xce\xc4&#22283;"],
  ["GBK", "\xd6\xd0", "文國", "\xce\xc4\x87\xf8"],
  ["GB18030", "\x94\x39\xb4\x38\xd6\xd0", "ß🌲", "\x81\x30\x89\x38\x94\x39\xb4\x38"],
  ["Big5", "\xa4\xa4", "文é", "\xa4\xe5&#233;"],
  ["EUC-KR", "\xc7\xd1", "글", "\xb1\xdb"],
  ["ISO-2022-JP", "\x1b$BF|\x1b(B ", "本x本", "\x1b$BK\\\x1b(Bx\x1b$BK\\\x1b(B"],
])("%s", (label, old, text, spelt) => {
  const around = (inner) => declared(label, `<r><a>${old.repeat(9)}</a><b>${inner}</b><c>${old}</c></r>`);
  expect(shown(compact(around("1"), set("r/b", text)))).toBe(shown(around(spelt)));
});

test("ISO-2022-JP is cut inside a shifted run", () => {
  const original = declared("ISO-2022-JP", '<r>\x1b$BF|!"K\\\x1b(B</r>');
  expect(shown(compact(original, set("r", "日、x、本")))).toContain(
    '<r>\x1b$BF|!"\x1b(Bx\x1b$B!"K\\\x1b(B</r>',
  );
});

test("CDATA is left for a character that the encoding lacks", () => {
  expect(shown(compact(declared("latin1", "<r><![CDATA[a]]></r>"), set("r", "<Ж>")))).toContain(
    "<![CDATA[<]]>&#1046;<![CDATA[>]]>",
  );
});

test("where no reference can stand, such a character is an error", () => {
  const original = declared("latin1", "<r><!--x--></r>");
  const code = "unencodable-character";
  expect(thrownBy(() => compact(original, set("r", { Ж: 1 })))).toMatchObject({ code, path: "r.Ж" });
  expect(thrownBy(() => compact(original, set("r", "Ж"), { raw: "r" })).code).toBe(code);
  expect(
    thrownBy(() => edited(original, set("children/1/children/0/value", "Ж"), { shape: "lossless" })).code,
  ).toBe(code);
});

test("the encoding option holds for writing too", () => {
  expect(shown(compact(Buffer.from("<r>\xc6</r>", "latin1"), set("r", "Ж я"), { encoding: "cp1251" }))).toBe(
    "<r>\xc6 \xff</r>",
  );
});

test.each([
  [
    "bytes that are not UTF-8",
    Buffer.from("<r><a>\xe9 \xc3\xa9 \xf0\x9f\x8c\xb2 \xe2\x82</a><b>1</b></r>", "latin1"),
  ],
  ["UTF-8 under another label", declared("latin1", "<r><a>\xc3\xa9</a><b>1</b></r>")],
])("recover keeps %s, and adds only ASCII", (_, original) => {
  expect(shown(compact(original, set("r/b", "é"), { mode: "recover" }))).toBe(
    shown(original).replace(">1<", ">&#233;<"),
  );
});
