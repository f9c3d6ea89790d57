import { describe, expect, test } from "vitest";
import { check, parse } from "../../src/index.js";
import { errorOf } from "../support/reading.js";

const bytesOf = (text: string) => Buffer.from(text, "latin1");
const messageOf = (input, options?) => errorOf(() => check(input, options)).message;

describe("a file of another kind is called so, and no option is advised", () => {
  test.each([
    ["CSV", "id,name\r\n1,ann\r\n2,bob\r\n"],
    ["CSV", '\xef\xbb\xbf"id";"html"\n1;"<b>x</b>"\n'],
    ["CSV", "caf\xe9s\tprice\n1\t2\n"],
    ["CSV", "\xe9t\xe9,hiver\n1,2\n"],
    ["CSV", Buffer.from("\ufeffid\tname\n1\tann\n", "utf16le").toString("latin1")],
    ["plain text", "Hello.\nWrite to <ann@example.org> if a < b, or see <https://example.org/>.\n"],
    ["plain text", "key: value\n".repeat(9000)],
    ["a PDF file", "%PDF-1.4\n%\xe2\xe3\xcf\xd3\n1 0 obj\n<< /Type /Metadata >>\n<x:xmpmeta/>"],
    ["binary data", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x10\0\0\0\x10\b\x06\0\0\0iTXt<x:xmpmeta/>"],
    ["binary data", "\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\0\0H\0H\0\0<a b"],
    ["binary data", "SQLite format 3\0\x10\0\x01\x01\0@  \0\0\0\x02\0\0\0\x10\0\0.c\0\0\r\0"],
  ])("%s (%#)", (kind, content) => {
    for (const options of [{}, { mode: "strict" }, { multipleRoots: true }]) {
      const message = messageOf(bytesOf(content), options);
      expect(message).toContain(`This looks like ${kind}, not XML`);
      expect(message).not.toMatch(/recover|`encoding|`illegal/);
    }
  });
});

test.each([
  "Warning: no such key in feed.php, line 3\nWarning: again, line 4\n",
  "2024-01-31 09:30:00,123 INFO start\n2024-01-31 09:30:01,456 INFO got ",
  "caf\xe9 ",
  "\x0b",
  "\0\0\x01\x20",
  "a line of a long preamble\n".repeat(200),
])("XML after a preamble (%#) still gets the advice that reads it", (preamble) => {
  const input = bytesOf(`${preamble}<r>1</r>`);
  expect(messageOf(input)).toContain('"recover"');
  expect(parse(input, { mode: "recover", shape: "compact" })).toEqual({ r: "1" });
});

test("a bad byte far inside a long text says nothing of the kind of file", () => {
  expect(messageOf(bytesOf(`<r>${"a,b\n".repeat(30_000)}\xe9${"a,b\n".repeat(30_000)}</r>`))).not.toContain(
    "not XML",
  );
});
