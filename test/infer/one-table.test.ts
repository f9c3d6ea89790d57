// The single table of the command and of xmltape/node, and what it says that it leaves out.
import { describe, expect, onTestFinished, test } from "vitest";
import { select } from "../../src/index.js";
import { inferFields, inspect } from "../../src/infer/index.js";
import { inferenceOfTable } from "../../src/infer/infer-fields.js";
import { convertFile } from "../../src/node/index.js";
import { makeFolder } from "../node/support.js";
import { inferred, times } from "./support.js";

/** The lines of the CSV, and the warnings. The count that the command would note has to be that of the rows. */
async function csvOf(xml, options = {}) {
  const { path, read } = makeFolder({ "in.xml": xml }, onTestFinished);
  const warnings = [];
  const onWarning = ({ code, message }) => warnings.push(`${code}: ${message}`);
  await convertFile(path("in.xml"), path("out.csv"), { to: "csv", onWarning, ...options });
  const [header, ...rows] = read("out.csv").trimEnd().split("\n");
  const outline = await inspect(xml, { multipleRoots: true });
  expect(inferenceOfTable(outline, { select: options.select, nested: "auto" }).rows).toBe(rows.length);
  return { header, rows, warnings };
}

test("what repeats and is left out is a warning with its name and count", async () => {
  const people = times(7, (n) => `<person><name>n${n}</name><born>19${n}0</born></person>`);
  const { rows, warnings } = await csvOf(
    `<list><people>${people}</people><orgs>${times(3, () => '<org id="1"/>')}</orgs></list>`,
  );
  expect(rows).toHaveLength(7);
  expect(warnings).toEqual([
    expect.stringMatching(/^unmapped-content: .*3 <org> elements.*`tables: "auto"`/),
  ]);
});

test("keys become columns", async () => {
  const event = '<Event><EventData><Data Name="User">ann</Data><Data Name="Ip">h1</Data></EventData></Event>';
  expect(await csvOf(event)).toEqual({ header: "User,Ip", rows: ["ann,h1"], warnings: [] });
  expect(await csvOf(`<Events>${event}${event}</Events>`)).toMatchObject({
    header: "User,Ip",
    rows: { length: 2 },
  });
});

test.each([
  [1, undefined],
  [1, "line"],
  [2, undefined],
  [2, "line"],
])("the lines of %i invoices carry their values, with select %s", async (count, path) => {
  const line = (n) => `<line><sku>s${n}</sku><price>10.00</price></line>`;
  const invoice = (n) =>
    `<invoice no="${n}"><buyer>Ada</buyer>${times(2, line)}<total>2${n}.00</total></invoice>`;
  const { header, rows, warnings } = await csvOf(times(count, invoice), {
    select: path,
    multipleRoots: true,
  });
  expect([header, warnings]).toEqual(["invoice_no,invoice_buyer,invoice_total,sku,price", []]);
  expect(rows.at(-1)).toBe(`${count - 1},Ada,2${count - 1}.00,s1,10.00`);
});

test("a file's only statement gives its account to the entries", async () => {
  const entries = times(2, (n) => `<Ntry><Amt>${n}</Amt><Sts>BOOK</Sts></Ntry>`);
  expect((await csvOf(`<Document><Stmt><IBAN>X</IBAN>${entries}</Stmt></Document>`)).header).toBe(
    "Stmt_IBAN,Amt,Sts",
  );
});

test("rows do not wait for a value that follows too many of them", async () => {
  const line = `<line><sku>${"s".repeat(9000)}</sku><n>1</n></line>`;
  const { header, warnings } = await csvOf(
    `<invoice><no>1</no>${line.repeat(1000)}<total>2</total></invoice>`,
  );
  expect([header, warnings]).toEqual(["invoice_no,sku,n", [expect.stringContaining("invoice/total")]]);
});

test("nor for so many values that the waiting rows would pass their limit", async () => {
  const lines = times(9000, (n) => `<line><sku>${n}</sku><n>1</n></line>`);
  const { rows, warnings } = await csvOf(
    `<invoice>${lines}${times(100, (n) => `<t${n}>x</t${n}>`)}</invoice>`,
  );
  expect([rows.length, warnings.at(-1)]).toEqual([9000, expect.stringContaining("and 50 more")]);
});

