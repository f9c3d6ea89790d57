import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import oldest from "typescript-5.0";
import { expect, inject, test } from "vitest";
import { ALL, CALLABLE } from "./support/entries.js";
import { project } from "./support/processes.js";

const app = inject("app");
const require = createRequire(join(app, "package.json"));

const NAMED = `
  import { type OrderedElement, parse, XmlError } from "xmltape";
  import { parseFile } from "xmltape/node";
  import { element, type Option } from "xmltape/compat/xml";
  import xml2js, { parseStringPromise } from "xmltape/compat/xml2js";
  const tree: OrderedElement = parse("<a/>");
  const fromFile: Promise<OrderedElement> = parseFile("a.xml");
  const line: number | undefined = (new Error() as XmlError).line;
  const option: Option = { indent: true };
  const parser: xml2js.Parser = new xml2js.Parser();
  const written: string = xml({ a: element() }, option) + js2xmlparser("a", {});
  xml.element().close();
  libxml("<a/>", (error, result) => [error?.code, result]);
  parseStringPromise("<a/>").then(console.log);
  // @ts-expect-error
  parse("<a/>", { shape: "round" });
  // @ts-expect-error
  xml.element().open();
  // @ts-expect-error
  js2xmlparser(1, {});`;

const [xml, js2xmlparser, libxml] = CALLABLE;
const callables = Object.entries({ xml, js2xmlparser, libxml });
const byDefault = callables.map(([name, entry]) => `import ${name} from "${entry}";`).join("\n");
const byRequire = callables.map(([name, entry]) => `import ${name} = require("${entry}");`).join("\n");
const everything = ALL.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n");

const SOURCES = {
  "import.mts": byDefault + NAMED,
  "import.cts": byDefault + NAMED,
  "require.cts": `${byRequire}${NAMED}\nconst qualified: xml.Option = option;`,
  "everything.mts": everything,
  "everything.cts": ALL.map((entry, index) => `export import entry${index} = require("${entry}");`).join(
    "\n",
  ),
};

for (const [name, text] of Object.entries(SOURCES)) writeFileSync(join(app, name), text);

/** Without the DOM's types, as in a project for Node. */
const compile = (compiler, more = {}, names = Object.keys(SOURCES)) =>
  compiler.createProgram(
    names.map((name) => join(app, name)),
    {
      strict: true,
      module: compiler.ModuleKind.Node16,
      target: compiler.ScriptTarget.ES2022,
      lib: ["lib.es2022.d.ts"],
      types: ["node"],
      typeRoots: [join(project, "node_modules/@types")],
      ...more,
    },
  );
const program = compile(ts);

// The resolution of older projects knows no `exports`, and finds the entries through `typesVersions`.
const NODE_10 = { module: oldest.ModuleKind.CommonJS, esModuleInterop: true };

test.each([
  ["the current TypeScript", ts, () => program],
  ["TypeScript 5.0", oldest, () => compile(oldest)],
  [
    "TypeScript 5.0 with the resolution of Node 10",
    oldest,
    () => compile(oldest, NODE_10, ["require.cts", "everything.cts"]),
  ],
])("the declarations and programs that use them compile in %s", (_, compiler, makeProgram) => {
  const compiled = makeProgram();
  const ours = compiled
    .getSourceFiles()
    .filter(({ fileName }) => /\/app\/(node_modules\/xmltape\/|[^/]+$)/.test(fileName));
  expect(ours.length).toBeGreaterThan(2 * ALL.length);
  const diagnostics = ours.flatMap((file) => compiler.getPreEmitDiagnostics(compiled, file));
  expect(compiler.formatDiagnostics(diagnostics, compiler.createCompilerHost({}))).toBe("");
});

test.each(["everything.mts", "everything.cts"])("the values declared for %s are those that exist", (name) => {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(app, name)));
  const declared = checker.getExportsOfModule(module).map((entry) =>
    checker
      .getPropertiesOfType(checker.getTypeOfSymbol(entry))
      .map(({ name }) => name)
      .sort(),
  );
  expect(declared).toEqual(ALL.map((entry) => Object.keys(require(entry)).sort()));
});
