// The plugins that keep the core in one small file, which every entry shares.
import { readdirSync, readFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import { type Plugin, transform } from "esbuild";

const MAIN = "src/index.ts";
const SURFACE = "src/surface";
const LEAVES = [
  "bullmq",
  "cli",
  "compat",
  "edit",
  "formats",
  "infer",
  "json",
  "node",
  "schema",
  "tables",
  "xpath",
].map((name) => `src/${name}`);

/** It reaches all that the command needs of src/node for a plain conversion. */
const CONVERSION = "src/node/convert/to-stream.ts";
/** The folders that it loads only on demand, or not at all. Each would split the part that it shares into a chunk. */
const NEAR_CONVERSION =
  /\/src\/(cli|bullmq|node\/(entities|inference|json-to-xml|schema|inputs\/(archives|compression)|parallel\/\w+))\//;

/**
 * Every file to load adds to a cold start, so the core is one chunk. esbuild puts modules together when the same
 * entries reach them, and so every file above the core is made to import the whole surface. What only the main entry
 * uses stays out of the chunk, so that the leaves do not load it. The same is done for a plain conversion in Node.
 */
export const oneCoreChunk: Plugin = {
  name: "one-core-chunk",
  setup(build) {
    const surface = readdirSync(SURFACE).map((file) => resolve(SURFACE, file));
    const aboveCore = [MAIN, SURFACE, ...LEAVES].map((path) => resolve(path));
    const imports = surface.map((path) => `\nimport ${JSON.stringify(path)};`).join("");
    const conversion = `\nimport ${JSON.stringify(resolve(CONVERSION))};`;
    const importsFor = (path: string): string =>
      NEAR_CONVERSION.test(path.replaceAll(sep, "/")) ? imports + conversion : imports;
    build.initialOptions.logOverride = { "ignored-bare-import": "silent" };
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      aboveCore.some((start) => path === start || path.startsWith(start + sep))
        ? { contents: readFileSync(path, "utf8") + importsFor(path), loader: "ts" }
        : undefined,
    );
  },
};

/**
 * Reading the main entry and the chunk that it imports is half of a cold start, so they are minified; the leaves
 * stay readable. Lines stay short because Node prints the whole line of an uncaught error. Minifying drops
 * the comments that mark a call as pure, so a call at the top level of the core stays in every user's bundle.
 */
export const minifyCore: Plugin = {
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
