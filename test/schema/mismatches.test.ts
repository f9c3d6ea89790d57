import { expect, test } from "vitest";
import { decode, decodeRecords, encode } from "../../src/schema/index.js";
import { compile, element, root, XSI } from "./support.js";

const schema = compile(
  `<xs:complexType name="Line"><xs:choice>${element("sku") + element("text")}</xs:choice>
  <xs:attribute name="count" type="xs:int" use="required"/></xs:complexType>` +
    root(`<xs:sequence>${element("id", "", "xs:int") + element("note", 'minOccurs="0"')}
    ${element("line", 'maxOccurs="2"', "Line") + element("total", "", "xs:decimal")}</xs:sequence>`),
);
const ID = "<id>1</id>";
const LINE = '<line count="1"><sku/></line>';
const TOTAL = "<total>1</total>";

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

// Each child of the root has a line of its own, from the second on.
test.each([
  [[ID, TOTAL], "/r", 3, "<r> lacks the required <line> before <total>"],
  [[ID, LINE], "/r", 1, "<r> lacks the required <total>"],
  [[ID, LINE, TOTAL, TOTAL], "/r/total", 5, "<r> may have only one <total>; expected the end of <r>"],
  [[ID, LINE, LINE, LINE], "/r/line", 5, "<r> may have at most 2 <line>"],
  [[ID, LINE, "<note/>"], "/r/note", 4, "<note> cannot come after <line>; expected <line> or <total>"],
  [
    [ID, "<nota/>"],
    "/r/nota",
    3,
    "The schema has no <nota> in <r>, but it has <note>; expected <note> or <line>",
  ],
  [['<id xmlns="urn:x"/>'], "/r/id", 2, '<id> is in the namespace "urn:x"; expected it in no namespace'],
  [["<id>one</id>"], "/r/id", 2, '<id> must be an integer from -2147483648 up to 2147483647, not "one"'],
  [["<id><b/></id>"], "/r/id/b", 2, "The schema has no <b> in <id>; expected an integer"],
  [[ID, "<line/>"], "/r/line", 3, '<line> lacks the required attribute "count"'],
  [[ID, '<line count="x"/>'], "/r/line/@count", 3, '"count" must be an integer'],
  [['<id k="1">1</id>'], "/r/id/@k", 2, 'The schema has no attribute "k" on <id>; expected none'],
  [[ID, '<line count="1"/>'], "/r/line", 3, "<line> lacks the required <sku> or <text>"],
  [[ID, '<line count="1"><sku/><text/></line>'], "/r/line/text", 3, "<text> cannot come after <sku>"],
  [[ID, '<line count="1">stray<sku/></line>'], "/r/line", 3, '<line> cannot hold text, and has "stray"'],
  [[`<id ${XSI} xsi:nil="true"/>`], "/r/id/@xsi:nil", 2, "<id> cannot be nil"],
  [
    [`<id ${XSI} xsi:type="Line"/>`],
    "/r/id/@xsi:type",
    2,
    'The xsi:type of <id> cannot be "Line"; expected "xs:int"',
  ],
])("reading %j fails at %s", async (children, path, line, words) => {
  const xml = ["<r>", ...children, "</r>"].join("\n");
  const error = thrownBy(() => decode(schema, xml));
  expect(error).toMatchObject({ name: "XmlError", code: "schema-mismatch", path, line });
  expect(error.message).toContain(words);
  await expect(decodeRecords(schema, [...xml], "/*").next()).rejects.toMatchObject({
    path,
    line,
    message: error.message,
  });
});

test("another document is refused at its root", () => {
  expect(() => decode(schema, "<credit/>")).toThrow("<credit> is not a root of the schema; expected <r>");
  expect(() => encode(schema, { credit: {} })).toThrow('one key is the root, "r", not "credit"');
});

const line = { "@count": 1, sku: "a" };

test.each([
  [{ id: undefined }, "r", "<r> lacks the required <id> before <line>"],
  [{ line: [] }, "r", "<r> lacks the required <line> before <total>"],
  [{ total: undefined }, "r", "<r> lacks the required <total>"],
  [{ totl: 1, total: undefined }, "r.totl", 'The schema has no "totl" in <r>; expected "total"'],
  [{ line }, "r.line", '"line" may repeat, and must be an array, not an object'],
  [{ line: [line, line, line] }, "r.line", "at most 2 <line>"],
  [{ line: [line, "a"] }, "r.line[1]", '<line> must be an object, not "a"'],
  [{ line: [line, undefined] }, "r.line[1]", "<line> must be an object, not undefined"],
  [{ line: [{ ...line, text: "b" }] }, "r.line[0].text", "<text> cannot come after <sku>"],
  [{ line: [{ sku: "a" }] }, "r.line[0]", 'lacks the required attribute "@count"'],
  [{ line: [{ sku: "a", "@cuont": 1 }] }, "r.line[0].@cuont", 'expected "@count"'],
  [{ line: [{ ...line, "@count": "1" }] }, "r.line[0].@count", '"@count" must be an integer'],
  [{ note: null }, "r.note", "<note> cannot be null"],
  [{ total: [1, 2] }, "r.total", "must be a decimal number such as 12.50, not an Array"],
  [{ "#text": "a" }, "r.#text", 'The schema has no "#text" in <r>'],
])("writing %j fails at %s", (change, path, words) => {
  const error = thrownBy(() => encode(schema, { r: { id: 1, line: [line], total: 1, ...change } }));
  expect(error).toMatchObject({ name: "XmlError", code: "schema-mismatch", path });
  expect(error.message).toContain(words);
});

test("a character that XML cannot hold is refused with its key path", () => {
  const value = { r: { id: 1, note: "\0", line: [line], total: 1 } };
  expect(thrownBy(() => encode(schema, value))).toMatchObject({ code: "illegal-character", path: "r.note" });
});

test("a wildcard takes only what it admits", () => {
  const strict = compile(root('<xs:sequence><xs:any namespace="##local"/></xs:sequence>') + element("known"));
  const write = (any) => () => encode(strict, { r: { "#any": any } });
  expect(write({ name: "known" })()).toBe("<r><known/></r>");
  expect(write({ name: "other" })).toThrow("only elements that the schema declares");
  expect(() => decode(strict, "<r><other/></r>")).toThrow("only elements that the schema declares");
  expect(write({ name: "known", attributes: { xmlns: "urn:x" } })).toThrow("does not admit <known>");
  expect(write({ name: "known", children: [{ name: "p:a" }] })).toThrow('must declare the prefix of "p:a"');
  expect(write("<known/>")).toThrow("Expected an element as { name, attributes, children }");
});

test("what is blocked cannot stand in", () => {
  const types = `<xs:complexType name="A"/><xs:complexType name="B"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>`;
  const blocked = compile(
    types +
      element("a", "", "A") +
      element("b", 'substitutionGroup="a"', "B") +
      root('<xs:sequence><xs:element ref="a"/></xs:sequence>'),
    'blockDefault="extension"',
  );
  expect(() => decode(blocked, "<r><b/></r>")).toThrow("no <b> in <r>");
  expect(() => encode(blocked, { a: { "@xsi:type": "B" } })).toThrow('cannot be "B"; expected "A"');
});

test("a schema must be a compiled one, of this version", () => {
  expect(() => decode("<xs:schema/>", "<r/>")).toThrow(/must be what compileSchema/);
  expect(() => encode({ ...schema, version: 2 }, {})).toThrow(/version 2.*Compile it again/);
});
