// Compiles each example of the manual as strict TypeScript, runs it against the built package, and checks what its
// `// =>` comments promise. A ```ts block without such a comment is only compiled, as it may need a server or a file.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), "utf8");
const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```(js|ts)\n(.*?)^```/gms)].map(([, language, code], index) => ({
    page,
    number: index + 1,
    language,
    code,
  })),
);

const folder = mkdtempSync(join(tmpdir(), "xmltape-docs-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/xmltape"), "junction");
afterAll(() => rmSync(folder, { recursive: true }));

const run = (file) => promisify(execFile)(process.execPath, [file], { cwd: dirname(file) });

const runnable = examples.filter(({ language, code }) => language === "js" || code.includes("// =>"));

test.concurrent.each(runnable)("$page, example $number", async ({ language, code }) => {
  // A folder each, as some examples write files.
  const file = join(mkdtempSync(join(folder, "example-")), "example.mjs");
  const asModule = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 };
  writeFileSync(file, language === "js" ? code : ts.transpile(code, asModule));
  const promised = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`);
  expect((await run(file)).stdout).toBe(promised.join(""));
});

test("every example compiles as strict TypeScript", () => {
  const files = examples.map(({ page, number, code }) => {
    const file = join(folder, `${basename(page, ".md")}-example-${number}.mts`);
    writeFileSync(file, code);
    return file;
  });
  // BullMQ is installed in test/services alone, where its types are checked against ours.
  const ambient = join(folder, "bullmq.d.ts");
  writeFileSync(ambient, 'declare module "bullmq";');
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  };
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([...files, ambient], options));
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => folder };
  expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
});

test.each(pages)("the links in %s lead somewhere in the package", (page) => {
  const anchorsOf = (target) =>
    [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      const isPacked = /^(docs\b|README\.md$|LICENSE$)/.test(target) && existsSync(join(root, target));
      return !isPacked || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("docs/errors.md lists every code of reading", () => {
  const source = textOf("src/read/messages.ts");
  const codes = [...source.matchAll(/(?:return|=) \[\s*"([a-z-]+)"/g)].map(([, code]) => code);
  expect(codes.length).toBeGreaterThan(30);
  expect(codes.filter((code) => !textOf("docs/errors.md").includes(`\`${code}\``))).toEqual([]);
});

test("docs/errors.md names every code of writing, editing and files", () => {
  const sources = ["write", "edit", "node"].flatMap((area) =>
    readdirSync(join(root, "src", area), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => textOf(join("src", area, name))),
  );
  const raised = /(?:code: |(?:fail|warn|XmlError)\(\s*|errorAt\(\s*[\w.]+,\s*)"([a-z-]+)"/g;
  const codes = new Set([...sources.join().matchAll(raised)].map(([, code]) => code));
  expect(codes.size).toBeGreaterThan(15);
  expect([...codes].filter((code) => !textOf("docs/errors.md").includes(`\`${code}\``))).toEqual([]);
});

test("examples/read-records.mjs", async () => {
  const { stdout } = await run(join(root, "examples/read-records.mjs"));
  expect(stdout).toBe("00417 Sencha: 7.5 (green, loose)\n00902 Assam: 5.2 (black)\n");
});
