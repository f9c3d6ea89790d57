import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { exports as resolveExports } from "resolve.exports";
import { isOurs } from "./catalog.js";

export const BENCH_FOLDER = new URL("../../", import.meta.url);
export const PACKAGE_FOLDER = new URL("../", BENCH_FOLDER);

function manifestOf(name: string): { name: string; version: string } {
  const folder = name === "xmltape" ? PACKAGE_FOLDER : new URL(`node_modules/${name}/`, BENCH_FOLDER);
  return JSON.parse(readFileSync(new URL("package.json", folder), "utf8"));
}

export function versionOf(name: string): string {
  return manifestOf(name).version;
}

export function builtFile(path: string): URL {
  const url = new URL(path, PACKAGE_FOLDER);
  if (!existsSync(fileURLToPath(url))) throw new Error(`${path} is missing; run \`npm run build\``);
  return url;
}

/** The file that `import(specifier)` loads. xmltape is the package around this one, read through its exports. */
export function locate(specifier: string): string {
  if (!isOurs(specifier)) return import.meta.resolve(specifier);
  const [path] = resolveExports(manifestOf("xmltape"), specifier) ?? [];
  if (!path) throw new Error(`the package does not export ${specifier}`);
  return builtFile(path).href;
}