test("a long description goes with each of many cases", async () => {
  const suite = `<testsuite><description>${"d".repeat(10_000)}</description>${times(1500, (n) => `<testcase n="${n}"/>`)}</testsuite>`;
  const xml = `<testsuites>${suite}${suite}</testsuites>`;
  const { select: path, fields } = await inferred(xml);
  expect(select(xml, path, { fields })[2999].testsuite_description).toHaveLength(10_000);
});

const nest = (depth, make) => (depth === 0 ? "" : make(depth, nest(depth - 1, make)));

test("a tree has a row for each node, with its parent", async () => {
  expect(await csvOf('<r><g><g><g/></g><g/></g><g id="1"/></r>')).toMatchObject({
    header: "_id,_parent_id,id",
    rows: { length: 5 },
  });
  const tree = nest(6, (depth, inner) => `<node><name>n${depth}</name><kids>${inner}</kids></node>`);
  for (const path of [undefined, "node"]) {
    const { header, rows } = await csvOf(`<tree>${tree}</tree>`, { select: path });
    const cells = rows.map((row) => row.split(","));
    expect([header, cells.map(([, , name]) => name).join("")]).toEqual([
      "_id,_parent_id,name",
      "n1n2n3n4n5n6",
    ]);
    expect(cells.map(([, parent]) => parent)).toEqual([...cells.slice(1).map(([id]) => id), ""]);
  }
});

test.each([1, 2, 3, 4, 5, 7])("records are found inside %i levels of one name", async (depth) => {
  const table = `<table>${times(3, (n) => `<tr><td>${n}</td><td>x</td></tr>`)}</table>`;
  expect(
    (await csvOf(`<html>${nest(depth, (_, inner) => `<div>${inner || table}</div>`)}</html>`)).rows,
  ).toHaveLength(3);
  for (const [open, close] of [
    ["", ""],
    ["<sub>", "</sub>"],
  ]) {
    const items = (level) => times(2, (n) => `<item id="${level}-${n}"><n>x</n></item>`);
    const tree = nest(
      depth,
      (level, inner) => `<category name="c${level}">${items(level)}${open}${inner}${close}</category>`,
    );
    const { rows, warnings } = await csvOf(`<shop>${tree}</shop>`);
    expect([rows.length, warnings]).toEqual([2 * depth, []]);
    if (depth > 1) expect(rows.at(-1)).toMatch(/^c1,.*1-1,x$/);
  }
});

test("numbers that differ only in their zeros stay apart", async () => {
  const xml = "<r><x><v>1.10</v><p>10.00</p></x><x><v>1.1</v><p>2.50</p></x></r>";
  expect((await csvOf(xml)).rows).toEqual(["1.10,10.00", "1.1,2.50"]);
  const { fields } = await inferred(xml);
  expect(select(xml, "x", { fields })).toEqual([
    { v: "1.10", p: 10 },
    { v: "1.1", p: 2.5 },
  ]);
});

test("nil costs no item its place, and no attribute its value", async () => {
  const xml = '<r><x><v>1</v><v xsi:nil="true"/><v>3</v><p nil="why" xsi:nil="true"/></x></r>';
  const [row] = select(xml, "x", { fields: (await inferred(xml, "x")).fields });
  expect(row).toEqual({
    v: [1, null, 3],
    p: null,
    p_nil: "why",
  });
  const records = '<r><p nil="why" xsi:nil="true"/><p>1</p></r>';
  expect((await csvOf(records)).rows).toEqual(["why,", ",1"]);
});

test("one element under several prefixes is one column", async () => {
  const documents = [
    '<list xmlns="u"><x><n>1</n></x><x/></list>',
    '<a:list xmlns:a="u"><a:x><a:n>2</a:n></a:x></a:list>',
  ];
  const { select: path, fields } = await inferred(documents);
  expect(documents.flatMap((xml) => select(xml, path, { fields }))).toEqual([
    { n: 1 },
    { n: null },
    { n: 2 },
  ]);
});

test("an outline of the older form still gives fields", () => {
  const counts = { count: 2, min: 1, max: 1, firstPlace: 1, lastPlace: 1, prose: false, attributes: [] };
  const empty = { ...counts, type: "empty", filled: 0, characters: 0, sample: "" };
  const price = {
    ...counts,
    name: "price",
    type: "number",
    filled: 2,
    characters: 8,
    sample: "7.50",
    children: [],
  };
  const tea = { ...empty, name: "tea", min: 2, max: 2, lastPlace: 2, children: [price] };
  const outline = { documents: 1, roots: [{ ...empty, name: "shop", count: 1, children: [tea] }] };
  expect(inferFields([outline, outline])).toEqual({
    select: "/shop/tea",
    fields: { price: { path: "price", type: "number" } },
  });
});

