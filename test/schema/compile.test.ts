import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { loadSchema } from "../../src/node/schema/index.js";
import { compileSchema, decode, encode } from "../../src/schema/index.js";
import { compile, element, root, XS, xsd } from "./support.js";

const inNamespace = (prefix, body) =>
  xsd(body, `targetNamespace="urn:${prefix}" xmlns:a="urn:a" xmlns:b="urn:b" elementFormDefault="qualified"`);
const sequence = (content) => `<xs:sequence>${content}</xs:sequence>`;

test("includes, imports and chameleons are loaded once each, relative to their schema", () => {
  const chameleon = '<xs:include schemaLocation="../common/./c.xsd"/>';
  const files = {
    "x/parts/b.xsd": inNamespace(
      "b",
      `<xs:import namespace="urn:a" schemaLocation="../main/a.xsd"/>${chameleon}${element("b", "", "b:C")}`,
    ),
    "x/common/c.xsd": xsd(
      `<xs:complexType name="C">${sequence(element("c", "", "D"))}</xs:complexType><xs:simpleType name="D"><xs:restriction base="xs:int"/></xs:simpleType>`,
      'elementFormDefault="qualified"',
    ),
  };
  const main = inNamespace(
    "a",
    `${chameleon}<xs:import namespace="urn:b" schemaLocation="../parts/b.xsd"/>${root(sequence(`${element("a", "", "a:C")}<xs:element ref="b:b"/>`))}`,
  );
  const asked = [];
  const schema = compileSchema(main, {
    location: "x/main/a.xsd",
    load: (name) => asked.push(name) && files[name],
  });
  expect(asked.sort()).toEqual(Object.keys(files).sort());
  expect(encode(schema, { r: { b: { c: 2 }, a: { c: 1 } } })).toBe(
    '<r xmlns="urn:a" xmlns:b="urn:b"><a><c>1</c></a><b:b><b:c>2</b:c></b:b></r>',
  );
  expect(() => decode(schema, '<b xmlns="urn:b"><c>1</c></b>')).toThrow("<b> is not a root");
});

test("redefinitions build on each other", () => {
  const adding = (name, file) =>
    xsd(
      `<xs:redefine schemaLocation="${file}"><xs:group name="g">${sequence(`<xs:group ref="g"/>${element(name)}`)}</xs:group></xs:redefine>`,
    );
  const files = {
    1: adding("b", 2),
    2: xsd(`<xs:group name="g">${sequence(element("a"))}</xs:group>${root('<xs:group ref="g"/>')}`),
  };
  const schema = compileSchema(adding("c", 1), { load: (name) => files[name] });
  expect(encode(schema, { r: { c: "", b: "", a: "" } })).toBe("<r><a/><b/><c/></r>");
});

test("of two imports of one namespace, the first counts", () => {
  const typed = (base) =>
    inNamespace("b", `<xs:simpleType name="T"><xs:restriction base="xs:${base}"/></xs:simpleType>`);
  const imports = ["int", "string"].map((name) => `<xs:import namespace="urn:b" schemaLocation="${name}"/>`);
  const schema = compileSchema(inNamespace("a", imports.join("") + element("r", "", "b:T")), { load: typed });
  expect(decode(schema, '<r xmlns="urn:a">1</r>')).toEqual({ r: 1 });
});

test("the attributes of the XML namespace need no file", () => {
  const imported =
    '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>';
  const schema = compile(imported + root('<xs:attribute ref="xml:lang"/>'));
  expect(decode(schema, '<r xml:lang="en"/>')).toEqual({ r: { "@lang": "en" } });
  expect(encode(schema, { r: { "@lang": "en" } })).toBe('<r xml:lang="en"/>');
});

test("the schemas of a WSDL, and of one that it imports, see each other", () => {
  const wsdl = (content) =>
    `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS}>${content}</definitions>`;
  const first = inNamespace("a", `<xs:import namespace="urn:b"/>${element("r", "", "b:T")}`);
  const second = inNamespace("b", '<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>');
  const schema = compileSchema(wsdl(`<import location="?wsdl=1"/><types>${first}</types>`), {
    location: "https://example.com/service?wsdl",
    load: (url) =>
      url === "https://example.com/service?wsdl=1" ? wsdl(`<types>${second}</types>`) : undefined,
  });
  expect(decode(schema, '<r xmlns="urn:a">1</r>')).toEqual({ r: 1 });
});

const doubling = Array.from(
  { length: 40 },
  (_, at) =>
    `<xs:group name="g${at}">${sequence(at ? `<xs:group ref="g${at - 1}"/>`.repeat(2) : element("a"))}</xs:group>`,
).join("");
const chain = Array.from(
  { length: 3000 },
  (_, at) => `<xs:simpleType name="t${at}"><xs:restriction base="t${at + 1}"/></xs:simpleType>`,
).join("");

