import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build, transform } from "esbuild";
import { describe, expect, inject, test } from "vitest";
import { ALL, CALLABLE, PORTABLE } from "./support/entries.js";
import { project, run, tool } from "./support/processes.js";

const app = inject("app");
const installed = join(app, "node_modules/xmltape");
const shipped = readdirSync(installed, { recursive: true, encoding: "utf8" }).filter((path) =>
  statSync(join(installed, path)).isFile(),
);
const scripts = shipped.filter((path) => /\.c?js$/.test(path));
/** The minifier may continue a string on the next line at any place. */
const textOf = (path: string) => readFileSync(join(installed, path), "utf8").replaceAll("\\\n", "");
const WASM_IN_BASE64 = '"AGFzbQ';

async function bundle(contents: string, options: BuildOptions = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: app },
    bundle: true,
    minify: true,
    format: "esm",
    ...options,
    write: false,
    metafile: true,
  });
  return {
    code: outputFiles[0].text,
    inputs: Object.keys(metafile.inputs).filter((path) => path !== "<stdin>"),
  };
}

const evaluate = async (code: string) =>
  JSON.parse(await run(app, process.execPath, "--input-type=module", "--eval", code));

describe("the tarball", () => {
  test("passes publint", async () => {
    await run(app, process.execPath, tool("publint/src/cli.js"), "run", inject("tarball"), "--strict");
  });

  test("passes arethetypeswrong", async () => {
    const attw = tool("@arethetypeswrong/cli/dist/index.js");
    await run(app, process.execPath, attw, inject("tarball"), "--no-definitely-typed");
  });

  test("holds the build and little else", () => {
    const others = shipped.filter(
      (path) => !/^dist.+\.(c?js|d\.c?ts|wasm)$|^docs.+\.(md|svg|png)$|^(README\.md|LICENSE)$/.test(path),
    );
    expect(others.filter((path) => basename(path) !== "package.json")).toEqual([]);
    expect(statSync(inject("tarball")).size).toBeLessThan(2_000_000);
  });

  test("holds every page that the README links to", () => {
    const pages = [...textOf("README.md").matchAll(/\]\((docs\/[^)#]+)/g)].map(([, path]) => join(path));
    expect(pages).not.toEqual([]);
    expect(pages.filter((path) => !shipped.includes(path))).toEqual([]);
  });

  test("holds no chunk that nothing imports", () => {
    const everything = scripts.map(textOf).join("");
    const chunks = scripts.map((path) => basename(path)).filter((name) => /-[A-Z0-9]{8}\./.test(name));
    expect(chunks).not.toEqual([]);
    expect(chunks.filter((name) => !everything.includes(name))).toEqual([]);
  });

  test("has no import() in CommonJS, which Jest lacks", () => {
    const code = scripts
      .filter((path) => path.endsWith(".cjs"))
      .map(textOf)
      .join("");
    expect([...code.matchAll(/\bimport\(["'](.*?)["']\)/g)].map(([, name]) => name)).toEqual([]);
  });

  test("holds each WebAssembly module as base64 once for each format", () => {
    const holders = scripts.filter((path) => textOf(path).includes(WASM_IN_BASE64));
    const modules = shipped.filter((path) => path.endsWith(".wasm"));
    expect(modules).toHaveLength(3);
    expect(holders.map((path) => path.split(".").at(-1)).sort()).toEqual(
      modules.flatMap(() => ["cjs", "js"]).sort(),
    );
  });

  test("has the scanner's constants as numbers", async () => {
    const shared = join(project, "assembly/shared");
    const source = readdirSync(shared)
      .map((file) => readFileSync(join(shared, file), "utf8"))
      .join("");
    const names = [...source.matchAll(/const enum (\w+)/g)].map(([, name]) => name);
    const asObject = new RegExp(`\\bvar (${names.join("|")})\\d* = /\\* @__PURE__ \\*/ \\(\\(`);
    expect((await transform(source, { loader: "ts" })).code).toMatch(asObject);
    expect(scripts.filter((path) => asObject.test(textOf(path)))).toEqual([]);
  });
});

describe("the main entry", () => {
  test.each(['export * from "xmltape"', 'require("xmltape")'])("is two files for %s", async (code) => {
    const { inputs } = await bundle(code, { ignoreAnnotations: true });
    expect(inputs).toHaveLength(2);
    for (const path of inputs) {
      expect(readFileSync(path, "utf8")).not.toMatch(
        /^\/\/ src\/(bullmq|cli|compat|edit|infer|node|xpath)\//m,
      );
    }
  });

  test("gives a browser parse, toJsonBytes and jsonStream in 69 KB gzipped", async () => {
    const { code } = await bundle('export { parse, toJsonBytes, jsonStream } from "xmltape"');
    // The bundle has to hold the WebAssembly, and work alone.
    const file = join(app, "for-browsers.mjs");
    writeFileSync(file, code);
    const parsed = await evaluate(
      'import { parse } from "./for-browsers.mjs"; console.log(JSON.stringify(parse("<a/>")))',
    );
    expect(parsed).toEqual({ name: "a", attributes: {}, children: [] });
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(69_000);
  });

  test("lets a bundler drop all that is not used", async () => {
    const { code } = await bundle('export { XmlError } from "xmltape"');
    expect(code.length).toBeLessThan(1000);
  });
});

test("a browser's bundle of all entries holds one core", async () => {
  const { inputs } = await bundle(
    PORTABLE.map((entry, index) => `export * as entry${index} from "${entry}";`).join(""),
  );
  const ours = inputs.filter((path) => path.includes("/xmltape/dist/"));
  expect(ours.length).toBeGreaterThan(PORTABLE.length);
  expect(ours.filter((path) => !path.includes("/dist/browser/"))).toEqual([]);
});

describe.each([
  ["workerd", /scanner\.wasm"/g],
  ["edge-light", /scanner\.wasm\?module"/g],
])("the condition %s", (condition, wasmImport) => {
  test("imports the WebAssembly once, and inlines none", async () => {
    const imports = PORTABLE.map((entry, index) => `export * as entry${index} from "${entry}";`).join("");
    const { code } = await bundle(imports, {
      conditions: [condition],
      external: ["*.wasm", "*.wasm?module"],
    });
    expect(code.match(wasmImport)).toHaveLength(1);
    expect(code).not.toContain(WASM_IN_BASE64);
  });
});

describe.each(ALL.filter((entry) => entry.includes("/compat/")))("%s", (entry) => {
  test("has the same members whether it is required or imported, by name or by default", async () => {
    const { named, byDefault, required, types } = await evaluate(`
      import { createRequire } from "node:module";
      import byDefault, * as named from "${entry}";
      const required = createRequire(process.cwd() + "/")("${entry}");
      const keys = (module) => Object.keys(module).filter((key) => module[key] !== byDefault && key !== "default");
      const members = keys(named).sort();
      console.log(JSON.stringify({
        named: members,
        byDefault: keys(byDefault).sort(),
        required: members.filter((key) => key in required),
        types: [typeof byDefault, typeof required],
      }));`);
    expect(byDefault).toEqual(named);
    expect(required).toEqual(named);
    expect(types).toEqual(Array(2).fill(CALLABLE.includes(entry) ? "function" : "object"));
  });
});
