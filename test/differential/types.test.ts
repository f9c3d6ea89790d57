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
  const files = [local(`${name}-program.ts`), local("../../src/wasm/scanner-wasm.d.ts")];
  const program = ts.createProgram(files, { ...options, paths: { [name]: [local(entry)] } });
  expect(program.getSourceFile(local(entry))).toBeDefined();
  const problems = program.getSemanticDiagnostics(program.getSourceFile(files[0]));
  expect(problems.map((problem) => ts.flattenDiagnosticMessageText(problem.messageText, "\n"))).toEqual([]);
});
