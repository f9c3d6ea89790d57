// The declarations are TypeScript's own, file by file, less all that no entry's types mention. Internal types would
// tie users to the DOM's library and to a recent compiler. tsup's own `dts` needs gigabytes and over a minute for this
// many entries.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import ts from "typescript";
import type { Entry } from "./entries.js";

/** The folder in which the declarations are held in memory. */
const ROOT = "/declarations";

const withExtension = (source: string, extension: string): string =>
  source.slice(0, -".ts".length) + extension;

/** The declarations of every source file, by path. Checking the types is left to `npm run typecheck`. */
function emit(): Map<string, string> {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd(), {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: process.cwd(),
    outDir: ROOT,
  });
  const files = new Map<string, string>();
  const { diagnostics } = ts
    .createProgram(fileNames, options)
    .emit(undefined, (path, text) => files.set(path, text));
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return files;
}

/** A program of these files alone, which is enough to follow a name to its declaration. */
function programOf(files: Map<string, string>): ts.Program {
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const host = ts.createCompilerHost(options, true);
  host.fileExists = (path) => files.has(path);
  host.readFile = (path) => files.get(path);
  host.directoryExists = () => true;
  return ts.createProgram([...files.keys()], options, host);
}

/** The files, statements and imported or exported names that the exports of these modules depend on. */
function findUsed(modules: ts.Symbol[], checker: ts.TypeChecker): Set<ts.Node> {
  const used = new Set<ts.Node>();
  // The loop at the end also visits what is added to this set while it runs.
  const symbols = new Set<ts.Symbol | undefined>(modules);

  function keep(node: ts.Node): void {
    if (used.has(node)) return;
    used.add(node);
    if (ts.isSourceFile(node)) {
      for (const statement of node.statements) {
        if (ts.isExportDeclaration(statement) && !statement.exportClause) keep(statement);
      }
      return;
    }
    keep(node.parent);
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) keepFile(node.moduleSpecifier);
    else if (ts.isSourceFile(node.parent)) followNames(node);
  }

  function keepFile(specifier: ts.Node | undefined): void {
    const file = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration;
    if (file) keep(file);
  }

  function followNames(node: ts.Node): void {
    if (ts.isIdentifier(node)) symbols.add(checker.getSymbolAtLocation(node));
    // An inferred type from another file is written as `import("./file.js").Name`.
    if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
      const module = checker.getSymbolAtLocation(node.argument.literal);
      const name = node.qualifier?.getText().split(".")[0];
      keepFile(node.argument.literal);
      symbols.add(module && name ? checker.tryGetMemberInModuleExports(name, module) : module);
    }
    ts.forEachChild(node, followNames);
  }

  for (const symbol of symbols) {
    if (!symbol) continue;
    symbol.declarations?.forEach(keep);
    if (symbol.flags & ts.SymbolFlags.Alias) symbols.add(checker.getImmediateAliasedSymbol(symbol));
    if (symbol.declarations?.some(ts.isSourceFile)) {
      for (const member of checker.getExportsOfModule(symbol)) symbols.add(member);
    }
  }
  return used;
}

function printUsed(file: ts.SourceFile, used: Set<ts.Node>): string {
  function visit(node: ts.Node): ts.Node | undefined {
    const isOptional = node.parent === file || ts.isImportOrExportSpecifier(node);
    return isOptional && !used.has(node) ? undefined : ts.visitEachChild(node, visit, undefined);
  }
  // Without the last line, a declaration file would export even what it does not say it exports.
  return `${ts.createPrinter().printFile(ts.visitEachChild(file, visit, undefined))}export {};\n`;
}

function reExport(from: string, members: ts.Symbol[]): string {
  return `export { ${members.map(({ name }) => name).join(", ")} } from "${from}";\n`;
}

/** Makes the default export, a function, the module itself, with the other exports as its members. */
function reExportAsCallable(from: string, members: ts.Symbol[], checker: ts.TypeChecker): string {
  const isType = (member: ts.Symbol): number =>
    (member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member).flags &
    ts.SymbolFlags.Type;
  return [
    `import * as entry from "${from}";`,
    "declare const callable: typeof entry.default & typeof entry;",
    "declare namespace callable {",
    ...members.filter(isType).map(({ name }) => `    type ${name} = entry.${name};`),
    "}",
    "export = callable;\n",
  ].join("\n");
}

/** Writes the declarations to types/esm and types/cjs, and beside each built entry a file that leads there. */
export function writeDeclarations(entries: Entry[], outDir: string): void {
  function write(path: string, text: string): void {
    mkdirSync(dirname(join(outDir, path)), { recursive: true });
    writeFileSync(join(outDir, path), text);
  }
  const program = programOf(emit());
  const checker = program.getTypeChecker();
  const moduleOf = ({ source }: Entry): ts.Symbol =>
    checker.getSymbolAtLocation(
      program.getSourceFile(`${ROOT}/${withExtension(source, ".d.ts")}`) as ts.Node,
    ) as ts.Symbol;

  const used = findUsed(entries.map(moduleOf), checker);
  for (const file of program.getSourceFiles().filter((file) => used.has(file))) {
    const text = printUsed(file, used);
    for (const format of ["esm", "cjs"])
      write(`types/${format}/${posix.relative(ROOT, file.fileName)}`, text);
  }
  // This alone makes TypeScript read the second copy as CommonJS.
  write("types/cjs/package.json", '{ "type": "commonjs" }\n');

  for (const entry of entries) {
    const members = checker.getExportsOfModule(moduleOf(entry));
    const [esm, cjs] = ["esm", "cjs"].map((format) => {
      const up = posix.relative(posix.dirname(entry.name), ".") || ".";
      return `${up}/types/${format}/${withExtension(entry.source, ".js")}`;
    });
    write(`${entry.name}.d.ts`, reExport(esm, members));
    write(
      `${entry.name}.d.cts`,
      entry.isCallable ? reExportAsCallable(cjs, members, checker) : reExport(cjs, members),
    );
  }
}
