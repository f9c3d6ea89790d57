// Which tables, columns and types are inferred. The expected ones are model-labelled.
import { describe, expect, test } from "vitest";
import { inferTables, inspect } from "../../src/infer/index.js";
import { expectComplete, inferredTables, readTables } from "./oracle.js";
import { times } from "./support.js";

/** Each table's columns in a line, once the tables have proved to hold everything. */
async function columnsOf(documents) {
  const options = await inferredTables(documents);
  for (const xml of [documents].flat()) await expectComplete(xml, `<w>${xml}</w>`, options);
  const lineOf = ({ fields }) =>
    Object.keys(fields).join(" ").replace("_id _parent_id", "^").replace("_position", "#");
  return Object.fromEntries(Object.entries(options.tables).map(([name, table]) => [name, lineOf(table)]));
}

const event = (n) =>
  `<Event><EventData><Data Name="User">u${n}</Data><Data Name="Ip">h${n}</Data></EventData></Event>`;
const party = (role) => `<${role}><Name>n</Name><Address><City>c</City><Zip>1</Zip></Address></${role}>`;
const fact = (n) => `<g:Fact${"abcdef"[n]} contextRef="c" id="f${n}">${n}</g:Fact${"abcdef"[n]}>`;

test.each([
  [
    "two kinds of record",
    `<list><people>${times(2, (n) => `<person><name>${n}</name><alias>a</alias><alias>b</alias></person>`)}</people><orgs><org id="1"/><org id="2"/></orgs></list>`,
    { list: "_id", person: "^ name", alias: "^ # value", org: "^ id" },
  ],
  [
    "levels that share only their name",
    `<rates><set>${times(2, (day) => `<set day="${day}">${times(2, (n) => `<set rate="${n}"/>`)}</set>`)}</set></rates>`,
    { rates: "_id", set: "^ day", set_2: "^ # rate" },
  ],
  [
    "an invoice",
    `<invoice>${party("Seller")}${party("Buyer")}<line><sku>a</sku><price currency="EUR">1.50</price></line></invoice>`,
    {
      invoice: "_id Seller_Name Seller_City Seller_Zip Buyer_Name Buyer_City Buyer_Zip",
      line: "^ # sku price price_currency",
    },
  ],
  [
    "lists that happen to have one item",
    '<orders><order id="1"><to><city>c</city></to><items><item><sku>1</sku></item></items></order></orders>',
    { orders: "_id", order: "^ id city", item: "^ # sku" },
  ],
  [
    "prose whose markup is always the same",
    `<members>${times(20, (n) => `<member>const <name>n${n}</name>;</member>`)}</members>`,
    { members: "_id", member: "^ value value_xml name" },
  ],
  [
    "records in groups",
    `<shop>${times(2, (n) => `<category name="${n}"><item sku="1" n="2"/><item sku="2" n="3"/></category>`)}</shop>`,
    { shop: "_id", category: "^ name", item: "^ # sku n" },
  ],
  [
    "a kind of record that comes once",
    `<data>${times(2, () => '<article key="a" year="1" title="t"/>')}<thesis key="b" year="2" title="u"/></data>`,
    { data: "_id", article: "^ key year title", thesis: "^ key year title" },
  ],
  [
    "values that only their wrapper names",
    `<rows>${times(2, () => "<row><aim><p>a</p></aim><nation><value>x</value><value>y</value></nation></row>")}</rows>`,
    { rows: "_id", row: "^ aim_p", nation_value: "^ # value" },
  ],
  ["dense keys", `<Events>${times(3, event)}</Events>`, { Events: "_id", Event: "^ User Ip" }],
  ["the keys of a lone event", event(1), { Event: "_id User Ip" }],
  [
    "a name beside a value",
    `<rows>${times(2, (n) => `<row><Prop><Name>a</Name><Value>${n}</Value></Prop><Prop><Name>b c</Name><Value>x</Value></Prop></row>`)}</rows>`,
    { rows: "_id", row: "^ a b_c" },
  ],
  [
    "a key that repeats",
    `<docs>${times(2, () => `<doc>${[..."abcc"].map((name) => `<field name="${name}">1</field>`).join("")}</doc>`)}</docs>`,
    { docs: "_id", doc: "^ a b", field: "^ # name value" },
  ],
  [
    "sparse keys",
    `<nodes>${times(20, (n) => `<node><tag k="a${n}" v="1"/><tag k="b${n % 9}" v="2"/></node>`)}</nodes>`,
    { nodes: "_id", node: "^", tag: "^ # k v" },
  ],
  [
    "lines that share their products",
    `<orders>${times(3, (n) => `<order id="${n}"><item><name>Tea</name><qty>1</qty></item><item><name>Pot</name><qty>2</qty></item></order>`)}</orders>`,
    { orders: "_id", order: "^ id", item: "^ # name qty" },
  ],
  [
    "like elements with names of their own",
    `<data xmlns:g="g"><context id="c"><at>1</at></context><context id="d"><at>2</at></context>${times(6, fact)}</data>`,
    { data: "_id", context: "^ id at", data_item: "^ kind contextRef id value" },
  ],
  [
    "numbered names",
    `<users>${times(4, (n) => `<user${n}><age>1</age></user${n}>`)}</users>`,
    { users: "_id", user: "^ kind age" },
  ],
  [
    "a tree, beside a plain value of its name",
    '<data><cat id="1"><sub><cat id="2"><sub><cat id="3"/></sub></cat></sub></cat><p><cat>x</cat></p><p><cat>y</cat></p></data>',
    { data: "_id", p: "^ cat", cat: "^ # id" },
  ],
  [
    "a tree with two sides",
    '<node v="1"><left><node v="2"/></left><right><node v="3"><left><node v="4"/></left></node></right></node>',
    { node: "^ # _within v" },
  ],
  [
    "one element in many places",
    `<data>${["new", "used", "lost"].map((place) => `<${place}><book n="1"/><book n="2"/></${place}>`).join("")}</data>`,
    { data: "_id", book: "^ _within n" },
  ],
  [
    "keys and values in turn",
    "<plist><dict><key>a</key><string>x</string><key>b</key><dict><key>c</key><true/><key>d</key><real>1</real></dict></dict></plist>",
    { plist: "_id", dict: "^ # key", dict_value: "^ # key kind value" },
  ],
  [
    "prose",
    "<notes><note><text>H<sub>2</sub>O</text></note><note><text>air</text></note></notes>",
    { notes: "_id", note: "^ text text_xml" },
  ],
  [
    "stray text among records",
    `<rows>${times(40, (n) => `<row><a>${n}</a></row>`)};</rows>`,
    { rows: "_id value", row: "^ a" },
  ],
  [
    "stray text among a few records",
    `<rows>${times(2, (n) => `<row><a>${n}</a></row>`)}oops</rows>`,
    { rows: "_id value", row: "^ a" },
  ],
  [
    "other prefixes for one namespace",
    ['<o xmlns="u"><id>1</id><l n="1"/><l n="2"/></o>', '<x:o xmlns:x="u"><x:id>2</x:id><x:l n="3"/></x:o>'],
    { o: "_id id", l: "^ # n" },
  ],
  [
    "one local name in two namespaces",
    '<item xmlns:dc="d"><title>a</title><dc:title>b</dc:title><ID>c</ID><id>d</id></item>',
    { item: "_id title dc_title ID id_2" },
  ],
  [
    "a name that a database keeps for itself",
    "<object><box><xmin>1</xmin></box></object>",
    { object: "_id box_xmin" },
  ],
])("%s", async (_, documents, expected) => {
  expect(await columnsOf(documents)).toEqual(expected);
});

