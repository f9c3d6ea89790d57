// How each build holds the WebAssembly modules. The default builds need no plugin, as esbuild can inline base64.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import binaryen from "assemblyscript/binaryen";
import type { Plugin } from "esbuild";
import { pack } from "../src/wasm/packed.js";

const SCANNER = resolve("build/scanner.wasm");

/** The file name of each module, in build/ and in dist/. */
export const WASM_FILES = Object.keys(JSON.parse(readFileSync("asconfig.json", "utf8")).targets).map(
  (name) => `${name}.wasm`,
);

/** Edge runtimes may not compile WebAssembly, so their builds leave the import to the platform. */
export const importWasm = (query = ""): Plugin => ({
  name: "import-wasm",
  setup(build) {
    build.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({
      path: `../${basename(path)}${query}`,
      external: true,
    }));
  },
});

/** The optimizer cuts the data at each run of zeros. Gzip takes the zeros far better than the addresses of the pieces. */
function joinDataSegments(module: binaryen.Module): void {
  const { initial } = module.getMemoryInfo();
  const memory = new Uint8Array(initial * 2 ** 16);
  for (let index = 0; index < module.getNumDataSegments(); index++) {
    const { offset, data } = module.getDataSegmentInfo(module.getDataSegmentByIndex(index));
    memory.set(new Uint8Array(data), offset);
  }
  const start = memory.findIndex(Boolean);
  const data = memory.slice(start, memory.findLastIndex(Boolean) + 1);
  module.removeExport("memory");
  module.setMemory(initial, -1, "memory", [{ offset: module.i32.const(start), data }]);
}

/** The scanner without what only proves the ranges of a file, which no browser reads. */
function withoutRanges(wasm: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(wasm);
  // More than the scanner uses would let the optimizer write instructions that some browsers lack.
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  for (const name of ["describeContext", "skipInput"]) module.removeExport(name);
  binaryen.setShrinkLevel(2);
  module.optimize();
  joinDataSegments(module);
  if (!module.validate()) throw new Error("The scanner for browsers is not valid");
  return module.emitBinary();
}

/** Browsers get each module as text that gzips well. */
export const packWasm: Plugin = {
  name: "pack-wasm",
  setup(build) {
    // An injected file comes first. Amid the JavaScript it would keep gzip from seeing the repeats around it.
    build.initialOptions.inject = [SCANNER];
    build.onLoad({ filter: /\.wasm$/ }, ({ path }) => {
      const bytes = readFileSync(path);
      const packed = pack(path === SCANNER ? withoutRanges(bytes) : bytes);
      return {
        contents: `import { unpack } from "../src/wasm/packed.ts";
          export default () => unpack(${JSON.stringify(packed)});`,
        loader: "js",
      };
    });
  },
};
