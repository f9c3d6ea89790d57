// The versions of Node under test. Those other than the running one are conda-forge's builds.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { project, run } from "./processes.js";

export const NODE_VERSIONS = [20, 22, 24];

const isRunning = (version: number) => Number.parseInt(process.versions.node, 10) === version;
const folderOf = (version: number) => fileURLToPath(new URL(`../build/node-${version}`, import.meta.url));

export const nodeOf = (version: number) =>
  isRunning(version) ? process.execPath : `${folderOf(version)}/bin/node`;

/** Its tests skip then. */
export const lacksNode = (version: number) => !existsSync(nodeOf(version));

export async function installNodes(): Promise<void> {
  const missing = NODE_VERSIONS.filter(lacksNode);
  if (missing.length > 0 && spawnSync("micromamba", ["--version"]).error) {
    console.warn(
      `Skipping Node ${missing.join(" and ")}: put micromamba on the PATH to have them installed.`,
    );
    return;
  }
  for (const version of missing) {
    const from = ["--override-channels", "--channel", "conda-forge", `nodejs=${version}`];
    await run(project, "micromamba", "create", "--yes", "--quiet", "--prefix", folderOf(version), ...from);
  }
}
