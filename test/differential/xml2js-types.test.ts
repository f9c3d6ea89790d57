import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));

test.each([
  ["the original's", "node_modules/@types/xml2js/index.d.ts"],
  ["our", "../../src/compat/xml2js/index.ts"],
])("a typed program compiles against %s types", (_whose, entry) => {
  const { config } = ts.readConfigFile(local("../../tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, local("../.."));
  const files = [local("xml2js-program.ts"), local("../../src/wasm/scanner-wasm.d.ts")];
  const program = ts.createProgram(files, { ...options, paths: { xml2js: [local(entry)] } });
  expect(program.getSourceFile(local(entry))).toBeDefined();
  const problems = program.getSemanticDiagnostics(program.getSourceFile(files[0]));
  expect(problems.map((problem) => ts.flattenDiagnosticMessageText(problem.messageText, "\n"))).toEqual([]);
});
