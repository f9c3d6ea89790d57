import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { onTestFinished } from "vitest";

const project = fileURLToPath(new URL("../../", import.meta.url));

/** Parsing these again for each program would take longer than checking it. */
const declarations = new Map();

/** A program's folder, in which xmltape and libxml2-wasm are installed. It is removed after the test. */
export function programWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "xmltape-schema-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(project, join(folder, "node_modules/xmltape"), "junction");
  symlinkSync(
    join(project, "node_modules/libxml2-wasm"),
    join(folder, "node_modules/libxml2-wasm"),
    "junction",
  );
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  /** Compiles the TypeScript files to JavaScript beside them, and returns the compiler's complaints. */
  function compile(more = {}) {
    const options = {
      strict: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      skipLibCheck: true,
      module: ts.ModuleKind.Node16,
      target: ts.ScriptTarget.ES2022,
      lib: ["lib.es2022.d.ts"],
      types: ["node"],
      typeRoots: [join(project, "node_modules/@types")],
      ...more,
    };
    const names = Object.keys(files).filter((name) => name.endsWith(".ts"));
    const plain = ts.createCompilerHost(options);
    const getSourceFile = (name, ...more) => {
      if (!name.endsWith(".d.ts")) return plain.getSourceFile(name, ...more);
      return declarations.get(name) ?? declarations.set(name, plain.getSourceFile(name, ...more)).get(name);
    };
    const host = { ...plain, getSourceFile, getCurrentDirectory: () => folder };
    const program = ts.createProgram(
      names.map((name) => join(folder, name)),
      options,
      host,
    );
    const complaints = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
    if (!options.noEmit) program.emit();
    return complaints;
  }

  return { folder, compile };
}
