import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { exports as resolveExports } from "resolve.exports";
import { isBaseline, isOurs } from "./catalog.js";

export const BENCH_FOLDER = new URL("../../", import.meta.url);
export const PACKAGE_FOLDER = new URL("../", BENCH_FOLDER);

function manifestIn(folder: URL): { name: string; version: string } {
  return JSON.parse(readFileSync(new URL("package.json", folder), "utf8"));
}

export function versionOf(name: string): string {
  return manifestIn(name === "xmltape" ? PACKAGE_FOLDER : new URL(`node_modules/${name}/`, BENCH_FOLDER))
    .version;
}

/** The xmltape that a contender runs: the package around this one, or the baseline. */
export function packageFolderOf(contender: string, baseline: { folder: URL } | undefined): URL {
  return baseline && isBaseline(contender) ? baseline.folder : PACKAGE_FOLDER;
}

export function builtFile(path: string, folder: URL): URL {
  const url = new URL(path, folder);
  if (!existsSync(fileURLToPath(url))) throw new Error(`${path} is missing; run \`npm run build\``);
  return url;
}

/** The file that `import(specifier)` loads. xmltape is the package in `folder`, read through its exports. */
export function locate(specifier: string, folder: URL): string {
  if (!isOurs(specifier)) return import.meta.resolve(specifier);
  const [path] = resolveExports(manifestIn(folder), specifier) ?? [];
  if (!path) throw new Error(`the package does not export ${specifier}`);
  return builtFile(path, folder).href;
}
