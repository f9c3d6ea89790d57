import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { defineConfig, type Options } from "tsup";
import { writeDeclarations } from "./tsup.declarations.js";

type Entries = Record<string, string>;
type Plugin = NonNullable<Options["plugins"]>[number];
type EsbuildPlugin = NonNullable<Options["esbuildPlugins"]>[number];

const DIST = "dist";
const CORE = "src/core.ts";
const WASM = "build/scanner.wasm";
const ESM_ONLY = ["tinypool"];

const portable: Entries = {
  index: "src/index.ts",
  xpath: "src/xpath/index.ts",
  ...Object.fromEntries(
    readdirSync("src/compat", { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => [`compat/${name}`, `src/compat/${name}/index.ts`]),
  ),
  "compat/xml-vs-js/promises": "src/compat/xml-vs-js/promises.ts",
};
const exported = { ...portable, node: "src/node/index.ts", bullmq: "src/bullmq/index.ts" };
const programs = { cli: "src/cli/index.ts", worker: "src/node/worker.ts" };

/** As in the libraries that these replace, `require()` returns the default export, a function. */
const CALLABLE = ["compat/xml", "compat/js2xmlparser2", "compat/libxml-to-js"];

/**
 * esbuild makes a chunk for each set of entries. When all of them reach all of the core, that is one file.
 * What only the main entry uses stays out of it: V8 is slower to take in a source of 128 KiB or more.
 */
const oneCoreChunk = (entries: Entries): EsbuildPlugin => ({
  name: "one-core-chunk",
  setup(build) {
    const sources = new Set(Object.values(entries).map((source) => resolve(source)));
    const imports = `\nimport ${JSON.stringify(resolve(CORE))};`;
    build.initialOptions.logOverride = { "ignored-bare-import": "silent" };
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      sources.has(path) ? { contents: readFileSync(path, "utf8") + imports, loader: "ts" } : undefined,
    );
  },
});

/** Edge runtimes may not compile WebAssembly, so their builds leave the import to the platform. */
const importWasm = (specifier: string): EsbuildPlugin => ({
  name: "import-wasm",
  setup(build) {
    build.onResolve({ filter: /\.wasm$/ }, () => ({ path: specifier, external: true }));
  },
});

/**
 * Reading the main entry and the core is half of a cold start, so they are minified; the leaves stay
 * readable. Lines stay short because Node prints the whole line of an uncaught error.
 */
const minifyCore = (): Plugin => ({
  name: "minify-core",
  async renderChunk(code, { path }) {
    const isMain = /^index\.c?js$/.test(basename(path));
    if (!isMain && !code.includes("new WebAssembly.Instance")) return undefined;
    return { code: (await transform(code, { minify: true, format: "esm", lineLimit: 800 })).code };
  },
});

/** tsup's own conversion of split code turns `?.` and `??` into slow calls. */
const toCommonJs = (): Plugin => ({
  name: "to-commonjs",
  async renderChunk(code, { path }) {
    const name = relative(DIST, path).replaceAll("\\", "/").slice(0, -".cjs".length);
    const bundle = await rollup({
      input: path,
      treeshake: false,
      external: (id) => id !== path,
      makeAbsoluteExternalsRelative: false,
      plugins: [
        {
          name: "one-file",
          resolveId: (id) => id,
          load: () => code,
          // Test runners such as Jest have no import() in CommonJS.
          renderDynamicImport: ({ targetModuleId }) =>
            targetModuleId && !ESM_ONLY.includes(targetModuleId)
              ? { left: "Promise.resolve().then(() => require(", right: "))" }
              : null,
          resolveImportMeta: (property) =>
            property === "url" ? 'require("node:url").pathToFileURL(__filename).href' : null,
        },
      ],
    });
    const { output } = await bundle.generate({
      format: "cjs",
      exports: "named",
      interop: "auto",
      externalLiveBindings: false,
      outro: CALLABLE.includes(name) ? "module.exports = Object.assign(exports.default, exports);" : "",
    });
    return { code: output[0].code };
  },
});

const modules = (entry: Entries, outDir: string, extension: string, more: Options = {}): Options => ({
  entry,
  outDir,
  format: "esm",
  target: "es2022",
  splitting: true,
  removeNodeProtocol: false,
  loader: { ".wasm": "base64" },
  outExtension: () => ({ js: extension }),
  esbuildOptions(options) {
    options.chunkNames = "chunk-[hash]";
  },
  ...more,
  esbuildPlugins: [oneCoreChunk(entry), ...(more.esbuildPlugins ?? [])],
  plugins: [minifyCore(), ...(more.plugins ?? [])],
});

const edge = (condition: string, wasm: string): Options =>
  modules(portable, join(DIST, condition), ".js", {
    platform: "neutral",
    external: [/^node:/],
    esbuildPlugins: [importWasm(wasm)],
    async onSuccess() {
      copyFileSync(WASM, join(DIST, basename(WASM)));
      for (const name of CALLABLE) {
        const wrapper = `module.exports = require("./${basename(name)}.js").default;\n`;
        writeFileSync(join(DIST, condition, `${name}.cjs`), wrapper);
      }
    },
  });

// The builds below share the folder, so none of them may clean it.
rmSync(DIST, { recursive: true, force: true });

export default defineConfig([
  modules({ ...exported, ...programs }, DIST, ".js", {
    onSuccess: () => writeDeclarations(exported, CALLABLE, DIST),
  }),
  modules(exported, DIST, ".cjs", { plugins: [toCommonJs()] }),
  edge("workerd", "../scanner.wasm"),
  edge("edge-light", "../scanner.wasm?module"),
]);