test("plain items in five nested groups are all rows", async () => {
  const groups = times(5, (n) => `<category name="${n}"><item>a</item><item>b</item>`);
  const { rows, warnings } = await csvOf(`<shop>${groups}${"</category>".repeat(5)}</shop>`);
  expect([rows.join(" "), warnings]).toEqual(["0,a 0,b 1,a 1,b 2,a 2,b 3,a 3,b 4,a 4,b", []]);
});

test("the only item of another list is left out with a warning", async () => {
  const { warnings } = await csvOf(
    `<list><people>${times(3, (n) => `<person name="${n}"/>`)}</people><orgs><org id="1"/></orgs></list>`,
  );
  expect(warnings).toEqual([expect.stringContaining("1 <org> element.")]);
});

test("prose whose markup has attributes keeps that markup beside its text", async () => {
  const { header, rows } = await csvOf("<units><unit><text>Hi <x id='n'/>!</text></unit><unit/></units>");
  expect([header, rows[0]]).toEqual(["text,text_xml", "Hi !,Hi <x id='n'/>!"]);
});

test("records of keys and values in turn are no tree, which would part the two", async () => {
  const track = (n) =>
    `<key>${n}</key><dict><key>Name</key><string>Tune</string><key>Year</key><integer>1999</integer></dict>`;
  const { header, rows } = await csvOf(
    `<plist><dict><key>Version</key><integer>1</integer><key>Tracks</key><dict>${times(3, track)}</dict></dict></plist>`,
  );
  expect([header, rows.length]).toEqual(["key,keys,values", 3]);
});

test("rows are the records, however few their tables are and whatever those are called", async () => {
  const row = (n) => `<row><field name="id">${n}</field><field name="code">c${n}</field></row>`;
  const table = (name) => `<contents name="${name}">${times(3, row)}</contents>`;
  const { header, rows, warnings } = await csvOf(`<db>${table("users")}${table("orders")}</db>`);
  expect([header, rows.length, rows[5], warnings]).toEqual(["contents_name,id,code", 6, "orders,2,c2", []]);
});

test.each([1, 3])("levels that share only their name are no tree, with %i in the middle", async (count) => {
  const rates = times(4, (n) => `<set currency="C${n}" rate="${n}.5"/>`);
  const days = times(count, (n) => `<set day="2024-01-0${n + 1}">${rates}</set>`);
  const { header, rows, warnings } = await csvOf(`<rates><set>${days}</set></rates>`);
  expect([header, rows.length, warnings]).toEqual(["set_day,currency,rate", 4 * count, []]);
  expect(rows.at(-1)).toBe(`2024-01-0${count},C3,3.5`);
});

describe("what is little more than one long list", () => {
  const points = (count) => times(count, (n) => `<point><at>${n}</at><pulse>9${n}</pulse></point>`);
  const lap = (n, count = 12, more = "") => `<lap no="${n}">${more}<path>${points(count)}</path></lap>`;
  const log = (laps) => `<log><runs><run sport="s">${laps}</run></runs></log>`;

  test("gives a row for each item, with all the values around it", async () => {
    const { header, rows, warnings } = await csvOf(log(times(3, (n) => lap(n))));
    expect([header, rows.length, warnings]).toEqual(["run_sport,lap_no,at,pulse", 36, []]);
    expect(rows.at(-1)).toBe("s,2,11,911");
  });

  test.each([
    ["the lists are short", times(3, (n) => lap(n, 4))],
    ["one has no item, and would get no row", lap(0, 40) + lap(1, 40) + lap(2, 0)],
    ["another kind of record stands beside it", `${lap(0) + lap(1)}<rest no="2"><path/></rest>`],
    ["something else repeats in it", times(3, (n) => lap(n, 40, "<tag>a</tag><tag>b</tag>"))],
  ])("stays a row where %s", async (_, laps) => {
    const { rows, warnings } = await csvOf(`<laps>${laps}</laps>`);
    expect([rows.length, warnings]).toEqual([3, []]);
  });
});
