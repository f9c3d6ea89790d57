import { expect, test } from "vitest";
import { select } from "../../src/index.js";
import { inferFields, inspect } from "../../src/infer/index.js";
import { inferred, times } from "./support.js";

const onWarning = (warning) => {
  throw warning;
};

async function rowsOf(xml, path?, options?) {
  const { select: chosen, fields } = await inferred(xml, path, options);
  return [xml].flat().flatMap((each) => select(each, chosen, { onWarning, ...options, fields }));
}

const NIL = 'i:nil="true"';

test.each([
  [
    "types",
    ["<n>1.50</n><b>true</b><z>01</z>", "<n/><z>2</z>"],
    [
      { n: 1.5, b: true, z: "01" },
      { n: null, b: null, z: "2" },
    ],
  ],
  ["what ever repeats", ["<t>a</t>", "<t>b</t><t>c</t>", ""], [{ t: ["a"] }, { t: ["b", "c"] }, { t: [] }]],
  ["a list with a gap", ["<n>1</n><n/><n>3</n>"], [{ n: ["1", "", "3"] }]],
  ["a wrapper", ["<tags><t>1</t><t>2</t></tags>", "<tags/>"], [{ tags: [1, 2] }, { tags: [] }]],
  ["a wrapper with an attribute", ['<w n="2"><t>a</t><t>b</t></w>'], [{ w: { n: 2, t: ["a", "b"] } }]],
  [
    "wrappers that repeat",
    ["<w><t>a</t></w><w><t>b</t><t>c</t></w>"],
    [{ w: [{ t: ["a"] }, { t: ["b", "c"] }] }],
  ],
  [
    "an attribute anywhere",
    ["<p>1</p>", '<p in="EUR">2</p>'],
    [{ p: { in: null, value: 1 } }, { p: { in: "EUR", value: 2 } }],
  ],
  [
    "a child anywhere",
    ["<p>1</p>", "<p><q>x</q></p>"],
    [{ p: { q: null, value: "1" } }, { p: { q: "x", value: "x" } }],
  ],
  ["prose", ["<t>H<sub>2</sub>O</t>", "<t><i>all</i></t>"], [{ t: "H2O" }, { t: "all" }]],
  ["nil", [`<n ${NIL}/>`, '<n i:nil="false">1</n>'], [{ n: null }, { n: 1 }]],
  [
    "nil beside an attribute",
    [`<n why="secret" ${NIL}/>`, "<n>1</n>"],
    [
      { n: null, n_why: "secret" },
      { n: { why: null, value: 1 }, n_why: null },
    ],
  ],
  ["recursion", ['<d n="1"><d n="2"><d/></d></d>'], [{ d: { n: 1, value: '<d n="2"><d/></d>' } }]],
  ["a record in a record", ["<n>1</n><x><n>2</n></x>"], [{ n: 1, x: "<n>2</n>" }]],
  ["a plain namesake", ["<name><name>a</name><id>1</id></name>"], [{ name: { name: "a", id: 1 } }]],
  [
    "keys",
    ["<dc:by>a</dc:by><dc_by>b</dc_by><ID>c</ID><id>d</id><größe>e</größe><__proto__>f</__proto__>"],
    [{ dc_by_2: "a", dc_by: "b", ID: "c", id_2: "d", größe: "e", __proto___2: "f" }],
  ],
  ["an attribute named value", ['<p value="a">b</p>'], [{ p: { value_2: "a", value: "b" } }]],
  [
    "names that paths use",
    ["<name>a</name><file>b</file><ancestor>c</ancestor>"],
    [{ name: "a", file: "b", ancestor: "c" }],
  ],
  ["a name that no path can hold", ["<p><a::b>1</a::b></p>"], [{ p: "<a::b>1</a::b>" }]],
  [
    "keys and values",
    ["<key>a</key><s>x</s><key>b</key><n>1</n>"],
    [
      {
        keys: ["a", "b"],
        values: [
          { kind: "s", value: "x" },
          { kind: "n", value: "1" },
        ],
      },
    ],
  ],
  ["an empty record", [""], [{ value: "" }]],
])("%s", async (_, contents, expected) => {
  const xml = `<r>${contents.map((content) => `<x>${content}</x>`).join("")}</r>`;
  expect(await rowsOf(xml, "/r/x")).toEqual(expected);
});

