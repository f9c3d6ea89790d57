import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EdgeVM } from "@edge-runtime/vm";
import { build } from "esbuild";

const FORBID_COMPILING = `
  for (const name of ["Module", "compile", "compileStreaming", "instantiate", "instantiateStreaming"]) {
    WebAssembly[name] = function () {
      throw new Error("WebAssembly may not be compiled here");
    };
  }`;

/**
 * A simulation of Vercel's edge runtime: its open-source sandbox, the `edge-light` condition, `.wasm?module`
 * imports, and the ban on compiling that the sandbox lacks. Returns what the file leaves in `result`.
 */
export async function resultAtVercel(file: string): Promise<string> {
  const modules: WebAssembly.Module[] = [];
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    platform: "neutral",
    format: "iife",
    conditions: ["edge-light", "browser"],
    mainFields: ["module", "main"],
    plugins: [
      {
        name: "wasm-module",
        setup(build) {
          build.onResolve({ filter: /\.wasm\?module$/ }, ({ path, resolveDir }) => ({
            path: join(resolveDir, path.replace("?module", "")),
            namespace: "wasm",
          }));
          build.onLoad({ filter: /./, namespace: "wasm" }, ({ path }) => ({
            contents: `export default compiled[${modules.push(new WebAssembly.Module(readFileSync(path))) - 1}]`,
          }));
        },
      },
    ],
  });
  const sandbox = new EdgeVM({ extend: (context) => Object.assign(context, { compiled: modules }) });
  sandbox.evaluate(FORBID_COMPILING);
  sandbox.evaluate(outputFiles[0].text);
  return sandbox.evaluate("result");
}
