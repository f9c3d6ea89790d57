// Builds dist/: ES modules, CommonJS, a build for browsers and for each edge runtime, and the declarations.
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import binaryen from "assemblyscript/binaryen";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { defineConfig, type Options } from "tsup";
import { pack } from "./src/wasm/packed.js";
import { writeDeclarations } from "./tsup.declarations.js";
import { ENTRIES, type Entry } from "./tsup.entries.js";

type Plugin = NonNullable<Options["plugins"]>[number];
type EsbuildPlugin = NonNullable<Options["esbuildPlugins"]>[number];

const DIST = "dist";
const MAIN = "src/index.ts";
const SURFACE = "src/surface";
const LEAVES = ["bullmq", "cli", "compat", "edit", "infer", "node", "xpath"].map((name) => `src/${name}`);
const OVERRIDES = "src/compat/overrides";
const WASM = "build/scanner.wasm";

/** Files that are run and not imported. */
const PROGRAMS = { cli: "src/cli/index.ts", worker: "src/node/worker.ts" };

const sourcesOf = (entries: Entry[]): Record<string, string> =>
  Object.fromEntries(entries.map(({ name, source }) => [name, source]));

/**
 * Every file to load adds to a cold start, so the core is one chunk. esbuild puts modules together when the same
 * entries reach them, and so every file above the core is made to import the whole surface. What only the main entry
 * uses stays out of the chunk, so that the leaves do not load it.
 */
const oneCoreChunk: EsbuildPlugin = {
  name: "one-core-chunk",
  setup(build) {
    const surface = readdirSync(SURFACE).map((file) => resolve(SURFACE, file));
    const aboveCore = [MAIN, SURFACE, ...LEAVES].map((path) => resolve(path));
    const imports = surface.map((path) => `\nimport ${JSON.stringify(path)};`).join("");
    build.initialOptions.logOverride = { "ignored-bare-import": "silent" };
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      aboveCore.some((start) => path === start || path.startsWith(start + sep))
        ? { contents: readFileSync(path, "utf8") + imports, loader: "ts" }
        : undefined,
    );
  },
};

/**
 * Reading the main entry and the chunk that it imports is half of a cold start, so they are minified; the leaves
 * stay readable. Lines stay short because Node prints the whole line of an uncaught error.
 */
const minifyCore: EsbuildPlugin = {
  name: "minify-core",
  setup(build) {
    build.onEnd(async ({ metafile, outputFiles = [] }) => {
      const core = Object.entries(metafile?.outputs ?? {})
        .filter(([, { entryPoint }]) => entryPoint === MAIN)
        .flatMap(([path, { imports }]) => [path, ...imports.map((chunk) => chunk.path)])
        .map((path) => resolve(path));
      for (const file of outputFiles.filter(({ path }) => core.includes(path))) {
        const { code } = await transform(file.text, { minify: true, format: "esm", lineLimit: 800 });
        file.contents = Buffer.from(code);
      }
    });
  },
};

/** Edge runtimes may not compile WebAssembly, so their builds leave the import to the platform. */
const importWasm = (specifier: string): EsbuildPlugin => ({
  name: "import-wasm",
  setup(build) {
    build.onResolve({ filter: /\.wasm$/ }, () => ({ path: specifier, external: true }));
  },
});

/** The scanner without what only proves the ranges of a file, which no browser reads. */
function withoutRanges(wasm: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(wasm);
  // More than the scanner uses would let the optimizer write instructions that some browsers lack.
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  module.removeExport("describeContext");
  binaryen.setShrinkLevel(2);
  module.optimize();
  module.runPasses(["reorder-functions"]);
  return module.emitBinary();
}

const packWasm: EsbuildPlugin = {
  name: "pack-wasm",
  setup(build) {
    // An injected file comes first. Amid the JavaScript it would keep gzip from seeing the repeats around it.
    build.initialOptions.inject = [resolve(WASM)];
    build.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: `import { unpack } from "../src/wasm/packed.ts";
        export default () => unpack(${JSON.stringify(pack(withoutRanges(readFileSync(path))))});`,
      loader: "js",
    }));
  },
};

/** esbuild splits code only as ES modules, and tsup's own conversion of them turns `?.` and `??` into slow calls. */
const toCommonJs: Plugin = {
  name: "to-commonjs",
  async renderChunk(code, { path, entryPoint }) {
    const isCallable = ENTRIES.some((entry) => entry.source === entryPoint && entry.isCallable);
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
            targetModuleId ? { left: "Promise.resolve().then(() => require(", right: "))" } : null,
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
      outro: isCallable ? "module.exports = Object.assign(exports.default, exports);" : "",
    });
    return { code: output[0].code };
  },
};

const modules = (entry: Record<string, string>, extension: string, more: Options): Options => ({
  entry,
  outDir: DIST,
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
  esbuildPlugins: [oneCoreChunk, minifyCore, ...(more.esbuildPlugins ?? [])],
});

/** The entries that need no Node, in the folder of an export condition. */
const portable = (condition: string, wasm: EsbuildPlugin): Options =>
  modules(sourcesOf(ENTRIES.filter((entry) => entry.isPortable)), ".js", {
    outDir: join(DIST, condition),
    platform: "neutral",
    external: [/^node:/],
    esbuildPlugins: [wasm],
  });

const edge = (condition: string, wasm: string): Options => ({
  ...portable(condition, importWasm(wasm)),
  async onSuccess() {
    for (const { name } of ENTRIES.filter((entry) => entry.isCallable)) {
      const wrapper = `module.exports = require("./${basename(name)}.js").default;\n`;
      writeFileSync(join(DIST, condition, `${name}.cjs`), wrapper);
    }
  },
});

async function addOtherFiles(): Promise<void> {
  writeDeclarations(ENTRIES, DIST);
  copyFileSync(WASM, join(DIST, basename(WASM)));
  if (existsSync(OVERRIDES)) cpSync(OVERRIDES, join(DIST, "overrides"), { recursive: true });
}

// The builds below share the folder, so none of them may clean it.
rmSync(DIST, { recursive: true, force: true });

export default defineConfig([
  modules({ ...sourcesOf(ENTRIES), ...PROGRAMS }, ".js", { onSuccess: addOtherFiles }),
  modules(sourcesOf(ENTRIES), ".cjs", { plugins: [toCommonJs] }),
  portable("browser", packWasm),
  edge("workerd", "../scanner.wasm"),
  edge("edge-light", "../scanner.wasm?module"),
]);
