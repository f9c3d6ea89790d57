// A program written against a release keeps working. The released-*.json files record what was released: add to
// them with each release, and never change what they hold.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { document, eventParser } from "../../src/index.js";
import released from "./released-exports.json";

const root = new URL("../../", import.meta.url);
const { exports } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const builtFile = (entry, format) =>
  fileURLToPath(new URL(exports[entry.replace("xmltape", ".")][format], root));
const declarationOf = (entry) => builtFile(entry, "import").replace(/\.js$/, ".d.ts");
const missing = (names, present) => names.filter((name) => !present.includes(name));

const program = ts.createProgram(Object.keys(released).map(declarationOf), {
  noLib: true,
  types: [],
  module: ts.ModuleKind.Node16,
});
const checker = program.getTypeChecker();

describe.each(Object.entries(released))("%s", (entry, { values, types }) => {
  test("has its released values, imported or required", async () => {
    expect(missing(values, Object.keys(await import(builtFile(entry, "import"))))).toEqual([]);
    expect(missing(values, Object.keys(createRequire(root)(builtFile(entry, "require"))))).toEqual([]);
  });

  test("declares its released values and types", () => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(declarationOf(entry)));
    const declared = checker.getExportsOfModule(module).map(({ name }) => name);
    expect(missing([...values, ...types], declared)).toEqual([]);
  });
});

const ANY_BUILDER = "comment instruction up toString end";
const ELEMENT = `${ANY_BUILDER} element attribute text cdata reference toJSON`;

test.each([
  ["a document's builder", document("a"), `${ELEMENT} declaration doctype before after`],
  ["an element's builder", document("a").element("b"), ELEMENT],
  ["a DOCTYPE's builder", document("a").doctype(), `${ANY_BUILDER} element attributes entity markup`],
  ["an event parser", eventParser({}), "write end"],
])("%s has its released methods", (_, object, methods) => {
  expect(methods.split(" ").filter((name) => typeof object[name] !== "function")).toEqual([]);
});
