// The libraries that are built into dist/, in the chunk that Parquet loads. They come only as ES modules, which the
// CommonJS build could not require under Jest or before Node 20.19.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

export const BUNDLED = ["hyparquet", "hyparquet-writer"];

export const bundleLibraries: Plugin = {
  name: "bundle-libraries",
  setup(build) {
    // Its default entry imports fs, which only Node has.
    build.onResolve({ filter: /^hyparquet$/ }, ({ kind, resolveDir }) =>
      build.resolve("hyparquet/src/index.js", { kind, resolveDir }),
    );
    // Their files have no notice of their own. esbuild gathers comments such as these at the end of a chunk.
    const notices = BUNDLED.map(
      (name) => `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/\n`,
    );
    build.onLoad({ filter: /hyparquet-writer.src.metadata\.js$/ }, ({ path }) => ({
      contents: notices.join("") + readFileSync(path, "utf8"),
    }));
  },
};
