import { rollup } from "rollup";
import type { Options } from "tsup";
import { ENTRIES } from "./entries.js";

type Plugin = NonNullable<Options["plugins"]>[number];

/** esbuild splits code only as ES modules, and tsup's own conversion of them turns `?.` and `??` into slow calls. */
export const toCommonJs: Plugin = {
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
