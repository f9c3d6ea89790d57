import { describe, expect, test } from "vitest";
import { Serializer } from "../../src/write/markup/serializer.js";
import { refusal } from "./support.js";

function write(style, options, steps: (out: Serializer) => void) {
  const out = new Serializer(style, options);
  steps(out);
  return out.finish();
}

function sample(out: Serializer) {
  out.open("a");
  out.attribute("k", `'">é`);
  out.open("b");
  out.close();
  out.open("c");
  out.text(`'">\ré🌲`);
}

describe("styles", () => {
  test.each([
    [{}, `<a k="'&quot;>é"><b/><c>'"&gt;&#13;é🌲</c></a>`],
    [{ quote: "'", text: {}, empty: " />" }, `<a k='&apos;">é'><b /><c>'">&#13;é🌲</c></a>`],
    [
      { text: { "'": "&#39;", "\r": "&#xD;" }, attribute: { ">": "&gt;" }, empty: "pair" },
      `<a k="'&quot;&gt;é"><b></b><c>&#39;">&#xD;é🌲</c></a>`,
    ],
    [{ nonAscii: (code) => `&#${code};` }, `<a k="'&quot;>&#233;"><b/><c>'"&gt;&#13;&#233;&#127794;</c></a>`],
  ])("%j", (style, expected) => expect(write(style, {}, sample)).toBe(expected));

  test("breaks lines without indenting them", () => {
    expect(write({}, { newline: "\r\n" }, sample)).toMatch(/">\r\n<b\/>\r\n<c>.*<\/c>\r\n<\/a>$/);
  });

  test.each([[["]]>"]], [["]]", ">"]], [["]", "]", ">"]], [["]", "]>"]]])(
    "escapes ]]> given as %j",
    (texts) => {
      const xml = write({ text: {} }, { fragment: true }, (out) => {
        for (const text of texts) out.text(text);
      });
      expect(xml).toBe("]]&gt;");
    },
  );

  test.each([5, 12, 13, 95, 96, 500])("escapes and checks the last of %i characters", (length) => {
    const padding = "x".repeat(length - 1);
    const text = (last) => write({}, { fragment: true }, (out) => out.text(padding + last));
    expect(["<", "&", ">", "\r", "\n", "\uFFFD"].map((last) => text(last).slice(length - 1))).toEqual([
      "&lt;",
      "&amp;",
      "&gt;",
      "&#13;",
      "\n",
      "\uFFFD",
    ]);
    for (const last of "\0\x1F\uFFFE\uFFFF\uDC00")
      expect(refusal(() => text(last)).code).toBe("illegal-character");
  });
});

describe("misuse", () => {
  test.each([
    ["duplicate-attribute", (out) => [out.open("a"), out.attribute("k", ""), out.attribute("k", "")]],
    ["misplaced-node", (out) => [out.open("a"), out.text("x"), out.attribute("k", "")]],
    ["misplaced-node", (out) => out.close()],
    ["misplaced-node", (out) => out.text("x")],
    ["multiple-roots", (out) => [out.open("a"), out.close(), out.open("b")]],
    ["missing-root", (out) => out.comment("only")],
    ["illegal-character", (out) => [out.open("a"), out.reference("#0")]],
    ["illegal-character", (out) => [out.open("a"), out.reference("#x110000")]],
  ])("%s", (code, steps) => expect(refusal(() => write({}, {}, steps)).code).toBe(code));

  test("another serializer's use of a name neither fakes nor hides a repeat", () => {
    const out = new Serializer();
    out.open("a");
    write(undefined, {}, sample);
    out.attribute("k", "1");
    write(undefined, {}, sample);
    expect(refusal(() => out.attribute("k", "2"))).toMatchObject({
      code: "duplicate-attribute",
      path: "/a/@k",
    });
  });
});
