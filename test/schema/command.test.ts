import { expect, test } from "vitest";
import { compileSchema, schemaModule } from "../../src/schema/index.js";
import { success, workspace } from "../cli/support.js";
import { element, root, xsd } from "./support.js";

const XSD = xsd(
  root(
    `<xs:sequence>${element("id", "", "xs:long") + element("price", 'maxOccurs="unbounded"', "xs:decimal")}</xs:sequence>`,
  ),
);
const XML = "<r><id>7</id><price>1.50</price></r>";
const JSON_TEXT = '{"r":{"id":7,"price":["1.50"]}}\n';
const files = { "r.xsd": XSD, "a.xml": XML };

test("--xsd converts both ways, and JSON's numbers keep their digits", () => {
  const { run } = workspace(files);
  expect(run("a.xml --xsd r.xsd")).toEqual(success(JSON_TEXT));
  expect(run("--xsd r.xsd --to xml", '{"r":{"price":[10.50,1.2e-7,"3"],"id":9007199254740993}}')).toEqual(
    success(
      "<r><id>9007199254740993</id><price>10.50</price><price>0.00000012</price><price>3</price></r>\n",
    ),
  );
});

test("--select and --multiple-roots write lines", () => {
  const { run } = workspace(files);
  expect(run("--xsd r.xsd --select price", `<batch>${XML}${XML}</batch>`)).toEqual(
    success('"1.50"\n"1.50"\n'),
  );
  expect(run("--xsd r.xsd --multiple-roots", XML + XML)).toEqual(success(JSON_TEXT + JSON_TEXT));
  expect(run("a.xml --xsd r.xsd --select prise").stderr).toContain("The nearest name is <price>");
});

test("--rejects takes the records that do not fit, and --report counts both kinds", () => {
  const { run, read } = workspace(files);
  const batch = `<batch>${XML}<r><id>x</id></r><r>&</r>${XML.replace("7", "8")}</batch>`;
  const { status, stdout } = run("--xsd r.xsd --select r --rejects bad.ndjson --report run.json", batch);
  expect([status, stdout]).toEqual([0, '{"id":7,"price":["1.50"]}\n{"id":8,"price":["1.50"]}\n']);
  const rejects = read("bad.ndjson").trim().split("\n");
  expect(rejects.map((line) => JSON.parse(line).xml)).toEqual(["<r><id>x</id></r>", "<r>&</r>"]);
  expect(JSON.parse(read("run.json"))).toMatchObject({ rows: { rows: 2 }, rejected: 2 });
});

test("a mismatch has its file and line, and spares the other files", () => {
  const { run, read } = workspace({ ...files, "b.xml": "<r>\n<id>7</id>\n<cost/></r>" });
  const { status, stderr } = run("a.xml b.xml --xsd r.xsd --out-dir out");
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("b.xml:3:1: The schema has no <cost> in <r>"),
  ]);
  expect(read("out/a.json")).toBe(JSON_TEXT);
  expect(run("--xsd r.xsd --to xml", '{"r":{"id":7}}')).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("lacks the required <price>"),
  });
});

test("--to ts writes the module", () => {
  const { run, read } = workspace(files);
  expect(run("--xsd r.xsd --to ts")).toEqual(success(schemaModule(compileSchema(XSD))));
  expect(run("--xsd r.xsd --to ts -o r.ts")).toEqual(success(""));
  expect(read("r.ts")).toBe(schemaModule(compileSchema(XSD)));
});

test.each([
  ["--to ts", "--to ts needs a schema"],
  ["--xsd r.xsd --to ts -o r.xsd", "r.xsd"],
  ["a.xml --xsd r.xsd -o r.xsd", "r.xsd"],
  ["a.xml --xsd r.xsd --to csv", "--xsd cannot be combined with --to csv"],
  ["a.xml --xsd r.xsd --types auto", "--xsd cannot be combined with --types"],
  ["a.xml --xsd absent.xsd", "Cannot read absent.xsd"],
  ["a.xml --xsd a.xml", "Expected an XSD or a WSDL, and found <r> in a.xml (line 1"],
])("%s is bad usage", (args, words) => {
  const { run, read } = workspace(files);
  expect(run(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  expect(read("r.xsd")).toBe(XSD);
});