test("names fit a database, whatever their letters", async () => {
  const long = "é".repeat(40);
  const { tables } = await inferredTables(`<${long}><${long}a>1</${long}a><${long}b>2</${long}b></${long}>`);
  const names = Object.entries(tables).flatMap(([name, { fields }]) => [
    name,
    ...Object.keys(fields).slice(1),
  ]);
  expect(names.map((name) => Buffer.byteLength(name))).toEqual([62, 62, 62]);
  expect(names[1]).not.toBe(names[2]);
});

test("the root and what only groups records are containers", async () => {
  const suite =
    '<testsuite name="s"><testcase name="a"><log>1</log><log>2</log></testcase><testcase name="b"/></testsuite>';
  const { tables } = await inferredTables(`<testsuites>${suite}${suite}</testsuites>`);
  expect(Object.keys(tables).filter((name) => tables[name].container)).toEqual(["testsuites", "testsuite"]);
});

describe("types", () => {
  const decimal = (scale, precision = 18) => ({ type: "decimal", precision, scale });
  test.each([
    ["1 -20 0", { type: "integer" }],
    ["1 007", {}],
    ["1 9007199254740993", {}],
    ["1.50 10.00 -0.25", decimal(2)],
    ["1.5 2.25 3", { type: "number" }],
    ["7.50 3", decimal(2)],
    ["0.12345678901234567891 1.5", decimal(20, 38)],
    ["1.157E-06 0.25 3", { type: "number" }],
    ["1e-05 0.00001", {}],
    ["1e-05 1e-5", {}],
    ["1e3 1000", {}],
    ["1.1 1.10", {}],
    ["10 10.00", {}],
    ["1.1 1.10 +5 .5", decimal(2), ' currency="EUR"'],
    ["true false", { type: "boolean" }],
    ["true 1", {}],
    ["2024-02-29 1999-12-31", { type: "date" }],
    ["2024-02-29 2023-02-29", {}],
    ["2024-01-31 2024-01-31Z", {}],
    ["01/02/2024 03/04/2024", {}],
    ["2024-01-31T09:30:00 2024-01-31T09:30:00.5", { type: "datetime" }],
    ["2024-01-31T09:30:00.5 2024-01-31T09:30:00.50", {}],
    ["2024-01-31T09:30:00 2024-01-31_09:30:00", {}],
    ["2024-01-31T09:30:00 2024-01-31T09:30:00Z", {}],
    ["2024-01-31T09:30:00+01:00 2024-07-31T09:30:00Z", { type: "timestamp" }],
    ["2024-01-31T09:30:00+00:00 2024-01-31T09:30:00Z", {}],
    ["2024-01-31T09:30:00.1234567Z", {}],
    [
      "Wed,_31_Jan_2024_09:30:00_+0100 Thu,_01_Feb_2024_09:30:00_GMT",
      { type: "timestamp", format: "rfc822" },
    ],
  ])("%s", async (values, expected, attribute = "") => {
    const rows = values
      .split(" ")
      .map((value) => `<row><v${attribute}>${value.replaceAll("_", " ")}</v></row>`);
    const xml = `<rows>${rows.join("")}<row><v/></row></rows>`;
    const options = await inferredTables(xml);
    expect(options.tables.row.fields.v).toEqual(expected.type ? { path: "v", ...expected } : "v");
    await expectComplete(xml, `<w>${xml}</w>`, options);
  });

  test("each key has its own", async () => {
    const row = (n) => `<row><col name="n">${n}</col><col name="on">2024-01-0${n + 1}</col></row>`;
    const { fields } = (await inferredTables(`<rows>${times(2, row)}</rows>`)).tables.row;
    expect([fields.n.type, fields.on.type]).toEqual(["integer", "date"]);
  });
});

