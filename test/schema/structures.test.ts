import { expect, test } from "vitest";
import { decode, encode } from "../../src/schema/index.js";
import { CASES, documentOf } from "./cases.js";
import { contentOf, validatorOf } from "./libxml2.js";
import { compile, element, root, seededRandom, shuffled, XS, XSI, xsd } from "./support.js";

test.each(CASES)("%s", (_, body, attributes, ...documents) => {
  const schema = compile(body, attributes);
  const validate = validatorOf(xsd(body, attributes));
  for (const document of documents) {
    const [xml] = document;
    const value = documentOf(document);
    expect(validate(xml)).toBe("");
    expect(JSON.stringify(decode(schema, xml))).toBe(JSON.stringify(value));
    expect(contentOf(encode(schema, decode(schema, xml)))).toEqual(contentOf(xml));
    for (const indent of [0, 2]) {
      const written = encode(schema, shuffled(value, seededRandom(indent)), { indent });
      expect(validate(written)).toBe("");
      expect(decode(schema, written)).toEqual(value);
    }
  }
});

const plain = compile(
  root(`<xs:sequence>${element("a")}</xs:sequence>`),
  'targetNamespace="urn:t" xmlns:t="urn:t"',
);

test("an envelope's default namespace does not reach unqualified elements", () => {
  const options = { envelope: '<E xmlns="urn:e"><B/></E>', into: "B", indent: 1, declaration: true };
  expect(encode(plain, { r: { a: "1" } }, options)).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<E xmlns="urn:e">\n <B>\n  <t:r xmlns="" xmlns:t="urn:t">\n   <a>1</a>\n  </t:r>\n </B>\n</E>',
  );
});

test("a schema's location is written on request, and is no content", () => {
  const xml = encode(plain, { r: { a: "", "@xsi:schemaLocation": "urn:t t.xsd" } });
  expect(xml).toBe(`<t:r xmlns:t="urn:t" ${XSI} xsi:schemaLocation="urn:t t.xsd"><a/></t:r>`);
  expect(decode(plain, xml)).toEqual({ r: { a: "" } });
});

test("#attributes is checked, and outlives a child that is taken away", () => {
  const schema = compile(root(`<xs:sequence>${element("a", 'minOccurs="0"', "xs:decimal")}</xs:sequence>`));
  const write = (a, attributes) => () => encode(schema, { r: { a, "#attributes": attributes } });
  const asInt = { "@xsi:type": "xs:int" };
  expect(write(undefined, { a: asInt })()).toBe("<r/>");
  expect(write("1.5", { a: asInt })).toThrow("must be an integer");
  expect(write("1", { b: asInt })).toThrow('has "b", which is no child');
  expect(write("1", { "a[0]": asInt })).toThrow("no child");
  expect(write("1", { a: { "@k": "1" } })).toThrow('no "@k"');
  expect(write("1", { a: "xs:int" })).toThrow("must be an object");
  expect(() => decode(schema, `<r ${XSI} ${XS}><a xsi:type="xs:int">1.5</a></r>`)).toThrow(
    "must be an integer",
  );
});

test("an option that would have no effect is refused", () => {
  expect(() => decode(plain, "", { onReject() {} })).toThrow(/`decode` does not take.*onReject/);
  expect(() => decode(plain, "", { types: "auto" })).toThrow(/does not take.*types/);
  expect(() => encode(plain, { r: { a: "" } }, { cdata: true })).toThrow(/does not take.*cdata/);
});

test("a prefix is looked up again in each document and each scope", () => {
  const schema = compile(
    root(`<xs:sequence>${element("a", 'maxOccurs="9"')}</xs:sequence>`),
    'targetNamespace="urn:t" elementFormDefault="qualified"',
  );
  const start = '<p:r xmlns:p="urn:t"><p:a/><p:a/>';
  expect(decode(schema, `${start}<p:a/></p:r>`).r.a).toHaveLength(3);
  expect(() => decode(schema, `${start}<p:a xmlns:p="urn:x"/></p:r>`)).toThrow('in the namespace "urn:x"');
  expect(() => decode(schema, '<r xmlns="urn:t" xmlns:p="urn:x"><p:a/></r>')).toThrow(
    'in the namespace "urn:x"',
  );
});

test.each([
  ["unbound-prefix", '<r p:k="1"/>'],
  ["unbound-prefix", "<r><p:a/></r>"],
  ["unbound-prefix", "<r><a><p:b/></a></r>"],
  ["invalid-namespace", '<r xmlns:p=""/>'],
  ["duplicate-attribute", '<r xmlns:p="u" xmlns:q="u" p:k="1" q:k="2"/>'],
])("%s is found in %s", (code, xml) => {
  expect(() => decode(compile('<xs:element name="r"/>'), xml)).toThrow(expect.objectContaining({ code }));
});

test("a warning comes once, also for a document that is read twice", () => {
  const warnings = [];
  const options = { mode: "recover", onWarning: ({ code }) => warnings.push(code) };
  expect(() => decode(plain, '<t:r xmlns:t="urn:t"><a>&</a><b/></t:r>', options)).toThrow("no <b>");
  expect(warnings).toEqual(["bare-ampersand"]);
});
