// Builds dist/: ES modules, CommonJS, a build for browsers and for each edge runtime, and the declarations.
import { copyFileSync, cpSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { BUNDLED, bundleLibraries } from "./bundled.js";
import { toCommonJs } from "./commonjs.js";
import { minifyCore, oneCoreChunk } from "./core-chunk.js";
import { writeDeclarations } from "./declarations.js";
import { ENTRIES, type Entry } from "./entries.js";
import { importWasm, packWasm, WASM_FILES } from "./wasm.js";

const DIST = "dist";
const OVERRIDES = "src/compat/overrides";

/** Files that are run and not imported. */
const PROGRAMS = { cli: "src/cli/index.ts", worker: "src/node/worker.ts" };

const sourcesOf = (entries: Entry[]): Record<string, string> =>
  Object.fromEntries(entries.map(({ name, source }) => [name, source]));

const modules = (entry: Record<string, string>, extension: string, more: Options): Options => ({
  entry,
  outDir: DIST,
  format: "esm",
  target: "es2022",
  splitting: true,
  removeNodeProtocol: false,
  noExternal: BUNDLED,
  loader: { ".wasm": "base64" },
  outExtension: () => ({ js: extension }),
  esbuildOptions(options) {
    options.chunkNames = "chunk-[hash]";
  },
  ...more,
  esbuildPlugins: [oneCoreChunk, minifyCore, bundleLibraries, ...(more.esbuildPlugins ?? [])],
});

/** The entries that need no Node, in the folder of an export condition. */
const portable = (condition: string, wasm: Plugin): Options =>
  modules(sourcesOf(ENTRIES.filter((entry) => entry.isPortable)), ".js", {
    outDir: join(DIST, condition),
    platform: "neutral",
    external: [/^node:/],
    esbuildPlugins: [wasm],
  });

const edge = (condition: string, query?: string): Options => ({
  ...portable(condition, importWasm(query)),
  async onSuccess() {
    for (const { name } of ENTRIES.filter((entry) => entry.isCallable)) {
      const wrapper = `module.exports = require("./${basename(name)}.js").default;\n`;
      writeFileSync(join(DIST, condition, `${name}.cjs`), wrapper);
    }
  },
});

async function addOtherFiles(): Promise<void> {
  writeDeclarations(ENTRIES, DIST);
  for (const file of WASM_FILES) copyFileSync(join("build", file), join(DIST, file));
  if (existsSync(OVERRIDES)) cpSync(OVERRIDES, join(DIST, "overrides"), { recursive: true });
}

// The builds below share the folder, so none of them may clean it.
rmSync(DIST, { recursive: true, force: true });

export default defineConfig([
  modules({ ...sourcesOf(ENTRIES), ...PROGRAMS }, ".js", { onSuccess: addOtherFiles }),
  modules(sourcesOf(ENTRIES), ".cjs", { plugins: [toCommonJs] }),
  portable("browser", packWasm),
  edge("workerd"),
  edge("edge-light", "?module"),
]);
