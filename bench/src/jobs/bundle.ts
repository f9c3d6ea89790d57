import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { type BuildFailure, build } from "esbuild";
import { isOurs, LIBRARIES, withoutBaseline } from "../contenders/catalog.js";
import { BENCH_FOLDER, packageFolderOf } from "../contenders/locate.js";
import { runTask } from "../processes.js";
import { type Bundle, verdictOf } from "../results.js";
import { type Context, failureOf, generatedInput, type Job } from "./job.js";

const EXPORTS = {
  xmltape: "parse, toJsonBytes, jsonStream",
  txml: "parse",
  "fast-xml-parser": "XMLParser",
};

type Bundled = keyof typeof EXPORTS;

async function measureBundle(contender: Bundled, context: Context): Promise<Bundle> {
  const library = withoutBaseline(contender);
  const exports = EXPORTS[library];
  const outfile = join(context.scratch, `${library}.mjs`);
  try {
    await build({
      stdin: {
        contents: `export { ${exports} } from "${LIBRARIES[library].specifier}";`,
        resolveDir: fileURLToPath(
          isOurs(library) ? packageFolderOf(contender, context.baseline) : BENCH_FOLDER,
        ),
      },
      bundle: true,
      minify: true,
      platform: "browser",
      format: "esm",
      logLevel: "silent",
      outfile,
    });
    // Converting with the bundle alone shows that nothing, such as the WASM, was left outside it.
    const input = generatedInput("records", 5000, context);
    const trial = await runTask(
      {
        kind: "first-use",
        contender,
        input,
        action: "json",
        libraryUrl: pathToFileURL(outfile).href,
      },
      context,
    );
    const code = readFileSync(outfile);
    const sizes = { minifiedBytes: code.length, gzippedBytes: gzipSync(code, { level: 9 }).length };
    return {
      contender,
      exports,
      ...sizes,
      ...verdictOf(trial.status === "wrong" ? trial.problem : undefined),
    };
  } catch (error) {
    return { contender, exports, ...failureOf((error as Partial<BuildFailure>).errors?.[0]?.text ?? error) };
  }
}

export const bundleJob: Job<Bundled> = {
  name: "bundle",
  title: "Size of a browser bundle",
  contenders: Object.keys(EXPORTS) as Bundled[],
  async run(contenders, context) {
    const bundles: Bundle[] = [];
    for (const contender of contenders) {
      context.progress(contender);
      bundles.push(await measureBundle(contender, context));
    }
    return { kind: "size", bundles };
  },
};