describe("at the outline's bounds", () => {
  test.each([
    ["more names than it holds", `<r>${times(1100, (n) => `<e${n} at="${n}">v${n}</e${n}>`)}</r>`],
    ["more levels", `${times(120, (n) => `<e${n} a="v${n}">`)}deep${times(120, (n) => `</e${119 - n}>`)}`],
    ["a name that no path can hold", "<r><p><a::b>1</a::b><c>2</c></p></r>"],
  ])("%s", async (_, xml) => {
    const { rows, warnings } = await readTables(xml, await inferredTables(xml));
    const text = JSON.stringify(rows);
    expect(warnings).toEqual([]);
    expect(xml.match(/v\d+|deep|(?<=>)\d(?=<)/g).filter((value) => !text.includes(value))).toEqual([]);
  });

  test("no table has more columns than a database takes", async () => {
    const part = (n) => `<p${"abc"[n]}>${times(600, (m) => `<c${n}x${m}>1</c${n}x${m}>`)}</p${"abc"[n]}>`;
    const tables = await columnsOf(`<rows>${times(2, () => `<row>${times(3, part)}</row>`)}</rows>`);
    expect(Object.keys(tables)).toEqual(["rows", "row", "pc"]);
  });
});

test("an outline of the older form gives tables of strings", async () => {
  const xml = `<Events>${times(2, event)}<n>1.10</n></Events>`;
  const older = JSON.parse(JSON.stringify(await inspect(xml)), (key, value) =>
    /^(spelling|keys)$/.test(key) ? undefined : value,
  );
  const options = inferTables(older);
  expect([Object.keys(options.tables), options.tables.Events.fields.n]).toEqual([
    ["Events", "Event", "Data"],
    "n",
  ]);
  await expectComplete(xml, `<w>${xml}</w>`, options);
});

test("bad arguments are TypeErrors", async () => {
  const outline = await inspect("<r/>");
  for (const args of [[[]], ["<r/>"], [outline, {}], [outline, { tables: { r: {} } }], [outline, "r"]]) {
    expect(() => inferTables(...args)).toThrow(TypeError);
  }
});
