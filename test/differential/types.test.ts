import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));

test.each([
  ["xml2js", "node_modules/@types/xml2js/index.d.ts"],
  ["xml2js", "../../src/compat/xml2js/index.ts"],
  ["fast-xml-parser", "node_modules/fast-xml-parser/src/fxp.d.ts"],
  ["fast-xml-parser", "../../src/compat/fast-xml-parser/index.ts"],
])("a program typed for %s compiles against %s", (name, entry) => {
  const { config } = ts.readConfigFile(local("../../tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, local("../.."));
  const files = [local(`${name}-program.ts`), local("../../src/wasm/wasm-files.d.ts")];
  const program = ts.createProgram(files, { ...options, paths: { [name]: [local(entry)] } });
  expect(program.getSourceFile(local(entry))).toBeDefined();
  const problems = program.getSemanticDiagnostics(program.getSourceFile(files[0]));
  expect(problems.map((problem) => ts.flattenDiagnosticMessageText(problem.messageText, "\n"))).toEqual([]);
});

test("every name that fast-xml-parser's types export is exported", () => {
  const files = ["node_modules/fast-xml-parser/src/fxp.d.ts", "../../src/compat/fast-xml-parser/index.ts"];
  const program = ts.createProgram(files.map(local), { noResolve: true, noLib: true, types: [] });
  const [theirs, ours] = files.map((file) => program.getSourceFile(local(file)));
  const names = program
    .getTypeChecker()
    .getExportsOfModule(program.getTypeChecker().getSymbolAtLocation(ours))
    .map(({ name }) => name);
  const declared = [...theirs.text.matchAll(/^export (?:type|interface|class) (\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(declared).toContain("PathNode");
  expect(names).toEqual(expect.arrayContaining(declared));
});
