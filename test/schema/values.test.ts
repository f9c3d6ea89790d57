import { expect, test } from "vitest";
import { decode, encode } from "../../src/schema/index.js";
import { validatorOf } from "./libxml2.js";
import { compile, xsd } from "./support.js";

const restricted = (base, ...facets) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${facets.map((facet) => `<xs:${facet}/>`).join("")}</xs:restriction></xs:simpleType>`;
const list = (item) => `<xs:simpleType><xs:list itemType="xs:${item}"/></xs:simpleType>`;
const union = (...members) =>
  `<xs:simpleType><xs:union>${members.map((each) => (each.startsWith("<") ? each : restricted(each))).join("")}</xs:union></xs:simpleType>`;
const declaration = (type) =>
  type.startsWith("<")
    ? `<xs:element name="r">${type}</xs:element>`
    : `<xs:element name="r" type="xs:${type}"/>`;
const mismatch = expect.objectContaining({ name: "XmlError", code: "schema-mismatch" });

test.each([
  ["string", " a\tb ", " a\tb "],
  ["string", "007", "007"],
  ["normalizedString", " a\tb ", " a b "],
  ["token", " a \n b\u00a0 ", "a b\u00a0"],
  ["boolean", " 1 ", true],
  ["int", "+007", 7],
  ["int", "-0", 0],
  ["long", "9007199254740991", 9007199254740991],
  ["long", "+09007199254740993", "9007199254740993"],
  ["integer", `-1${"0".repeat(22)}`, `-1${"0".repeat(22)}`],
  ["decimal", " 12.50\n", "12.50"],
  ["double", "1.5E3", 1500],
  ["double", "-0", -0],
  ["float", "-INF", "-INF"],
  ["float", "NaN", "NaN"],
  ["date", "2024-02-29+01:00", "2024-02-29+01:00"],
  ["dateTime", "2024-01-31T24:00:00", "2024-01-31T24:00:00"],
  ["gMonthDay", "--02-29", "--02-29"],
  ["duration", "-P1DT0.5S", "-P1DT0.5S"],
  ["base64Binary", "\nYWJj\nZA==\n", "YWJj\nZA=="],
  ["QName", "p:name", "{urn:p}name"],
  ["NMTOKENS", " a  1 ", ["a", "1"]],
  [list("int"), "", []],
  [list("QName"), "p:a b", ["{urn:p}a", "b"]],
  [restricted("int", 'enumeration value="01"'), "1", 1],
  [restricted("decimal", 'enumeration value="1.50"'), "+1.5", "1.50"],
  [restricted("token", 'enumeration value="a b"'), " a  b ", "a b"],
  [restricted("QName", 'enumeration xmlns:q="urn:p" value="q:a"'), "p:a", "{urn:p}a"],
  [union("int", "string"), "5", 5],
  [union("int", "string"), "five", "five"],
  [union(restricted("int", 'maxInclusive value="5"'), "string"), "007", "007"],
  [union(restricted("string", 'pattern value="N/A|\\-"'), "int"), "5", 5],
  [union(list("int"), "date"), "1 2", [1, 2]],
])("%s reads %j as %j, and writes it back valid", (type, text, value) => {
  const schema = compile(declaration(type));
  expect(decode(schema, `<r xmlns:p="urn:p">${text}</r>`)).toEqual({ r: value });
  const written = encode(schema, { r: value });
  expect(validatorOf(xsd(declaration(type)))(written)).toBe("");
  expect(decode(schema, written)).toEqual({ r: value });
});

test.each([
  ["int", ""],
  ["int", "1.0"],
  ["int", "0x10"],
  ["int", "\u00a01"],
  ["byte", "128"],
  ["positiveInteger", "0"],
  ["long", "9223372036854775808"],
  ["decimal", "1e3"],
  ["decimal", "1,5"],
  ["double", "Infinity"],
  ["boolean", "True"],
  ["date", "2023-02-29"],
  ["date", "2024-04-31"],
  ["date", "2024-01-31T00:00:00"],
  ["dateTime", "2024-01-31 09:30:00"],
  ["duration", "PT"],
  ["hexBinary", "abc"],
  ["base64Binary", "YWJ"],
  ["QName", "unbound:name"],
  ["ID", "1a"],
  [list("int"), "1 two"],
  [restricted("string", 'enumeration value="a"'), " a"],
  [union("int", "date"), "soon"],
])("%s refuses %j, as libxml2 does", (type, text) => {
  expect(validatorOf(xsd(declaration(type)))(`<r>${text}</r>`)).not.toBe("");
  expect(() => decode(compile(declaration(type)), `<r>${text}</r>`)).toThrow(mismatch);
});

const INSTANT = new Date("2024-01-31T23:30:00Z");

test.each([
  ["decimal", 1.2e-7, "0.00000012"],
  ["decimal", -1e21, "-1000000000000000000000"],
  ["unsignedLong", 18446744073709551615n, "18446744073709551615"],
  ["double", -Infinity, "-INF"],
  ["dateTime", INSTANT, "2024-01-31T23:30:00.000Z"],
  ["date", INSTANT, "2024-01-31"],
  ["date", new Date("+012345-01-01T00:00:00Z"), "12345-01-01"],
  ["time", INSTANT, "23:30:00.000Z"],
  ["gYearMonth", INSTANT, "2024-01"],
  ["gYear", INSTANT, "2024"],
  ["gMonthDay", INSTANT, "--01-31"],
  ["gMonth", INSTANT, "--01"],
  ["gDay", INSTANT, "---31"],
  [restricted("boolean", 'pattern value="0|1"'), true, "1"],
  [restricted("integer", 'pattern value="\\d{5}"'), 1234, "01234"],
  [restricted("decimal", 'pattern value="\\d+\\.\\d{2}"'), 12.5, "12.50"],
  [restricted("dateTime", 'pattern value="[^.]*Z"'), INSTANT, "2024-01-31T23:30:00Z"],
  [restricted("decimal", 'enumeration value="1.50"'), 1.5, "1.50"],
])("%s writes %s as %s", (type, value, text) => {
  expect(encode(compile(declaration(type)), { r: value })).toBe(`<r>${text}</r>`);
  expect(validatorOf(xsd(declaration(type)))(`<r>${text}</r>`)).toBe("");
});

test.each([
  ["string", 7],
  ["string", null],
  ["string", {}],
  ["string", ["a"]],
  ["int", "7"],
  ["int", 1.5],
  ["long", 2 ** 60],
  ["decimal", Number.NaN],
  ["decimal", "1e3"],
  ["boolean", "true"],
  ["date", new Date(Number.NaN)],
  ["date", "31.01.2024"],
  ["QName", "p:name"],
  [list("string"), ["a b"]],
  [list("int"), 1],
  [restricted("string", 'enumeration value="a"'), "b"],
])("%s refuses to write %j", (type, value) => {
  expect(() => encode(compile(declaration(type)), { r: value })).toThrow(mismatch);
});