test("hundreds of names are XML, unless they are the columns of a wide table", async () => {
  const cells = (from) => times(300, (n) => `<c${from + n}>1</c${from + n}>`);
  expect(await rowsOf(`<x><id>1</id><map>${cells(0)}</map></x>`, "/x")).toEqual([{ id: 1, map: cells(0) }]);
  const sparse = await rowsOf(`<r>${times(9, (n) => `<x>${cells(300 * n)}</x>`)}</r>`);
  expect(sparse[8]).toEqual({ value: cells(2400) });
  const [wide] = await rowsOf(`<r>${times(2, () => `<x>${cells(0)}</x>`)}</r>`);
  expect(Object.values(wide)).toEqual(Array(300).fill(1));
});

test("the values of attributes without a path of their own are kept", async () => {
  const rows = await rowsOf(`<r>${times(1100, (n) => `<x a${n}="v${n}"/>`)}</r>`);
  expect(Object.values(rows[1099]).flat()).toContain("v1099");
  const odd = await rowsOf('<r><x a="1" a::b="odd"/></r>', "x");
  expect(odd).toEqual([{ a: 1, attributes: ["1", "odd"] }]);
});

test("what lies deeper than an outline goes is kept as XML", async () => {
  const xml = `${times(150, (n) => `<e${n}>`)}<x k="v">deep</x>${times(150, (n) => `</e${149 - n}>`)}`;
  expect(JSON.stringify(await rowsOf(xml))).toContain("deep");
  expect(await rowsOf(xml, "x")).toEqual([{ kind: "x", attributes: ["v"], value: "deep" }]);
});

test("several kinds of record are told apart, and several outlines count together", async () => {
  expect(await rowsOf(['<r><a kind="x">1</a></r>', "<r><b>one</b></r>"], "a | b")).toEqual([
    { kind_2: "a", kind: "x", value: "1" },
    { kind_2: "b", kind: null, value: "one" },
  ]);
});

test("a select may reach into recursion, and inside elements that fail its predicate", async () => {
  expect(await rowsOf("<d><d><d><d><d><x>1</x></d></d></d></d></d>", "/d/d/d/d/d/x")).toEqual([{ value: 1 }]);
  const [row] = await rowsOf('<r><x><x k="1"><y>in</y></x></x><x k="2"/></r>', 'x[@k="1"]');
  expect(row).toMatchObject({ k: 1, y: "in" });
});

test("records from inside groups say which group they are in", async () => {
  const entry = (n) => `<Ntry><Amt>${n}</Amt><Sts>BOOK</Sts></Ntry>`;
  const statement = (n) =>
    `<Stmt no="${n}"><Acct><IBAN>X${n}</IBAN></Acct>${times(2, entry)}<End>late</End></Stmt>`;
  const rows = await rowsOf(`<r>${times(2, statement)}</r>`);
  expect(rows[3]).toEqual({ Stmt_no: 1, Stmt_Acct_IBAN: "X1", Stmt_End: "late", Amt: 1, Sts: "BOOK" });
  expect(await rowsOf("<dict><key>a</key><s>x</s><key>b</key><t/></dict>")).toEqual([
    { key: "a", kind: "s", value: "x" },
    { key: "b", kind: "t", value: "" },
  ]);
});

test("bad arguments are TypeErrors", async () => {
  const outline = await inspect("<r><x>1</x><x>2</x></r>");
  expect(() => inferFields(outline, "y")).toThrow(
    'Option "select" matches no element: y. The likely record is /r/x.',
  );
  for (const args of [[outline, "x/.."], [outline, 7], [[]], [inspect("<a/>")], ["<a/>"]]) {
    expect(() => inferFields(...args)).toThrow(TypeError);
  }
});
