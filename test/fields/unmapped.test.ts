import { expect, test } from "vitest";
import { select } from "../../src/index.js";
import { errorOf, inPiecesOf } from "../support/reading.js";
import { tablesOf } from "./support.js";

const pathsOf = ({ warnings }) => warnings.map(({ message }) => /\/\S*/.exec(message)[0]);

test.each([
  ["a renamed element, once", "<i><unitPrice>1</unitPrice></i>", { price: "price" }, ["/r/i/unitPrice"]],
  [
    "attributes, but no declarations or nil marks",
    '<i xmlns:x="u" k="" j=""><a x:nil="true"/></i>',
    { k: "@k" },
    ["/r/i/@j"],
  ],
  ["no blanks or empty elements", "<i>\n <a/> <b> </b>\n</i>", {}, []],
  ["the attributes inside a text", '<i><p>a <b k="1">b</b></p></i>', { p: "p" }, ["/r/i/p/b/@k"]],
  [
    "nothing inside XML",
    '<i><p j="">a <b k="1">b</b></p></i>',
    { p: { path: "p", type: "xml" } },
    ["/r/i/p/@j"],
  ],
  ["the children beside text()", "<i>a<b>b</b></i>", { t: "text()" }, ["/r/i/b"]],
  [
    "the text of an object",
    '<i><o k="">a &amp; b</o></i>',
    { o: { path: "o", fields: { k: "@k" } } },
    ["/r/i/o"],
  ],
  ["what lies between records", '<h k="">a</h><c>b</c><i/>', { c: "../c" }, ["/r/h/@k", "/r/h"]],
  [
    "a new key, and not a known one",
    '<i><f n="a">1</f><f n="b">2</f></i>',
    { a: 'f[@n="a"]' },
    ["/r/i/f/@n", "/r/i/f"],
  ],
  ["no key in a child", "<i><p><v>1</v><n>a</n></p></i>", { a: 'p[n="a"]/v' }, []],
])("reports %s", (_, record, fields, paths) => {
  const xml = `<r>${record}${record}</r>`;
  const options = { tables: { t: { select: "/r/i", fields } }, unmapped: "warn" };
  for (const chunks of [[xml], inPiecesOf(xml, 1)]) expect(pathsOf(tablesOf(chunks, options))).toEqual(paths);
});

test("what one table leaves, another may take", () => {
  const tables = { o: { select: "o", fields: { k: "@k" } }, l: { select: "o/l", fields: { v: "." } } };
  expect(pathsOf(tablesOf(['<o k="1"><l>a</l><m>b</m></o>'], { tables, unmapped: "warn" }))).toEqual([
    "/o/m",
  ]);
});

test("it is an error in every mode if asked, and otherwise in none", () => {
  const read = (options) =>
    select("<r>\n<i><new>1</new></i></r>", "i", { fields: { old: "old" }, ...options });
  const error = errorOf(() => read({ unmapped: "error", mode: "recover" }));
  expect(error).toMatchObject({ code: "unmapped-content", line: 2, column: 4, path: "/r/i/new" });
  expect(error.message).not.toContain("mode");
  expect(read({ unmapped: "warn", mode: "strict" })).toEqual([{ old: null }]);
  expect(read({ onWarning: () => expect.unreachable() })).toEqual([{ old: null }]);
});

test("each field that matches gives a notice", () => {
  const fields = {
    a: "a",
    b: { path: ["x", "../@k"] },
    o: { path: "o", fields: { c: "@c", d: "@d" } },
    e: "e",
  };
  const { notices } = tablesOf(['<r k=""><i><a>1</a><o c=""/></i></r>'], {
    tables: { t: { select: "i", fields } },
  });
  const labels = notices.filter(({ kind }) => kind === "field").map(({ name }) => name);
  expect(labels.sort()).toEqual(["t.a", "t.b", "t.o", "t.o.c"]);
});
