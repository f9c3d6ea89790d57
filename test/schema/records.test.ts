import { expect, test } from "vitest";
import { decodeRecords } from "../../src/schema/index.js";
import { compile, element, root } from "./support.js";

const schema = compile(
  `<xs:complexType name="Line"><xs:sequence>${element("n", "", "xs:int")}<xs:any namespace="##other" processContents="skip" minOccurs="0"/></xs:sequence></xs:complexType>` +
    root(`<xs:sequence>${element("n") + element("line", 'maxOccurs="unbounded"', "t:Line")}</xs:sequence>`),
  'targetNamespace="urn:t" xmlns:t="urn:t" elementFormDefault="qualified"',
);
const ORDER =
  "<p:r><p:n>1</p:n><p:line><p:n>2</p:n><x>é<y/> </x></p:line><p:line><p:n>3</p:n></p:line></p:r>";
const XML = `<batch xmlns:p="urn:t" xmlns="urn:e"><head>unknown</head><body k="1">${ORDER}</body></batch>`;
const LINES = [
  {
    n: 2,
    "#any": {
      name: "x",
      attributes: { xmlns: "urn:e" },
      children: ["é", { name: "y", attributes: {}, children: [] }, " "],
    },
  },
  { n: 3 },
];

async function all(source, path, options?) {
  const values = [];
  for await (const value of decodeRecords(schema, source, path, options)) values.push(value);
  return values;
}

test.each([
  ["r", [{ n: "1", line: LINES }]],
  ['/batch/body[@k="1"]/*', [{ n: "1", line: LINES }]],
  ["line", LINES],
  ["p:r/p:line", LINES],
  ["*:line[2]", [{ n: 3 }]],
  ["line[n>2]", [{ n: 3 }]],
  ["body[@k>0]//line[x/y and not(n=3)]", [LINES[0]]],
  ["r[line/n=4]", []],
  ["n", ["1", 2, 3]],
  ["q:line", []],
])("%s is found in an envelope, however the input is split", async (path, values) => {
  expect(await all(XML, path)).toEqual(values);
  expect(
    await all(
      [...Buffer.from(XML)].map((byte) => Uint8Array.of(byte)),
      path,
    ),
  ).toEqual(values);
});

test("a local element may stand in an unknown parent, if the schema has one type for it", async () => {
  expect(await all('<list xmlns="urn:t"><line><n>1</n></line></list>', "line")).toEqual([{ n: 1 }]);
  await expect(all('<list xmlns="urn:t"><n>1</n></list>', "n")).rejects.toThrow("several types for <n>");
  await expect(all(XML, "head")).rejects.toMatchObject({
    code: "schema-mismatch",
    path: "/batch/head",
    line: 1,
  });
});

test("the records before an error arrive, and the source is released", async () => {
  let isReleased = false;
  function* source() {
    try {
      yield XML.replace(">3<", ">three<");
      yield "";
    } finally {
      isReleased = true;
    }
  }
  const records = decodeRecords(schema, source(), "line");
  expect((await records.next()).value).toEqual(LINES[0]);
  await expect(records.next()).rejects.toThrow('not "three"');
  expect(isReleased).toBe(true);
});

test("two streams of one schema keep their prefixes apart", async () => {
  const lines = (uri) => [
    `<l xmlns:p="${uri}">`,
    ...Array(3).fill('<t:line xmlns:t="urn:t"><p:n>1</p:n></t:line>'),
    "</l>",
  ];
  const good = decodeRecords(schema, lines("urn:t"), "line");
  expect((await good.next()).value).toEqual({ n: 1 });
  await expect(all(lines("urn:x"), "line")).rejects.toThrow("urn:x");
  expect((await good.next()).value).toEqual({ n: 1 });
  await good.return();
});

test("a failed response without records is an error", async () => {
  await expect(all(new Response("<Fault/>", { status: 500 }), "r")).rejects.toMatchObject({
    code: "http-status",
  });
});

test("a record inside one that a test leaves out has that one's prefixes and type", async () => {
  const xml = '<l><p:r xmlns:p="urn:t"><p:n>1</p:n><p:line><p:n>2</p:n></p:line></p:r></l>';
  expect(await all(xml, "r[n=5] | r/n")).toEqual(["1"]);
});

test("an option that would have no effect is refused", () => {
  expect(() => decodeRecords(schema, XML, "line", { nested: true })).toThrow(/does not take.*nested/);
  expect(() => decodeRecords(schema, XML)).toThrow("a path such as");
});

test("several roots are read on request", async () => {
  const order = ORDER.replace("<p:r>", '<p:r xmlns:p="urn:t" xmlns="urn:e">');
  expect(await all(order + order, "/*", { multipleRoots: true })).toHaveLength(2);
});