test.each([
  ["unsupported-schema", "<assert> of XSD 1.1", root('<xs:assert test="true()"/>')],
  [
    "unsupported-schema",
    "<alternative> of XSD 1.1",
    '<xs:element name="r"><xs:alternative type="xs:int"/></xs:element>',
  ],
  ["unsupported-schema", "<openContent> of XSD 1.1", root("<xs:openContent/>")],
  ["unsupported-schema", "<override> of XSD 1.1", '<xs:override schemaLocation="a"/>'],
  ["unsupported-schema", '"dateTimeStamp" of XSD 1.1', element("r", "", "xs:dateTimeStamp")],
  ["unsupported-schema", '"notNamespace" of XSD 1.1', root(sequence('<xs:any notNamespace="a"/>'))],
  [
    "unsupported-schema",
    "An <all> that repeats",
    root(`<xs:all>${element("a", 'maxOccurs="2"') + element("b")}</xs:all>`),
  ],
  ["unsupported-schema", "over 100000 particles", doubling + root('<xs:group ref="g39"/>')],
  ["unsupported-schema", "more than 256 levels", chain],
  ["invalid-schema", "The type Missing is not defined", element("r", "", "Missing")],
  ["invalid-schema", 'The prefix of "p:T" is not declared', element("r", "", "p:T")],
  [
    "invalid-schema",
    '"T" derives from itself',
    '<xs:simpleType name="T"><xs:restriction base="T"/></xs:simpleType>',
  ],
  [
    "invalid-schema",
    "by way of itself",
    `<xs:group name="g">${sequence('<xs:group ref="g"/>')}</xs:group>${root('<xs:group ref="g"/>')}`,
  ],
  ["invalid-schema", "by way of itself", '<xs:element name="r" substitutionGroup="r"/>'],
  ["invalid-schema", "is defined again", element("r") + element("r", "", "xs:int")],
  ["invalid-schema", "<sequenze> cannot stand in <complexType>", root("<xs:sequenze/>")],
  ["invalid-schema", "is no number for maxOccurs", root(sequence(element("a", 'maxOccurs="many"')))],
  ["invalid-schema", '"x" is not an integer', element("r", 'default="x"', "xs:int")],
  ["invalid-schema", 'The option "load" is needed to supply "a.xsd"', '<xs:include schemaLocation="a.xsd"/>'],
])("%s: %s", (code, words, body) => {
  const expected = { name: "XmlError", code, line: 2, message: expect.stringContaining(words) };
  expect(() => compile(`\n${body}`)).toThrow(expect.objectContaining(expected));
});

test("what is no schema, and a wrong option, are refused", () => {
  expect(() => compileSchema("<html/>")).toThrow("Expected an XSD or a WSDL, and found <html>");
  expect(() => compileSchema("<a>", { location: "a.xsd" })).toThrow(/a\.xsd/);
  expect(() => compileSchema(xsd(""), { loader() {} })).toThrow('Unknown option "loader"');
  expect(() => compileSchema(xsd('<xs:include schemaLocation="a"/>'), { load: async () => "" })).toThrow(
    "not a promise",
  );
});

test("loadSchema follows relative paths, and nothing else", async () => {
  const folder = mkdtempSync(join(tmpdir(), "xmltape-schema-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "100% main"));
  const part = join(folder, "a part.xsd");
  writeFileSync(part, xsd(element("r", "", "xs:int")));
  const including = (location) => {
    const main = join(folder, "100% main/main.xsd");
    writeFileSync(main, xsd(`<xs:include schemaLocation="${location}"/>`));
    return loadSchema(pathToFileURL(main));
  };
  for (const location of ["../a part.xsd", "../a%20part.xsd", "..\\a part.xsd"]) {
    expect(decode(await including(location), "<r>1</r>")).toEqual({ r: 1 });
  }
  await expect(including(pathToFileURL(part).href)).rejects.toThrow("Nothing is fetched from a URL");
  await expect(including(part)).rejects.toThrow("Cannot load");
  await expect(including("absent.xsd")).rejects.toThrow(/Cannot load "absent.xsd".*main\.xsd/);
});

test("an import from a URL is served by a copy, as its error advises", async () => {
  const folder = join(mkdtempSync(join(tmpdir(), "xmltape-schema-")), "deep".repeat(40));
  onTestFinished(() => rmSync(join(folder, ".."), { recursive: true }));
  mkdirSync(folder);
  const importing = (location) => `<xs:import namespace="urn:b" schemaLocation="${location}"/>`;
  const files = {
    "published.xsd": inNamespace("a", importing("https://example.com/b.xsd") + element("r", "", "b:count")),
    "copy.xsd": inNamespace(
      "b",
      '<xs:simpleType name="count"><xs:restriction base="xs:int"/></xs:simpleType>',
    ),
    "mine.xsd": inNamespace("a", `<xs:include schemaLocation="published.xsd"/>${importing("copy.xsd")}`),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  await expect(loadSchema(join(folder, "published.xsd"))).rejects.toThrow(
    /example\.com\/b\.xsd.* in ….*published\.xsd.*includes it and imports the copy/,
  );
  expect(decode(await loadSchema(join(folder, "mine.xsd")), '<r xmlns="urn:a">1</r>')).toEqual({ r: 1 });
});
