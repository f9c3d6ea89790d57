// Runs the manual against the built package, and checks what its `// =>` and `# =>` comments promise.
//
// A guide is followed from top to bottom in one folder: its files are saved, and its commands and programs are run.
// Elsewhere each example runs alone, and a ```ts block that promises nothing is only compiled, as it may need a server.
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
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll(sep, "/")}`),
];
const textOf = (page) => readFileSync(join(root, page), "utf8");
/** A block has a `name` where the sentence before it says under which to save it. */
const blocksOf = (page) =>
  [...textOf(page).matchAll(/(?:\sas\s`([\w.]+)`:\n\n)?^```(\w*)\n(.*?)^```/gms)].map(
    ([, name, language, code], index) => ({ page, number: index + 1, name, language, code }),
  );
const isProgram = ({ language }) => language === "js" || language === "ts";
const guides = pages.filter((page) => page.startsWith("docs/guides/"));
const examples = pages.flatMap(blocksOf).filter(isProgram);

const folder = mkdtempSync(join(tmpdir(), "xmltape-docs-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/xmltape"), "junction");
symlinkSync(join(root, "node_modules/zod"), join(folder, "node_modules/zod"), "junction");
writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
afterAll(() => rmSync(folder, { recursive: true }));

function folderOf(page) {
  mkdirSync(join(folder, page), { recursive: true });
  return join(folder, page);
}

const execute = promisify(execFile);
const run = (file) => execute(process.execPath, [file], { cwd: dirname(file) });
const promisedBy = (code) =>
  [...code.matchAll(/(?:\/\/|#) => (.*)/g)].map(([, line]) => `${line}\n`).join("");
const transpile = (code) =>
  ts.transpile(code, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 });

async function runProgram({ language, code }, cwd) {
  writeFileSync(join(cwd, "example.mjs"), language === "js" ? code : transpile(code));
  expect((await run(join(cwd, "example.mjs"))).stdout).toBe(promisedBy(code));
}

async function runCommands({ code }, cwd) {
  // The real npx would look for the command in a registry.
  const npx = 'npx() { [ "$1" = xmltape ] && shift && "$NODE" "$COMMAND" "$@"; }';
  const env = { ...process.env, NODE: process.execPath, COMMAND: join(root, "dist/cli.js") };
  const { stdout, stderr } = await execute("bash", ["-eo", "pipefail", "-c", `${npx}\n${code}`], {
    cwd,
    env,
  });
  // Commands that promise no output need only succeed.
  if (promisedBy(code)) expect(stdout).toBe(promisedBy(code));
  expect(stderr.replace(/^xmltape: note: found .*\n/gm, "")).toBe("");
  // A later program may import a module that the command has generated.
  for (const name of readdirSync(cwd).filter((name) => name.endsWith(".ts"))) {
    writeFileSync(join(cwd, name.replace(/ts$/, "js")), transpile(readFileSync(join(cwd, name), "utf8")));
  }
}

async function followGuide(page) {
  const cwd = folderOf(page);
  for (const block of blocksOf(page)) {
    if (block.name) writeFileSync(join(cwd, block.name), block.code);
    else if (block.language === "sh") await runCommands(block, cwd);
    else if (isProgram(block)) await runProgram(block, cwd);
    // DuckDB is installed in test/tables alone, where manual.test.ts runs the query.
    else expect(block.language).toBe("sql");
  }
}

const followed = new Map();
const follow = (page) => followed.get(page) ?? followed.set(page, followGuide(page)).get(page);

test.concurrent.each(guides)("%s can be followed", follow);

test("there are six guides, of at most two screens each", () => {
  expect(guides).toHaveLength(6);
  expect(guides.filter((page) => textOf(page).split("\n").length > 80)).toEqual([]);
});

test("the manual has at most 30,000 words", () => {
  expect(pages.map(textOf).join("\n").match(/\S+/g).length).toBeLessThanOrEqual(30_000);
});

test("the README's command turns a dump into tables", async () => {
  const cwd = folderOf("README.md");
  writeFileSync(join(cwd, "dump.xml.gz"), gzipSync(textOf("examples/catalog.xml")));
  await runCommands(
    blocksOf("README.md").find(({ language }) => language === "sh"),
    cwd,
  );
  expect(readdirSync(join(cwd, "db"))).toEqual(["catalog.parquet", "product.parquet", "tag.parquet"]);
});

test("the README names every dependency", () => {
  const { dependencies, peerDependencies } = JSON.parse(textOf("package.json"));
  const names = Object.keys({ ...dependencies, ...peerDependencies });
  expect(names.filter((name) => !textOf("README.md").includes(` ${name}`))).toEqual([]);
});

const runnable = examples.filter(
  ({ page, language, code }) => !guides.includes(page) && (language === "js" || code.includes("// =>")),
);

// Each has a folder of its own, as some examples write files.
test.concurrent.each(runnable)("$page, block $number", (example) =>
  runProgram(example, mkdtempSync(join(folder, "example-"))),
);

test("every example compiles as strict TypeScript", async () => {
  await Promise.all(guides.map(follow));
  const files = examples.map(({ page, number, code }) => {
    const file = join(folderOf(page), `block-${number}.mts`);
    writeFileSync(file, code);
    return file;
  });
  // BullMQ is installed in test/services alone, where its types are checked against ours.
  const ambient = join(folder, "bullmq.d.ts");
  writeFileSync(
    ambient,
    `declare module "bullmq" {
      const Worker: any, QueueEvents: any;
      class FlowProducer {
        constructor(options: object);
        setMaxListeners(count: number): this;
        addBulk(flows: object[]): Promise<{ job: any }[]>;
        close(): Promise<void>;
      }
    }`,
  );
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

test("the README links to every page", () => {
  expect(pages.filter((page) => page !== "README.md" && !textOf("README.md").includes(`(${page})`))).toEqual(
    [],
  );
});

test("the pages that the source names exist", () => {
  const named = ["src", "assembly", "bench/src"].flatMap((area) =>
    readdirSync(join(root, area), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) => textOf(join(area, name)).match(/docs\/[\w/-]+\.md/g) ?? []),
  );
  expect(named.length).toBeGreaterThan(5);
  expect(named.filter((page) => !pages.includes(page))).toEqual([]);
});

test("the page on errors lists every code", () => {
  const codes = textOf("src/errors/codes.ts").match(/(?<=\| ")[a-z-]+/g);
  expect(codes.length).toBeGreaterThan(60);
  expect(codes.filter((code) => !textOf("docs/reference/errors.md").includes(`\`${code}\``))).toEqual([]);
});

test("examples/read-records.mjs", async () => {
  const { stdout } = await run(join(root, "examples/read-records.mjs"));
  expect(stdout).toBe("00417 Sencha: 7.5 (green, loose)\n00902 Assam: 5.2 (black)\n");
});
