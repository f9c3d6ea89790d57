// tsup's own declaration build makes a TypeScript program for each folder and format. One is enough.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";

const declarationOf = (source: string): string => resolve(source).replace(/\.[jt]s$/, ".d.ts");

/** The declarations of every source file, by path. Checking the types is left to `npm run typecheck`. */
function emit(): Map<string, string> {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."), {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
  });
  const files = new Map<string, string>();
  const { diagnostics } = ts
    .createProgram(fileNames, options)
    .emit(undefined, (path, text) => files.set(resolve(path), text));
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return files;
}

const EXPORT_LIST = /^export (type )?\{ (.*) \}( from .*)?;\n/gm;
const exportedName = (specifier: string): string => specifier.trim().replace(/.* /, "");

/** Bundling turns a namespace's `type A = other.A` into `type A = A`. An alias outside it ends the circle. */
const breakCircles = (code: string): string =>
  code.replace(/^declare namespace (\w+) [\s\S]*?^\}/gm, (block, space) => {
    let aliases = "";
    const members = block.replace(
      /^( {4}(?:type (\w+) = |var (\w+): typeof ))\2\3;/gm,
      (_, start, type, value) => {
        const alias = `${space}$${type ?? value}`;
        aliases += type ? `type ${alias} = ${type};\n` : `declare const ${alias}: typeof ${value};\n`;
        return `${start}${alias};`;
      },
    );
    return aliases + members;
  });

/** For `import * as api`, bundling declares a stand-in for each member, and takes shared types for values. */
function dropStandIns(code: string): string {
  const spaces = [...code.matchAll(/^declare namespace (\w+) \{\n {2}export /gm)].map(([, space]) => space);
  return spaces.reduce(
    (rest, space) =>
      rest
        .replace(new RegExp(`^(declare const|type) ${space}_.*\\n`, "gm"), "")
        .replace(new RegExp(`\\b${space}_\\S+ as `, "g"), ""),
    code,
  );
}

function exportsOf(module: string): string[] {
  return ts
    .createSourceFile("module.js", module, ts.ScriptTarget.Latest)
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause: clause }) => (clause && ts.isNamedExports(clause) ? clause.elements : []))
    .map(({ name }) => name.text);
}

/** Bundling forgets that a class was exported as a type alone. The built module knows what exists. */
function markTypes(code: string, built: string): string {
  const values = exportsOf(built);
  return code.replace(EXPORT_LIST, (_, _type, list: string, from = "") => {
    const specifiers = list
      .split(", ")
      .map((specifier) =>
        specifier.replace(/^(type )?/, values.includes(exportedName(specifier)) ? "" : "type "),
      );
    return `export { ${specifiers.join(", ")} }${from};\n`;
  });
}

/** Makes the default export, a function, the module itself, with the other exports as its members. */
function asCallable(code: string): string {
  const specifiers = [...code.matchAll(EXPORT_LIST)].flatMap(([, , list, from]) =>
    list.split(", ").map((specifier) => ({ specifier, from })),
  );
  const local = (specifier: string): string => specifier.replace(/\S+ as /, "");
  const name = specifiers.find(({ specifier }) => specifier.endsWith(" as default"))?.specifier.split(" ")[0];
  if (!code.includes(`declare function ${name}`)) throw new Error("The default export is not a function");
  const assigned = new RegExp(`^declare namespace ${name} \\{[\\s\\S]*?^\\}`, "m").exec(code)?.[0] ?? "";
  const members = specifiers
    .filter(({ specifier }) => !assigned.includes(`var ${exportedName(specifier)}:`))
    .map(({ specifier, from }) => (from ? local(specifier) : specifier));
  const body = code.replace(EXPORT_LIST, (_, _type, list, from) =>
    from ? `import { ${list} }${from};\n` : "",
  );
  return `${body}declare namespace ${name} {\n    export { ${members.join(", ")} };\n}\nexport = ${name};\n`;
}

/** Writes a .d.ts and a .d.cts for each entry and shared chunk, beside the built modules. */
export async function writeDeclarations(
  entries: Record<string, string>,
  callable: string[],
  outDir: string,
): Promise<void> {
  const files = emit();
  const bundle = await rollup({
    input: Object.fromEntries(Object.entries(entries).map(([name, source]) => [name, declarationOf(source)])),
    external: (id) => !id.startsWith(".") && !files.has(id),
    plugins: [
      {
        name: "emitted",
        resolveId: (id, importer) => (importer ? declarationOf(join(dirname(importer), id)) : id),
        load: (id) => files.get(id),
      },
      dts(),
    ],
  });
  for (const extension of [".d.ts", ".d.cts"]) {
    const { output } = await bundle.generate({
      entryFileNames: `[name]${extension}`,
      chunkFileNames: `chunk-[hash]${extension}`,
      hashCharacters: "base36",
    });
    for (const chunk of output) {
      if (chunk.type !== "chunk") continue;
      const path = join(outDir, chunk.fileName);
      let code = dropStandIns(breakCircles(chunk.code));
      if (chunk.isEntry) {
        code = markTypes(code, readFileSync(join(outDir, `${chunk.name}.js`), "utf8"));
        if (extension === ".d.cts" && callable.includes(chunk.name)) code = asCallable(code);
      }
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, code);
    }
  }
}
